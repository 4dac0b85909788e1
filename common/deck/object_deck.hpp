// OS/360 object decks: 80-byte ESD, TXT, RLD and END records. See docs/decks.md.
//
// An ObjectModule is all that passes from the assembler to the emulator, and a deck is how one is
// stored. A deck may come from anywhere, so the reader checks everything once and no later stage
// has to. Debug information travels as JSON in SYM records, which IBM's tools pass over, so that
// one file serves them and us. The END record names the release, for whatever must treat older code
// otherwise.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "common/deck/object_module.hpp"

namespace s370 {

bool is_object_deck(std::string_view content);

// Every id, address and index in the result has been checked. Throws Error, naming the record.
std::vector<ObjectModule> read_deck(std::string_view content, std::string_view file_name);

// The same for the linkage editor's input, which need have no deck among its statements. They then
// come in a module that has nothing else.
std::vector<ObjectModule> read_link_cards(std::string_view content, std::string_view file_name);

// Debug information, where a module has any, goes into SYM records.
std::string write_deck(std::span<const ObjectModule> modules);

}  // namespace s370
