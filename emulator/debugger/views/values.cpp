#include "emulator/debugger/views/values.hpp"

#include <algorithm>

#include "common/error.hpp"
#include "common/isa/disassembler.hpp"
#include "common/text/strings.hpp"
#include "emulator/debugger/expression/usings.hpp"
#include "emulator/debugger/views/columns.hpp"

namespace s370::emulator {
namespace {

constexpr size_t most_hex_bytes = 32;
constexpr uint32_t longest_text_shown = 1024;
constexpr size_t most_elements_printed = 20;
constexpr uint32_t longest_table_cell = 256;
constexpr size_t most_table_cells = 250000;

bool is_array(const Value& value) { return value.kind == Value::Kind::field && value.count > 1; }

bool names_code(const Value& value) { return value.type.letter == 'I' || value.type.letter == 'J'; }

// The symbols that lie within a DSECT, or within a group.
std::vector<Member> fields_within(const Value& whole) {
  const bool group = whole.kind == Value::Kind::field && whole.count == 0;
  if (whole.kind != Value::Kind::layout && !group) return {};
  const int32_t section = group ? whole.symbol.symbol->section : whole.section;
  const int64_t start = group ? whole.symbol.symbol->value : 0;

  std::vector<Member> fields;
  for (const DebugSymbol& symbol : whole.symbol.unit->debug->symbols) {
    const int64_t offset = symbol.value - start;
    if (symbol.section != section || offset < 0 || offset + symbol.length > whole.length ||
        symbol.type == 'J' || symbol.type == 'U' || symbol.type == 'I' ||
        (group && &symbol <= whole.symbol.symbol)) {
      continue;
    }
    const Value field =
        field_of({whole.symbol.unit, &symbol}, (whole.address() + offset) & address_mask);
    fields.push_back({symbol.name, as_one_text(field)});
  }
  return fields;
}

std::string typed_text(ByteView bytes, FieldType type, const Scope& scope) {
  const std::string text =
      show_field(bytes.first(std::min<size_t>(bytes.size(), longest_text_shown)), type,
                 scope.code_page(), scope.map)
          .text;
  return bytes.size() > longest_text_shown && !text.empty() ? text + "..." : text;
}

// A word may be meant as a number or as an address.
std::string word_text(int64_t number, const ProgramMap& map) {
  const std::string name = word_as_symbol(static_cast<uint32_t>(number), map);
  return name.empty() ? std::to_string(number) : fmt::format("{} ({})", number, name);
}

std::string meaning_of(const Value& value, ByteView bytes, const Scope& scope) {
  if (value.kind == Value::Kind::layout) return {};
  if (names_code(value)) {
    const Disassembly code = disassemble(instruction_at(scope.machine.storage(), value.address()));
    return code.operation + " " + code.operands;
  }
  const bool untyped_word = value.type.letter == 'F' && value.length == 4 &&
                            value.kind != Value::Kind::number && value.symbol.symbol == nullptr;
  if (untyped_word) return word_text(static_cast<int32_t>(read_big_endian(bytes)), scope.map);
  if (value.kind == Value::Kind::number && value.type.letter != 'A' && value.type.letter != 'C') {
    return std::to_string(value.number);
  }
  const FieldType held = held_type(value, scope);
  const char* caveat = held.letter == value.type.letter ? ""
                       : held.letter == 'P'             ? " (packed)"
                                                        : " (binary)";
  return typed_text(bytes, held, scope) + caveat;
}

bool is_readable(const Value& value, const Scope& scope) {
  return !value.in_storage() || scope.machine.storage().readable(value.address(), value.length);
}

Cells member_row(const Member& member, const Value& whole, const Scope& scope) {
  const std::string offset = fmt::format("+{}", member.value.address() - whole.address());
  if (!is_readable(member.value, scope)) return {offset, member.name, "", "outside the region"};
  const Bytes bytes = bytes_of(member.value, scope);
  std::string meaning = meaning_of(member.value, bytes, scope);
  if (member.value.count > 1) meaning += fmt::format(" (first of {})", member.value.count);
  return {offset, member.name, short_hex(bytes), meaning};
}

}  // namespace

std::vector<Member> positioned_dsects(const Scope& scope) {
  std::vector<Member> dsects;
  for (const ActiveUsing& active : active_usings(scope)) {
    if (!active.maps_dsect()) continue;
    const std::string& label = active.statement->label;
    const std::string& section = active.unit->debug->sections[active.statement->section].name;
    const Member dsect{label.empty() ? section : fmt::format("{}.{}", label, section),
                       layout_of(active)};
    // A USING with several registers positions its DSECT once.
    if (dsects.empty() || dsects.back().name != dsect.name ||
        dsects.back().value.number != dsect.value.number) {
      dsects.push_back(dsect);
    }
  }
  return dsects;
}

size_t member_count(const Value& value) {
  return is_array(value) ? value.count : fields_within(value).size();
}

std::vector<Member> members_of(const Value& value, const Scope& scope, size_t first, size_t count) {
  std::vector<Member> members;
  if (!is_array(value)) {
    const std::vector<Member> fields = fields_within(value);
    for (size_t i = first; i < fields.size() && i - first < count; ++i)
      members.push_back(fields[i]);
    return members;
  }
  for (size_t i = first; i < value.count && i - first < count; ++i) {
    Value element = value;
    element.number += static_cast<int64_t>(i * value.length);
    element.count = 1;
    members.push_back({fmt::format("[{}]", i), element});
    if (!is_readable(element, scope)) break;
  }
  return members;
}

std::string short_hex(ByteView bytes) {
  return bytes.size() > most_hex_bytes ? to_hex(bytes.first(most_hex_bytes)) + "..."
                                       : to_hex(bytes);
}

std::string value_text(const Value& value, const Scope& scope) {
  if (!is_readable(value, scope)) {
    return fmt::format("at {:06X}, outside the region", value.address());
  }
  if (value.kind == Value::Kind::layout) return "at " + address_text(value.address(), scope.map);
  if (value.kind == Value::Kind::constant && !value.written.ends_with('\'')) return value.written;
  Bytes bytes = bytes_of(value, scope);
  if (names_code(value)) {
    const InstructionBytes code = instruction_at(scope.machine.storage(), value.address());
    bytes.assign(code.begin(), code.begin() + disassemble(code).length);
  }
  const std::string meaning = meaning_of(value, bytes, scope);
  return fmt::format("{}{}X'{}'", meaning, meaning.empty() ? "" : "  ", short_hex(bytes));
}

std::string contents_text(const Place& place, FieldType type, ByteView bytes, const Scope& scope) {
  if (bytes.empty()) return "outside the region";
  if (std::holds_alternative<ConditionCode>(place)) return std::to_string(bytes[0]);
  if (std::holds_alternative<GeneralRegister>(place)) {
    const auto number = static_cast<int32_t>(read_big_endian(bytes));
    // Under ASSIST the program is at 0, where any small count would pass for an address.
    const std::string name = number >= 0 && number < 256 ? "" : scope.map.describe(number);
    if (name.empty() && (number > 9999999 || number < -9999999)) return to_hex(bytes);
    return fmt::format("{} ({})", to_hex(bytes), name.empty() ? std::to_string(number) : name);
  }
  if (std::holds_alternative<Range>(place)) type = apparent_type(bytes, type);
  const FieldValue shown = show_field(bytes.first(std::min<size_t>(bytes.size(), 133)), type,
                                      scope.code_page(), scope.map);
  const auto is_printable = [&](uint8_t byte) { return scope.code_page().is_printable(byte); };
  if (shown.text.empty() || !shown.valid ||
      (type.letter == 'C' && !std::ranges::all_of(bytes, is_printable))) {
    const bool is_unused =
        bytes.size() > most_hex_bytes && std::ranges::count(bytes, 0) == std::ssize(bytes);
    return is_unused ? "binary zeros" : fmt::format("X'{}'", short_hex(bytes));
  }
  return shown.text;
}

std::string word_as_symbol(uint32_t word, const ProgramMap& map) {
  // Under ASSIST the program is at 0, where any small count would pass for an address in its code.
  const auto at = map.statement_at(word);
  const bool in_data = at && at->statement->kind != DebugStatementKind::instruction;
  return word == 0 || (word < 256 && !in_data) ? "" : map.describe(word);
}

std::string name_or_hex(uint32_t address, const ProgramMap& map) {
  const std::string name = map.describe(address);
  return name.empty() ? fmt::format("{:06X}", address) : name;
}

std::string address_text(uint32_t address, const ProgramMap& map) {
  const std::string name = map.describe(address);
  return fmt::format("{:06X}{}", address, name.empty() ? "" : " (" + name + ")");
}

std::string print_text(std::string_view expression, const Value& any, const Scope& scope) {
  const Value value = as_one_text(any);
  const bool named_so = scope.map.describe(value.address()) == to_upper(expression);
  const std::string where =
      named_so ? fmt::format("{:06X}", value.address()) : address_text(value.address(), scope.map);
  std::string text;
  if (value.kind == Value::Kind::layout) {
    text = fmt::format("{} {}, {} bytes\n", expression, value_text(value, scope), value.length);
  } else if (is_array(value)) {
    text = fmt::format("{} at {}, {} elements\n", expression, where, value.count);
  } else {
    require_in_region(value, scope);
    text = fmt::format("{} = {}{}\n", expression, value_text(value, scope),
                       value.in_storage() ? "  at " + where : "");
  }

  std::vector<Cells> rows;
  const size_t most = is_array(value) ? most_elements_printed : SIZE_MAX;
  for (const Member& member : members_of(value, scope, 0, most)) {
    rows.push_back(member_row(member, value, scope));
  }
  text += in_columns(rows, "  ");
  if (value.count > most) text += fmt::format("  and {} more\n", value.count - rows.size());
  return text;
}

Value layout_at(std::string_view dsect, uint32_t address, const Scope& scope) {
  const auto statement = scope.statement();
  const auto at = scope.map.find_symbol(dsect, statement ? statement->unit : nullptr);
  if (!at || at->address || at->symbol->type != 'J' || at->symbol->section == no_index) {
    throw Error("there is no DSECT named {}", dsect);
  }
  return layout_of(*at->unit, at->symbol->section, address);
}

std::string table_text(const Value& first_entry, uint32_t count, const Scope& scope) {
  std::vector<Member> fields = fields_within(first_entry);
  std::erase_if(fields, [](const Member& field) { return field.value.count == 0; });
  if (fields.empty()) throw Error("the DSECT has no fields");
  if (uint64_t{count} * fields.size() > most_table_cells) {
    throw Error("the limit is {} values in one table", most_table_cells);
  }

  std::vector<Cells> rows{{"#", "Address"}};
  for (const Member& field : fields) rows[0].push_back(field.name);
  for (Value entry = first_entry; rows.size() <= count; entry.number += entry.length) {
    if (!is_readable(entry, scope)) {
      return in_columns(rows) + fmt::format("Entry {}, at {:06X}, is outside the region.\n",
                                            rows.size(), entry.address());
    }
    Cells row{std::to_string(rows.size()), fmt::format("{:06X}", entry.address())};
    for (Member& field : fields) {
      field.value.length = std::min(field.value.length, longest_table_cell);
      const Bytes bytes = bytes_of(field.value, scope);
      const FieldValue shown =
          show_field(bytes, held_type(field.value, scope), scope.code_page(), scope.map);
      const std::string hex = fmt::format("X'{}'", short_hex(bytes));
      row.push_back(!shown.valid ? hex + " invalid" : shown.text.empty() ? hex : shown.text);
      field.value.number += entry.length;
    }
    rows.push_back(std::move(row));
  }
  return in_columns(rows);
}

}  // namespace s370::emulator
