// A library in the sequential form that IEBCOPY gives it, as for a tape.
#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "driver/utilities/member_copy.hpp"

namespace s370::driver::utilities {

void unload_members(UtilityStep& step, const emulator::Library& source, std::string_view output_dd,
                    std::vector<MemberCopy> copies);

// That of the DD, whether or not it has been unloaded.
std::unique_ptr<emulator::Library> library_to_copy(const UtilityStep& step,
                                                   std::string_view dd_name);

}  // namespace s370::driver::utilities
