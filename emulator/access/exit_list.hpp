// A DCB's exit list: words of a code and an address, with the high bit on in the last.
#pragma once

#include <any>
#include <cstdint>
#include <optional>

#include "emulator/service/service_context.hpp"

namespace s370::emulator {

// The other codes are for labels, tapes and printers, which no data set here has.
enum class ExitCode : uint8_t { open = 0x05, end_of_volume = 0x06, jfcb = 0x07, abend = 0x11 };

// The address in the first entry with this code.
std::optional<uint32_t> find_exit(ServiceContext& context, uint32_t dcb, ExitCode code);

// Each of the next two enters its exit, if the DCB has one, and is otherwise false. Afterwards the
// program is to go on with the registers and the address that it has now. The note is for
// return_from_exit to hand back.
bool take_exit(ServiceContext& context, uint32_t dcb, ExitCode code, std::any note = {});

// Only for a failure to do with the data set. OPEN and CLOSE may delay one until their list's end.
bool take_abend_exit(ServiceContext& context, uint32_t dcb, const Abend& failure, bool may_delay,
                     std::any note = {}, uint8_t reason_code = 4);

struct ExitResult {
  std::any note;
  std::optional<Abend> delayed;
};

// At qsam_routine::exit_return. Abends unless an abend exit has chosen otherwise.
ExitResult return_from_exit(ServiceContext& context);

}  // namespace s370::emulator
