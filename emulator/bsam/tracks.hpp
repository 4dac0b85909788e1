// A library or a sequential data set as the records of a disk, for EXCP.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>

#include "emulator/bsam/library_file.hpp"
#include "emulator/bsam/sequential_file.hpp"

namespace s370::emulator {

struct Tracks {
  uint32_t records_per_track = blocks_per_track;
  uint32_t key_length = 0;
  // A record's key and data: null for the one that marks the end, and nothing for none at all.
  std::function<std::optional<SharedBlock>(uint32_t ttr)> find = {};
  // With as many bytes as it had.
  std::function<void(uint32_t ttr, const Bytes& record)> rewrite = {};
};

[[noreturn]] void refuse_channel_program(std::string_view what);

// Those of the directory or of the member that has this track. `extent` numbers a library of a
// concatenation.
Tracks tracks_of(ServiceContext& context, OpenDcb& file, LibraryFile& library, uint8_t extent,
                 uint32_t track);
Tracks tracks_of(ServiceContext& context, OpenDcb& file, SequentialFile& data_set);

}  // namespace s370::emulator
