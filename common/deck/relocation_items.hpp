// RLD items, which object decks and load modules write alike.
#pragma once

#include <vector>

#include "common/deck/object_module.hpp"

namespace s370 {

// With the ids as they are written. Throws Error if the last is cut short.
std::vector<Relocation> read_relocation_items(ByteView data);

// Throws Error if the item cannot refer to that kind of symbol.
void check_relocation_target(const ObjectModule& module, const Relocation& item);

}  // namespace s370
