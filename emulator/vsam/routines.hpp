// How VSAM allots its gates.
#pragma once

#include <cstdint>

#include "emulator/service/gates.hpp"

namespace s370::emulator::vsam::routine {

// The macros enter it at an offset of up to 80, which says what they want.
inline constexpr Range manipulation{gate::vsam_manipulation, gate::vsam_manipulation + 84};
inline constexpr uint32_t request = gate::vsam.begin + 0x80;
inline constexpr uint32_t exit_count = 16;
inline constexpr Range exit_returns{gate::vsam.begin + 0xC0,
                                    gate::vsam.begin + 0xC0 + 2 * exit_count};

}  // namespace s370::emulator::vsam::routine
