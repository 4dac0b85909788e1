// What a program sees of the disk in an IOB.
#pragma once

#include <cstdint>

#include "emulator/host/ttr.hpp"
#include "emulator/service/disk.hpp"

namespace s370::emulator {

namespace io_ending {
inline constexpr uint8_t normal = 0x7F, permanent_error = 0x41;                   // in the ECB
inline constexpr uint8_t has_failed = 0x04;                                       // in IOBFLAG1
inline constexpr uint8_t ended = 0x0C, unit_check = 0x02, unit_exception = 0x01;  // in the CSW
}  // namespace io_ending

// CCHHR. As its DEB says, every data set starts on cylinder 1.
inline constexpr uint32_t disk_address_length = 5;

constexpr uint64_t disk_address_of(uint32_t ttr) {
  const uint64_t cylinder = track_of(ttr) / disk::tracks_per_cylinder + 1;
  return cylinder << 24 | make_ttr(track_of(ttr) % disk::tracks_per_cylinder, record_of(ttr));
}

// Before the data set, the track is one that no data set has.
constexpr uint32_t track_at(uint64_t disk_address) {
  return static_cast<uint32_t>(((disk_address >> 24) - 1) * disk::tracks_per_cylinder +
                               (disk_address >> 8 & 0xFFFF));
}

}  // namespace s370::emulator
