// Why an operand in the system's storage, or one reached from there, cannot be used. Each is empty
// if it does not apply.
#pragma once

#include <string>

#include "emulator/report/scene.hpp"

namespace s370::emulator {

std::string misused_control_block(const Scene& scene, const AddressOperand& operand);
std::string unfilled_pointer(const Scene& scene, const AddressOperand& operand);
std::string low_storage_hint(const Scene& scene, const AddressOperand& operand);

// For an abend that may stem from an S0C4 which the program has handled.
std::string earlier_low_fetch(const Scene& scene);

}  // namespace s370::emulator
