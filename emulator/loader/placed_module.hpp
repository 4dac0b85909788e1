// A module whose symbols have their places in the linker's output.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "common/deck/object_module.hpp"

namespace s370::emulator {

struct Placement {
  EsdId id = 0;
  uint32_t address = 0;
};

struct PlacedModule {
  ObjectModule module;
  std::vector<Placement> placements;  // by symbol

  EsdId new_id(EsdId id) const { return placements[id - 1].id; }
  int64_t distance(EsdId id) const {
    return int64_t{placements[id - 1].address} - module.symbol(id).address;
  }
  uint32_t moved(EsdId id, uint32_t address) const {
    return static_cast<uint32_t>(address + distance(id));
  }
};

// Gives the output, which has its symbols, the text and relocations of them all. Throws Error for a
// field that cannot hold its value.
void bind_text(std::span<const PlacedModule> inputs, uint32_t length,
               uint32_t pseudo_register_length, ObjectModule& output);

}  // namespace s370::emulator
