#include "emulator/system/time_conversion.hpp"

#include <cstdint>
#include <optional>
#include <string_view>

#include "emulator/cpu/tod_clock.hpp"
#include "emulator/system/time_formats.hpp"

namespace s370::emulator {
namespace {

namespace conversion_code {
constexpr uint32_t done = 0, failed = 0x0C, bad_list = 0x10, bad_date = 0x14, bad_time = 0x18;
}

constexpr std::string_view clock_value_name = "the clock value";
constexpr std::string_view converted_value_name = "the time and date";

// The extended form has a byte more on the left, so a microsecond is bit 59 of its first half.
constexpr int extended_fraction_bits = TodClock::fraction_bits - 8;

struct ConversionList {
  explicit ConversionList(const ServiceContext& context) {
    const ByteView list = context.view(context.cpu.gpr[1], 16, "the parameter list");
    const auto word = [&](size_t at) {
      return static_cast<uint32_t>(read_big_endian(list.subspan(at, 4)));
    };
    unit = static_cast<TimeUnit>(list[0]);
    form = static_cast<DateForm>(list[1]);
    is_extended = list[2] != 0;
    clock_value = word(4);
    converted = word(8);
    offset = word(12);
  }

  int fraction_bits() const {
    return is_extended ? extended_fraction_bits : TodClock::fraction_bits;
  }

  TimeUnit unit;
  DateForm form;
  bool is_extended;
  uint32_t clock_value;
  uint32_t converted;
  uint32_t offset;
};

// From the packed number 000HHMM.
std::optional<int64_t> zone_offset(uint32_t packed) {
  const uint32_t sign = packed & 0xF;
  const std::optional<int64_t> size = decode_time(TimeUnit::decimal, uint64_t{packed >> 4} << 48);
  if (!size || sign < 0xA || packed >> 20 != 0) return std::nullopt;
  return sign == 0xB || sign == 0xD ? -*size : *size;
}

uint32_t store_clock_value(ServiceContext& context, const ConversionList& list) {
  const ByteView given = context.view(list.converted, 12, converted_value_name);
  const auto time = decode_time(list.unit, read_big_endian(given.first(8)));
  const auto date = decode_date(list.form, static_cast<uint32_t>(read_big_endian(given.last(4))));
  const auto offset =
      list.offset == 0 ? 0 : zone_offset(context.load(list.offset, 4, "the offset"));
  if (!date) return conversion_code::bad_date;
  if (!time) return conversion_code::bad_time;
  if (!offset) return conversion_code::failed;
  const int64_t since_1900 = *date + *time + *offset + int64_t{TodClock::from_1900_to_1970};
  if (since_1900 < 0 || since_1900 >> (64 - list.fraction_bits()) != 0) {
    return conversion_code::bad_date;
  }
  if (list.is_extended) context.fill(list.clock_value, 16, 0, clock_value_name);
  context.store(list.clock_value, 8, static_cast<uint64_t>(since_1900) << list.fraction_bits(),
                clock_value_name);
  return conversion_code::done;
}

}  // namespace

void convert_from_clock(ServiceContext& context) {
  const ConversionList list(context);
  const uint64_t value = read_big_endian(context.view(list.clock_value, 8, clock_value_name));
  const auto moment =
      static_cast<int64_t>((value >> list.fraction_bits()) - TodClock::from_1900_to_1970);
  const std::optional<uint64_t> time = encode_time(list.unit, moment);
  const std::optional<uint32_t> date = encode_date(list.form, moment);
  if (time && date) {
    context.store(list.converted, 8, *time, converted_value_name);
    context.store(list.converted + 8, 8, uint64_t{*date} << 32, converted_value_name);
  }
  context.cpu.gpr[15] = time && date ? conversion_code::done : conversion_code::bad_list;
}

void convert_to_clock(ServiceContext& context) {
  context.cpu.gpr[15] = store_clock_value(context, ConversionList(context));
}

}  // namespace s370::emulator
