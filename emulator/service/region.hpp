// Who owns the storage above the program. All of it up to the region's limit starts out free, but
// the program can touch only the pages up to the highest one that has ever been obtained. The books
// are kept outside the program's storage, so no wild store can damage them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>

#include "emulator/service/range_set.hpp"
#include "emulator/service/service_context.hpp"

namespace s370::emulator {

// The subpools that a task shares with one above it, each with the task that owns it.
using SharedSubpools = std::map<uint8_t, uint32_t>;

// Subpools 0 to 127 are named as the running task sees them.
class Region {
 public:
  static constexpr uint8_t system_subpool = 252;  // modules and buffers
  static constexpr uint32_t doubleword = 8;

  Region() = default;
  Region(Range available, uint8_t fill);

  uint8_t fill() const { return fill_; }

  // Lengths are rounded up to doublewords. What is obtained holds the fill byte.
  std::optional<uint32_t> obtain(ServiceContext& context, uint32_t length, uint8_t subpool,
                                 uint32_t alignment = doubleword);
  // False, and nothing happens, unless the subpool owns all of it.
  bool release(uint32_t address, uint32_t length, uint8_t subpool);
  void release_subpool(uint8_t subpool);

  uint32_t largest_available(uint32_t alignment = doubleword) const;
  bool is_partly_free(Range range) const { return free_.overlaps(range); }
  std::optional<uint8_t> subpool_of(uint32_t address) const;
  std::map<uint8_t, RangeSet> subpools() const;
  bool belongs_to_another_task(uint32_t address) const;

  void switch_task(uint32_t task, const SharedSubpools& shared);
  uint32_t owner_of(uint8_t subpool) const;
  void give_subpool(uint8_t subpool, uint32_t task);
  void release_task(uint32_t task);

  // Why a request for this length failed, for the user.
  std::string shortage(uint32_t length) const;
  size_t memory_used() const;

 private:
  using Pool = std::pair<uint32_t, uint8_t>;  // its owner and its number

  Pool pool(uint8_t subpool) const { return {owner_of(subpool), subpool}; }

  RangeSet free_;
  std::map<Pool, RangeSet> subpools_;
  uint32_t task_ = 1;
  SharedSubpools shared_;
  uint8_t fill_ = 0;
};

}  // namespace s370::emulator
