#pragma once

#include <vector>

#include "common/bytes.hpp"

namespace s370::emulator {

// What a 3270 data stream would leave on an empty screen of 80 columns, from its first row that is
// not blank to its last. The stream begins with its control character, or an escape and a command.
std::vector<Bytes> rows_on_screen(ByteView stream);

}  // namespace s370::emulator
