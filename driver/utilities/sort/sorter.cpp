#include "driver/utilities/sort/sorter.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

namespace s370::driver::utilities::sort {

void Sorter::make_key(ByteView record) {
  key_.clear();
  Bytes padded;
  for (const auto& [field, descending] : plan_.keys) {
    const bool pads = plan_.allows_short_records && !field.is_within(record);
    if (pads) {
      padded.assign(record.begin(), record.end());
      padded.resize(field.offset + field.length);
    }
    const size_t start = key_.size();
    field.append_key(pads ? padded : record, code_page_, key_);
    if (!descending) continue;
    for (uint8_t& byte : std::span(key_).subspan(start)) byte = ~byte;
  }
}

bool Sorter::add(ByteView record) {
  constexpr size_t chunk_size = size_t{1} << 20;
  make_key(record);
  if (plan_.sums) {
    // A bad number is best found now, while it is known which record has it.
    for (const Field& sum : *plan_.sums) sum.value_in(record);
  }
  const size_t size = key_.size() + record.size();
  held_ += size + sizeof(Entry);
  if (held_ > max_sorted_bytes) {
    throw BadRecord{plan_.keys.front().field.place,
                    fmt::format("it passes the limit of {} MiB to sort", max_sorted_bytes >> 20)};
  }
  if (chunks_.empty() || chunks_.back().size() + size > chunks_.back().capacity()) {
    chunks_.emplace_back().reserve(std::max(chunk_size, size));
  }
  Bytes& chunk = chunks_.back();
  const Entry entry{chunk.data() + chunk.size(), static_cast<uint32_t>(record.size())};
  chunk.insert(chunk.end(), key_.begin(), key_.end());
  chunk.insert(chunk.end(), record.begin(), record.end());
  const bool follows = entries_.empty() || compare(entries_.back(), entry) <= 0;
  entries_.push_back(entry);
  return follows;
}

int Sorter::compare(const Entry& a, const Entry& b) const {
  return std::memcmp(a.key, b.key, key_.size());
}

bool Sorter::add_sums(ByteView record, Bytes& total) const {
  Bytes added = total;
  for (const Field& sum : plan_.sums.value_or(std::vector<Field>())) {
    if (!sum.store(sum.value_in(total) + sum.value_in(record), added)) return false;
  }
  total = std::move(added);
  return true;
}

uint64_t Sorter::give_in_order(const std::function<void(ByteView record)>& take) {
  std::ranges::stable_sort(entries_, [this](auto& a, auto& b) { return compare(a, b) < 0; });
  uint64_t overflows = 0;
  Bytes total;
  for (auto next = entries_.begin(); next != entries_.end();) {
    const Entry& first = *next++;
    total.assign(record_of(first).begin(), record_of(first).end());
    for (; plan_.sums && next != entries_.end() && compare(first, *next) == 0; ++next) {
      if (add_sums(record_of(*next), total)) continue;
      ++overflows;
      break;
    }
    take(total);
  }
  return overflows;
}

}  // namespace s370::driver::utilities::sort
