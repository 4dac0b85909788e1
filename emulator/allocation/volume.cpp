// DEVTYPE and OBTAIN: what a program learns of the device and of the volume's table of contents.
// A file has no tracks, so a DSCB tells of those that its bytes would fill.
#include <algorithm>
#include <chrono>
#include <span>

#include "emulator/allocation/allocation.hpp"
#include "emulator/allocation/camlst.hpp"
#include "emulator/service/disk.hpp"
#include "emulator/service/jfcb.hpp"

namespace s370::emulator {
namespace {

// The part of a DSCB after its key, and then its address on the disk.
class DscbData {
 public:
  // The offset is from the start of the key, as IECSDSL1 has it.
  DscbData& set(size_t offset, size_t length, uint64_t value) {
    write_big_endian(field(offset, length), value);
    return *this;
  }
  std::span<uint8_t> field(size_t offset, size_t length) {
    return std::span(bytes_).subspan(offset - data_set_name_length, length);
  }
  ByteView bytes() const { return bytes_; }

 private:
  Bytes bytes_ = Bytes(96 + 5);
};

constexpr uint64_t disk_overheads = disk::space_for_block(1, 0) - 1;

uint64_t cylinder_and_head(uint64_t track) {
  return track / disk::tracks_per_cylinder << 16 | track % disk::tracks_per_cylinder;
}

// The year since 1900, and the day in it.
uint32_t dscb_date(int64_t microseconds) {
  namespace chrono = std::chrono;
  const chrono::sys_days day(chrono::floor<chrono::days>(chrono::microseconds(microseconds)));
  const chrono::year year = chrono::year_month_day(day).year();
  const auto earlier_days = day - chrono::sys_days(year / chrono::January / 1);
  return static_cast<uint32_t>((static_cast<int>(year) - 1900) << 16 | (earlier_days.count() + 1));
}

DscbData format_1_dscb(ServiceContext& context, const CatalogAnswer& found) {
  const DataSetDescription& data_set = found.data_set;
  const bool is_library = data_set.organization == Organization::library;
  const RecordFormat& format = data_set.attributes;
  const uint32_t space =
      disk::space_for_block(0, std::min<uint32_t>(format.blksize, disk::longest_block));
  const uint64_t per_track = std::min(disk::track_length / space, 0xFFU);
  const uint64_t blocks =
      (is_library ? 1 : 0) +
      (format.blksize == 0 ? 0 : (found.size + format.blksize - 1) / format.blksize);
  constexpr uint64_t first_track = disk::tracks_per_cylinder;
  const uint64_t last_track = std::min<uint64_t>((std::max<uint64_t>(blocks, 1) - 1) / per_track,
                                                 (disk::cylinders - 7) * disk::tracks_per_cylinder);
  const uint64_t last_block = blocks == 0 ? 0 : (blocks - 1) % per_track + 1;
  const uint64_t cylinders = last_track / disk::tracks_per_cylinder + 1;

  DscbData dscb;
  put_padded_name(dscb.field(45, 6), volume_serial, context.code_page());
  put_padded_name(dscb.field(62, 13), "IBMOSVS2", context.code_page());
  const uint32_t today = dscb_date(context.host.now());
  dscb.set(44, 1, 0xF1).set(51, 2, 1).set(53, 3, today).set(75, 3, today);
  dscb.set(59, 1, 1);  // one extent
  dscb.set(82, 2, dsorg_of(data_set.organization));
  dscb.set(84, 1, format.recfm).set(86, 2, format.blksize).set(88, 2, format.lrecl);
  dscb.set(93, 1, 0x80);        // its last volume
  dscb.set(94, 4, 0xC0000001);  // it grows by a cylinder
  dscb.set(98, 3, last_track << 8 | last_block);
  dscb.set(101, 2, disk::track_length - last_block * space);
  dscb.set(105, 1, 0x81).set(107, 4, cylinder_and_head(first_track));
  dscb.set(111, 4, cylinder_and_head(first_track + cylinders * disk::tracks_per_cylinder - 1));
  return dscb.set(140, 5, 0x0000000103);
}

DscbData format_4_dscb() {
  constexpr uint64_t dscbs_per_track = disk::track_length / disk::space_for_block(44, 96);
  constexpr uint64_t directory_blocks_per_track =
      disk::track_length / disk::space_for_block(8, 256);
  DscbData dscb;
  dscb.set(44, 1, 0xF4).set(45, 5, 0x0000000103).set(59, 1, 1);
  dscb.set(62, 2, disk::cylinders).set(64, 2, disk::tracks_per_cylinder);
  dscb.set(66, 2, disk::track_length).set(68, 2, disk_overheads).set(70, 1, disk::key_overhead);
  dscb.set(71, 3, 0x090200).set(74, 1, dscbs_per_track).set(75, 1, directory_blocks_per_track);
  dscb.set(105, 1, 1).set(107, 4, 1).set(111, 4, disk::tracks_per_cylinder - 1);
  return dscb.set(140, 5, 0x0000000101);
}

// One with records has attributes, if only those that OPEN would give it.
void complete_attributes(CatalogAnswer& found) {
  constexpr uint8_t fixed = 0x80, variable = 0x40, blocked = 0x10;
  RecordFormat& format = found.data_set.attributes;
  if (found.size == 0 || found.data_set.organization == Organization::cluster) return;
  if (format.recfm == 0) format.recfm = fixed | blocked;
  const uint8_t kind = format.recfm & (fixed | variable);
  if (kind == fixed && format.lrecl == 0) format.lrecl = 80;
  if (format.blksize == 0) format.blksize = format.lrecl + (kind == variable ? 4 : 0);
}

}  // namespace

// R1 points to the DD name and R0 to the answer. R0 is negated for DEVTAB, and R1 for RPS.
void describe_device(ServiceContext& context) {
  using Kind = DataSetDescription::Kind;
  constexpr uint64_t spooled = 0x0102, longest_record = 32760;
  auto& gpr = context.cpu.gpr;
  // An address that only has its high bit on has not been negated.
  const auto is_negated = [](uint32_t value) { return value >> 24 == 0xFF; };
  const auto address = [&](uint32_t value) {
    return (is_negated(value) ? -value : value) & address_mask;
  };
  const auto data_set = first_data_set(context, context.name_at(address(gpr[1]), "the DD name"));
  if (!data_set) {
    gpr[15] = 4;
    return;
  }
  Bytes answer(8);
  const auto append = [&answer](uint32_t word) {
    answer.resize(answer.size() + 4);
    write_big_endian(std::span(answer).last(4), word);
  };
  if (data_set->kind == Kind::disk) {
    write_big_endian(answer, uint64_t{disk::device_type} << 32 | disk::longest_block);
    if (is_negated(gpr[0])) {
      append(disk::cylinders << 16 | disk::tracks_per_cylinder);
      append(disk::track_length << 16 | disk_overheads);
      append(disk::key_overhead << 24 | 0x080200);  // the overhead is a halfword; no tolerance
      if (is_negated(gpr[1])) append(0x0185807B);   // record 0's overhead, and the sectors
    }
  } else if (data_set->kind != Kind::dummy) {
    write_big_endian(answer, spooled << 32 | longest_record);
  }
  const bool fits = context.storage.accessible(address(gpr[0]), answer.size());
  if (fits) context.write(address(gpr[0]), answer, "the DEVTYPE area");
  gpr[15] = fits ? 0 : 8;
}

void obtain_dscb(ServiceContext& context) {
  constexpr uint32_t not_found = 8, bad_work_area = 16, outside_vtoc = 20, seeks = 0x00800000;
  const Camlst list(context, "OBTAIN");
  uint32_t& return_code = context.cpu.gpr[15];
  if ((list.flags() & seeks) != 0) {
    context.host.warn("OBTAIN with SEEK fails: a DSCB can be found here only by its name");
    return_code = outside_vtoc;
    return;
  }
  DscbData dscb;
  const ByteView key = context.view(list.address(1), data_set_name_length, "the data set name");
  if (std::ranges::all_of(key, [](uint8_t byte) { return byte == 4; })) {
    dscb = format_4_dscb();
  } else {
    CatalogAnswer found = ask_catalog(context, "OBTAIN", {.data_set = {.name = list.name(1)}});
    if (!found.ok() || found.data_set.organization == Organization::generation_group) {
      return_code = not_found;
      return;
    }
    complete_attributes(found);
    dscb = format_1_dscb(context, found);
  }
  const bool fits = context.storage.accessible(list.address(3), dscb.bytes().size());
  if (fits) context.write(list.address(3), dscb.bytes(), "the OBTAIN work area");
  return_code = fits ? 0 : bad_work_area;
}

}  // namespace s370::emulator
