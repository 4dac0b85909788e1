#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "driver/console/console.hpp"
#include "driver/linking/link_input.hpp"
#include "driver/linking/module_file.hpp"
#include "driver/settings/settings.hpp"

namespace s370::driver {

// A file of the command line: a path, LIBRARY(MEMBER), or - for standard input. Throws Error.
ModuleFile read_named_file(const std::string& name, const Settings& settings,
                           const Console& console);

// Those that the command line's files are, or are in.
std::vector<std::filesystem::path> files_on_disk(const Settings& settings);

// Where a link, or LINK, LOAD and XCTL, find a module by name: among the files on the command line,
// then in the libraries of -L. The settings and the console must outlive it. All may throw Error.
class ModuleLibrary {
 public:
  ModuleLibrary(const Settings& settings, const Console& console);
  ModuleLibrary(const ModuleLibrary&) = delete;
  ModuleLibrary& operator=(const ModuleLibrary&) = delete;

  void add(std::vector<ObjectModule> modules);

  // A load module's library is searched too, as its STEPLIB would be.
  void add(const ModuleFile& file);

  // All that was added, as NAME statements part it.
  const std::vector<LinkUnit>& units();

  // With whatever it calls.
  LinkedUnit link(LinkUnit unit);

  // The first unit.
  ObjectModule link_program();

  // A module of its own that starts at this name; null if there is none.
  std::shared_ptr<const ObjectModule> link_one(std::string_view name);

  // A member of a library that the program has opened.
  std::shared_ptr<const ObjectModule> link_member(const emulator::DataSet& member,
                                                  std::string_view name);

  // For automatic call: by the name of a section, entry or member; and by that of an entry in any
  // deck of a library.
  std::vector<ObjectModule> call(std::string_view name);
  std::vector<ObjectModule> search(std::string_view name);

 private:
  LinkChoices choices() const;
  LinkInput::Sources sources();
  std::optional<LinkUnit> find(std::string_view name);
  std::optional<LinkUnit> find_among_given(std::string_view name);
  LinkUnit unit_of(const ModuleFile& member, std::string_view name);
  std::optional<ModuleFile> find_member(std::string_view name) const;
  std::optional<std::vector<ObjectModule>> included(const std::string& dd,
                                                    const std::string& member);
  std::vector<ObjectModule> modules_of(const ModuleFile& file) const;
  ObjectModule link_to_run(LinkUnit unit);

  const Settings& settings_;
  const Console& console_;
  std::vector<std::filesystem::path> libraries_;
  bool refuses_cards_ = false;
  LinkInput input_;
  std::vector<LinkUnit> units_;
  std::optional<DeckIndex> index_;
  std::map<std::string, std::shared_ptr<const ObjectModule>, std::less<>> linked_;
};

}  // namespace s370::driver
