// Changes to a module before it is linked. A section that is deleted takes its text, constants and
// entries with it, and becomes an external reference for whatever is left that points into it.
#pragma once

#include <functional>
#include <map>
#include <set>
#include <string>

#include "common/deck/object_module.hpp"

namespace s370::emulator {

using NewNames = std::map<std::string, std::string, std::less<>>;

// The linkage editor's CHANGE.
void change_names(ObjectModule& module, const NewNames& names);

// Its REPLACE: deletes these sections, entries and unused references. What refers to one then
// refers to its new name, unless that is empty.
void replace_names(ObjectModule& module, const NewNames& names);

void delete_sections(ObjectModule& module, const std::set<EsdId>& sections);

// Its EXPAND: adds zeros. False if the module has no such section or common area.
bool expand_section(ObjectModule& module, const std::string& name, uint32_t bytes);

}  // namespace s370::emulator
