// The routine is entered for a bad record or an I/O error; a full disk, a damaged RDW and the like
// abend at once, as they do on MVS.
#include "emulator/access/synad.hpp"

#include <fmt/format.h>

#include "emulator/access/dcb.hpp"

namespace s370::emulator {

bool enter_synad(ServiceContext& context, OpenDcb& file, const TransferError& error,
                 uint32_t return_gate) {
  constexpr uint32_t input_error = 0x80000000, output_error = 0x40000000;
  if (!error.status.bad_record && error.status.abend != abends::io_error) return false;
  const auto routine = Dcb(context, file.address).error_exit();
  if (!routine) return false;
  context.host.warn(fmt::format("{} (passed to SYNAD)", error.status.reason));
  context.cpu.gpr[0] = error.decb.value_or(0);
  context.cpu.gpr[1] = file.address | (error.is_output ? output_error : input_error);
  context.cpu.gpr[14] = return_gate;
  context.cpu.gpr[15] = *routine;
  context.branch(*routine);
  return true;
}

}  // namespace s370::emulator
