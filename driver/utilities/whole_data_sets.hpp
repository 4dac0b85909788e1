// Data sets and members, taken whole. Nothing is written until all of it is known, and then it
// replaces what was there at one stroke, so a fault, a kill or a full disk loses nothing.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "driver/utilities/utility.hpp"
#include "emulator/io/library.hpp"
#include "emulator/io/records.hpp"

namespace s370::driver::utilities {

// Counts the records that are held in memory. Throws Error above the limit.
class HeldSize {
 public:
  void add_record(size_t length);

 private:
  size_t size_ = 0;
};

// RECFM=U. A load library may have both load modules and decks, and each keeps its own format.
bool holds_modules(const emulator::RecordFormat& format);

// From its DD statement and its label. A plain text file has none.
emulator::RecordFormat known_attributes(const emulator::DataSet& data_set);

// Records whose length is not known are cards if all fit, and otherwise of variable length.
emulator::Records read_whole(const UtilityStep& step, std::string_view dd_name);
emulator::Records read_member(const UtilityStep& step, const emulator::Library& library,
                              const std::string& name);

// Lines of plain text were padded only to be read. Undoes that if the target's records vary.
void unpad_lines_for(const emulator::RecordFormat& target, emulator::Records& lines);

// Gives the records this format, completed from their own. Only blanks are added or taken away.
void reformat(emulator::Records& records, emulator::RecordFormat format, const FileLine& place);

enum class Attributes : uint8_t { of_target, its_own };

// These two reformat the records as their target asks.
void write_whole(const UtilityStep& step, std::string_view dd_name, emulator::Records records,
                 Attributes attributes = Attributes::of_target);
void store_member(const UtilityStep& step, std::string_view dd_name,
                  const emulator::DirectoryEntry& entry, emulator::Records records,
                  const std::vector<std::string>& aliases = {},
                  Attributes attributes = Attributes::of_target);

// That which the DD names, or names a member of. The first gives null if there is none.
std::unique_ptr<emulator::Library> find_library(const UtilityStep& step, std::string_view dd_name);
std::unique_ptr<emulator::Library> require_library(const UtilityStep& step,
                                                   std::string_view dd_name);

// A * in the pattern stands for any characters, and a % for one.
bool name_matches(std::string_view name, std::string_view pattern);

}  // namespace s370::driver::utilities
