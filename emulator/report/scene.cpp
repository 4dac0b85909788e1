#include "emulator/report/scene.hpp"

#include <algorithm>

#include "common/error.hpp"
#include "common/isa/effects.hpp"
#include "emulator/system/system_state.hpp"

namespace s370::emulator {
namespace {

// Some instructions change registers before they fail, such as MVCL or the call of a service.
Cpu registers_before(const Abend& abend, Timeline& timeline) {
  try {
    for (const Step& last : timeline.recent_steps(abend.length == 0 ? 0 : 1)) {
      if (last.before.ia == abend.address) return last.before;
    }
  } catch (const Error&) {
    // The replay was called off, and the present registers are the next best.
  }
  return timeline.machine().cpu();
}

}  // namespace

Scene::Scene(Timeline& abended, const Abend& failure)
    : timeline(abended),
      machine(abended.machine()),
      abend(failure),
      map(machine.modules(), &machine.system().blocks),
      scope{machine, map, abend.address},
      step{registers_before(abend, abended), instruction_at(machine.storage(), abend.address)} {
  step.before.ia = abend.address;

  // The source's names say nothing about operands that have been overwritten.
  const ProgramMap no_source({});
  instruction = examine(step.before, step.bytes, map);
  if (is_wrecked(instruction)) instruction = examine(step.before, step.bytes, no_source);
  target = examine_target(instruction, step.before, machine.storage(), map);

  std::vector<AddressOperand>& operands = (target ? *target : instruction).operands;
  if (culprit().mnemonic().starts_with("ED")) {
    if (const auto pattern = bytes_of(operands[0]))
      operands[1].length = edited_source_length(*pattern);
  }
}

std::optional<ByteView> Scene::bytes_of(const AddressOperand& operand) const {
  return machine.storage().view(operand.address, operand.length.value_or(1));
}

bool Scene::is_reachable(const AddressOperand& operand) const {
  if (operand.spec.access == Access::branch && is_gate(operand.address)) return true;
  const uint32_t length = operand.length.value_or(1);
  if (!operand.is_fetched() || operand.is_stored_into()) {
    return length == 0 || machine.storage().accessible(operand.address, length);
  }
  const bool is_anchor = operand.base == 0 && operand.index == 0 && length == 4 &&
                         is_anchor_word(operand.address) &&
                         !machine.options().rules().loads_at_zero;
  return length == 0 || is_anchor || bytes_of(operand).has_value();
}

LastWrite Scene::last_set(uint8_t number) const {
  constexpr size_t most_steps_searched = 4096;
  if (step.before.gpr[number] == machine.cpu().gpr[number])
    return timeline.last_write(GeneralRegister{number});
  const std::vector<Step> steps = timeline.recent_steps(most_steps_searched);
  for (size_t i = steps.size(); i-- > 1;) {
    const Step& earlier = steps[i - 1];
    const auto decoded = decode(earlier.bytes);
    if (earlier.before.gpr[number] != steps[i].before.gpr[number] ||
        (decoded && registers_written(*decoded).has_gpr(number))) {
      return {earlier};
    }
  }
  return {std::nullopt, steps.size() == machine.cpu().instructions};
}

bool Scene::is_wrecked(const ExecutedInstruction& executed) const {
  std::optional<Bytes> assembled = assembled_form(executed);
  if (assembled && assembled->size() > 1) (*assembled)[1] = executed.bytes[1];
  return assembled && !std::ranges::equal(*assembled, executed.used_bytes());
}

std::optional<Bytes> Scene::assembled_form(const ExecutedInstruction& executed) const {
  if (map.statement_at(executed.address) && !instruction_statement(executed.address, map)) {
    return std::nullopt;
  }
  for (const LoadedModule& loaded : machine.modules()) {
    const uint32_t offset = executed.address - loaded.base;
    const auto holds_it = [=](const Text& text) {
      return offset - text.address < text.bytes.size();
    };
    if (std::ranges::none_of(loaded.module->text, holds_it)) continue;
    const Bytes image = load_image(*loaded.module, loaded.base, 0);
    const size_t length =
        std::min<size_t>(instruction_length(image[offset]), image.size() - offset);
    const ByteView assembled = ByteView(image).subspan(offset, length);
    if (std::ranges::equal(assembled, *machine.storage().view(executed.address, length))) break;
    return Bytes(assembled.begin(), assembled.end());
  }
  return std::nullopt;
}

}  // namespace s370::emulator
