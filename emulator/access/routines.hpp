// The gates that an open DCB leads to. The macros add an offset to the address in the DCB.
#pragma once

#include <cstdint>

#include "emulator/service/gates.hpp"

namespace s370::emulator::qsam_routine {

// GET or PUT, according to how the DCB was opened; also READ and WRITE.
inline constexpr uint32_t transfer = gate::qsam.begin;
inline constexpr uint32_t putx = transfer + 4;
inline constexpr uint32_t end_block = transfer + 8;  // RELSE or TRUNC

// The same as `transfer`, for a macro that names no area in a deck of the first release. Those call
// offset 8, and the linker sends them here (loader/first_release.hpp).
inline constexpr uint32_t transfer_by_default = transfer + 12;

inline constexpr uint32_t error_exit_return = transfer + 0x20;
inline constexpr uint32_t exit_return = transfer + 0x30;  // from a routine of the exit list
inline constexpr uint32_t control = transfer + 0x40;      // CNTRL

}  // namespace s370::emulator::qsam_routine
