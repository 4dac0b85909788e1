// A linked module goes into a library as a deck, with a load module's directory entries.
#pragma once

#include <span>
#include <string>

#include "driver/linking/link_unit.hpp"
#include "emulator/io/library.hpp"

namespace s370::driver {

// For a member that has just been written. An alias that would take the place of a file with an
// extension, such as source, is complained of and left out. Returns the highest code; throws Error.
uint32_t enter_in_directory(emulator::Library& library, const std::string& name,
                            const ObjectModule& module, std::span<const LinkAlias> aliases,
                            const Complain& complain);

// The module as that alias gives it.
ObjectModule entered_by_alias(ObjectModule module, const std::string& name, const LinkAlias& alias);

}  // namespace s370::driver
