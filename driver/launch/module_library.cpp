#include "driver/launch/module_library.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <iterator>
#include <system_error>
#include <utility>

#include "common/error.hpp"
#include "common/files.hpp"
#include "common/text/source_form.hpp"
#include "common/text/strings.hpp"
#include "common/xmit/xmit.hpp"
#include "driver/catalog/io_errors.hpp"
#include "driver/console/named_files.hpp"
#include "driver/launch/assembling.hpp"
#include "emulator/loader/loader.hpp"

namespace s370::driver {
namespace {

bool defines_name(const ObjectModule& module, std::string_view name) {
  return emulator::find_external(module, name).has_value();
}

std::optional<std::filesystem::path> file_for_module(const std::filesystem::path& folder,
                                                     std::string_view name) {
  for (const std::string_view extension :
       with_source_extensions({".obj", ".o", ".asm", ".mlc", ".hlasm", ""})) {
    if (auto path = find_in_folder(folder, std::string(name).append(extension))) return path;
  }
  return std::nullopt;
}

std::filesystem::path path_of_named_file(const std::string& name, const Settings& settings) {
  std::error_code error;
  const size_t open = name.rfind('(');
  if (open == std::string::npos || !name.ends_with(')') ||
      exists(settings.directory / name, error)) {
    return settings.directory / name;
  }
  return settings.directory / name.substr(0, open) / name.substr(open + 1, name.size() - open - 2);
}

// Nothing has been done to it, or added, since the linkage editor stored it.
bool is_one_load_module(const LinkUnit& unit) {
  return unit.modules.size() == 1 && unit.modules.front().attributes;
}

}  // namespace

ModuleFile read_named_file(const std::string& name, const Settings& settings,
                           const Console& console) {
  if (name == "-") return module_file(name, read_input(name, console));
  return read_module_file(path_of_named_file(name, settings), name, *settings.assembly.code_page);
}

std::vector<std::filesystem::path> files_on_disk(const Settings& settings) {
  std::vector<std::filesystem::path> paths;
  for (const std::string& name : settings.files) {
    const std::filesystem::path path = path_of_named_file(name, settings);
    paths.push_back(xmit::xmit_on_disk(path).value_or(path));
  }
  for (const auto* libraries : {&settings.module_libraries, &settings.assembly.libraries}) {
    for (const std::filesystem::path& library : *libraries) {
      if (const auto file = xmit::xmit_on_disk(library)) paths.push_back(*file);
    }
  }
  return paths;
}

// What is punched need not be meant for the linker, so only a file of statements must be sound.
ModuleLibrary::ModuleLibrary(const Settings& settings, const Console& console)
    : settings_(settings),
      console_(console),
      libraries_(settings.module_libraries),
      input_(choices(), sources(), [this](uint32_t, std::string_view message) {
        if (refuses_cards_) throw Error("{}", message);
        console_.warn(message);
      }) {}

void ModuleLibrary::add(std::vector<ObjectModule> modules) { input_.add(std::move(modules)); }

void ModuleLibrary::add(const ModuleFile& file) {
  refuses_cards_ = !file.holds_modules();
  add(file.modules());
  refuses_cards_ = false;
  if (!file.entry || !settings_.load_modules_bring_libraries) return;
  const std::filesystem::path folder = path_of_named_file(file.title, settings_).parent_path();
  libraries_.push_back(folder.empty() ? "." : folder);
}

const std::vector<LinkUnit>& ModuleLibrary::units() {
  if (units_.empty()) units_ = input_.take_units();
  return units_;
}

LinkChoices ModuleLibrary::choices() const { return {settings_.let, settings_.no_call}; }

LinkInput::Sources ModuleLibrary::sources() {
  return {
      [](const std::string&) { return true; },
      [this](const std::string& dd, const std::string& member) { return included(dd, member); }};
}

LinkedUnit ModuleLibrary::link(LinkUnit unit) {
  unit.code = 0;
  if (!unit.choices.no_call) {
    unit.options.library = [this](std::string_view name) { return call(name); };
    unit.options.search = [this](std::string_view name) { return search(name); };
  }
  std::vector<std::string> errors;
  const bool let = unit.choices.let;
  LinkedUnit linked = link_unit(std::move(unit), [&](uint32_t code, std::string_view message) {
    if (code < link_code::error || let) return console_.warn(message);
    errors.emplace_back(message);
  });
  if (!errors.empty()) throw Error("{}", fmt::join(errors, "\n"));
  return linked;
}

ObjectModule ModuleLibrary::link_to_run(LinkUnit unit) {
  if (!is_one_load_module(unit)) {
    ObjectModule module = link(std::move(unit)).module;
    module.attributes.reset();  // no library has said what it is
    return module;
  }
  const ModuleAttributes attributes = *unit.modules.front().attributes;
  if (!attributes.executable && !settings_.let) {
    throw Error("{}: the linkage editor has marked it not executable; --let runs it all the same",
                unit.modules.front().file);
  }
  unit.options.may_be_missing = [](const std::string&) { return true; };
  ObjectModule module = emulator::link(std::move(unit.modules), unit.options);
  module.attributes = attributes;
  return module;
}

ObjectModule ModuleLibrary::link_program() {
  LinkUnit unit = units().front();
  if (!settings_.entry.empty()) unit.options.entry = settings_.entry;
  return link_to_run(std::move(unit));
}

std::shared_ptr<const ObjectModule> ModuleLibrary::link_one(std::string_view name) {
  if (const auto known = linked_.find(name); known != linked_.end()) return known->second;
  std::optional<LinkUnit> unit = find(name);
  if (!unit || unit->modules.empty()) return nullptr;
  // A module that is named after its first section starts where its END statement says.
  const ObjectModule& first = unit->modules.front();
  const bool is_started_elsewhere =
      defines_name(first, name) && !(first.start && first.start->section != 0 &&
                                     first.symbol(first.start->section).name == name);
  if (is_started_elsewhere && unit->name != name && unit->options.entry.empty()) {
    unit->options.entry = name;
  }
  auto module = std::make_shared<const ObjectModule>(link_to_run(std::move(*unit)));
  linked_.emplace(name, module);
  return module;
}

std::vector<ObjectModule> ModuleLibrary::call(std::string_view name) {
  std::optional<LinkUnit> unit = find(name);
  const auto is_useful = [name](const ObjectModule& module) { return defines_name(module, name); };
  if (!unit || std::ranges::none_of(unit->modules, is_useful)) return {};
  return input_.called(std::move(unit->modules));
}

std::vector<ObjectModule> ModuleLibrary::search(std::string_view name) {
  const CodePage& code_page = *settings_.assembly.code_page;
  if (!index_) {
    index_.emplace();
    for (const auto& library : libraries_) index_->merge(index_of_decks(library, code_page));
  }
  const auto found = index_->find(name);
  if (found == index_->end()) return {};
  settings_.log("{} is defined in {}", name, found->second.string());
  return input_.called(
      read_module_file(found->second, found->second.native(), code_page).modules());
}

std::optional<LinkUnit> ModuleLibrary::find_among_given(std::string_view name) {
  for (const LinkUnit& unit : units()) {
    if (unit.name == name) return unit;
    const auto alias = std::ranges::find(unit.aliases, name, &LinkAlias::name);
    if (alias == unit.aliases.end()) continue;
    LinkUnit entered = unit;
    entered.name = name;
    const auto has_entry = [&](const ObjectModule& module) {
      return defines_name(module, alias->entry);
    };
    if (std::ranges::any_of(unit.modules, has_entry)) entered.options.entry = alias->entry;
    return entered;
  }
  for (const LinkUnit& unit : units()) {
    for (const ObjectModule& module : unit.modules) {
      // A load module is known by its library's names alone.
      if (module.attributes || !defines_name(module, name)) continue;
      settings_.log("module {} is in {}", name, module.file);
      return LinkUnit{choices(), {module}};
    }
  }
  return std::nullopt;
}

std::shared_ptr<const ObjectModule> ModuleLibrary::link_member(const emulator::DataSet& member,
                                                               std::string_view name) {
  const ModuleFile file =
      read_module_file(member, std::string(name), *settings_.assembly.code_page);
  if (!file.holds_modules()) throw Error("the member is not an object deck, nor a load module");
  return std::make_shared<const ObjectModule>(link_to_run(unit_of(file, name)));
}

LinkUnit ModuleLibrary::unit_of(const ModuleFile& member, std::string_view name) {
  settings_.log("module {} is {}", name, member.title);
  LinkInput input(choices(), sources(),
                  [this](uint32_t, std::string_view message) { console_.warn(message); });
  input.add(modules_of(member));
  LinkUnit unit = std::move(input.take_units().front());
  if (is_one_load_module(unit)) unit.name = name;
  return unit;
}

std::optional<LinkUnit> ModuleLibrary::find(std::string_view name) {
  if (auto unit = find_among_given(name)) return unit;
  if (const auto member = find_member(name)) return unit_of(*member, name);
  LinkUnit named_by_file{choices()};
  for (const LinkUnit& unit : units()) {
    std::ranges::copy_if(unit.modules, std::back_inserter(named_by_file.modules),
                         [name](const ObjectModule& module) {
                           return equals_ignoring_case(
                               std::filesystem::path(module.file).stem().native(), name);
                         });
  }
  if (named_by_file.modules.empty()) {
    settings_.log("module {} is in no file that was named, and in no folder of -L", name);
    return std::nullopt;
  }
  settings_.log("module {} is {}", name, named_by_file.modules.front().file);
  if (is_one_load_module(named_by_file)) named_by_file.name = name;
  return named_by_file;
}

std::optional<ModuleFile> ModuleLibrary::find_member(std::string_view name) const {
  const CodePage& code_page = *settings_.assembly.code_page;
  for (const std::filesystem::path& place : libraries_) {
    if (const auto path = file_for_module(place, name)) {
      return read_module_file(*path, path->native(), code_page);
    }
    const auto member = as_error([&] {
      const auto library = emulator::open_library({.path = place}, code_page);
      return library ? library->member(name) : std::nullopt;
    });
    if (member && !member->path.has_extension()) {
      return read_module_file(*member, (place / name).native(), code_page);
    }
  }
  return std::nullopt;
}

// A DD that --dd does not bind stands for the libraries of -L.
std::optional<std::vector<ObjectModule>> ModuleLibrary::included(const std::string& dd,
                                                                 const std::string& member) {
  const auto bound = settings_.host.dds.find(dd);
  if (bound == settings_.host.dds.end()) {
    const auto file = member.empty() ? std::nullopt : find_member(member);
    return file ? std::optional(modules_of(*file)) : std::nullopt;
  }
  if (settings_.host.note_dd_name) settings_.host.note_dd_name(dd);
  const CodePage& code_page = *settings_.assembly.code_page;
  std::vector<ObjectModule> all;
  for (const emulator::DataSet& data_set : bound->second) {
    if (member.empty()) {
      std::ranges::move(read_module_file(data_set, data_set.path.native(), code_page).modules(),
                        std::back_inserter(all));
      continue;
    }
    const auto found = as_error([&] {
      const auto library = emulator::open_library(data_set, code_page);
      return library ? library->member(member) : std::nullopt;
    });
    if (found)
      return read_module_file(*found, (data_set.path / member).native(), code_page).modules();
  }
  return member.empty() ? std::optional(std::move(all)) : std::nullopt;
}

std::vector<ObjectModule> ModuleLibrary::modules_of(const ModuleFile& file) const {
  if (file.holds_modules()) return file.modules();
  assembler::Options options = settings_.assembly;
  options.listing = false;
  assembler::Result result =
      assembler::assemble(source_of(file.title, file.content, settings_), options);
  if (!accept(result, settings_, console_)) throw Error("{}: this module has errors", file.title);
  return std::move(result.modules);
}

}  // namespace s370::driver
