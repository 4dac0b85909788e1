// The ends of blocks, volumes and data sets.
#include <fmt/format.h>

#include <utility>

#include "emulator/access/data_management.hpp"
#include "emulator/access/data_sets.hpp"
#include "emulator/access/dcb.hpp"
#include "emulator/access/exit_list.hpp"
#include "emulator/access/qsam/records.hpp"
#include "emulator/access/routines.hpp"
#include "emulator/host/block_ends.hpp"

namespace s370::emulator {
namespace {

// R14 leads back to the instruction after the GET, except that z390's MACRF=R leaves it alone.
void take_end_of_data_exit(ServiceContext& context, OpenDcb& file, uint32_t return_address) {
  const auto routine = Dcb(context, file.address).end_of_data_exit();
  if (!routine) {
    abend(
        abends::read_past_end,
        fmt::format("DD {} has no more records, and its DCB has no EODAD to go to", file.dd_name));
  }
  if (std::exchange(file.queued.at_end, true)) {
    context.host.warn(
        fmt::format("GET on DD {} after its end of data goes to EODAD again; on "
                    "z/OS it would abend",
                    file.dd_name));
  }
  if ((file.macrf >> 8 & dcb::queued) != 0 && context.address_in(14) != return_address) {
    context.cpu.gpr[14] = return_address;
  }
  context.cpu.gpr[15] = *routine;
  context.branch(*routine);
}

bool has_next_data_set(const OpenDcb& file) {
  return !file.is_basic && file.mode == OpenMode::input && file.part + 1 < file.parts;
}

bool expects_unlike_data_sets(ServiceContext& context, const OpenDcb& file) {
  return Dcb(context, file.address).has(dcb::open_flags, dcb::unlike_data_sets);
}

}  // namespace

// RELSE or TRUNC. As on MVS, they do nothing to a spooled data set.
void DataManagement::end_block(ServiceContext& context, OpenDcb& file) {
  if (file.device != Device::disk) return;
  if (file.writes()) {
    check(write_buffer(context, file).status);
    end_block_early(context.host, file.file, file.records.count());
  } else {
    file.queued.block_is_released = true;
    file.queued.unfinished_record.reset();
  }
}

bool DataManagement::pass_end_of_data_set(ServiceContext& context, OpenDcb& file,
                                          const Call& call) {
  if (!has_next_data_set(file)) {
    take_end_of_data_exit(context, file, call.return_address);
    return false;
  }
  // The program's DCB exit has told it that this GET brings no record.
  if (expects_unlike_data_sets(context, file)) {
    context.branch(call.return_address);
    open_next_unlike(context, {}, file);
    return false;
  }
  open_next_data_set(context, file);
  if (!find_exit(context, file.address, ExitCode::end_of_volume)) return true;
  // After the exit, the GET starts again.
  context.cpu.gpr[0] = call.area;
  context.cpu.gpr[1] = call.dcb;
  context.cpu.gpr[14] = call.return_address;
  context.branch(qsam_routine::transfer);
  return !take_exit(context, file.address, ExitCode::end_of_volume);
}

// A data set that is read has one volume. One that is written goes on as if it had another.
void DataManagement::force_end_of_volume(ServiceContext& context, AccessMethods methods) {
  OpenDcb* file = find(context.address_in(1));
  if (file == nullptr || file->device == Device::spool) return;
  if (file->is_basic) {
    if (!methods.basic->end_volume(context, *file) && !file->writes()) {
      return take_end_of_data_exit(context, *file, context.cpu.ia);
    }
  } else if (file->writes()) {
    end_block(context, *file);
  } else if (!has_next_data_set(*file)) {
    return take_end_of_data_exit(context, *file, context.cpu.ia);
  } else if (expects_unlike_data_sets(context, *file)) {
    return open_next_unlike(context, methods, *file);
  } else {
    file->queued.unfinished_record.reset();
    open_next_data_set(context, *file);
  }
  take_exit(context, file->address, ExitCode::end_of_volume);
}

}  // namespace s370::emulator
