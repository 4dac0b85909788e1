#include <fmt/format.h>

#include <algorithm>
#include <any>
#include <utility>

#include "emulator/access/data_management.hpp"
#include "emulator/access/data_sets.hpp"
#include "emulator/access/dcb.hpp"
#include "emulator/access/dcb_fields.hpp"
#include "emulator/access/dcb_list.hpp"
#include "emulator/access/exit_list.hpp"
#include "emulator/access/qsam/records.hpp"
#include "emulator/io/record_format.hpp"
#include "emulator/service/control_blocks.hpp"

namespace s370::emulator {

struct DataManagement::Opening {
  DcbList list;
  uint8_t options = 0;
  std::optional<OpenDcb> file = {};  // the one in hand
  RecordFormat merged = {};          // what the DCB, the DD and the data set say
  uint8_t extents = 1;
  uint8_t reason_code = 4;  // for the abend exit
};

namespace {

constexpr uint32_t some_dcb_did_not_open = 8;

// Defaults that the exit has left alone are worked out anew, to suit what it has changed.
RecordFormat without_defaults(RecordFormat now, const RecordFormat& given) {
  const RecordFormat shown = with_defaults(given);
  const bool is_reshaped = now.recfm != shown.recfm || now.lrecl != shown.lrecl;
  if (given.blksize == 0 && now.blksize == shown.blksize && is_reshaped) now.blksize = 0;
  return now;
}

// While the exit runs, DCBOFLGS says that OPEN has been here.
bool is_in_its_exit(const Dcb& block) {
  return (block.get(dcb::open_flags) & ~dcb::unlike_data_sets) == dcb::being_opened;
}

}  // namespace

void DataManagement::open(ServiceContext& context, AccessMethods methods) {
  Opening opening{DcbList(context)};
  open_rest(context, methods, opening);
}

void DataManagement::open_rest(ServiceContext& context, AccessMethods methods, Opening& opening) {
  while (const auto entry = opening.list.next(context, "the OPEN parameter list")) {
    if (entry->is_acb && methods.vsam != nullptr) {
      opening.list.note_return_code(methods.vsam->open(context, entry->address));
      continue;
    }
    const Dcb block(context, entry->address);
    if ((block.is_open() && find(entry->address) != nullptr) || is_in_its_exit(block)) continue;
    opening.options = entry->options;
    opening.file = read_closed_dcb(context, entry->address, entry->options);
    // In case a fresh DCB has been copied over an open one.
    close_dcb(context, methods, entry->address, false);
    if (opening.file->is_excp) {
      open_for_excp(context, methods, opening);
    } else if (!begin_opening(context, methods, opening)) {
      return;
    }
  }
  opening.list.finish(context);
}

void DataManagement::open_for_excp(ServiceContext& context, AccessMethods methods,
                                   Opening& opening) {
  OpenDcb file = *std::exchange(opening.file, std::nullopt);
  const std::optional<DataSetDescription> data_set = look_up_data_set(context, file);
  if (!data_set) {
    context.host.warn(
        fmt::format("DD {0} is not bound, so it does not open; add --dd {0}=PATH", file.dd_name));
    return opening.list.note_return_code(some_dcb_did_not_open);
  }
  check_for_excp(file, file.device == Device::disk);
  file.is_partitioned = data_set->organization == Organization::library;
  file.format = data_set->attributes;
  const IoStatus status = methods.basic->open(context, file);
  check(status);
  if (!status.ok()) return opening.list.note_return_code(some_dcb_did_not_open);
  OpenDcb& opened = open_.all.emplace_back(std::move(file));
  const auto extents = static_cast<uint8_t>(std::min<uint16_t>(opened.parts, UINT8_MAX));
  opened.deb = context.blocks.add_deb(context, opened.address, opened.dd_name, opening.options,
                                      opened.is_partitioned ? extents : 1);
  mark_open_for_excp(context, opened);
}

// This and the next are false if control has gone to an exit.
bool DataManagement::begin_opening(ServiceContext& context, AccessMethods methods,
                                   Opening& opening) {
  constexpr uint8_t member_not_found = 0x18;
  OpenDcb& file = *opening.file;
  Dcb block(context, file.address);
  const std::optional<DataSetDescription> data_set = look_up_data_set(context, file);
  opening.extents = file.is_partitioned ? std::min<uint16_t>(file.parts, UINT8_MAX) : 1;
  opening.reason_code = data_set && !data_set->member.empty() ? member_not_found : 4;
  opening.merged = data_set ? merged(block.format(), data_set->attributes) : block.format();
  const bool has_exit = find_exit(context, file.address, ExitCode::open).has_value();
  mark_being_opened(context, file);
  if (!has_exit || (!data_set && !opens_by_default(context, file))) {
    return end_opening(context, methods, opening);
  }
  // A data set that exists has attributes on MVS, and exits count on that.
  block.set_format(file.writes() ? opening.merged : with_defaults(opening.merged));
  mark_data_set(context, file);
  show_work_area(context, file);
  block.turn(dcb::open_flags, dcb::not_in_exit, false);
  return !take_exit(context, file.address, ExitCode::open, opening);
}

bool DataManagement::end_opening(ServiceContext& context, AccessMethods methods, Opening& opening) {
  OpenDcb file = *std::exchange(opening.file, std::nullopt);
  try {
    check_for_opening(context, file);
    file.format = Dcb(context, file.address).format();
    if (!file.writes()) file.format = without_defaults(file.format, opening.merged);
    const IoStatus status =
        file.is_basic ? methods.basic->open(context, file) : open_data_set(context, file);
    check(status);
    if (!status.ok()) {
      mark_closed(context, file);
      opening.list.note_return_code(some_dcb_did_not_open);
      return true;
    }
  } catch (const Abend& failure) {
    mark_closed(context, file);
    opening.list.note_return_code(some_dcb_did_not_open);
    const uint8_t reason = failure.code == abends::open_failed ? opening.reason_code : 4;
    if (!take_abend_exit(context, file.address, failure, true, opening, reason)) throw;
    return false;
  }
  OpenDcb& opened = open_.all.emplace_back(std::move(file));
  opened.deb = context.blocks.add_deb(context, opened.address, opened.dd_name, opening.options,
                                      opening.extents);
  prepare_for_queued_calls(context, opened);
  mark_open(context, opened);
  pools_.provide(context, opened);
  return true;
}

void DataManagement::open_next_unlike(ServiceContext& context, AccessMethods methods,
                                      OpenDcb& file) {
  const uint32_t address = file.address;
  const auto part = static_cast<uint16_t>(file.part + 1);
  const uint32_t task = file.task;
  Opening opening{DcbList(), static_cast<uint8_t>(file.option)};
  close_dcb(context, methods, address, true);
  opening.file = read_closed_dcb(context, address, opening.options);
  opening.file->part = part;
  opening.file->task = task;
  begin_opening(context, methods, opening);
}

void DataManagement::resume_after_exit(ServiceContext& context, AccessMethods methods) {
  ExitResult result = return_from_exit(context);
  if (auto* closing = std::any_cast<DcbList>(&result.note)) {
    closing->delay(std::move(result.delayed));
    close_rest(context, methods, *closing, false);
  } else if (auto* opening = std::any_cast<Opening>(&result.note)) {
    opening->list.delay(std::move(result.delayed));
    if (opening->file) {
      // The exit may have made the DCB afresh and opened it.
      close_dcb(context, methods, opening->file->address, false);
      Dcb(context, opening->file->address).turn(dcb::open_flags, dcb::not_in_exit, true);
      if (!end_opening(context, methods, *opening)) return;
    }
    open_rest(context, methods, *opening);
  }
}

}  // namespace s370::emulator
