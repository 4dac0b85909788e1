#include "emulator/report/trace.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <vector>

#include "common/text/strings.hpp"
#include "common/text/text_file.hpp"
#include "emulator/debugger/views/changes.hpp"
#include "emulator/report/wording.hpp"
#include "emulator/symbols/executed_instruction.hpp"
#include "emulator/system/system_state.hpp"

namespace s370::emulator {
namespace {

// A service may store anywhere. Only then is it worth comparing the whole region.
bool stores_unforeseeably(const ExecutedInstruction& instruction) {
  const auto is_unforeseeable = [](const AddressOperand& operand) {
    return (operand.spec.access == Access::branch && is_gate(operand.address)) ||
           (operand.is_stored_into() && !operand.length);
  };
  return instruction.mnemonic() == "SVC" || instruction.mnemonic() == "PR" ||
         std::ranges::any_of(instruction.operands, is_unforeseeable);
}

std::string changed_registers(const Cpu& before, const Scope& scope) {
  std::string text;
  for (const Place& place : all_registers()) {
    if (register_value(before, place) != register_value(scope.machine.cpu(), place)) {
      text += register_change_text(place, before, scope);
    }
  }
  return text;
}

// Remembers as little as will show what one instruction changes.
class InstructionBaseline {
 public:
  InstructionBaseline(const ExecutedInstruction& instruction, const Scope& scope)
      : cpu_(scope.machine.cpu()) {
    const auto stored = std::ranges::find_if(instruction.operands, &AddressOperand::is_stored_into);
    if (stores_unforeseeably(instruction)) {
      everything_.emplace(scope);
    } else if (stored != instruction.operands.end()) {
      operand_ = *stored;
      old_bytes_ = contents(scope.machine, operand_.range());
    }
  }

  std::string changes_text(const Scope& scope) const {
    if (everything_) return everything_->changes_text(scope, {});
    std::string text = changed_registers(cpu_, scope);
    const Bytes now = old_bytes_.empty() ? Bytes() : contents(scope.machine, operand_.range());
    if (now == old_bytes_) return text;
    return change_text(operand_.text, operand_.range(), shown_type(operand_), old_bytes_, now,
                       scope) +
           text;
  }

 private:
  Cpu cpu_;
  std::optional<Baseline> everything_;
  AddressOperand operand_;
  Bytes old_bytes_;
};

// The folders would push the rest of the line out of sight.
std::string short_place(uint32_t address, const ProgramMap& map) {
  const std::string place = place_of_code(address, map);
  return place.substr(place.rfind('/') + 1);
}

std::string departure_text(const Step& step, const Scope& scope) {
  const auto& outcome = scope.machine.outcome();
  if (outcome && outcome->abend) return "abend " + outcome->abend->code;
  if (outcome) return fmt::format("returns {}", outcome->return_code);
  const uint32_t next = scope.machine.cpu().ia;
  return next == step.following_address() ? "" : "goes to " + short_place(next, scope.map);
}

}  // namespace

std::string Tracer::step() {
  Machine& machine = timeline_.machine();
  const Scope scope{machine, current_map(), machine.cpu().ia};
  const Step step = step_about_to_run(machine);
  const ExecutedInstruction instruction = examine(step.before, step.bytes, scope.map);
  const auto target = examine_target(instruction, step.before, machine.storage(), scope.map);
  const InstructionBaseline baseline(target ? *target : instruction, scope);

  if (timeline_.run(step.before.instructions + 1) == Pause::needs_input) return "";

  const std::string changes = baseline.changes_text(scope) + departure_text(step, scope);
  std::vector<std::string_view> effects = split_lines(changes);
  std::ranges::transform(effects, effects.begin(), trim);
  std::string statement = statement_of(step, scope.map);
  if (target)
    statement +=
        fmt::format(" [{}]", statement_of({{.ia = target->address}, target->bytes}, scope.map));
  const std::string line =
      fmt::format("{:06X}  {:20}  {:28}  {}", step.before.ia,
                  short_place(step.before.ia, scope.map), statement, fmt::join(effects, "; "));
  return std::string(trim_right(line)) + '\n';
}

const ProgramMap& Tracer::current_map() {
  const auto modules = timeline_.machine().modules();
  if (!map_ || !std::ranges::equal(map_->modules(), modules)) {
    map_.emplace(modules, &timeline_.machine().system().blocks);
  }
  return *map_;
}

}  // namespace s370::emulator
