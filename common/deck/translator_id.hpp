#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "common/dialects/dialect.hpp"

namespace s370 {

// What made a module, as its END record names it. The fields are text, as they are there.
struct TranslatorId {
  std::string name;     // at most 10 characters
  std::string version;  // two digits of version and two of release: 0100
  std::string date;     // yyddd

  bool operator==(const TranslatorId&) const = default;
};

// This release, for an assembly at this many seconds since 1970.
TranslatorId this_translator(int64_t time);

// For code that names none, but is not from the first release of s370.
inline TranslatorId unknown_translator() { return {"UNKNOWN", "", ""}; }

// A program for PC/370 cannot run under any other supervisor, so its translator's name says so.
void mark_dialect(TranslatorId& translator, Dialect dialect);
Dialect marked_dialect(const std::optional<TranslatorId>& translator);

// For two modules that are linked into one, which must not pass for newer than either: nothing if
// either has none, and otherwise the one that marks a dialect, or the earliest release of s370,
// before any other translator.
std::optional<TranslatorId> older_translator(const std::optional<TranslatorId>& a,
                                             const std::optional<TranslatorId>& b);

}  // namespace s370
