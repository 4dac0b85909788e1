#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "driver/utilities/whole_data_sets.hpp"

namespace s370::driver::utilities {

struct MemberCopy {
  emulator::DirectoryEntry entry;  // in the library that it comes from
  std::string new_name;
  bool replaces = false;

  const std::string& member() const { return entry.alias_of.empty() ? entry.name : entry.alias_of; }
};

void put_members_before_aliases(std::vector<MemberCopy>& copies);

// Into the library of the DD, listing each. An alias stays one if its member is copied with it, and
// otherwise becomes a member.
void copy_members(UtilityStep& step, const emulator::Library& source, std::string_view output_dd,
                  std::vector<MemberCopy> copies);

}  // namespace s370::driver::utilities
