// The routine is entered for a bad record or an I/O error; a full disk, a damaged RDW and the like
// abend at once, as they do on MVS.
#include "emulator/access/synad.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "emulator/access/dcb.hpp"
#include "emulator/service/control_blocks.hpp"

namespace s370::emulator {
namespace {

// The start of an IOB: the channel's and the unit's status, and the bytes that were not filled.
uint32_t show_status(ServiceContext& context, OpenDcb& file) {
  constexpr uint32_t length = 32, completion = 4, status = 12, residual_count = 14,
                     dcb_address = 20;
  constexpr uint32_t permanent_error = 0x41, ended = 0x0C00, unit_check = 0x0200,
                     wrong_length = 0x40;
  ControlBlocks& blocks = context.blocks;
  if (file.status_indicators == 0) {
    file.status_indicators = blocks.place(context, "IOB", length).value_or(0);
  }
  const uint32_t iob = file.status_indicators;
  if (iob == 0) return 0;
  const NotedError& error = *file.last_error;
  blocks.store(context, iob + completion, 1, permanent_error);
  blocks.store(context, iob + status, 2,
               ended | (error.has_wrong_length ? wrong_length : unit_check));
  blocks.store(context, iob + residual_count, 2,
               file.format.blksize - std::min<uint32_t>(error.length, file.format.blksize));
  blocks.store(context, iob + dcb_address, 4, file.address);
  return iob;
}

}  // namespace

bool enter_synad(ServiceContext& context, OpenDcb& file, const TransferError& error,
                 uint32_t return_gate) {
  constexpr uint32_t input_error = 0x80000000, output_error = 0x40000000;
  if (!error.status.bad_record && error.status.abend != abends::io_error) return false;
  const auto routine = Dcb(context, file.address).error_exit();
  if (!routine) return false;
  context.host.warn(fmt::format("{} (passed to SYNAD)", error.status.reason));
  file.last_error = {error.is_output, error.status.bad_record, error.area, error.length};
  context.cpu.gpr[0] = error.decb ? *error.decb : show_status(context, file);
  context.cpu.gpr[1] = file.address | (error.is_output ? output_error : input_error);
  context.cpu.gpr[14] = return_gate;
  context.cpu.gpr[15] = *routine;
  context.branch(*routine);
  return true;
}

}  // namespace s370::emulator
