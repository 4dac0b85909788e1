// Load modules, as IBM's linkage editor writes them into a library: CESD, IDR and SYM records, then
// text records, each announced by a control record, and RLD records. Every record tells its own
// length or has it told, so they are read end to end, however they were stored. See docs/decks.md.
//
// The result is a module to be linked, which leaves its sections where they were. An overlay
// module loses its segment and entry tables, and its segments come to lie side by side.
#pragma once

#include <optional>
#include <string_view>

#include "common/deck/module_entry.hpp"
#include "common/deck/object_module.hpp"

namespace s370 {

bool is_load_module(std::string_view content);

// With no directory entry it starts at its first byte. Every id and address in the result has been
// checked. Throws Error, naming the record.
ObjectModule read_load_module(std::string_view content, std::string_view file_name,
                              const std::optional<ModuleEntry>& entry = {});

}  // namespace s370
