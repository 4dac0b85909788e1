#include "emulator/cpu/storage.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

namespace s370::emulator {
namespace {

// Every mark that any byte of the range has.
uint8_t marks_in(const uint8_t* marks, Range range) {
  uint64_t found = 0;
  uint32_t at = range.begin;
  for (; at + 8 <= range.end; at += 8) found |= numeric::load_native<uint64_t>(marks + at);
  for (; at < range.end; ++at) found |= marks[at];
  for (int half : {32, 16, 8}) found |= found >> half;
  return static_cast<uint8_t>(found);
}

Range within_storage(Range range) {
  const uint32_t end = std::min(range.end, storage_size);
  return {std::min(range.begin, end), end};
}

}  // namespace

Storage::Storage()
    : memory_(page_size + marks_offset + storage_size + slack),
      bytes_(memory_.as<uint8_t>() + page_size) {}

void Storage::set_region(Range pages) {
  region_begin_ = within_storage(pages).begin;
  region_size_ = within_storage(pages).size();
}

bool Storage::accessible(uint32_t address, uint32_t length) const {
  return length <= storage_size && accessible_length(address & address_mask, length) == length;
}

bool Storage::readable(uint32_t address, uint32_t length) const {
  return length <= storage_size && readable_length(address & address_mask, length) == length;
}

std::optional<ByteView> Storage::view(uint32_t address, uint32_t length) const {
  address &= address_mask;
  if (!readable(address, length) || address + length > storage_size + overhang) {
    return std::nullopt;
  }
  if (address + length > storage_size) fill_overhang();
  if (log_ != nullptr && length != 0) log_->reads.push_back({address, address + length});
  return ByteView(bytes_ + address, length);
}

std::optional<uint64_t> Storage::load(uint32_t address, uint32_t length) const {
  const std::optional<ByteView> field = view(address, length);
  if (!field) return std::nullopt;
  return read_big_endian(*field);
}

template <class Store>
bool Storage::store_pieces(uint32_t address, uint32_t length, Store store_piece) {
  if (!accessible(address, length)) return false;
  for (uint32_t done = 0; done < length;) {
    const uint32_t begin = (address + done) & address_mask;
    const uint32_t size = std::min(length - done, storage_size - begin);
    store_piece(bytes_ + begin, done, size);
    note_store({begin, begin + size});
    if (log_ != nullptr) log_->stores.push_back({begin, begin + size});
    done += size;
  }
  return true;
}

bool Storage::write(uint32_t address, ByteView bytes) {
  return bytes.size() <= storage_size &&
         store_pieces(address, bytes.size(), [&](uint8_t* to, uint32_t done, uint32_t size) {
           std::memmove(to, bytes.data() + done, size);
         });
}

bool Storage::store(uint32_t address, uint32_t length, uint64_t value) {
  std::array<uint8_t, 8> image{};
  numeric::store(image.data(), value);
  return length <= image.size() && write(address, ByteView(image).last(length));
}

bool Storage::fill(uint32_t address, uint32_t length, uint8_t byte) {
  return store_pieces(address, length,
                      [&](uint8_t* to, uint32_t, uint32_t size) { std::memset(to, byte, size); });
}

void Storage::set_watches(std::span<const Range> ranges) {
  for (Range range : watches_) clear_mark(range, mark::watched);
  watches_.clear();
  for (Range range : ranges) set_mark(watches_.emplace_back(within_storage(range)), mark::watched);
}

bool Storage::take_watch_hit() { return std::exchange(watch_hit_, false); }

void Storage::track_changes() {
  changed_blocks_.clear();
  set_mark(region(), mark::unchanged);
}

void Storage::erase_changes() {
  for (uint32_t begin : changed_blocks_) {
    const Range block{begin, begin + change_block};
    std::memset(bytes_ + begin, 0, change_block);
    note_store(block);
    set_mark(block, mark::unchanged);
  }
  changed_blocks_.clear();
}

void Storage::add_observer(uint8_t code_mark, CodeObserver& observer) {
  observers_.push_back({code_mark, &observer});
}

void Storage::remove_observer(const CodeObserver& observer) {
  std::erase_if(observers_, [&](const Observer& entry) { return entry.observer == &observer; });
}

void Storage::fill_overhang() const { std::memcpy(bytes_ + storage_size, bytes_, overhang); }

bool Storage::note_store(Range stored) {
  if (stored.end > storage_size) {
    const uint32_t top = std::max(stored.begin, storage_size);
    std::memcpy(bytes_ + top - storage_size, bytes_ + top, stored.end - top);
    const bool hit_at_bottom = note_store({top - storage_size, stored.end - storage_size});
    return note_store(within_storage(stored)) || hit_at_bottom;
  }

  const uint8_t found = marks_in(marks(), stored);
  if (found == 0) return false;
  if (found & mark::decoded) clear_mark(stored, mark::decoded);
  if (found & mark::unchanged) record_change(stored);
  for (const Observer& entry : observers_) {
    if (found & entry.code_mark) entry.observer->overwritten(stored);
  }
  const bool watched = (found & mark::watched) != 0;
  watch_hit_ |= watched;
  return watched;
}

void Storage::set_mark(Range range, uint8_t bit) {
  for (uint8_t& marked : std::span(marks() + range.begin, range.size())) marked |= bit;
}

void Storage::clear_mark(Range range, uint8_t bit) {
  for (uint8_t& marked : std::span(marks() + range.begin, range.size())) marked &= ~bit;
}

void Storage::record_change(Range stored) {
  for (uint32_t block = stored.begin & -change_block; block < stored.end; block += change_block) {
    if ((marks()[block] & mark::unchanged) == 0) continue;
    clear_mark({block, block + change_block}, mark::unchanged);
    changed_blocks_.push_back(block);
  }
}

}  // namespace s370::emulator
