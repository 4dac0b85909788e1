#include "emulator/debugger/expression/value.hpp"

#include <algorithm>
#include <string_view>

#include "common/error.hpp"

namespace s370::emulator {

uint32_t Scope::address() const {
  if (instruction) return *instruction;
  const auto& outcome = machine.outcome();
  return outcome && outcome->abend ? outcome->abend->address : machine.cpu().ia;
}

Value number_value(int64_t number) { return {.number = number}; }

Value field_at(uint32_t address, FieldType type, uint32_t length) {
  return {.kind = Value::Kind::field, .number = address, .type = type, .length = length};
}

Value field_of(const SymbolAt& symbol, uint32_t address) {
  Value field = field_at(address, type_of(*symbol.symbol), symbol.symbol->length);
  field.count = symbol.symbol->count;
  field.symbol = symbol;
  return field;
}

Value layout_of(const LoadedUnit& unit, int32_t section, uint32_t address) {
  Value layout = field_at(address, {'X'}, unit.debug->sections[section].length);
  layout.kind = Value::Kind::layout;
  layout.symbol.unit = &unit;
  layout.section = section;
  return layout;
}

Place place_of(const Value& value) {
  if (value.kind == Value::Kind::in_register) return value.held_in;
  if (value.in_storage()) {
    const uint64_t size = uint64_t{value.length} * std::max(value.count, 1U);
    const uint64_t end = std::min<uint64_t>(value.address() + size, storage_size);
    return Range{value.address(), static_cast<uint32_t>(end)};
  }
  if (value.kind == Value::Kind::number && !value.computed && value.number >= 0 &&
      value.number < 16) {
    return GeneralRegister{static_cast<uint8_t>(value.number)};
  }
  throw Error("that is a number, not a field or a register; for storage write *ADDRESS");
}

Value as_one_text(Value value) {
  if (value.kind == Value::Kind::field && value.count > 1 && value.length == 1 &&
      (value.type.letter == 'C' || value.type.letter == 'X')) {
    value.length = std::min(value.count, storage_size);
    value.count = 1;
  }
  return value;
}

void require_in_region(const Value& value, const Scope& scope) {
  const Storage& storage = scope.machine.storage();
  if (!value.in_storage() || storage.readable(value.address(), value.length)) return;
  throw Error("{} bytes at {:06X} are not within the program's region, {:06X} to {:06X}",
              value.length, value.address(), storage.region().begin, storage.region().end - 1);
}

Bytes bytes_of(const Value& value, const Scope& scope) {
  if (value.kind == Value::Kind::in_register) return register_bytes(scope.cpu(), value.held_in);
  if (value.written.ends_with('\'')) {
    return field_bytes(value.written, value.type, value.length, scope.code_page());
  }
  if (!value.in_storage()) {
    Bytes word(4);
    write_big_endian(word, static_cast<uint64_t>(value.number));
    return word;
  }
  require_in_region(value, scope);
  return contents(scope.machine, Range{value.address(), value.address() + value.length});
}

FieldType held_type(const Value& value, const Scope& scope) {
  const auto bytes = scope.machine.storage().view(value.address(), value.length);
  return value.in_storage() && bytes ? apparent_type(*bytes, value.type) : value.type;
}

std::string place_name(const Place& place, const ProgramMap& map) {
  if (const auto* general = std::get_if<GeneralRegister>(&place)) {
    return fmt::format("R{}", general->number);
  }
  if (const auto* floating = std::get_if<FloatRegister>(&place)) {
    return fmt::format("F{}", floating->number);
  }
  const auto* range = std::get_if<Range>(&place);
  if (range == nullptr) return "CC";
  const std::string name = map.describe(range->begin);
  return name.empty() ? fmt::format("X'{:06X}'({},0)", range->begin, range->size())
                      : fmt::format("{}({})", name, range->size());
}

bool stands_for_address(const Value& value) {
  if (!value.in_storage()) return false;
  constexpr std::string_view numeric_types = "FHYAVQPZEDL";
  const bool is_number =
      numeric_types.find(value.type.letter) != std::string_view::npos ||
      ((value.type.letter == 'X' || value.type.letter == 'B') && value.length <= 4);
  return value.displaced || value.count != 1 || !is_number;
}

}  // namespace s370::emulator
