#include <algorithm>
#include <array>

#include "common/error.hpp"
#include "common/text/strings.hpp"
#include "emulator/debugger/expression/expression.hpp"
#include "emulator/debugger/views/values.hpp"
#include "frontends/dap/requests.hpp"

namespace s370::frontends::dap {
namespace {

using emulator::Member;
using emulator::Value;

enum ScopeReference : uint8_t { dsects_scope = 1, registers_scope, fields_scope, first_value };

// The scopes of an outer frame have the frame's id in the references' upper bits.
constexpr int frame_id_shift = 2;
constexpr size_t outer_frame_bit = size_t{1} << 30;

constexpr size_t most_variables_sent = 10000;

size_t frame_id_in(const Json& arguments) {
  const size_t reference = arguments.value("variablesReference", size_t{0});
  return reference >= outer_frame_bit ? (reference - outer_frame_bit) >> frame_id_shift
                                      : arguments.value("frameId", size_t{0});
}

std::vector<Member> register_members(const emulator::Scope& scope) {
  std::vector<Member> members;
  const auto add = [&](const std::string& name) {
    members.push_back({name, emulator::evaluate("$" + name, scope)});
  };
  for (int number = 0; number < 16; ++number) add(fmt::format("R{}", number));
  for (const char* name : {"CC", "F0", "F2", "F4", "F6"}) add(name);
  return members;
}

// The named data of the assembly that is running.
std::vector<Member> field_members(const emulator::Scope& scope) {
  std::vector<Member> members;
  const auto here = scope.statement();
  if (!here) return members;
  for (const DebugSymbol& symbol : here->unit->debug->symbols) {
    if (symbol.section == no_index || here->unit->debug->sections[symbol.section].dummy ||
        symbol.name.starts_with('=') || members.size() == most_variables_sent) {
      continue;
    }
    const uint32_t address = here->unit->address(symbol.section, symbol.value);
    const auto at = scope.map.statement_at(address);
    if (!at || at->statement->kind == DebugStatementKind::instruction || symbol.type == 'J' ||
        symbol.type == 'U' || !at->statement->macro.empty()) {
      continue;
    }
    members.push_back(
        {symbol.name, as_one_text(emulator::field_of({here->unit, &symbol}, address))});
  }
  return members;
}

std::vector<Member> members_referenced(RequestContext& context, const Json& arguments) {
  const emulator::Scope scope = context.scope_of(frame_id_in(arguments));
  size_t reference = arguments.at("variablesReference");
  if (reference >= outer_frame_bit) reference %= size_t{1} << frame_id_shift;
  if (reference == dsects_scope) return positioned_dsects(scope);
  if (reference == registers_scope) return register_members(scope);
  if (reference == fields_scope) return field_members(scope);
  if (reference - first_value >= context.expandable_values.size()) {
    throw Error("the program has moved since that variable was shown");
  }
  const size_t count = arguments.value("count", size_t{0});
  return members_of(context.expandable_values[reference - first_value], scope,
                    arguments.value("start", size_t{0}),
                    count == 0 ? most_variables_sent : std::min(count, most_variables_sent));
}

Json list_scopes(RequestContext&, const Json& arguments) {
  const size_t frame_id = frame_id_in(arguments);
  const size_t frame_bits = frame_id > 1 ? outer_frame_bit + (frame_id << frame_id_shift) : 0;
  const auto scope = [=](const char* name, size_t reference) {
    return Json{
        {"name", name}, {"variablesReference", frame_bits + reference}, {"expensive", false}};
  };
  Json registers = scope("Registers", registers_scope);
  registers["presentationHint"] = "registers";
  return {{"scopes", {scope("DSECTs", dsects_scope), registers, scope("Fields", fields_scope)}}};
}

Json list_variables(RequestContext& context, const Json& arguments) {
  const emulator::Scope scope = context.scope_of(frame_id_in(arguments));
  Json variables = Json::array();
  for (const Member& member : members_referenced(context, arguments)) {
    variables.push_back(describe_value(context, member.value, scope, "value"));
    variables.back()["name"] = member.name;
  }
  return {{"variables", variables}};
}

Json set_variable(RequestContext& context, const Json& arguments) {
  const Value target = variable_named(context, arguments);
  context.debugger().assign(target, arguments.at("value").get<std::string>(),
                            context.scope_of(frame_id_in(arguments)));
  return {{"value", value_text(target.in_storage() ? target : variable_named(context, arguments),
                               context.debugger().scope())}};
}

constexpr std::array variable_request_table{
    Handler{"scopes", list_scopes},
    Handler{"variables", list_variables},
    Handler{"setVariable", set_variable},
};

}  // namespace

std::span<const Handler> variable_requests() { return variable_request_table; }

Json describe_value(RequestContext& context, const Value& value, const emulator::Scope& scope,
                    const char* text_key) {
  Json described{{text_key, value_text(value, scope)}, {"variablesReference", 0}};
  if (member_count(value) > 0) {
    described["variablesReference"] = first_value + context.expandable_values.size();
    context.expandable_values.push_back(value);
    if (value.count > 1) described["indexedVariables"] = value.count;
  }
  if (value.kind == Value::Kind::field) {
    described["type"] = fmt::format("{}L{}", value.type.letter, value.length);
  }
  if (value.in_storage() || scope.machine.storage().readable(value.address(), 1)) {
    described["memoryReference"] = memory_reference(value.address());
  }
  return described;
}

Value variable_named(RequestContext& context, const Json& arguments) {
  const std::string name = arguments.at("name");
  if (arguments.value("variablesReference", 0) == 0) {
    return emulator::evaluate(name, context.scope_of(frame_id_in(arguments)));
  }
  Json parent = arguments;
  if (name.starts_with('[')) {
    parent["start"] = parse_integer<size_t>(name.substr(1, name.size() - 2)).value_or(0);
  }
  for (const Member& member : members_referenced(context, parent)) {
    if (member.name == name) return member.value;
  }
  throw Error("there is no variable {}", name);
}

}  // namespace s370::frontends::dap
