// A block's place on a disk: two bytes of track, then a record number that counts from 1. A
// track of data holds as many blocks as that byte can number, whatever their size.
#pragma once

#include <cstdint>

namespace s370::emulator {

inline constexpr uint32_t blocks_per_track = 255;
inline constexpr uint32_t max_tracks = 0x10000;

// The directory of every library starts at track 0, and no member before this one.
inline constexpr uint16_t first_member_track = 256;

// As on a 3350, since programs read a directory by the track.
inline constexpr uint32_t directory_blocks_per_track = 36;

constexpr uint32_t make_ttr(uint32_t track, uint32_t record) { return track << 8 | record; }
constexpr uint16_t track_of(uint32_t ttr) { return static_cast<uint16_t>(ttr >> 8); }
constexpr uint8_t record_of(uint32_t ttr) { return static_cast<uint8_t>(ttr); }

// Blocks are numbered from 0. Record 0 stands for the start of its track.
constexpr uint32_t ttr_of_block(uint32_t block, uint32_t per_track = blocks_per_track) {
  return make_ttr(block / per_track, block % per_track + 1);
}
constexpr uint32_t block_at(uint32_t ttr, uint32_t per_track = blocks_per_track) {
  return track_of(ttr) * per_track + (record_of(ttr) == 0 ? 0 : record_of(ttr) - 1);
}

}  // namespace s370::emulator
