#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "common/text/plural.hpp"
#include "emulator/report/causes/causes.hpp"
#include "emulator/report/causes/origins.hpp"
#include "emulator/report/causes/overrun.hpp"
#include "emulator/report/causes/system_storage.hpp"
#include "emulator/report/wording.hpp"

namespace s370::emulator {
namespace {

constexpr size_t longest_macro_call = 8;  // instructions

std::string without_base_register(const AddressOperand& operand) {
  if (operand.spec.kind == OperandKind::relative) return "";
  const std::string& text = operand.text;
  const std::string fact =
      fmt::format("{} has no base register, so its address is just the number {}. ", text,
                  operand.displacement);
  if (text.ends_with(')') && text.find(',') == std::string::npos &&
      operand.spec.kind == OperandKind::length_address) {
    return fact +
           "Here a single number in parentheses is a length: write DISPLACEMENT(LENGTH,BASE).\n";
  }
  if (text.ends_with("(0)") || text.ends_with(",0)") || text.ends_with("R0)")) {
    return fact + "In an address, register 0 means no register.\n";
  }
  if (operand.spec.access != Access::read) return fact + "Low storage is the system's.\n";
  return fact +
         "If a value was meant, write a literal, or use an instruction such as LA, MVI or CLI.\n";
}

std::string register_at_fault(const Scene& scene, const AddressOperand& operand, uint8_t number) {
  const uint32_t value = scene.step.before.gpr[number];
  std::string text = fmt::format("The address of {} comes from R{}, which holds {:08X}.\n",
                                 operand.text, number, value);
  if (operand.spec.kind == OperandKind::gpr && operand.spec.access == Access::branch) {
    text =
        fmt::format("The branch goes to the address in R{}, which holds {:08X}.\n", number, value);
  }
  text += pointer_origin(scene, number);
  if (operand.chosen_by != nullptr && number == operand.base &&
      scene.last_set(number).searched_to_start) {
    text += fmt::format("{} only tells the assembler which register to use. It loads nothing.\n",
                        operand.chosen_by->text);
  }
  return text;
}

// A register that is added to a sound address is no pointer, so LA would be no cure.
std::string offset_at_fault(const Scene& scene, const AddressOperand& operand, uint8_t number) {
  const uint8_t other = number == operand.index ? operand.base : operand.index;
  const uint32_t value = scene.step.before.gpr[number];
  const LastWrite write = scene.last_set(number);
  const std::string fact =
      fmt::format("The address of {} comes from R{}, to which R{} adds {:08X} ({}).\n",
                  operand.text, other, number, value, static_cast<int32_t>(value));
  if (!write.step) return fact + pointer_origin(scene, number);
  return fact + last_set_text(fmt::format("R{}", number), write, scene.map);
}

// Of two registers, one that points into the region is taken to be right.
std::string registers_at_fault(const Scene& scene, const AddressOperand& operand) {
  const auto points_inside = [&](uint8_t number) {
    return scene.machine.storage().accessible(scene.step.before.gpr[number], 1);
  };
  if (operand.index == 0 || operand.base == 0 || operand.index == operand.base) {
    return register_at_fault(scene, operand, std::max(operand.index, operand.base));
  }
  if (points_inside(operand.base)) return offset_at_fault(scene, operand, operand.index);
  if (!points_inside(operand.index)) {
    return register_at_fault(scene, operand, operand.base) +
           register_at_fault(scene, operand, operand.index);
  }
  const bool index_is_pointer = operand.chosen_by == nullptr &&
                                (scene.step.before.gpr[operand.index] & address_mask) >= page_size;
  return index_is_pointer ? offset_at_fault(scene, operand, operand.base)
                          : register_at_fault(scene, operand, operand.base);
}

std::string unreachable_operand(const Scene& scene, const AddressOperand& operand) {
  if (operand.base == 0 && operand.index == 0 && operand.spec.kind != OperandKind::gpr)
    return without_base_register(operand);
  for (const auto cause : {misused_control_block, unfilled_pointer}) {
    if (std::string text = cause(scene, operand); !text.empty()) return text;
  }
  if (std::string overrun = table_overrun(scene, operand); !overrun.empty()) return overrun;
  if (!scene.machine.storage().accessible(operand.address, 1))
    return registers_at_fault(scene, operand);
  std::string text =
      fmt::format("{} starts in the program's storage, but its {} go beyond the end.\n",
                  operand.text, counted(operand.range().size(), "byte"));
  if (operand.spec.kind != OperandKind::gpr) return text;
  const auto length_register = static_cast<uint8_t>(operand.base + 1);
  return text + last_set_text(fmt::format("Its length, in R{},", length_register),
                              scene.last_set(length_register), scene.map);
}

// Whether the operand's other register is the one that holds an address.
bool is_offset_in(const AddressOperand& operand, uint8_t number, const Scene& scene) {
  const uint8_t other = number == operand.index ? operand.base : operand.index;
  if (other == 0 || other == number) return false;
  const uint32_t own = scene.step.before.gpr[number] & address_mask;
  return operand.chosen_by != nullptr || own < (scene.step.before.gpr[other] & address_mask) ||
         !scene.machine.storage().accessible(own, 1);
}

std::string misaligned_operand(const Scene& scene, const AddressOperand& operand) {
  std::string text = fmt::format(
      "{} is at {:06X}, but {} needs an address that is a multiple of {}.\n", operand.text,
      operand.address, scene.culprit().mnemonic(), operand.spec.alignment);
  for (const uint8_t number : {operand.index, operand.base}) {
    if (number != 0 && scene.step.before.gpr[number] % operand.spec.alignment != 0 &&
        (number == operand.index || operand.chosen_by == nullptr)) {
      if (!is_offset_in(operand, number, scene))
        return text + register_at_fault(scene, operand, number);
      return text + offset_at_fault(scene, operand, number) +
             "An index counts bytes, not entries: multiply it by the length of one.\n";
    }
  }
  return text;
}

}  // namespace

std::string wrong_base_register(const Scene& scene) {
  std::vector<Step> steps{scene.step};
  if (scene.target) {
    steps.push_back({scene.step.before, scene.target->bytes});
    steps.back().before.ia = scene.target->address;
  }
  // A macro works out its addresses before the instruction that fails on them.
  const auto at = scene.map.statement_at(scene.abend.address);
  if (at && !at->statement->macro.empty()) {
    for (const Step& step : scene.timeline.recent_steps(longest_macro_call)) {
      const auto other = scene.map.statement_at(step.before.ia);
      if (other && other->unit == at->unit && other->statement->position == at->statement->position)
        steps.push_back(step);
    }
  }
  for (const Step& step : steps) {
    if (std::string text = broken_base(scene, step); !text.empty()) return text;
  }
  return "";
}

std::string bad_address(const Scene& scene) {
  const Interruption interruption = scene.abend.interruption;
  std::string text, hint;
  const AddressOperand* told = nullptr;
  for (const AddressOperand& operand : scene.culprit().operands) {
    if (interruption == Interruption::protection && !scene.is_reachable(operand)) {
      if (hint.empty()) hint = low_storage_hint(scene, operand);
      const bool has_same_cause = told != nullptr && told->base == operand.base &&
                                  (operand.base != 0 || told->text == operand.text);
      if (has_same_cause) continue;
      told = &operand;
      text += unreachable_operand(scene, operand);
    } else if (interruption == Interruption::specification &&
               operand.address % operand.spec.alignment != 0) {
      text += misaligned_operand(scene, operand);
    }
  }
  return text + hint;
}

}  // namespace s370::emulator
