#include <array>
#include <ostream>

#include "common/error.hpp"
#include "common/text/strings.hpp"
#include "common/version.hpp"
#include "driver/console/named_files.hpp"
#include "driver/launch/launch.hpp"
#include "frontends/cli/commands/command.hpp"

namespace s370::frontends {
namespace {

struct CommandEntry {
  std::string_view name;
  std::string_view summary;
  int (*function)(const Words&, driver::Console&);
  int status_on_error = driver::exit_nothing_ran;
};

constexpr std::array command_table{
    CommandEntry{"run", "assemble, link and run source, object decks or a JCL job", run_command},
    CommandEntry{"asm", "write an object deck and a listing", asm_command, exit_unrecoverable},
    CommandEntry{"link", "bind object decks into one", link_command},
    CommandEntry{"debug", "step through a program, forwards and backwards", debug_command},
    CommandEntry{"dap", "serve the debugger to an editor", dap_command},
    CommandEntry{"test", "check programs against their .expect files", test_command},
    CommandEntry{"inspect", "show and disassemble an object deck", inspect_command},
    CommandEntry{"xmit", "list or unpack a TSO XMIT file", xmit_command},
    CommandEntry{"explain", "explain an abend code, a message or an instruction", explain_command},
    CommandEntry{"exec", "run raw machine states, given as JSON", exec_command},
};

std::string overview() {
  std::string text =
      "Usage: s370 COMMAND [ARGUMENT...]\n\nA System/370 assembler, emulator and "
      "debugger.\n\nCommands:\n";
  for (const CommandEntry& command : command_table)
    text += fmt::format("  {:9}{}\n", command.name, command.summary);
  return text + R"(
Examples:
  s370 run payroll.asm --dd STAFF=staff.txt
  s370 debug payroll.asm
  s370 explain S0C7

`s370 COMMAND --help` gives a command's options, and `s370 --version` the version.
)";
}

const CommandEntry& command_named(std::string_view name) {
  std::vector<std::string_view> names;
  for (const CommandEntry& command : command_table) {
    if (command.name == name) return command;
    names.push_back(command.name);
  }
  if (const auto match = closest_match(name, names))
    throw Error("there is no command {}; did you mean {}?", name, *match);
  throw Error("there is no command {}; `s370 run FILE` runs a program, and --help lists the rest",
              name);
}

}  // namespace

int dispatch(const Words& words, driver::Console& console) {
  if (words.empty()) {
    console.say(overview());
    return driver::exit_nothing_ran;
  }
  const std::string& first = words.front();
  if (first == "help" && words.size() > 1) return dispatch({words[1], "--help"}, console);

  int status_on_error = driver::exit_nothing_ran;
  try {
    int status = 0;
    if (first == "--help" || first == "-h" || first == "help") {
      console.output << overview();
    } else if (first == "--version") {
      console.output << "s370 " << release_version() << '\n';
    } else {
      const CommandEntry& command = command_named(first);
      status_on_error = command.status_on_error;
      status = command.function({words.begin() + 1, words.end()}, console);
    }
    // An abend for the same cause has been reported already.
    if (status != driver::exit_abend) driver::write_output("-", "", console);
    return status;
  } catch (const std::bad_alloc&) {
    console.error("there is not enough memory");
  } catch (const std::exception& error) {
    console.error(Error("{}", error.what()));
  }
  return status_on_error;
}

}  // namespace s370::frontends
