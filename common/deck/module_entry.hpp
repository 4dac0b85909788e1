// The user data of a load module's directory entry, as IBM's mapping IHAPDS has it.
#pragma once

#include <cstdint>
#include <optional>

#include "common/deck/object_module.hpp"

namespace s370 {

struct ModuleEntry {
  ModuleAttributes attributes = {};
  uint32_t length = 0;
  uint32_t entry_point = 0;         // of this name
  uint32_t member_entry_point = 0;  // for an alias
  bool has_relocations = true;
  bool is_overlay = false;
};

// Nothing if it is not a load module's, as ISPF's statistics are not.
std::optional<ModuleEntry> decode_module_entry(ByteView user_data, bool is_alias);

// From PDS2TTRT on, in whole halfwords. The address of the first text, its one TTR, is 0.
Bytes encode_module_entry(const ModuleEntry& entry);

// For a linked module, as BLDL gives it.
ModuleEntry module_entry_of(const ObjectModule& linked);

}  // namespace s370
