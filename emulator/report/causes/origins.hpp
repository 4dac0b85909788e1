// Where a wrong value came from. These return text as the functions of causes.hpp do.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "emulator/report/scene.hpp"

namespace s370::emulator {

// The word that an L or LM put into the register.
std::optional<Range> loaded_word(const ExecutedInstruction& load, uint8_t number);

// Whether a base register for the program's own code and constants held what its USING says.
std::string broken_base(const Scene& scene, const Step& step);

// Of a register that is used as an address.
std::string pointer_origin(const Scene& scene, uint8_t number);

// The statement that last stored into the bytes or, if none did, the one that defines them.
std::string storage_origin(const Scene& scene, std::string_view name, Range range);

}  // namespace s370::emulator
