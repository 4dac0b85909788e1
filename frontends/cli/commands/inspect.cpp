#include "common/error.hpp"
#include "driver/inspect/cluster_listing.hpp"
#include "driver/inspect/module_source.hpp"
#include "driver/launch/module_library.hpp"
#include "emulator/io/cluster.hpp"
#include "frontends/cli/command_line.hpp"
#include "frontends/cli/commands/command.hpp"

namespace s370::frontends {
namespace {

constexpr std::string_view inspect_help = R"(
Usage: s370 inspect DECK|CLUSTER...

Shows the symbols and relocations of an object deck or a load module, and disassembles it. What it
prints is source that assembles to the same bytes. In a deck made with -g, data is told from
instructions. A member of an XMIT file is named as FILE/MEMBER.

Of a VSAM cluster or path, shows the definition and every record.

Example:
  s370 asm program.asm -g -o - | s370 inspect -
)";

}  // namespace

int inspect_command(const Words& words, driver::Console& console) {
  CommandLine line(inspect_help);
  if (!line.parse(words, console)) return 0;
  if (line.operands().empty()) throw Error("inspect takes an object deck; --help shows how");
  for (const std::string& file : line.operands()) {
    if (file != "-" && emulator::is_cluster(file)) {
      driver::list_cluster(file, *line.settings().host.code_page, [&](std::string_view lines) {
        driver::write_output("-", lines, console);
      });
      continue;
    }
    const driver::ModuleFile input = driver::read_named_file(file, line.settings(), console);
    if (!input.holds_modules()) throw Error("{}: this is not an object deck", file);
    for (const ObjectModule& module : input.modules()) {
      driver::write_output("-", driver::disassemble_module(module), console);
    }
  }
  return 0;
}

}  // namespace s370::frontends
