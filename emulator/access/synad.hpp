// The entry to a SYNAD routine, and SYNADAF, for every access method.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "emulator/access/open_dcb.hpp"
#include "emulator/service/service_context.hpp"

namespace s370::emulator {

struct TransferError {
  IoStatus status;
  bool is_output = false;
  uint32_t area = 0;             // of the record or block
  uint32_t length = 0;           // what has been transferred
  std::optional<uint32_t> decb;  // for BSAM and BPAM
};

// Branches to the routine, with MVS's R0 and R1 and with `return_gate` in R14, and keeps the error
// for SYNADAF. False, and nothing happens, if there is no routine or the error is not one for it.
bool enter_synad(ServiceContext& context, OpenDcb& file, const TransferError& error,
                 uint32_t return_gate);

// The areas that SYNADAF has handed out: each a save area, then a message.
class ErrorMessages {
 public:
  // SYNADAF, or SYNADRLS if the high byte of R15 is X'FF'.
  void serve(ServiceContext& context, OpenDcbs& dcbs);

 private:
  void describe(ServiceContext& context, OpenDcbs& dcbs, uint32_t method);
  void release(ServiceContext& context);

  std::vector<uint32_t> areas_;
};

}  // namespace s370::emulator
