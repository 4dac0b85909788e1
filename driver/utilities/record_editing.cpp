#include "driver/utilities/record_editing.hpp"

#include <algorithm>
#include <utility>

#include "common/numeric/zoned.hpp"
#include "common/text/source_form.hpp"
#include "emulator/io/record_format.hpp"

namespace s370::driver::utilities {
namespace {

// How the cards of a keypunch with the H set read in EBCDIC, and what they meant.
constexpr std::string_view h_set = "#@%<&+'={}";
constexpr std::string_view h_set_meanings = "='()+<:>?!";

std::vector<std::string_view> padded_list(const ControlStatement& statement, std::string_view value,
                                          size_t size) {
  std::vector<std::string_view> items = sublist(value);
  if (items.size() > size) fail(statement.place, "{} has more than {} parts", value, size);
  items.resize(size);
  return items;
}

size_t offset_of_column(const ControlStatement& statement, std::string_view text) {
  const uint32_t column = statement.number(text, 1, emulator::max_lrecl);
  if (column == 0) fail(statement.place, "columns are counted from 1, not 0");
  return column - 1;
}

Bytes literal_of(std::string_view text, size_t length, const CodePage& code_page) {
  Bytes bytes = code_page.encode(unquote(text));
  bytes.resize(length, ebcdic_blank);
  return bytes;
}

}  // namespace

RecordGroup::RecordGroup(const ControlStatement& statement, const CodePage& code_page)
    : place_(statement.place), code_page_(&code_page) {
  statement.allow_only("IDENT FIELD");
  if (statement.has("IDENT")) {
    const auto items = padded_list(statement, statement.get("IDENT"), 3);
    identifier_ = literal_of(items[1], statement.number(items[0], 0, card_width), code_page);
    identifier_offset_ = offset_of_column(statement, items[2]);
    if (identifier_.empty()) fail(place_, "write IDENT=(length,'text',column)");
  }
  for (const std::string_view value : statement.get_all("FIELD")) {
    const auto items = padded_list(statement, value, 4);
    Field& field = fields_.emplace_back();
    field.length = statement.number(items[0], card_width, emulator::max_lrecl);
    if (field.length == 0) fail(place_, "FIELD={} has a length of 0", value);
    if (items[1].starts_with('\'')) {
      field.literal = literal_of(items[1], field.length, code_page);
    } else {
      field.from = offset_of_column(statement, items[1]);
    }
    field.conversion = items[2];
    if (!items[2].empty() && !is_one_of(items[2], "PZ ZP HE XE")) {
      fail(place_, "{} is not a conversion; there are PZ, ZP, HE and XE", items[2]);
    }
    field.to = offset_of_column(statement, items[3]);
  }
}

bool RecordGroup::ends_with(ByteView record) const {
  return has_end() && identifier_offset_ <= record.size() &&
         as_chars(record).substr(identifier_offset_).starts_with(as_chars(identifier_));
}

// A field beyond the end of a short record is blank, as is the rest of a line of text.
Bytes RecordGroup::edited(ByteView record) const {
  Bytes result;
  for (const Field& field : fields_) {
    const ByteView rest = record.subspan(std::min(field.from, record.size()));
    Bytes bytes = field.literal.value_or(
        Bytes(rest.begin(), rest.begin() + std::min(field.length, rest.size())));
    bytes.resize(field.length, ebcdic_blank);
    bytes = converted(std::move(bytes), field.conversion);
    result.resize(std::max(result.size(), field.to + bytes.size()), ebcdic_blank);
    std::ranges::copy(bytes, result.begin() + field.to);
  }
  return result;
}

Bytes RecordGroup::converted(Bytes bytes, const std::string& conversion) const {
  if (conversion == "XE") return code_page_->encode(to_hex(bytes));
  if (conversion == "HE") {
    for (uint8_t& byte : bytes) {
      const size_t at = h_set.find(code_page_037().decode(byte));
      if (at != std::string_view::npos) byte = code_page_037().encode(h_set_meanings[at]);
    }
  }
  if (conversion != "PZ" && conversion != "ZP") return bytes;
  const bool unpacks = conversion == "PZ";
  Bytes result(unpacks ? 2 * bytes.size() - 1 : bytes.size() / 2 + 1);
  (unpacks ? numeric::unpack_by_bytes : numeric::pack_by_bytes)(result.data(), result.size(),
                                                                bytes.data(), bytes.size());
  return result;
}

}  // namespace s370::driver::utilities
