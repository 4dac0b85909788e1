// What `s370 inspect` prints. A deck is shown as source, so that the assembler can check the
// disassembler: whatever would not assemble to the same bytes comes out as DC.
#pragma once

#include <string>

#include "common/deck/object_module.hpp"

namespace s370::driver {

// A module as source that assembles to the same bytes. Its symbols, relocations and translator come
// first, as comments; each statement has its address and bytes as a remark.
std::string disassemble_module(const ObjectModule& module);

// Such as ", RENT, REUS, AC=1"; empty for a module with none.
std::string attribute_words(const ModuleAttributes& attributes);

}  // namespace s370::driver
