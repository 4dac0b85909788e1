#include "emulator/bsam/decb.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <span>
#include <string_view>

#include "emulator/access/dcb.hpp"
#include "emulator/bsam/disk.hpp"
#include "emulator/service/control_blocks.hpp"
#include "emulator/service/region.hpp"

namespace s370::emulator {
namespace {

constexpr std::string_view the_decb = "the DECB";
constexpr uint32_t decb_length = 20, decb_iob = 16;
constexpr DcbField dcb_latest_iob{68, 4}, dcb_channel_programs{72, 1};

// Eight bytes that chain the ring come before the part that a DECB points to.
constexpr uint32_t iob_prefix = 8, iob_length = iob_prefix + 40;

}  // namespace

Decb::Decb(const ServiceContext& context, uint32_t at) : address(at) {
  constexpr uint8_t posted = 0x40, whole_block = 0x80;
  const ByteView bytes = context.view(at, decb_length, the_decb);
  is_posted = (bytes[0] & posted) != 0;
  operation = static_cast<Operation>(bytes[5]);
  length = (bytes[4] & whole_block) != 0 ? 0 : read_big_endian(bytes.subspan(6, 2));
  dcb = read_big_endian(bytes.subspan(9, 3));
  area = read_big_endian(bytes.subspan(13, 3));
}

// Not at OPEN, where it would move what GETMAIN gives a program that uses GET and PUT on this DCB.
// By now the program may have taken all of the region, and then they go among the system's blocks.
void IobRing::obtain(ServiceContext& context, uint32_t count) {
  const uint32_t length = count * iob_length;
  const std::optional<uint32_t> placed = context.region.largest_available() < length
                                             ? context.blocks.place(context, "IOB", length)
                                             : std::nullopt;
  first_ = placed ? *placed : context.obtain(length, "the IOBs of a DCB");
  count_ = count;
  is_in_region_ = !placed;
}

void IobRing::complete(ServiceContext& context, const Decb& decb, const IoStatus& status,
                       uint32_t ttr, uint32_t residual) {
  using namespace io_ending;
  Dcb block(context, decb.dcb);
  if (count_ == 0) obtain(context, std::max(1U, block.get(dcb_channel_programs)));
  const uint32_t address = first_ + next_ * iob_length;
  next_ = (next_ + 1) % count_;

  const bool at_end = status.kind == IoStatus::Kind::end_of_data;
  const uint32_t code = status.ok() ? normal : permanent_error;
  std::array<uint8_t, iob_length> iob{};
  const auto set = [&](uint32_t offset, uint32_t size, uint32_t value) {
    write_big_endian(std::span(iob).subspan(offset, size), value);
  };
  set(0, 4, first_ + next_ * iob_length);
  set(iob_prefix, 1, status.ok() ? 0 : has_failed);
  set(iob_prefix + 4, 4, code << 24 | decb.address);
  set(iob_prefix + 12, 1, ended | (at_end ? unit_exception : status.ok() ? 0 : unit_check));
  set(iob_prefix + 14, 2, residual);
  set(iob_prefix + 20, 4, decb.dcb);
  write_big_endian(std::span(iob).last(disk_address_length), disk_address_of(ttr));
  if (is_in_region_) {
    context.write(address, iob, "the IOB");
  } else {
    context.blocks.write(context, address, iob);
  }
  block.set(dcb_latest_iob, address);
  context.store(decb.address + decb_iob, 4, address + iob_prefix, the_decb);
  context.store(decb.address, 4, code << 24, the_decb);
}

void IobRing::release(ServiceContext& context) {
  if (is_in_region_) {
    context.release(first_, count_ * iob_length);
  } else if (count_ != 0) {
    context.blocks.free(context, first_);
  }
  *this = {};
}

}  // namespace s370::emulator
