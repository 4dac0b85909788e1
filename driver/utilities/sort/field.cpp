#include "driver/utilities/sort/field.hpp"

#include <algorithm>
#include <array>
#include <iterator>

#include "common/numeric/packed.hpp"
#include "common/text/strings.hpp"
#include "emulator/io/record_format.hpp"

namespace s370::driver::utilities::sort {
namespace {

using numeric::Uint128;

constexpr uint8_t ebcdic_minus = 0x60, ebcdic_zero = 0xF0, ebcdic_closing_parenthesis = 0x5D;
constexpr uint32_t longest_binary_number = 8;

struct FormatRow {
  std::string_view names;
  Format format;
  uint32_t longest;
};

constexpr FormatRow sort_formats[] = {
    {"CH", Format::character, emulator::max_lrecl},
    {"AC", Format::ascii_order, emulator::max_lrecl},
    {"SS", Format::substring, emulator::max_lrecl},
    {"BI", Format::binary, emulator::max_lrecl},
    {"FI", Format::fixed_point, 256},
    {"FL", Format::floating_point, 256},
    {"PD", Format::packed, 16},
    {"ZD CTO OT", Format::zoned, 31},
    {"CLO OL", Format::sign_in_first_zone, 31},
    {"CSL LS", Format::leading_sign, 32},
    {"CST TS", Format::trailing_sign, 32},
    {"CSF FS", Format::floating_sign, 31},
    {"UFF", Format::unsigned_free_form, 31},
    {"SFF", Format::signed_free_form, 31},
};

// Four bits to a digit, so that even invalid ones have their order.
struct Decimal {
  Uint128 digits = 0;
  bool negative = false;
};

// Unlike the CPU, SORT takes any code for a sign, so that blanks are a zoned zero.
constexpr bool is_minus_code(unsigned code) { return code % 2 == 1 && code != 0xF; }
constexpr bool is_ebcdic_digit(uint8_t byte) { return byte >= ebcdic_zero && byte <= 0xF9; }

Uint128 low_digits(ByteView bytes) {
  Uint128 digits = 0;
  for (const uint8_t byte : bytes) digits = digits << 4 | (byte & 15);
  return digits;
}

Decimal decimal_in(ByteView bytes, Format format) {
  const auto has = [bytes](uint8_t byte) { return std::ranges::count(bytes, byte) > 0; };
  switch (format) {
    case Format::packed: {
      const numeric::Packed<Uint128> number(bytes.data(), static_cast<uint32_t>(bytes.size()));
      return {number.digits, is_minus_code(number.sign)};
    }
    case Format::zoned: return {low_digits(bytes), is_minus_code(bytes.back() >> 4)};
    case Format::sign_in_first_zone: return {low_digits(bytes), is_minus_code(bytes.front() >> 4)};
    case Format::leading_sign: return {low_digits(bytes.subspan(1)), bytes.front() == ebcdic_minus};
    case Format::trailing_sign:
      return {low_digits(bytes.first(bytes.size() - 1)), bytes.back() == ebcdic_minus};
    case Format::floating_sign: {
      const auto sign = std::find_if_not(bytes.rbegin(), bytes.rend(), is_ebcdic_digit);
      return {low_digits(bytes.last(sign - bytes.rbegin())),
              sign != bytes.rend() && *sign == ebcdic_minus};
    }
    default: {
      Bytes digits;
      std::ranges::copy_if(bytes, std::back_inserter(digits), is_ebcdic_digit);
      return {low_digits(digits), format == Format::signed_free_form &&
                                      (has(ebcdic_minus) || has(ebcdic_closing_parenthesis))};
    }
  }
}

// A sign and a magnitude order as bytes once a negative one is inverted.
void order_by_sign(std::span<uint8_t> key, bool negative) {
  key.front() |= 0x80;
  if (!negative) return;
  for (uint8_t& byte : key) byte = ~byte;
}

bool store_decimal(Number value, bool is_packed, std::span<uint8_t> bytes) {
  const auto length = static_cast<uint32_t>(bytes.size());
  Uint128 rest = value < 0 ? -value : value;
  Uint128 digits = 0;
  for (uint32_t place = 0; place < (is_packed ? 2 * length - 1 : length); ++place, rest /= 10) {
    digits |= rest % 10 << 4 * place;
  }
  if (rest != 0) return false;
  if (is_packed) {
    numeric::store_packed(bytes.data(), length, digits, value < 0);
    return true;
  }
  for (size_t at = length; at-- > 0; digits >>= 4) bytes[at] = ebcdic_zero | (digits & 15);
  if (value < 0) bytes.back() &= 0xDF;
  return true;
}

}  // namespace

bool Field::has_value() const {
  if (format == Format::binary || format == Format::fixed_point) {
    return length <= longest_binary_number;
  }
  return format >= Format::packed;
}

std::string Field::title() const { return fmt::format("the field {},{}", offset + 1, length); }

ByteView Field::in(ByteView record) const {
  if (!is_within(record)) {
    throw BadRecord{place, fmt::format("{} goes past its {} bytes", title(), record.size()), true};
  }
  return record.subspan(offset, length);
}

Number Field::value_in(ByteView record) const {
  const ByteView bytes = in(record);
  if (format < Format::packed) {
    const bool negative = format == Format::fixed_point && bytes.front() >= 0x80;
    return Number{read_big_endian(bytes)} - (negative ? Number{1} << 8 * length : 0);
  }
  const Decimal decimal = decimal_in(bytes, format);
  if (!numeric::bcd::is_valid(decimal.digits)) {
    throw BadRecord{
        place, fmt::format("{} holds X'{}', which is no decimal number", title(), to_hex(bytes))};
  }
  const auto magnitude = static_cast<Number>(numeric::bcd::to_binary(decimal.digits));
  return decimal.negative ? -magnitude : magnitude;
}

void Field::append_key(ByteView record, const CodePage& code_page, Bytes& key) const {
  const ByteView bytes = in(record);
  const size_t start = key.size();
  if (format >= Format::packed) {
    const Decimal decimal = decimal_in(bytes, format);
    const uint32_t size = std::min<uint32_t>(sizeof(Uint128), length + 1);
    key.resize(start + size);
    numeric::store_field(&key[start], size, decimal.digits);
    return order_by_sign(std::span(key).subspan(start), decimal.negative);
  }
  key.insert(key.end(), bytes.begin(), bytes.end());
  const std::span added = std::span(key).subspan(start);
  if (format == Format::fixed_point) added.front() ^= 0x80;
  if (format == Format::floating_point) order_by_sign(added, added.front() >= 0x80);
  if (format == Format::ascii_order) {
    for (uint8_t& byte : added) byte = code_page.to_latin1[byte];
  }
}

bool Field::store(Number value, std::span<uint8_t> record) const {
  const std::span bytes = record.subspan(offset, length);
  if (format >= Format::packed) return store_decimal(value, format == Format::packed, bytes);
  const Number range = Number{1} << 8 * length;
  const Number least = format == Format::fixed_point ? -range / 2 : 0;
  if (value < least || value >= least + range) return false;
  write_big_endian(bytes, static_cast<uint64_t>(value));
  return true;
}

std::optional<Format> format_named(std::string_view name) {
  for (const FormatRow& row : sort_formats) {
    if (is_one_of(name, row.names)) return row.format;
  }
  return std::nullopt;
}

Field take_field(Items& items, std::optional<Format> usual) {
  Field field{items.place()};
  field.offset = items.take_number("a position", 1, emulator::max_lrecl) - 1;
  field.length = items.take_number("a length", 1, emulator::max_lrecl);
  if (const std::optional<Format> own = format_named(items.peek())) {
    usual = own;
    items.take("a format");
  }
  if (!usual) items.fail_for_lack_of("a format such as CH, ZD, PD, FI or BI");
  field.format = *usual;
  const FormatRow& row = *std::ranges::find(sort_formats, field.format, &FormatRow::format);
  if (field.length > row.longest) {
    fail(field.place, "{} is too long for {}, which takes {} bytes at most", field.title(),
         split(row.names, ' ').front(), row.longest);
  }
  return field;
}

}  // namespace s370::driver::utilities::sort
