#include "emulator/report/causes/system_storage.hpp"

#include <fmt/format.h>

#include <cstdint>
#include <optional>
#include <string>

#include "emulator/report/wording.hpp"
#include "emulator/system/system_state.hpp"

namespace s370::emulator {

std::string misused_control_block(const Scene& scene, const AddressOperand& operand) {
  const PlacedBlock* block = scene.machine.system().blocks.block_at(operand.address);
  if (block == nullptr) return "";
  const char* fault = operand.is_stored_into() ? "which a program may read but not change"
                      : operand.is_fetched()   ? "and goes beyond the last of its control blocks"
                                               : "where there are no instructions to run";
  return fmt::format("{} is in the system's {}, {}.\n", operand.text, block->name, fault);
}

std::string unfilled_pointer(const Scene& scene, const AddressOperand& operand) {
  for (const uint8_t number : {operand.base, operand.index}) {
    if (number == 0 || (scene.step.before.gpr[number] & address_mask) != 0) continue;
    const LastWrite write = scene.last_set(number);
    if (!write.step) continue;
    const ExecutedInstruction load = examine(write.step->before, write.step->bytes, scene.map);
    if (load.operands.empty() || !load.operands[0].is_fetched()) continue;
    const std::string place = scene.machine.system().blocks.name_of(load.operands[0].address);
    if (place.empty()) continue;
    return fmt::format(
        "R{} is zero. It was loaded from the system's {} by\n{}That field is zero at the end of a "
        "chain, and where s370 has no such block or routine.\n",
        number, place, citation(*write.step, scene.map));
  }
  return "";
}

std::string low_storage_hint(const Scene& scene, const AddressOperand& operand) {
  const bool would_help = operand.is_fetched() && !operand.is_stored_into() &&
                          operand.range().end <= low_storage.end &&
                          !scene.machine.options().rules().loads_at_zero;
  return would_help ? "If the program means to read low storage, run it with --low-storage.\n" : "";
}

std::string earlier_low_fetch(const Scene& scene) {
  const std::optional<uint32_t> at = scene.machine.system().refused_low_fetch;
  if (!at || *at == scene.abend.address) return "";
  return fmt::format(
      "Earlier, {} fetched from low storage, and an exit took the S0C4.\n"
      "If the program means to read low storage, run it with --low-storage.\n",
      place_of_code(*at, scene.map));
}

}  // namespace s370::emulator
