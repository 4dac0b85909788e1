// What goes into a link: the modules that were given, then those of automatic call. The first
// definition of a name wins, so that a section can be replaced by putting a new one before it.
#pragma once

#include <string>
#include <vector>

#include "emulator/loader/linker.hpp"

namespace s370::emulator {

// No name is defined twice in the result.
std::vector<ObjectModule> gather_modules(std::vector<ObjectModule> given,
                                         const LinkOptions& options);

// Such as "PAYROLL in payroll.asm".
std::string module_title(const ObjectModule& module);

}  // namespace s370::emulator
