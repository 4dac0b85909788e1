#include "emulator/service/blocks/cvt_routines.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <iterator>

#include "emulator/service/blocks/fields.hpp"
#include "emulator/service/blocks/task_information.hpp"
#include "emulator/service/disk.hpp"
#include "emulator/service/gates.hpp"

namespace s370::emulator {
namespace {

// TRKCALC enters the routine of CVT0SCR1 at its fourth word.
constexpr int32_t track_calculation_entry = 0xE8 + 12;
constexpr int32_t link_pack_search_entry = 0x160;

// Tracks are counted from the start of the disk.
struct DebExtent {
  uint32_t first_track, tracks;
};

uint32_t deb_field(const ServiceContext& context, uint32_t at, field::Field field) {
  return context.load(at + field.offset, field.length, "the DEB");
}

DebExtent extent_of(const ServiceContext& context, uint32_t deb, uint32_t number) {
  const uint32_t at = deb + deb_basic_length + number * deb_extent_length;
  return {deb_field(context, at, field::debstrcc) * disk::tracks_per_cylinder +
              deb_field(context, at, field::debstrhh),
          deb_field(context, at, field::debnmtrk)};
}

// R0 has TTRN, R1 the DEB, and R2 points to the place for MBBCCHHR. R15 is 4 if the track is beyond
// the data set, which has one extent.
void convert_to_disk_address(ServiceContext& context) {
  auto& gpr = context.cpu.gpr;
  const uint32_t relative = gpr[0] >> 16, record = gpr[0] >> 8 & 0xFF;
  const uint32_t wanted = gpr[0] & 0xFF;
  const uint32_t extents = std::max(deb_field(context, gpr[1], field::debnmext), 1U);
  const uint64_t number = std::min(wanted, extents - 1);
  const DebExtent extent = extent_of(context, gpr[1], static_cast<uint32_t>(number));
  const uint64_t track = extent.first_track + relative;
  context.store(gpr[2], 8,
                number << 56 | track / disk::tracks_per_cylinder << 24 |
                    track % disk::tracks_per_cylinder << 8 | record,
                "the place for the disk address");
  gpr[15] = relative < extent.tracks && wanted == number ? 0 : 4;
}

// R1 has the DEB, and R2 points to MBBCCHHR. R0 receives TTR0.
void convert_to_relative_address(ServiceContext& context) {
  auto& gpr = context.cpu.gpr;
  const ByteView address = context.view(gpr[2], 8, "the disk address");
  const uint64_t track = read_big_endian(address.subspan(3, 2)) * disk::tracks_per_cylinder +
                         read_big_endian(address.subspan(5, 2));
  const uint64_t relative = track - extent_of(context, gpr[1], address[0]).first_track;
  gpr[0] = static_cast<uint32_t>(relative << 16 | uint64_t{address[7]} << 8);
  gpr[15] = 0;
}

}  // namespace

void check_resource(ServiceContext& context) {
  context.cpu.gpr[15] = 4;
  context.cpu.gpr[0] = 0;
}

void call_cvt_routine(ServiceContext& context) {
  const auto offset = static_cast<int32_t>(context.cpu.ia - gate::cvt_routines.begin);
  if (offset == field::cvtpcnvt.offset) {
    convert_to_disk_address(context);
  } else if (offset == field::cvtprltv.offset) {
    convert_to_relative_address(context);
  } else if (offset == field::cvtapf.offset) {
    test_authorization(context);
  } else if (offset == security_router_entry) {
    check_resource(context);
  } else if (offset == link_pack_search_entry) {
    return context.branch(context.cpu.gpr[14] + 4);  // not found, for the area is empty
  } else if (offset == track_calculation_entry) {
    disk::calculate_track(context);
  } else if (const auto* routine = std::ranges::find(cvt_routines, offset, &CvtRoutine::offset);
             routine != std::end(cvt_routines)) {
    abend(Interruption::operation,
          fmt::format("the routine that {} points to, for {}, is not supported", routine->field,
                      routine->purpose));
  } else {
    abend(Interruption::protection,
          fmt::format("the branch is to {:06X}, where the system has no routine", context.cpu.ia));
  }
  context.branch(context.cpu.gpr[14]);
}

}  // namespace s370::emulator
