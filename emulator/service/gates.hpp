// The addresses of the system's routines. A branch to one runs its service (see services.cpp).
#pragma once

#include <cstdint>

#include "emulator/cpu/storage.hpp"

namespace s370::emulator::gate {

inline constexpr uint32_t program_return = gate_page + 0x960;  // as under ASSIST
inline constexpr uint32_t interruption_return = gate_page + 0x980;
inline constexpr uint32_t exit_return = gate_page + 0x990;  // of STIMER's exit and of ETXR
inline constexpr uint32_t recovery_return = gate_page + 0x9A0;
inline constexpr uint32_t synch_return = gate_page + 0x9B0;
inline constexpr uint32_t sort_exit_return = gate_page + 0x9E0;

// The routines that the CVT points to: each is as far into this range as its word is into the CVT.
inline constexpr Range cvt_routines{gate_page + 0xA00, gate_page + 0xF00};

inline constexpr Range vsam{gate_page + 0x700, gate_page + 0x800};
inline constexpr uint32_t vsam_manipulation = vsam.begin;  // which the CVT leads to

// These are all QSAM's, to allot as it likes.
inline constexpr Range qsam{gate_page + 0x100, gate_page + 0x200};
inline constexpr Range bsam{gate_page + 0x200, gate_page + 0x240};

}  // namespace s370::emulator::gate
