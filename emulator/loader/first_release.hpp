// In decks of the first release of s370, a GET or PUT that names no area enters QSAM's routine at
// offset 8. IBM's RELSE and TRUNC are the very same instructions, so only the deck's origin tells
// them apart, and that is lost when decks are linked.
#pragma once

#include "common/deck/object_module.hpp"

namespace s370::emulator {

// If the module is of that release, sends those calls to offset 12, and names its translator so
// that this is done only once.
void update_if_of_first_release(ObjectModule& module);

}  // namespace s370::emulator
