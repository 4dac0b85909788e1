#include "emulator/debugger/expression/names.hpp"

#include <vector>

#include "common/error.hpp"
#include "common/text/strings.hpp"
#include "emulator/debugger/expression/constants.hpp"
#include "emulator/debugger/expression/usings.hpp"

namespace s370::emulator {
namespace {

std::optional<Value> register_named(std::string_view name, const Scope& scope) {
  if (name.starts_with('$')) name.remove_prefix(1);
  const std::string upper = to_upper(name);
  if (upper == "PC" || upper == "IA") return field_at(scope.address(), {'I'}, 2);

  Value value{.kind = Value::Kind::in_register};
  const auto number = parse_integer<uint8_t>(name.substr(name.empty() ? 0 : 1));
  if (upper == "CC") {
    value.held_in = ConditionCode{};
    value.length = 1;
  } else if (number && upper[0] == 'R' && *number < 16) {
    value.held_in = GeneralRegister{*number};
  } else if (number && upper[0] == 'F' && *number < 8 && *number % 2 == 0) {
    value.held_in = FloatRegister{*number};
    value.type = {'D'};
    value.length = 8;
  } else {
    return std::nullopt;
  }
  value.number = static_cast<int32_t>(register_value(scope.cpu(), value.held_in));
  return value;
}

// A USING may also lay a control section's data over other storage, as if it were a DSECT.
bool is_template(const ActiveUsing& active, const Scope& scope) {
  const auto named = scope.map.statement_at(
      active.unit->address(active.statement->section, active.statement->offset));
  return named && named->statement->kind != DebugStatementKind::instruction;
}

Term symbol_term(const SymbolAt& at, std::string_view qualifier, const Scope& scope) {
  const DebugSymbol& symbol = *at.symbol;
  if (symbol.section == no_index) return {{.number = symbol.value, .symbol = at}};

  Term term{field_of(at, at.address.value_or(0)), false, to_upper(qualifier)};
  if (!at.address || !qualifier.empty()) {
    term.in_dsect = true;
    term.value.number = symbol.value;
    if (symbol.type == 'J' && !at.address) {
      term.value = layout_of(*at.unit, symbol.section, 0);
      term.value.symbol = at;
    }
  } else if (const auto active = choose_using(scope, at, symbol.value, "");
             active && symbol.type != 'I' && symbol.value >= active->statement->offset &&
             symbol.value - active->statement->offset < 4096 && is_template(*active, scope) &&
             scope.machine.storage().readable(active->address_of(symbol.value), 1)) {
    term.value.number = active->address_of(symbol.value);
  }
  return term;
}

Error undefined_name(std::string_view name, const Scope& scope) {
  if (scope.map.units().empty()) {
    return Error("there is no symbol {}: the deck has no debug information (see s370 asm -g)",
                 name);
  }
  std::vector<std::string_view> names;
  for (const LoadedUnit& unit : scope.map.units()) {
    for (const DebugSymbol& symbol : unit.debug->symbols) names.emplace_back(symbol.name);
  }
  const auto near = closest_match(to_upper(name), names);
  return Error("there is no symbol {}{}", name,
               near ? fmt::format("; did you mean {}?", *near) : "");
}

Error missing_using(const Term& term, const Scope& scope) {
  const SymbolAt& at = term.value.symbol;
  const std::string& section = at.unit->debug->sections[at.symbol->section].name;
  std::string ways;
  for (const ActiveUsing& active : active_usings(scope)) {
    const std::string& label = active.statement->label;
    if (active.unit != at.unit || active.statement->section != at.symbol->section) continue;
    ways += fmt::format("{} {}{}{}", ways.empty() ? "; write" : " or", label,
                        label.empty() ? "" : ".", at.symbol->name);
  }
  if (!term.qualifier.empty()) {
    return Error("no USING labeled {} is in force for {} here{}", term.qualifier, section, ways);
  }
  if (!ways.empty()) return Error("only labeled USINGs are in force for {} here{}", section, ways);
  return Error("no USING is in force for {0} here; `table {0} ADDRESS` lays it over any address",
               section);
}

}  // namespace

Term look_up_name(std::string_view qualifier, std::string_view name, const Scope& scope) {
  const auto statement = scope.statement();
  const auto symbol = scope.map.find_symbol(name, statement ? statement->unit : nullptr);
  // R7 is the register even where R7 EQU 7 makes it a number, but a field named F2 is the field.
  if (const auto value = register_named(name, scope); value && qualifier.empty()) {
    const bool equated = symbol && symbol->symbol->section == no_index &&
                         value->kind == Value::Kind::in_register &&
                         !std::holds_alternative<ConditionCode>(value->held_in);
    if (!symbol || equated) return {*value};
  }
  if (symbol) return symbol_term(*symbol, qualifier, scope);

  for (const ActiveUsing& active : active_usings(scope)) {
    if (!equals_ignoring_case(active.statement->label, name)) continue;
    return {active.maps_dsect() ? layout_of(active) : field_at(active.address, {'X'}, 4)};
  }
  if (const auto address = scope.map.address_of(name)) return {field_at(*address, {'J'}, 1)};
  throw undefined_name(name, scope);
}

Value attribute_of(char letter, const Value& named, const Scope& scope) {
  const DebugSymbol* symbol = named.symbol.symbol;
  if (letter == 'L') return number_value(symbol != nullptr ? symbol->length : named.length);
  const FieldType type = symbol != nullptr ? type_of(*symbol) : named.type;
  if (letter == 'T') {
    return parse_quoted_constant(fmt::format("C'{}'", type.letter), scope.code_page());
  }
  if (letter != 'S')
    throw Error("the debugger knows the attributes L', S' and T', but not {}'", letter);
  if (!named.in_storage() ||
      std::string_view("FHPZEDL").find(type.letter) == std::string_view::npos) {
    throw Error("only a field that holds a number has a scale attribute");
  }
  return number_value(type.scale);
}

Value resolve_term(const Term& term, const Scope& scope) {
  if (!term.in_dsect) return term.value;
  const auto active = choose_using(scope, term.value.symbol, term.value.number, term.qualifier);
  if (!active) throw missing_using(term, scope);
  Value value = term.value;
  value.number = active->address_of(value.number);
  return value;
}

}  // namespace s370::emulator
