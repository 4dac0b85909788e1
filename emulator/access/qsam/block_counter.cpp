#include "emulator/access/qsam/block_counter.hpp"

#include <algorithm>

#include "emulator/io/record_format.hpp"

namespace s370::emulator {

BlockCounter::BlockCounter(const RecordFormat& format, EarlyBlockEnds early_ends)
    : overhead_(is_variable(format) ? rdw_length : 0), early_ends_(std::move(early_ends)) {
  if ((format.recfm & recfm::blocked) != 0 && (is_fixed(format) || is_variable(format))) {
    capacity_ = format.blksize - static_cast<int32_t>(overhead_);
    spans_ = is_variable(format) && (format.recfm & recfm::spanned) != 0 && capacity_ > rdw_length;
  }
  find_next_early_end();
}

bool BlockCounter::begin_or_span(int32_t size) {
  const bool ends_early = records_ - 1 == next_early_end_;
  if (ends_early) find_next_early_end();
  // A segment needs its descriptor and a byte.
  const bool begins_anew = ends_early || !spans_ || room_ <= rdw_length;
  const bool is_first = std::exchange(block_has_no_start_, false) || begins_anew;
  if (begins_anew) room_ = capacity_;
  while (spans_ && size > room_) {
    size -= room_ - rdw_length;
    room_ = capacity_;
    block_has_no_start_ = true;
  }
  room_ = capacity_ > 0 ? room_ - size : -1;
  return is_first;
}

void BlockCounter::find_next_early_end() {
  if (!early_ends_) return;
  const auto next = std::ranges::lower_bound(*early_ends_, records_);
  next_early_end_ = next == early_ends_->end() ? UINT64_MAX : *next;
}

}  // namespace s370::emulator
