#include "emulator/service/region.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace s370::emulator {

Region::Region(Range available, uint8_t fill) : fill_(fill) { free_.add(available); }

std::optional<uint32_t> Region::obtain(ServiceContext& context, uint32_t length, uint8_t subpool,
                                       uint32_t alignment) {
  if (length > storage_size) return std::nullopt;
  length = align_up(std::max(length, 1U), doubleword);
  std::optional<Range> hole = free_.smallest_holding(length);
  if (hole && align_up(hole->begin, alignment) + length > hole->end) {
    hole = free_.smallest_holding(length + alignment - doubleword);
  }
  if (!hole) return std::nullopt;

  const uint32_t begin = align_up(hole->begin, alignment);
  const Range area{begin, begin + length};
  free_.remove(area);
  subpools_[pool(subpool)].add(area);

  const Range pages = context.storage.region();
  Range fresh = area;
  if (area.end > pages.end) {
    fresh = {std::min(area.begin, pages.end), align_up(area.end, page_size)};
    context.storage.set_region({pages.begin, fresh.end});
  }
  context.fill(fresh.begin, fresh.size(), fill_, "the new storage");
  return begin;
}

bool Region::release(uint32_t address, uint32_t length, uint8_t subpool) {
  if (address > storage_size || length > storage_size) return false;
  const Range area{address, address + align_up(std::max(length, 1U), doubleword)};
  RangeSet& owned = subpools_[pool(subpool)];
  if (!owned.contains(area)) return false;
  owned.remove(area);
  free_.add(area);
  return true;
}

void Region::release_subpool(uint8_t subpool) {
  for (const Range area : subpools_[pool(subpool)].ranges()) free_.add(area);
  subpools_.erase(pool(subpool));
}

uint32_t Region::largest_available(uint32_t alignment) const {
  const std::optional<Range> hole = free_.smallest_holding(free_.largest_size());
  if (!hole) return 0;
  return hole->end - std::min(hole->end, align_up(hole->begin, alignment));
}

std::optional<uint8_t> Region::subpool_of(uint32_t address) const {
  for (const auto& [key, owned] : subpools_) {
    if (key == pool(key.second) && owned.contains({address, address + 1})) return key.second;
  }
  return std::nullopt;
}

std::map<uint8_t, RangeSet> Region::subpools() const {
  std::map<uint8_t, RangeSet> visible;
  for (const auto& [key, owned] : subpools_) {
    if (key == pool(key.second)) visible[key.second] = owned;
  }
  return visible;
}

bool Region::belongs_to_another_task(uint32_t address) const {
  return std::ranges::any_of(subpools_, [&](const auto& each) {
    return each.first != pool(each.first.second) && each.second.contains({address, address + 1});
  });
}

void Region::switch_task(uint32_t task, const SharedSubpools& shared) {
  task_ = task;
  shared_ = shared;
}

uint32_t Region::owner_of(uint8_t subpool) const {
  if (subpool > 127) return 0;
  const auto shared = shared_.find(subpool);
  return shared == shared_.end() ? task_ : shared->second;
}

void Region::give_subpool(uint8_t subpool, uint32_t task) {
  auto node = subpools_.extract(pool(subpool));
  if (node.empty()) return;
  node.key().first = task;
  subpools_.insert(std::move(node));
}

void Region::release_task(uint32_t task) {
  for (auto each = subpools_.lower_bound({task, 0});
       each != subpools_.end() && each->first.first == task; each = subpools_.erase(each)) {
    for (const Range area : each->second.ranges()) free_.add(area);
  }
}

std::string Region::shortage(uint32_t length) const {
  return fmt::format("{} bytes were asked for, and the largest free area in the region has {}",
                     static_cast<int32_t>(length), largest_available());
}

size_t Region::memory_used() const {
  constexpr size_t bytes_per_range = 96;  // a node in each of two trees
  size_t ranges = free_.count();
  for (const auto& [subpool, owned] : subpools_) ranges += owned.count();
  return ranges * bytes_per_range;
}

}  // namespace s370::emulator
