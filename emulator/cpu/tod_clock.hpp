#pragma once

#include <algorithm>
#include <cstdint>

namespace s370::emulator {

// The time-of-day clock, which STCK stores. It counts from 1900, with a microsecond in bit 51.
class TodClock {
 public:
  static constexpr int fraction_bits = 12;
  static constexpr uint64_t from_1900_to_1970 = 2'208'988'800'000'000;  // microseconds

  // At this many microseconds since 1970. No two readings are the same, even if time stands still.
  uint64_t read(int64_t microseconds) {
    last_ = std::max(last_ + 1, (from_1900_to_1970 + microseconds) << fraction_bits);
    return last_;
  }

 private:
  uint64_t last_ = 0;
};

}  // namespace s370::emulator
