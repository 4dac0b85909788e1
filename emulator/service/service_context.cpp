#include "emulator/service/service_context.hpp"

#include <fmt/format.h>

#include <utility>

#include "common/text/strings.hpp"
#include "emulator/service/control_blocks.hpp"
#include "emulator/service/region.hpp"

namespace s370::emulator {
namespace {

[[noreturn]] void abend_outside_region(const ServiceContext& context, uint32_t address,
                                       uint32_t length, std::string_view what) {
  const Range region = context.storage.region();
  address &= address_mask;
  if (const PlacedBlock* block = context.blocks.block_at(address);
      block != nullptr && context.storage.readable(address, length)) {
    abend(
        Interruption::protection,
        fmt::format("{}, at {:06X}, is in the system's {}, which a program may read but not change",
                    what, address, block->name));
  }
  const std::string fault = region.contains(address)
                                ? fmt::format("is {} bytes long and runs past the end of", length)
                                : "is outside";
  abend(Interruption::protection,
        fmt::format("{}, at {:06X}, {} the program's storage ({:06X} to {:06X})", what, address,
                    fault, region.begin, region.end - 1));
}

}  // namespace

void abend(AbendCode code, std::string reason) { throw Abend{code, std::move(reason)}; }

void abend(Interruption interruption, std::string reason) {
  throw program_check_abend(interruption, std::move(reason));
}

Abend program_check_abend(Interruption interruption, std::string reason) {
  return {.code = abends::program_check(static_cast<uint32_t>(interruption)),
          .reason = std::move(reason),
          .interruption = interruption};
}

void check(const IoStatus& status) {
  if (status.kind == IoStatus::Kind::failed) throw Abend{status.abend, status.reason};
  if (status.kind == IoStatus::Kind::would_block) {
    abend(abends::io_error, "the Host has put off a request that cannot wait; only input can");
  }
}

ByteView ServiceContext::view(uint32_t address, uint32_t length, std::string_view what) const {
  if (length == 0) return {};
  std::optional<ByteView> bytes = storage.view(address, length);
  if (!bytes && storage.fetches_low_storage(address & address_mask, length)) {
    bytes = storage.view(address, length);
  }
  if (!bytes) abend_outside_region(*this, address, length, what);
  return *bytes;
}

uint32_t ServiceContext::load(uint32_t address, uint32_t length, std::string_view what) const {
  return static_cast<uint32_t>(read_big_endian(view(address, length, what)));
}

void ServiceContext::write(uint32_t address, ByteView bytes, std::string_view what) {
  if (bytes.empty() || storage.write(address, bytes)) return;
  abend_outside_region(*this, address, static_cast<uint32_t>(bytes.size()), what);
}

void ServiceContext::store(uint32_t address, uint32_t length, uint64_t value,
                           std::string_view what) {
  if (!storage.store(address, length, value)) abend_outside_region(*this, address, length, what);
}

void ServiceContext::fill(uint32_t address, uint32_t length, uint8_t byte, std::string_view what) {
  if (length == 0 || storage.fill(address, length, byte)) return;
  abend_outside_region(*this, address, length, what);
}

std::string ServiceContext::name_at(uint32_t address, std::string_view what) const {
  return std::string(trim_right(code_page().display(view(address, 8, what))));
}

uint32_t ServiceContext::obtain(uint32_t length, std::string_view what) {
  const std::optional<uint32_t> address = region.obtain(*this, length, Region::system_subpool);
  if (!address)
    abend(abends::out_of_storage, fmt::format("no room for {}: {}", what, region.shortage(length)));
  return *address;
}

void ServiceContext::release(uint32_t address, uint32_t length) {
  region.release(address, length, Region::system_subpool);
}

}  // namespace s370::emulator
