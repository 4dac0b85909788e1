// Blocks in memory. A copy shares them, a track at a time, so that a snapshot costs little.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "common/bytes.hpp"
#include "emulator/host/host.hpp"

namespace s370::emulator {

using SharedBlock = std::shared_ptr<const Bytes>;

// The most that one DCB keeps.
inline constexpr size_t max_held_bytes = size_t{256} << 20;

class BlockList {
 public:
  // Those before first() have been forgotten, but keep their numbers.
  uint32_t first() const { return first_; }
  uint32_t size() const { return size_; }
  size_t memory() const { return memory_; }

  const SharedBlock& operator[](uint32_t number) const;

  void append(Bytes block);
  void replace(uint32_t number, Bytes block);  // with one of the same length
  void truncate(uint32_t size);                // to 0, or to no less than first()

  // Forgets the earliest tracks until the rest fit, but never the last two.
  void forget_down_to(size_t memory);

 private:
  using Track = std::vector<SharedBlock>;

  Track& own(size_t index);

  std::vector<std::shared_ptr<Track>> tracks_;
  uint32_t first_ = 0;
  uint32_t size_ = 0;
  size_t memory_ = 0;
};

// What a READ finds. After an error there may be a block all the same.
struct BlockRead {
  IoStatus status;
  SharedBlock block = {};
  uint32_t ttr = 0;
  bool has_key = false;  // in its first eight bytes: a directory block
};

}  // namespace s370::emulator
