// Files and members as the linker's input, wherever they are stored. All of these throw Error.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/deck/module_entry.hpp"
#include "driver/linking/link_unit.hpp"
#include "emulator/io/library.hpp"

namespace s370::driver {

struct ModuleFile {
  std::string title;
  // A deck or a load module with its records end to end, or else what may be text.
  std::string content;
  std::string name = {};                  // the member's, or the alias that has found it
  std::optional<ModuleEntry> entry = {};  // if the directory has it for a load module
  uint32_t first_line = 1;

  bool holds_modules() const;

  // Text is taken for control statements.
  std::vector<ObjectModule> modules() const;

  // Ready to run, with nothing called for it. Names may be unresolved.
  ObjectModule loaded(const Complain& complain) const;
};

ModuleFile module_file(std::string title, std::string content);

// A member brings its directory entry.
ModuleFile read_module_file(const emulator::DataSet& data_set, std::string title,
                            const CodePage& code_page);

// A file, an alias in a folder, a member of an XMIT file, or an XMIT file that has only one.
ModuleFile read_module_file(const std::filesystem::path& path, std::string title,
                            const CodePage& code_page);

// By the name of each section and entry in a library's object decks: the first that has it.
using DeckIndex = std::map<std::string, std::filesystem::path, std::less<>>;
DeckIndex index_of_decks(const std::filesystem::path& library, const CodePage& code_page);

// Of a linked module: where an alias for this name starts.
std::optional<StartAddress> start_at(const ObjectModule& linked, std::string_view name);

}  // namespace s370::driver
