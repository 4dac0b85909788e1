// From an open DCB to the data sets of its DD. QSAM opens those of a concatenation one at a time.
#pragma once

#include <optional>

#include "emulator/access/open_dcb.hpp"
#include "emulator/host/dd_description.hpp"
#include "emulator/service/service_context.hpp"

namespace s370::emulator {

// That of `file.part`; sets `file.parts` and `file.device`. Empty if nothing binds the DD name.
std::optional<DataSetDescription> look_up_data_set(ServiceContext& context, OpenDcb& file);

// For a DD name that nothing binds. Changes no file.
bool opens_by_default(ServiceContext& context, const OpenDcb& file);

// Goes on to the next data set, with the same attributes.
void open_next_data_set(ServiceContext& context, OpenDcb& file);

}  // namespace s370::emulator
