#include <algorithm>
#include <system_error>

#include "common/deck/object_deck.hpp"
#include "common/error.hpp"
#include "driver/launch/module_library.hpp"
#include "driver/linking/module_store.hpp"
#include "frontends/cli/command_line.hpp"
#include "frontends/cli/commands/command.hpp"

namespace s370::frontends {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view link_help = R"(
Usage: s370 link FILE... -o DECK|DIR [--map FILE] [OPTION...]

Binds object decks and load modules into one deck that is ready to load. Debug information is kept.
A text file holds the linkage editor's statements. Into a folder, each module goes by its NAME.
The exit status is 0; 4 or 8 for what --ncal or --let has let through; 125 if nothing was written.

Examples:
  s370 link main.obj sub.obj -o program.obj --map -
  s370 link statements.txt -L decks -o loadlib
)";

// Returns the highest code.
uint32_t store_in_folder(const ObjectModule& module, const driver::LinkUnit& unit,
                         const fs::path& folder, const std::vector<fs::path>& inputs,
                         const driver::Console& console) {
  if (unit.name.empty()) {
    throw Error("{}: a module needs a NAME statement to go into a folder", folder.string());
  }
  driver::check_outputs({folder / unit.name}, inputs);
  driver::write_output(folder / unit.name, write_deck({&module, 1}), console);
  return driver::enter_in_directory(*emulator::open_library({.path = folder}, code_page_037()),
                                    unit.name, module, unit.aliases,
                                    [&](uint32_t, std::string_view text) { console.warn(text); });
}

}  // namespace

int link_command(const Words& words, driver::Console& console) {
  CommandLine line(link_help);
  line.value("output,o", "DECK|DIR", "write the linked deck")
      .value("map", "FILE", "write where each section and entry lies")
      .options(driver::link_options())
      .options(driver::data_set_options().first(1));
  if (!line.parse(words, console)) return 0;
  const driver::Settings settings = line.settings();
  const std::optional<fs::path> output = line.get("output");
  const std::optional<fs::path> map = line.get("map");
  if (settings.files.empty() || !output)
    throw Error("link takes decks and -o DECK; --help shows how");
  std::error_code error;
  const bool is_library = is_directory(*output, error);
  const std::vector<fs::path> inputs = driver::files_on_disk(settings);
  driver::check_outputs({is_library ? std::nullopt : output, map}, inputs);

  driver::ModuleLibrary library(settings, console);
  for (const std::string& file : settings.files) {
    library.add(driver::read_named_file(file, settings, console));
  }
  if (library.units().size() > 1 && !is_library) {
    throw Error("NAME statements make {} modules, so -o must name a folder",
                library.units().size());
  }
  uint32_t code = 0;
  std::string maps;
  for (driver::LinkUnit unit : library.units()) {
    if (!settings.entry.empty()) unit.options.entry = settings.entry;
    const driver::LinkedUnit linked = library.link(unit);
    code = std::max(code, linked.code);
    if (is_library) {
      code = std::max(code, store_in_folder(linked.module, unit, *output, inputs, console));
      maps += fmt::format("{}Module {}\n", maps.empty() ? "" : "\n", unit.name);
    } else {
      driver::write_output(*output, write_deck({&linked.module, 1}), console);
    }
    maps += emulator::link_map(linked.module);
  }
  if (map) driver::write_output(*map, maps, console);
  return static_cast<int>(code);
}

}  // namespace s370::frontends
