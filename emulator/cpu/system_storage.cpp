// The part of Storage that is the system's. None of it is in the region, so the engines' quick
// paths decline every access to it, and no code is ever decoded there.
#include <algorithm>
#include <cstdint>
#include <functional>
#include <utility>

#include "emulator/cpu/storage.hpp"

namespace s370::emulator {

void Storage::provide_low_storage(bool is_open, std::function<void()> build) {
  low_storage_is_open_ = is_open;
  build_ = std::move(build);
}

bool Storage::fetches_low_storage(uint32_t address, uint32_t length, bool has_no_base) {
  if (!has_low_storage() || uint64_t{address} + length > low_storage.end) return false;
  const bool is_anchor = has_no_base && length == 4 && is_anchor_word(address);
  if (!low_storage_is_open_ && !is_anchor) return false;
  build_();
  return true;
}

void Storage::extend_system_blocks(uint32_t end) {
  const uint32_t old_end = system_blocks_.end;
  system_blocks_.end = std::clamp(align_up(end, 32), system_blocks_.end, system_area.end);
  std::fill(bytes_ + old_end, bytes_ + system_blocks_.end, 0);
}

void Storage::write_for_system(uint32_t address, ByteView bytes) {
  const Range room = address < low_storage.end && has_low_storage() ? low_storage : system_blocks_;
  if (!room.contains(address) || bytes.size() > room.end - address) return;
  if (std::ranges::equal(bytes, ByteView(bytes_ + address, bytes.size()))) return;
  std::ranges::copy(bytes, bytes_ + address);
  note_store({address, address + static_cast<uint32_t>(bytes.size())});
}

Storage::SystemImage Storage::system_image() const {
  if (system_blocks_.size() == 0) return {};
  return {Bytes(bytes_, bytes_ + (has_low_storage() ? low_storage.end : 0)),
          Bytes(bytes_ + system_blocks_.begin, bytes_ + system_blocks_.end)};
}

void Storage::restore(const SystemImage& image) {
  std::ranges::copy(image.low, bytes_);
  std::ranges::copy(image.blocks, bytes_ + system_blocks_.begin);
  system_blocks_.end = system_blocks_.begin + static_cast<uint32_t>(image.blocks.size());
}

uint32_t Storage::system_length(uint32_t address, uint32_t length) const {
  const bool shows_low_storage =
      low_storage_is_open_ && has_low_storage() && system_blocks_.size() != 0;
  const Range part = shows_low_storage && address < low_storage.end ? low_storage : system_blocks_;
  return part.contains(address) ? std::min(length, part.end - address) : 0;
}

}  // namespace s370::emulator
