// Files hold records and no blocks. This works out where blocks would begin in a file that is being
// read: each is as full as BLKSIZE allows, unless its writer has ended it early.
#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

#include "emulator/host/block_ends.hpp"

namespace s370::emulator {

class BlockCounter {
 public:
  BlockCounter() = default;
  BlockCounter(const RecordFormat& format, EarlyBlockEnds early_ends);

  // Counts the next record, given without its RDW. True if it is the first to begin in its block.
  bool begins_block(size_t length) {
    const auto size = static_cast<int32_t>(length + overhead_);
    if (records_++ == next_early_end_ || size > room_) return begin_or_span(size);
    room_ -= size;
    return std::exchange(block_has_no_start_, false);
  }

 private:
  bool begin_or_span(int32_t size);
  void find_next_early_end();

  int32_t capacity_ = 0;  // 0 if a block holds one record
  int32_t room_ = -1;
  uint32_t overhead_ = 0;
  bool spans_ = false;
  bool block_has_no_start_ = false;  // it holds only the end of a spanned record so far
  uint64_t records_ = 0;
  uint64_t next_early_end_ = UINT64_MAX;
  EarlyBlockEnds early_ends_;
};

}  // namespace s370::emulator
