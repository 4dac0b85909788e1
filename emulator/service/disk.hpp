// The one kind of disk that programs are told of, the 3350.
#pragma once

#include <cstdint>

#include "emulator/service/service_context.hpp"

namespace s370::emulator::disk {

inline constexpr uint32_t device_type = 0x3050200B;  // as in UCBTYP
inline constexpr uint32_t cylinders = 560, tracks_per_cylinder = 30;
inline constexpr uint32_t track_length = 19254;
inline constexpr uint32_t block_overhead = 185, key_overhead = 82;
inline constexpr uint32_t longest_block = track_length - block_overhead;

constexpr uint32_t space_for_block(uint32_t key_length, uint32_t data_length) {
  return block_overhead + (key_length > 0 ? key_overhead + key_length : 0) + data_length;
}

// TRKCALC, whose list R1 points to.
void calculate_track(ServiceContext& context);

}  // namespace s370::emulator::disk
