#include <algorithm>
#include <iterator>

#include "common/deck/object_deck.hpp"
#include "common/error.hpp"
#include "driver/launch/assembling.hpp"
#include "driver/launch/module_library.hpp"
#include "driver/session.hpp"
#include "frontends/cli/command_line.hpp"
#include "frontends/cli/commands/command.hpp"

namespace s370::frontends {
namespace {

constexpr std::string_view asm_help = R"(
Usage: s370 asm FILE [-o DECK] [--listing FILE] [OPTION...]

Assembles source, or the source in a JCL job. Only the files that are named are written.
The exit status is 0 up to warnings, otherwise the severity: 8, 12 or 16.

Examples:
  s370 asm payroll.asm -o payroll.obj --listing payroll.lst
  s370 asm -g -I macros payroll.asm -o payroll.obj
)";

}  // namespace

int asm_command(const Words& words, driver::Console& console) {
  CommandLine line(asm_help);
  line.value("output,o", "DECK", "write the object deck")
      .flag("debug-info,g", "keep symbols and source in the deck, for reports and the debugger")
      .options(driver::assembly_options())
      .options(driver::data_set_options());
  if (!line.parse(words, console)) return 0;
  driver::Settings settings = line.settings();
  if (settings.files.size() != 1) throw Error("asm takes one source file; --help shows how");
  settings.assembly.debug_info = line.has("debug-info");
  const std::optional<std::filesystem::path> deck = line.get("output");

  assembler::Result result = driver::assemble_file(settings.files.front(), settings, console);
  const bool accepted = driver::accept(result, settings, console);
  std::ranges::copy(driver::files_on_disk(settings), std::back_inserter(result.members_read));
  for (const auto& [name, data_sets] : settings.host.dds) {
    for (const emulator::DataSet& data_set : data_sets)
      result.members_read.push_back(data_set.path);
  }
  driver::check_outputs({deck, settings.listing}, result.members_read);
  if (deck) driver::write_output(*deck, write_deck(result.modules), console);
  if (settings.listing) driver::write_output(*settings.listing, result.listing, console);
  return accepted ? 0 : std::min(align_up(result.severity, 4), exit_unrecoverable);
}

}  // namespace s370::frontends
