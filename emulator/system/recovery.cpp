#include "emulator/system/recovery.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <any>
#include <optional>
#include <span>
#include <utility>

#include "emulator/system/dispatcher.hpp"
#include "emulator/system/events.hpp"
#include "emulator/system/program_calls.hpp"
#include "emulator/system/recovery_routines.hpp"
#include "emulator/system/sdwa.hpp"
#include "emulator/system/subtasks.hpp"
#include "emulator/system/system_state.hpp"

namespace s370::emulator {
namespace {

// What R0 tells a recovery routine or a retry routine.
namespace recovery_entry {
constexpr uint32_t has_sdwa = 0, no_active_io = 8, no_sdwa = 12, io_untouched = 16, sdwa_freed = 20;
}
namespace recovery_answer {
constexpr uint32_t retry = 4, no_more_stai = 16;
}

// The note of a recovery routine's request block.
struct Recovery {
  Failure failure;
  uint64_t failed_at = 0;  // the count of instructions
  RecoveryRoutine routine = {};
  std::optional<uint32_t> sdwa = {};
  bool is_percolated = false;
  bool skips_inherited = false;
};

const Recovery* newest_recovery(const Task& task) {
  const RequestBlock* block = task.requests.waiting_at(gate::recovery_return);
  return block ? std::any_cast<Recovery>(&block->note) : nullptr;
}

// The limits and a cancel must end the run, whatever the program would like.
bool can_be_recovered(const Abend& failure) {
  const std::optional<AbendCode> code = AbendCode::parse(failure.code);
  return code && code->kind() != AbendCode::Kind::assist &&
         (code->kind() == AbendCode::Kind::user || (code->number() & 0xFF) != 0x22);
}

bool tells_of_missing_service(const Abend& failure) {
  return failure.code.starts_with("SF") || failure.code == abends::unsupported_extended_svc;
}

PastAbend& record_abend(SystemState& system, const Recovery& recovery) {
  AbendHistory& history = system.abends;
  const TaskId task = system.tasks.running.id;
  for (PastAbend& past : history.recent) {
    if (past.instructions == recovery.failed_at && past.task == task) return past;
  }
  if (history.recent.size() == AbendHistory::most_kept)
    history.recent.erase(history.recent.begin());
  ++history.count;
  return history.recent.emplace_back(PastAbend{recovery.failure.abend, recovery.failed_at, task});
}

RecoveryRoutine* next_routine(Task& task, const Recovery& recovery) {
  drop_ended_routines(task);
  const bool only_term = recovery.failure.retry == Failure::Retry::refused_and_only_term_exits;
  for (size_t index = task.recovery.size(); index-- > 0;) {
    RecoveryRoutine& routine = task.recovery[index];
    if (routine.is_in_use || (only_term && !routine.cleans_up)) continue;
    if (!routine.is_inherited || !recovery.skips_inherited) return &routine;
  }
  return nullptr;
}

// The block under which a retry goes on. For STAI it is the newest program below any exit.
size_t retry_depth(const Task& task, const RecoveryRoutine& routine) {
  if (!routine.is_inherited) return routine.owner.depth;
  const std::span<const RequestBlock> blocks = task.requests.all();
  size_t depth = 0;
  while (depth < task.depth() && blocks[depth + 1].gate == gate::program_return) ++depth;
  return depth;
}

// The CPU is as it was at the error.
Cpu state_of_block(const ServiceContext& context, const Task& task, size_t depth) {
  return depth < task.depth() ? task.requests.all()[depth + 1].saved : context.cpu;
}

void enter_routine(ServiceContext& context, SystemState& system, RecoveryRoutine& routine,
                   Recovery recovery) {
  using namespace recovery_entry;
  Task& task = system.tasks.running;
  const size_t depth = retry_depth(task, routine);
  const auto [program, entry] = running_program(system);
  recovery.sdwa =
      build_sdwa(context, task,
                 {recovery.failure, routine, context.cpu, state_of_block(context, task, depth),
                  program, entry, recovery.is_percolated, newest_recovery(task) != nullptr,
                  depth == task.depth() && !routine.is_inherited,
                  task.requests.waiting_at(gate::exit_return) != nullptr});
  routine.is_in_use = routine.was_entered = true;
  recovery.routine = routine;
  record_abend(system, recovery).routine = routine.address;
  const Abend& failure = recovery.failure.abend;
  context.options.log("{} at {:06X} goes to the recovery routine at {:06X}", failure.code,
                      failure.address, routine.address);
  context.caller = failure.address;
  context.requests.call(context, routine.address, gate::recovery_return, recovery, context.cpu);

  auto& gpr = context.cpu.gpr;
  gpr[0] = !recovery.sdwa ? no_sdwa : routine.purges() ? no_active_io : io_untouched;
  gpr[1] = recovery.sdwa.value_or(recovery.failure.completion);
  gpr[2] = routine.parameter;
  if (recovery.sdwa) gpr[13] = *recovery.sdwa + sdwa_length;
}

void percolate(ServiceContext& context, SystemState& system, Recovery recovery) {
  Task& task = system.tasks.running;
  system.tasks.note_diversion(context.cpu);
  system.tasks.call_dispatcher();
  const bool recoverable = can_be_recovered(recovery.failure.abend) || recovery.is_percolated ||
                           recovery.failure.was_asked_for;
  while (RecoveryRoutine* routine = recoverable ? next_routine(task, recovery) : nullptr) {
    if (context.storage.region().contains(routine->address)) {
      return enter_routine(context, system, *routine, std::move(recovery));
    }
    routine->is_in_use = true;
    context.host.warn(fmt::format(
        "the recovery routine at {:06X} is outside the program's storage, and is passed over",
        routine->address));
  }
  const bool ends_step = !recoverable || ends_job_step(task, recovery.failure);
  if (!ends_step || recovery.is_percolated) {
    record_abend(system, recovery).fate =
        ends_step ? PastAbend::Fate::ended_program : PastAbend::Fate::ended_subtask;
  }
  end_task_abnormally(context, system, recovery.failure, ends_step);
}

void retry(ServiceContext& context, SystemState& system, const Recovery& recovery,
           const RecoveryAnswer& answer) {
  using namespace recovery_entry;
  Task& task = system.tasks.running;
  const RecoveryRoutine& routine = recovery.routine;
  const size_t depth = retry_depth(task, routine);
  const Cpu owner = state_of_block(context, task, depth);
  discard_blocks(context, task, depth + 1);
  task.linkage_stack.keep_first(routine.linkage_depth);
  system.programs.free_unused(context, system);

  // The newer routines have passed the abend on, and STAE serves only once.
  const auto used = std::ranges::find_if(task.recovery, [&](const RecoveryRoutine& each) {
    return each.set_at == routine.set_at && each.owner == routine.owner;
  });
  const bool stays = used != task.recovery.end() && !answer.removes_routine &&
                     (routine.is_extended || routine.is_inherited);
  if (stays) used->is_in_use = false;
  task.recovery.erase(stays ? used + 1 : used, task.recovery.end());

  auto& gpr = context.cpu.gpr;
  gpr = owner.gpr;
  context.cpu.mask = owner.mask;
  const bool has_area = recovery.sdwa && !answer.frees_sdwa;
  if (answer.restores_registers) {
    read_retry_registers(context, *recovery.sdwa);
  } else {
    gpr[0] = has_area ? has_sdwa : recovery.sdwa ? sdwa_freed : no_sdwa;
    gpr[1] = has_area              ? *recovery.sdwa
             : routine.is_extended ? routine.parameter
                                   : recovery.failure.completion;
    if (!has_area) gpr[2] = 0;
    gpr[14] = task.requests.all().back().gate;
    gpr[15] = answer.retry_address;
  }
  if (recovery.sdwa) {
    shorten_sdwa(context, *recovery.sdwa,
                 !has_area             ? 0
                 : routine.is_extended ? sdwa_length
                                       : stae_work_area_length);
  }
  context.branch(answer.retry_address);
  context.options.log("the recovery routine retries at {:06X}", context.cpu.ia);

  PastAbend& past = record_abend(system, recovery);
  past.fate = PastAbend::Fate::retried;
  past.routine = context.cpu.ia;
  system.abends.retried_at = context.cpu.instructions;
  system.abends.retried_back_to = routine.set_at;
  system.tasks.call_dispatcher();
}

void take_new_completion(const ServiceContext& context, const Task& task, Recovery& recovery) {
  Failure& failure = recovery.failure;
  const uint32_t before = failure.completion & address_mask;
  read_completion(context, task, *recovery.sdwa, failure);
  if ((failure.completion & address_mask) == before) return;
  Abend& abend = failure.abend;
  abend.reason = fmt::format("the recovery routine at {:06X} changed the code from {}{}{}",
                             recovery.routine.address, abend.code, abend.reason.empty() ? "" : ": ",
                             abend.reason);
  abend.code = AbendCode::of_completion(failure.completion);
}

}  // namespace

std::string PastAbend::fate_text(std::string_view routine_name) const {
  switch (fate) {
    case Fate::in_recovery:
      return fmt::format("went to the recovery routine at {}, which has not returned",
                         routine_name);
    case Fate::retried: return fmt::format("was retried at {}", routine_name);
    case Fate::ended_subtask: return fmt::format("ended task {}", task);
    case Fate::ended_program: break;
  }
  return "ended the program";
}

Failure failure_of(Abend abend) {
  const std::optional<AbendCode> code = AbendCode::parse(abend.code);
  const auto interruption = static_cast<uint32_t>(abend.interruption);
  const uint32_t flags = Failure::wants_dump | (interruption != 0 ? Failure::has_reason_code : 0);
  return {std::move(abend), flags | (code ? code->completion() : 0), interruption};
}

void abend_on_request(const ServiceContext& context) {
  const uint32_t completion = context.cpu.gpr[1];
  Failure failure{{AbendCode::of_completion(completion), "the program ended itself with ABEND"},
                  completion};
  failure.was_asked_for = true;
  if ((completion & Failure::has_reason_code) != 0) {
    failure.reason_code = context.cpu.gpr[15];
    failure.abend.reason += fmt::format(", reason code {:08X}", failure.reason_code);
  }
  throw std::move(failure);
}

void abend_task(ServiceContext& context, SystemState& system, Failure failure) {
  Task& task = system.tasks.running;
  if (task.present_wait()) {
    forget_events(context, task.waits.back());
    task.waits.pop_back();
  }
  // The user must learn of it even if the program hides it.
  if (tells_of_missing_service(failure.abend) && !failure.was_asked_for && !task.recovery.empty()) {
    context.host.warn(fmt::format("{} (passed to a recovery routine)", failure.abend.reason));
  }
  percolate(context, system, {std::move(failure), context.cpu.instructions});
}

void return_from_recovery(ServiceContext& context, SystemState& system) {
  const RequestBlock block = context.requests.finish(context, gate::recovery_return);
  auto recovery = std::any_cast<Recovery>(block.note);
  const bool answers_in_sdwa = recovery.sdwa && recovery.routine.is_extended;
  RecoveryAnswer answer = answers_in_sdwa
                              ? read_answer(context, system.tasks.running, *recovery.sdwa)
                              : RecoveryAnswer{context.cpu.gpr[15], context.cpu.gpr[0]};
  if (context.options.rules().estae_answers_in_registers && answer.code == 0) {
    answer = {context.cpu.gpr[15], context.cpu.gpr[0], answers_in_sdwa, answers_in_sdwa};
  }
  block.restore(context.cpu);
  constexpr uint32_t retry_without_purge = 8, stai_retry = 12;
  const bool wants_retry = answer.code == recovery_answer::retry ||
                           (!recovery.routine.is_extended &&
                            (answer.code == retry_without_purge || answer.code == stai_retry));
  if (wants_retry && recovery.failure.retry == Failure::Retry::allowed) {
    return retry(context, system, recovery, answer);
  }
  if (answers_in_sdwa) take_new_completion(context, system.tasks.running, recovery);
  if (recovery.sdwa) shorten_sdwa(context, *recovery.sdwa, 0);
  recovery.is_percolated = true;
  recovery.skips_inherited =
      recovery.skips_inherited ||
      (recovery.routine.is_inherited && answer.code == recovery_answer::no_more_stai);
  percolate(context, system, std::move(recovery));
}

void discard_blocks(ServiceContext& context, Task& task, size_t kept) {
  for (const RequestBlock& block : task.requests.all().subspan(kept)) {
    free_exit_save_area(context, block);
    const auto* recovery = std::any_cast<Recovery>(&block.note);
    if (recovery && recovery->sdwa) shorten_sdwa(context, *recovery->sdwa, 0);
  }
  task.requests.keep_first(kept);
  task.exits.drop_from_depth(kept);
  while (!task.waits.empty() && task.waits.back().block.depth + 1 >= kept) {
    forget_events(context, task.waits.back());
    task.waits.pop_back();
  }
}

bool is_in_stae_routine(const Task& task) {
  const Recovery* recovery = newest_recovery(task);
  return recovery && !recovery->routine.is_extended;
}

bool recovery_allows_exits(const Task& task) {
  const Recovery* recovery = newest_recovery(task);
  return !recovery || recovery->routine.allows_exits;
}

}  // namespace s370::emulator
