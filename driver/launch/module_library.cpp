#include "driver/launch/module_library.hpp"

#include <algorithm>

#include "common/deck/object_deck.hpp"
#include "common/error.hpp"
#include "common/files.hpp"
#include "common/text/source_form.hpp"
#include "common/text/strings.hpp"
#include "driver/launch/assembling.hpp"
#include "emulator/loader/linker.hpp"

namespace s370::driver {
namespace {

bool defines_name(const ObjectModule& module, std::string_view name) {
  return emulator::find_external(module, name).has_value();
}

std::optional<std::filesystem::path> find_member(const std::filesystem::path& folder,
                                                 std::string_view name) {
  for (const std::string_view extension :
       with_source_extensions({".obj", ".o", ".asm", ".mlc", ".hlasm", ""})) {
    if (auto path = find_in_folder(folder, std::string(name).append(extension))) return path;
  }
  return std::nullopt;
}

}  // namespace

void ModuleLibrary::add(std::vector<ObjectModule> modules) {
  std::ranges::move(modules, std::back_inserter(given_));
}

ObjectModule ModuleLibrary::link_all() { return link(given_, settings_.entry); }

std::shared_ptr<const ObjectModule> ModuleLibrary::link_one(std::string_view name) {
  if (const auto known = linked_.find(name); known != linked_.end()) return known->second;
  std::vector<ObjectModule> modules = find(name);
  if (modules.empty()) return nullptr;
  // A module that is named after its first section starts where its END statement says.
  const ObjectModule& first = modules.front();
  const bool is_alias =
      defines_name(first, name) && !(first.start && first.start->section != 0 &&
                                     first.symbol(first.start->section).name == name);
  auto module = std::make_shared<const ObjectModule>(
      link(std::move(modules), is_alias ? std::string(name) : ""));
  linked_.emplace(name, module);
  return module;
}

std::vector<ObjectModule> ModuleLibrary::find(std::string_view name) const {
  for (const ObjectModule& module : given_) {
    if (!defines_name(module, name)) continue;
    settings_.log("module {} is in {}", name, module.file);
    return {module};
  }
  for (const std::filesystem::path& folder : settings_.module_libraries) {
    const auto path = find_member(folder, name);
    if (!path) continue;
    settings_.log("module {} is {}", name, path->string());
    return read_member(*path);
  }
  std::vector<ObjectModule> named_by_file;
  std::ranges::copy_if(
      given_, std::back_inserter(named_by_file), [name](const ObjectModule& module) {
        return equals_ignoring_case(std::filesystem::path(module.file).stem().native(), name);
      });
  if (named_by_file.empty()) {
    settings_.log("module {} is in no file that was named, and in no folder of -L", name);
  } else {
    settings_.log("module {} is {}", name, named_by_file.front().file);
  }
  return named_by_file;
}

std::vector<ObjectModule> ModuleLibrary::read_member(const std::filesystem::path& path) const {
  const std::string content = read_file(path);
  if (is_object_deck(content)) return read_deck(content, path.native());
  assembler::Options options = settings_.assembly;
  options.listing = false;
  assembler::Result result = assembler::assemble(source_of(path, content, settings_), options);
  if (!accept(result, settings_, console_))
    throw Error("{}: this module has errors", path.string());
  return std::move(result.modules);
}

ObjectModule ModuleLibrary::link(std::vector<ObjectModule> modules, std::string entry) const {
  const auto library = [this](std::string_view name) {
    std::vector<ObjectModule> found = find(name);
    const bool useful = std::ranges::any_of(
        found, [name](const ObjectModule& module) { return defines_name(module, name); });
    return useful ? found : std::vector<ObjectModule>{};
  };
  return emulator::link(std::move(modules), {.entry = std::move(entry),
                                             .library = library,
                                             .notice = [this](const emulator::LinkNotice& notice) {
                                               console_.warn(notice.message);
                                             }});
}

}  // namespace s370::driver
