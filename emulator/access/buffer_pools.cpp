#include "emulator/access/buffer_pools.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>

#include "emulator/access/dcb.hpp"
#include "emulator/service/control_blocks.hpp"
#include "emulator/service/region.hpp"

namespace s370::emulator {
namespace {

constexpr std::string_view the_pool = "the buffer pool", pool_block_name = "BUFCB";
constexpr uint32_t pool_block_length = 8, pool_flags = 4, pool_count = 5, pool_length = 6;
constexpr uint32_t pool_record_area = 8, has_record_area = 0x80;
constexpr uint32_t max_buffers = 255, max_buffer_length = 32760, default_buffers = 5;
constexpr size_t max_pool_pictures = 256;

// The macros assemble 1 for none, and FREEPOOL turns the low bit on.
std::optional<uint32_t> pool_of(const Dcb& block) {
  const uint32_t pool = block.get(dcb::buffer_pool);
  return pool == 0 || pool % 2 != 0 ? std::nullopt : std::optional(pool);
}

void check_pool_size(std::string_view macro, uint32_t count, uint32_t length) {
  if (count == 0 || count > max_buffers || length == 0 || length > max_buffer_length) {
    abend(abends::open_failed,
          fmt::format("{} asks for {} buffers of {} bytes, but a pool has 1 to {} of 1 to {}",
                      macro, count, length, max_buffers, max_buffer_length));
  }
}

void chain_buffers(ServiceContext& context, uint32_t pool, uint32_t block_length, uint32_t count,
                   uint32_t length) {
  context.view(pool, block_length + count * length, the_pool);
  context.store(pool + pool_flags, 4, count << 16 | length, the_pool);
  uint32_t link = pool;
  for (uint32_t n = 0; n < count; ++n) {
    const uint32_t buffer = pool + block_length + n * length;
    context.store(std::exchange(link, buffer), 4, buffer, the_pool);
  }
  context.store(link, 4, 0, the_pool);
}

void obtain_pool(ServiceContext& context, Dcb& block, uint32_t count, uint32_t length) {
  length = align_up(length, Region::doubleword);
  const uint32_t size = pool_block_length + count * length;
  const std::optional<uint32_t> pool = context.region.obtain(context, size, 0);
  if (!pool) {
    abend(abends::out_of_storage,
          fmt::format("no room for a buffer pool: {}", context.region.shortage(size)));
  }
  chain_buffers(context, *pool, pool_block_length, count, length);
  block.set(dcb::buffer_count, count);
  block.set(dcb::buffer_pool, *pool);
  block.turn(dcb::conditions, dcb::pool_was_obtained, true);
}

// R1 is the DCB's address, negated. The macro has put the number and the length in the DCB.
void get_pool(ServiceContext& context) {
  constexpr DcbField asked_count{22, 2};
  Dcb block(context, (0 - context.cpu.gpr[1]) & address_mask);
  const uint32_t count = block.get(asked_count), length = block.get(dcb::buffer_length);
  check_pool_size("GETPOOL", count, length);
  obtain_pool(context, block, count, length);
}

// R1 points to the area, which starts with the number and the length.
void build_pool(ServiceContext& context) {
  const uint32_t pool = context.address_in(1);
  const uint32_t count = context.load(pool, 2, the_pool);
  const uint32_t length = context.load(pool + 2, 2, the_pool);
  check_pool_size("BUILD", count, length);
  chain_buffers(context, pool, pool_block_length, count, align_up(length, 4));
}

// R1 points to the area's address, the number and the length, and the record area's address.
void build_pool_with_record_area(ServiceContext& context) {
  const auto listed = [&](uint32_t offset, uint32_t length) {
    return context.load(context.address_in(1) + offset, length, "the BUILDRCD parameter list");
  };
  const uint32_t pool = listed(1, 3), count = listed(4, 2), length = listed(6, 2);
  const uint32_t record_area = listed(9, 3);
  check_pool_size("BUILDRCD", count, length);
  chain_buffers(context, pool, pool_record_area + 4, count, align_up(length, 4));
  context.store(pool + pool_flags, 1, has_record_area, the_pool);
  context.store(pool + pool_record_area, 4, record_area, the_pool);
}

}  // namespace

void BufferPools::provide(ServiceContext& context, const OpenDcb& file) {
  Dcb block(context, file.address);
  const uint32_t count = block.get(dcb::buffer_count);
  if (const auto pool = pool_of(block); pool && !is_pool_of_qsam(context, *pool)) {
    if (count == 0) {
      block.set(dcb::buffer_count, context.storage.load(*pool + pool_count, 1).value_or(0));
    }
    return;
  }
  block.turn(dcb::conditions, dcb::pool_was_obtained, false);
  const bool is_queued = (file.macrf_in_use() & dcb::queued) != 0;
  if (!is_queued && count == 0) return;
  if (block.get(dcb::buffer_length) == 0) block.set(dcb::buffer_length, file.format.blksize);
  const uint32_t length = std::min(block.get(dcb::buffer_length), max_buffer_length);
  if (!is_queued) return obtain_pool(context, block, count, length);

  block.set(dcb::buffer_count, count != 0 ? count : default_buffers);
  const uint32_t pool =
      picture_of_pool(context, block.get(dcb::buffer_count), align_up(length, Region::doubleword));
  block.set(dcb::buffer_pool, pool);
}

// When there is no room for another, any will do for FREEPOOL.
uint32_t BufferPools::picture_of_pool(ServiceContext& context, uint32_t count, uint32_t length) {
  if (const auto known = pictures_.find({count, length}); known != pictures_.end()) {
    return known->second;
  }
  const std::optional<uint32_t> pool =
      pictures_.size() < max_pool_pictures
          ? context.blocks.place(context, pool_block_name, pool_block_length)
          : std::nullopt;
  if (!pool) return pictures_.empty() ? 1 : pictures_.begin()->second;
  context.blocks.store(context, *pool + pool_count, 1, count);
  context.blocks.store(context, *pool + pool_length, 2, length);
  return pictures_[{count, length}] = *pool;
}

bool is_pool_of_qsam(const ServiceContext& context, uint32_t address) {
  const PlacedBlock* block = context.blocks.block_at(address);
  return block != nullptr && block->origin == address && block->name == pool_block_name;
}

bool pool_has_record_area(ServiceContext& context, uint32_t dcb) {
  const std::optional<uint32_t> pool = pool_of(Dcb(context, dcb));
  return pool && (context.storage.load(*pool + pool_flags, 1).value_or(0) & has_record_area) != 0;
}

bool link_to_pool_routine(ServiceContext& context) {
  const uint32_t address = context.load(context.cpu.gpr[15], 4, "the parameter list");
  const std::string name = context.name_at(address, "the module's name");
  if (name == "IECQBFG1") {
    get_pool(context);
  } else if (name == "IECBBFB1") {
    build_pool(context);
  } else if (name == "IGG019B0") {
    build_pool_with_record_area(context);
  } else {
    return false;
  }
  context.cpu.gpr[15] = 0;
  return true;
}

}  // namespace s370::emulator
