// The gates that a DCB of BSAM's leads to, but for that of READ and WRITE, which is GET's.
#pragma once

#include <cstdint>

#include "emulator/service/gates.hpp"

namespace s370::emulator::bsam_routine {

inline constexpr uint32_t check = gate::bsam.begin;
inline constexpr uint32_t note = check + 0x10;
inline constexpr uint32_t point = note + 4;
inline constexpr uint32_t synad_return = check + 0x20;

}  // namespace s370::emulator::bsam_routine
