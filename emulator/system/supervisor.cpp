// Every GET and PUT comes through here, so what is rare is marked cold to keep it out of their way.
#include "emulator/system/supervisor.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "emulator/assist/completion.hpp"
#include "emulator/cpu/effective_address.hpp"
#include "emulator/cpu/instruction_at.hpp"
#include "emulator/service/service_instruction.hpp"
#include "emulator/system/dispatcher.hpp"
#include "emulator/system/services.hpp"
#include "emulator/system/system_state.hpp"

namespace s370::emulator {
namespace {

// A service may branch to another, as PR does to the return address; but not for ever.
constexpr int max_chained_gates = 8;

// Runs the gates that control has reached, and checks where it goes from there.
void follow_branch(ServiceContext& context, SystemState& system, bool& one_has_run) {
  const auto goes_on = [&] { return !system.outcome && !system.tasks.running.ending; };
  for (int gates = 0; is_gate(context.cpu.ia) && goes_on(); ++gates) {
    if (gates == max_chained_gates) {
      abend(Interruption::protection, "a system routine was told to return to itself");
    }
    call_gate(context, system);
    one_has_run = true;
  }
  if (!context.storage.region().contains(context.cpu.ia) && goes_on()) {
    abend(Interruption::protection,
          fmt::format("control was to pass to {:06X}, which is outside the program's storage",
                      context.cpu.ia));
  }
}

// GET or PUT on a DCB that is not open calls an address in low storage. MVS lets that branch
// through, and finds no instruction there.
void check_for_unopened_dcb(const ServiceContext& context, const SystemState& system,
                            const Stop& stop) {
  const std::optional<ByteView> bytes = context.storage.view(stop.address, stop.length);
  const std::optional<DecodedInstruction> decoded = bytes ? decode(*bytes) : std::nullopt;
  if (!decoded || decoded->instruction->operand_specs[1].access != Access::branch) return;
  const ServiceInstruction branch{*decoded, context.cpu};
  Cpu arrived = context.cpu;
  arrived.ia = decoded->instruction->operand_specs[1].kind == OperandKind::gpr
                   ? context.address_in(branch.number(1))
                   : branch.address(1);
  const ServiceContext there{arrived,        context.storage,  context.host,  context.options,
                             context.region, context.requests, context.blocks};
  system.vsam.diagnose_call(there);
  diagnose_call_through_dcb(there);
}

[[noreturn, gnu::cold]] void abend_for_interruption(const ServiceContext& context,
                                                    const SystemState& system, const Stop& stop) {
  if (stop.interruption == Interruption::protection ||
      stop.interruption == Interruption::specification) {
    check_for_unopened_dcb(context, system, stop);
  }
  abend(stop.interruption, "");
}

bool fetches_from_low_storage(const ServiceContext& context, const Stop& stop) {
  const std::optional<DecodedInstruction> decoded =
      decode(instruction_at(context.storage, stop.address));
  for (size_t i = 0; decoded && i < decoded->instruction->operand_count; ++i) {
    const OperandSpec& spec = decoded->instruction->operand_specs[i];
    if (is_address(spec.kind) && spec.access == Access::read &&
        low_storage.contains(effective_address(*decoded, i, context.cpu))) {
      return !context.options.low_storage && !context.options.rules().loads_at_zero;
    }
  }
  return false;
}

// False if no SPIE or ESPIE exit takes it. The failure becomes that of the exit if it is wild.
bool enter_interruption_exit(ServiceContext& context, SystemState& system, const Stop& stop,
                             Failure& failure) {
  const Abend& cause = failure.abend;
  if (!system.tasks.running.exits.intercept(context, cause.interruption, stop.length)) return false;
  context.options.log("{} at {:06X} goes to the exit at {:06X}", cause.code, stop.address,
                      context.cpu.ia);
  if (context.storage.accessible(context.cpu.ia, 1)) return true;
  failure = failure_of(
      program_check_abend(Interruption::protection,
                          fmt::format("the exit for {} is at {:06X}, outside the program's storage",
                                      cause.code, context.cpu.ia)));
  return false;
}

[[gnu::cold]] void fail(ServiceContext& context, SystemState& system, const Stop& stop,
                        Failure failure) {
  if (stop.kind != Stop::Kind::interruption) context.branch(stop.address + stop.length);
  if (stop.interruption == Interruption::protection && !system.refused_low_fetch &&
      fetches_from_low_storage(context, stop)) {
    system.refused_low_fetch = stop.address;
  }
  if (enter_interruption_exit(context, system, stop, failure)) return;
  failure.abend.address = stop.address;
  failure.abend.length = stop.length;
  abend_task(context, system, std::move(failure));
}

// The Cpu is as the engine has left it at a service or a gate, when it has changed nothing else.
Cpu cpu_before(Cpu cpu, const Stop& stop) {
  --cpu.instructions;
  cpu.ia = stop.address;
  if (stop.kind == Stop::Kind::gate) cpu.gpr[stop.link.number] = stop.link.value;
  return cpu;
}

[[gnu::cold]] void take_back(ServiceContext& context, SystemState& system, const Stop& stop,
                             const Cpu& stopped, bool one_has_run) {
  context.options.log("the program waits for input at {:06X}", stop.address);
  if (one_has_run) system.unfinished = {stop, stopped, context.cpu};
  context.cpu = cpu_before(stopped, stop);
}

[[gnu::cold]] void end_normally(ServiceContext& context, SystemState& system, const Stop& stop,
                                const Outcome& outcome) {
  end_program(context, system, outcome);
  if (system.outcome && system.outcome->abend) {
    system.outcome->abend->address = stop.address;
    system.outcome->abend->length = stop.length;
  }
}

// Does the system's part of an instruction, or the rest of it if one of its services has run. False
// if it must wait, and has been taken back.
[[gnu::always_inline]] inline bool finish_instruction(ServiceContext& context, SystemState& system,
                                                      const Stop& stop, const Cpu& stopped,
                                                      bool one_has_run) {
  context.caller = stop.address;
  try {
    if (stop.kind == Stop::Kind::interruption) abend_for_interruption(context, system, stop);
    const bool calls = stop.kind == Stop::Kind::service && !one_has_run;
    if (calls) {
      call_service(context, system, stop);
      one_has_run = true;
    }
    if (!calls || context.cpu.ia != stopped.ia) follow_branch(context, system, one_has_run);
  } catch (const InputWanted&) {
    take_back(context, system, stop, stopped, one_has_run);
    return false;
  } catch (const Abend& failure) {
    fail(context, system, stop, failure_of(failure));
    return true;
  } catch (const Failure& failure) {
    fail(context, system, stop, failure);
    return true;
  }
  if (system.outcome && !system.outcome->abend)
    end_normally(context, system, stop, *system.outcome);
  return true;
}

// Empty if a debugger has sent the program elsewhere in the meantime.
[[gnu::cold]] std::optional<bool> resume_instruction(ServiceContext& context, SystemState& system) {
  const UnfinishedInstruction waiting = std::exchange(system.unfinished, std::nullopt).value();
  if (context.cpu != cpu_before(waiting.stopped, waiting.stop)) return std::nullopt;
  context.cpu = waiting.at_gate;
  return finish_instruction(context, system, waiting.stop, waiting.stopped, true);
}

}  // namespace

std::optional<Stop::Kind> supervise(Engine& engine, uint64_t until, ServiceContext& context,
                                    SystemState& system) {
  using Kind = Stop::Kind;
  std::optional<bool> finished;
  Kind kind = Kind::gate;
  if (system.unfinished) finished = resume_instruction(context, system);
  if (!finished) {
    const uint64_t alarm = std::max(system.tasks.alarm, context.cpu.instructions + 1);
    const Stop stop = engine.run(std::min(until, alarm));
    kind = stop.kind;
    finished = (kind != Kind::interruption && kind != Kind::service && kind != Kind::gate) ||
               finish_instruction(context, system, stop, Cpu(context.cpu), false);
  }
  if (!*finished) return std::nullopt;
  if (context.cpu.instructions >= system.tasks.alarm && !system.outcome) dispatch(context, system);
  if (system.program_blocks.are_drawn()) system.program_blocks.draw(context, system);
  return kind;
}

void end_program(ServiceContext& context, SystemState& system, Outcome outcome) {
  const auto close = [&](auto& files, auto... more) {
    try {
      files.close_all(context, more...);
    } catch (const Abend& failure) {
      if (!outcome.abend) {
        outcome = {Abend{failure.code, failure.reason}};
      } else if (failure.reason != outcome.abend->reason) {
        context.host.warn(failure.reason);
      }
    }
  };
  if (outcome.abend && context.options.rules().prints_completion_dump) {
    use_assist_code(context, *outcome.abend);
    system.assist.note_unread_card(context);
  }
  close(system.access, system.access_methods());
  close(system.vsam);
  close(system.assist);
  close(system.pc370);
  const Log& log = context.options.log;
  if (outcome.abend) {
    log("the program abended with {}", outcome.abend->code);
  } else {
    log("the program returned {}", outcome.return_code);
  }
  log("it ended after {} instructions", context.cpu.instructions);
  system.outcome = std::move(outcome);
}

}  // namespace s370::emulator
