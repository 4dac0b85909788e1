#include <fmt/format.h>

#include <cstdint>
#include <iterator>
#include <optional>
#include <string>
#include <string_view>

#include "emulator/service/control_blocks.hpp"

namespace s370::emulator {

std::optional<uint32_t> ControlBlocks::place(ServiceContext& context, std::string_view name,
                                             uint32_t length, uint32_t prefix) {
  build(context);
  if (length == 0 || uint64_t{length} + prefix > system_area.size()) return std::nullopt;
  prefix = align_up(prefix, 8);
  length = prefix + align_up(length, 8);
  const std::optional<Range> hole = free_.smallest_holding(length);
  if (!hole) return std::nullopt;
  const Range bytes{hole->begin, hole->begin + length};
  free_.remove(bytes);
  blocks_[bytes.begin] = {std::string(name), bytes, bytes.begin + prefix};
  context.storage.extend_system_blocks(bytes.end);
  write(context, bytes.begin, Bytes(length));
  return bytes.begin + prefix;
}

void ControlBlocks::free(ServiceContext& context, uint32_t block) {
  const PlacedBlock* placed = block_at(block);
  if (placed == nullptr) return;
  const Range bytes = placed->bytes;
  write(context, bytes.begin, Bytes(bytes.size()));
  free_.add(bytes);
  blocks_.erase(bytes.begin);
}

void ControlBlocks::write(ServiceContext& context, uint32_t address, ByteView bytes) {
  if (block_at(address) != nullptr) context.storage.write_for_system(address, bytes);
}

void ControlBlocks::store(ServiceContext& context, uint32_t address, uint32_t length,
                          uint64_t value) {
  Bytes bytes(length);
  write_big_endian(bytes, value);
  write(context, address, bytes);
}

const PlacedBlock* ControlBlocks::block_at(uint32_t address) const {
  const auto above = blocks_.upper_bound(address);
  if (above == blocks_.begin()) return nullptr;
  const PlacedBlock& block = std::prev(above)->second;
  return block.bytes.contains(address) ? &block : nullptr;
}

std::string ControlBlocks::name_of(uint32_t address) const {
  const PlacedBlock* block = block_at(address);
  if (block == nullptr) return "";
  const auto offset = static_cast<int32_t>(address - block->origin);
  return offset == 0 ? block->name : fmt::format("{}{:+}", block->name, offset);
}

size_t ControlBlocks::memory_used() const {
  constexpr size_t bytes_per_node = 96;
  return (blocks_.size() + free_.count() + dd_of_deb_.size()) * bytes_per_node +
         dds_.size() * sizeof(ListedDd);
}

}  // namespace s370::emulator
