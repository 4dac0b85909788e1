#include <algorithm>
#include <array>
#include <functional>

#include "common/error.hpp"
#include "emulator/debugger/views/changes.hpp"
#include "emulator/debugger/views/code.hpp"
#include "emulator/debugger/views/narration.hpp"
#include "emulator/debugger/views/state.hpp"
#include "emulator/debugger/views/tasks.hpp"
#include "frontends/prompt/commands.hpp"

namespace s370::frontends::prompt {
namespace {

using emulator::Halt;
using emulator::Motion;

enum class Heading : uint8_t { forwards, backwards };

// Moves, then shows why it stopped, what has changed and where the program is.
void move_and_show(CommandContext& context, Heading heading, bool by_instruction,
                   const std::function<Halt()>& move) {
  emulator::Debugger& debugger = *context.debugger;
  const std::optional<emulator::Outcome>& outcome = debugger.machine().outcome();
  if (heading == Heading::forwards && outcome && context.in_job) {
    context.sequel = Sequel::next_job_step;
    return;
  }
  context.select_frame(0, {});
  context.queue.drop_breakpoint_commands();
  if (heading == Heading::backwards) context.begin_search();
  const emulator::Baseline baseline(context.scope());
  const emulator::TaskBaseline task_baseline(debugger.machine());
  const Halt halt = move();
  context.queue.add_hits(halt.hits);
  if (are_silent(halt.hits)) return;
  context.say(task_baseline.changes_text(debugger.machine(), debugger.map()));
  context.say(emulator::halt_text(halt, heading == Heading::backwards, debugger));
  if (!outcome || outcome->abend) {
    context.say(baseline.changes_text(context.scope(), halt.hits));
    show_position(context, by_instruction);
  }
  if (outcome && outcome->abend) {
    context.say("`info abend` explains it, and `reverse-step` goes back before it.\n");
  }
  if (outcome && context.in_job) context.say("`continue` goes on with the job.\n");
}

// Apart from the motion that needs them, so that only this part counts as a search.
void find_open_calls(CommandContext& context) {
  if (context.debugger->machine().outcome()) return;
  context.begin_search();
  context.debugger->timeline().open_calls();
  context.search_began.reset();
}

template <Heading heading, Motion motion>
void move_command(CommandContext& context, const Operands& operands) {
  const uint32_t count = count_operand(operands.text, context, 1);
  const auto goes_on = motion == Motion::resume ? Halt::Reason::hit : Halt::Reason::arrived;
  move_and_show(context, heading, goes_by_instruction(motion), [&] {
    if (heading == Heading::backwards && motion == Motion::step_instruction) {
      return context.debugger->backward_by(count);
    }
    Halt halt{goes_on};
    for (uint32_t done = 0; done < count && halt.reason == goes_on; ++done) {
      if (done > 0 && context.debugger->interrupted()) return Halt{Halt::Reason::interrupted};
      halt = heading == Heading::forwards ? context.debugger->forward(motion)
                                          : context.debugger->backward(motion);
    }
    return halt;
  });
  context.repeat = context.line;
}

template <Heading heading>
void finish_command(CommandContext& context, const Operands& operands) {
  find_open_calls(context);
  if (context.frame_level == 0) return move_command<heading, Motion::finish>(context, operands);

  emulator::Debugger& debugger = *context.debugger;
  const size_t inner_calls = context.frame.seen_calls;
  std::vector<emulator::Step> calls = debugger.timeline().open_calls();
  calls.resize(calls.size() - std::min(inner_calls, calls.size()));
  emulator::require_open_call(calls);
  const uint64_t called_at = calls.back().before.instructions;
  move_and_show(context, heading, false, [&] {
    return heading == Heading::forwards ? debugger.finish_outer(inner_calls)
                                        : debugger.backward_by(debugger.now() - called_at);
  });
}

void jump_command(CommandContext& context, const Operands& operands) {
  if (operands.text.empty()) throw Error("jump takes a location, as in: jump DONE");
  context.debugger->jump(emulator::parse_location(operands.text, context.scope()));
  context.select_frame(0, {});
  context.say(
      fmt::format("Continuing at {}.\n",
                  emulator::code_address_text(context.scope().address(), context.debugger->map())));
  move_and_show(context, Heading::forwards, false, [&] { return context.debugger->run(); });
}

void until_command(CommandContext& context, const Operands& operands) {
  std::vector<uint32_t> addresses;
  if (!operands.text.empty()) {
    const emulator::Scope scope = context.scope();
    addresses = emulator::require_addresses(emulator::parse_location(operands.text, scope), scope);
  }
  find_open_calls(context);
  move_and_show(context, Heading::forwards, false,
                [&] { return context.debugger->run_until(addresses); });
  context.repeat = context.line;
}

void restart_program(CommandContext& context, const Operands& operands) {
  if (!operands.text.empty()) throw Error("a program's input is set by --parm and --dd");
  emulator::Timeline& timeline = context.debugger->timeline();
  for (const std::string& warning : context.files.warnings(timeline.files_used())) {
    context.console.warn(warning);
  }
  context.select_frame(0, {});
  if (timeline.latest() == 0) return;
  timeline.show_output_again();
  context.debugger->restart();
  context.say("Starting again, on the same input.\n");
}

void run_program_command(CommandContext& context, const Operands& operands) {
  restart_program(context, operands);
  move_and_show(context, Heading::forwards, false, [&] { return context.debugger->run(); });
}

void start_command(CommandContext& context, const Operands& operands) {
  restart_program(context, operands);
  show_position(context);
}

template <Motion motion>
constexpr auto go_forwards = move_command<Heading::forwards, motion>;
template <Motion motion>
constexpr auto go_backwards = move_command<Heading::backwards, motion>;

constexpr std::array running_command_table{
    Command{"run", "r", "", "Run the program from its start",
            "run  until a breakpoint, a watchpoint or the end", run_program_command},
    Command{"start", "starti", "", "Go back to the program's entry, and stop there",
            "start  take back the whole run, and every `set`", start_command},
    Command{"continue", "c", "[COUNT]", "Run until a breakpoint, a watchpoint or the end",
            "continue  to the next stop\n"
            "continue 10  to the tenth",
            go_forwards<Motion::resume>},
    Command{"step", "s", "[COUNT]", "Run one source statement, into any call",
            "step  a macro call is one statement\n"
            "step 5  five of them",
            go_forwards<Motion::step>},
    Command{"next", "n", "[COUNT]", "Run one source statement, over any call",
            "next  at BAL R14,PRINT, stop when PRINT has returned", go_forwards<Motion::next>},
    Command{"stepi", "si", "[COUNT]", "Run one instruction",
            "stepi  the way into a macro's expansion", go_forwards<Motion::step_instruction>},
    Command{"nexti", "ni", "[COUNT]", "Run one instruction, over any call",
            "nexti  at BALR R14,R15, stop when it has returned",
            go_forwards<Motion::next_instruction>},
    Command{"finish", "", "", "Run until the routine of the selected frame returns",
            "finish  stop just after its call", finish_command<Heading::forwards>},
    Command{"until", "u advance", "[LOCATION]", "Run to a location, or out of a loop",
            "until  at a loop's last branch, finish the loop\n"
            "until DONE  to that label, unless the routine returns first",
            until_command},
    Command{"jump", "j", "LOCATION", "Go on from another instruction",
            "jump DONE  as `set PC = DONE`, and then `continue`\n"
            "jump 42  after `tbreak 42`, it stops there at once",
            jump_command},
    Command{"reverse-continue", "rc", "[COUNT]", "Go back to a breakpoint or a watchpoint",
            "reverse-continue  after `watch TOTAL`, to just before TOTAL last changed",
            go_backwards<Motion::resume>},
    Command{"reverse-step", "rs", "[COUNT]", "Go back one source statement",
            "reverse-step  after an abend, to just before it\n"
            "reverse-step 5  five statements",
            go_backwards<Motion::step>},
    Command{"reverse-next", "rn", "[COUNT]", "Go back one source statement, over any call",
            "reverse-next  just after a call, to just before it", go_backwards<Motion::next>},
    Command{"reverse-stepi", "rsi", "[COUNT]", "Go back one instruction",
            "reverse-stepi 1000  a thousand of them", go_backwards<Motion::step_instruction>},
    Command{"reverse-nexti", "rni", "[COUNT]", "Go back one instruction, over any call",
            "reverse-nexti  just after a call, to just before it",
            go_backwards<Motion::next_instruction>},
    Command{"reverse-finish", "", "", "Go back to the call of the present routine",
            "reverse-finish  see what it was called with", finish_command<Heading::backwards>},
};

}  // namespace

std::span<const Command> running_commands() { return running_command_table; }

void show_position(CommandContext& context, bool with_instruction) {
  const emulator::Scope scope = context.scope();
  const InstructionBytes bytes = emulator::instruction_at(scope.machine.storage(), scope.address());
  context.say(emulator::position_text(scope.address(), bytes, with_instruction, scope));
  context.next_listed.reset();
  context.next_disassembled.reset();
  show_displays(context);
}

}  // namespace s370::frontends::prompt
