#include <array>

#include "common/error.hpp"
#include "emulator/debugger/expression/expression.hpp"
#include "emulator/debugger/views/declarations.hpp"
#include "emulator/debugger/views/state.hpp"
#include "emulator/debugger/views/tasks.hpp"
#include "emulator/debugger/views/values.hpp"
#include "emulator/report/abend_report.hpp"
#include "frontends/prompt/commands.hpp"

namespace s370::frontends::prompt {
namespace {

void info_registers(CommandContext& context, const Operands& operands) {
  const emulator::Scope scope = context.scope();
  if (operands.text.empty()) context.say(emulator::registers_text(scope));
  for (const std::string_view name : operands.words()) {
    context.say(emulator::print_text(name, emulator::evaluate(name, scope), scope));
  }
}

void info_using(CommandContext& context, const Operands&) {
  context.say(emulator::usings_text(context.scope()));
}

void info_dsects(CommandContext& context, const Operands&) {
  const emulator::Scope scope = context.scope();
  std::string text;
  for (const emulator::Member& dsect : emulator::positioned_dsects(scope)) {
    text += emulator::print_text(dsect.name, dsect.value, scope);
  }
  context.say(text.empty() ? "No USING is in force for a DSECT here.\n" : text);
}

void info_breakpoints(CommandContext& context, const Operands&) {
  context.say(emulator::breakpoints_text(context.breakpoints, context.debugger->map()));
}

void info_files(CommandContext& context, const Operands&) {
  context.say(emulator::files_text(context.debugger->timeline().files_used(), context.scope()));
}

void info_tasks(CommandContext& context, const Operands&) {
  context.say(emulator::tasks_text(context.debugger->machine(), context.debugger->map()));
}

void info_abend(CommandContext& context, const Operands&) {
  const auto& outcome = context.debugger->machine().outcome();
  if (!outcome || !outcome->abend) throw Error("the program is not at an abend");
  context.say(emulator::abend_report(context.debugger->timeline()));
}

void info_display(CommandContext& context, const Operands&) {
  if (context.displays.empty()) context.say("There are no displays.\n");
  show_displays(context);
}

void info_symbol(CommandContext& context, const Operands& operands) {
  const emulator::Scope scope = context.scope();
  context.say(
      emulator::symbol_at_text(emulator::parse_address(operands.text, scope).address(), scope));
}

void info_address(CommandContext& context, const Operands& operands) {
  context.say(emulator::whereabouts_text(operands.text, context.scope()));
}

constexpr std::array info_topic_table{
    Command{"registers", "r all-registers", "", "Their values, as symbols too", "", info_registers},
    Command{"using", "usings", "", "The USINGs in force, and what each maps", "", info_using},
    Command{"dsects", "d locals", "", "Every DSECT that a USING positions", "", info_dsects},
    Command{"breakpoints", "watchpoints", "", "Breakpoints and watchpoints", "", info_breakpoints},
    Command{"files", "f", "", "The modules, and the data sets that were opened", "", info_files},
    Command{"tasks", "threads", "", "The tasks, and what each waits for", "", info_tasks},
    Command{"line", "", "", "Where the program is", "",
            [](CommandContext& context, const Operands&) { show_position(context, true); }},
    Command{"frame", "", "", "The selected frame, and its caller", "", show_frame_details},
    Command{"stack", "s", "", "The backtrace", "", backtrace_command},
    Command{"display", "", "", "The displays", "", info_display},
    Command{"symbol", "", "", "The label at an address", "", info_symbol},
    Command{"address", "", "", "Where a symbol is", "", info_address},
    Command{"abend", "a", "", "The full report, with the likely cause", "", info_abend},
};

}  // namespace

std::span<const Command> info_topics() { return info_topic_table; }

}  // namespace s370::frontends::prompt
