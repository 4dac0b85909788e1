// The gates that an open DCB leads to. The macros add an offset to the address in the DCB.
#pragma once

#include <cstdint>

#include "emulator/service/gates.hpp"

namespace s370::emulator::qsam_routine {

// GET or PUT, according to how the DCB was opened.
inline constexpr uint32_t transfer = gate::qsam.begin;
inline constexpr uint32_t putx = transfer + 4;

// The same as `transfer`, for a macro that names no area in decks made by releases up to 1.1.0.
inline constexpr uint32_t transfer_by_default = transfer + 8;

// RELSE or TRUNC. MVS has them at 8.
inline constexpr uint32_t end_block = transfer + 12;

inline constexpr uint32_t error_exit_return = transfer + 0x20;

}  // namespace s370::emulator::qsam_routine
