#include "emulator/system/subtasks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "emulator/system/attach_list.hpp"
#include "emulator/system/events.hpp"
#include "emulator/system/program_calls.hpp"
#include "emulator/system/recovery.hpp"
#include "emulator/system/sdwa.hpp"
#include "emulator/system/supervisor.hpp"
#include "emulator/system/system_state.hpp"

namespace s370::emulator {
namespace {

constexpr uint32_t first_save_area_length = 72;

uint8_t priority_within(int64_t priority, uint8_t limit) {
  return static_cast<uint8_t>(std::clamp<int64_t>(priority, 0, limit));
}

void pass_subpools(ServiceContext& context, const Task& parent, Task& subtask,
                   const AttachList& list) {
  for (const uint8_t subpool : list.shared_subpools) {
    subtask.shared_subpools[subpool] = context.region.owner_of(subpool);
  }
  for (const uint8_t subpool : list.given_subpools) {
    if (parent.shared_subpools.contains(subpool)) {
      subtask.shared_subpools[subpool] = context.region.owner_of(subpool);
    } else {
      context.region.give_subpool(subpool, subtask.id);
    }
  }
}

void refuse_giving_shared_subpools(const Tasks& tasks, const AttachList& list) {
  for (const Task& other : tasks.others) {
    for (const uint8_t subpool : list.given_subpools) {
      const auto shared = other.shared_subpools.find(subpool);
      if (other.ending || shared == other.shared_subpools.end() ||
          shared->second != tasks.running.id) {
        continue;
      }
      abend(abends::shared_subpool_given,
            fmt::format("subpool {} cannot be given away, since {} shares it", subpool,
                        other.title()));
    }
  }
}

Task new_subtask(const ServiceContext& context, Tasks& tasks, const AttachList& list) {
  const Task& parent = tasks.running;
  Task task;
  task.id = ++tasks.last_id;
  task.parent = parent.id;
  task.name = list.name;
  task.priority_limit = priority_within(parent.priority_limit - list.limit_reduction, 255);
  task.priority = priority_within(parent.priority + list.priority_change, task.priority_limit);
  task.turn = ++tasks.last_turn;
  task.saved = context.cpu;
  task.saved.mask = task.saved.cc = 0;
  task.library = list.task_library;
  task.ecb = list.ecb;
  task.end_exit = list.end_exit;
  // With no way to learn of its end, nobody can be expected to detach it.
  task.is_detached = list.ecb == 0 && list.end_exit == 0;
  for (RecoveryRoutine routine : parent.recovery) {
    routine.is_in_use = routine.was_entered = false;
    if (routine.is_inherited) task.recovery.push_back(routine);
  }
  if (list.recovery) task.recovery.push_back(*list.recovery);
  return task;
}

// A module that cannot be had is the subtask's abend, not its parent's.
void start_subtask(ServiceContext& context, SystemState& system, Task& task, uint32_t dcb) {
  try {
    const ModuleEntryPoint entry = fetch_for_subtask(context, system, task, dcb);
    RequestBlock& block = task.requests.all().front();
    block.module = entry.module;
    block.routine = task.saved.ia = task.saved.gpr[15] = entry.address;
  } catch (const Abend& refusal) {
    task.pending_failure = failure_of(refusal);
    task.pending_failure->abend.address = context.caller;
  }
  task.saved.gpr[14] = gate::program_return;
  if (task.save_area != 0) task.saved.gpr[13] = task.save_area;
}

Task& named_subtask(const ServiceContext& context, Tasks& tasks, AbendCode refusal,
                    std::string_view service) {
  const uint32_t word = context.address_in(1);
  const std::optional<uint64_t> tcb = word % 4 == 0 ? context.storage.load(word, 4) : std::nullopt;
  if (Task* task = tcb ? tasks.find_subtask(static_cast<uint32_t>(*tcb)) : nullptr) return *task;
  abend(refusal,
        tcb ? fmt::format("{} was given {:08X}, which is not the TCB of one of this task's "
                          "subtasks; one with neither ECB= nor ETXR= is gone as soon as it ends",
                          service, *tcb)
            : fmt::format("{} needs the address of a fullword that holds the TCB's, and was given "
                          "{:06X}",
                          service, word));
}

// A failure to close a file is only told of, as the task's end is settled.
void release_task(ServiceContext& context, SystemState& system, Task& task) {
  try {
    system.access.close_all(context, system.access_methods(), task.tcb);
    system.vsam.close_all(context, task.tcb);
  } catch (const Abend& failure) {
    context.host.warn(failure.reason);
  }
  discard_blocks(context, task, 1);
  task.requests.all().front().module = 0;
  task.loads.clear();
  task.recovery.clear();
  task.timer.reset();
  task.pending_exits.clear();
  task.pending_failure.reset();
  task.exits.release(context);
  if (task.save_area != 0) context.release(task.save_area, first_save_area_length);
  release_sdwa_extension(context, task);
  system.resources.release_all(task.id);
  context.region.release_task(task.id);
}

// They end with their parent, and their recovery routines are not entered.
void remove_subtasks(ServiceContext& context, SystemState& system, TaskId parent) {
  std::vector<Task>& others = system.tasks.others;
  for (auto task = std::ranges::find(others, parent, &Task::parent); task != others.end();
       task = std::ranges::find(others, parent, &Task::parent)) {
    Task removed = std::move(*task);
    others.erase(task);
    remove_subtasks(context, system, removed.id);
    if (!removed.ending) release_task(context, system, removed);
    context.blocks.remove_task(context, removed.tcb);
  }
}

void end_subtask(ServiceContext& context, SystemState& system, uint32_t completion,
                 std::string ending) {
  Tasks& tasks = system.tasks;
  Task& task = tasks.running;
  remove_subtasks(context, system, task.id);
  release_task(context, system, task);
  system.programs.free_unused(context, system);
  context.options.log("{} {}", task.title(), ending);
  task.ending = std::move(ending);
  context.blocks.end_task(context, task.tcb, completion);
  if (task.ecb != 0) post_event(context, task.ecb, completion & address_mask);
  if (task.is_detached) {
    context.blocks.remove_task(context, task.tcb);
    task.tcb = 0;
  } else if (task.end_exit != 0) {
    tasks.find(task.parent)->pending_exits.push_back({task.end_exit, task.tcb});
  }
  tasks.call_dispatcher();
}

}  // namespace

void attach(ServiceContext& context, SystemState& system) {
  Tasks& tasks = system.tasks;
  auto& gpr = context.cpu.gpr;
  if (is_in_stae_routine(tasks.running)) {
    gpr[1] = 0;
    gpr[15] = 4;
    return;
  }
  const AttachList list = read_attach_list(context, gpr[15]);
  refuse_giving_shared_subpools(tasks, list);
  Task task = new_subtask(context, tasks, list);
  if (list.wants_save_area) {
    task.save_area = context.obtain(first_save_area_length, "the subtask's save area");
    context.fill(task.save_area, first_save_area_length, 0, "the save area");
  }
  if (tasks.others.size() + 1 < max_tasks) {
    task.tcb = context.blocks.add_task(context, task.save_area, task.ecb).value_or(0);
  }
  if (task.tcb == 0) {
    if (task.save_area != 0) context.release(task.save_area, first_save_area_length);
    abend(abends::too_many_tasks,
          fmt::format("there is no room for another task; the limit is {}, and one that has ended "
                      "counts until it is detached",
                      max_tasks));
  }
  pass_subpools(context, tasks.running, task, list);
  start_subtask(context, system, task, list.dcb);
  context.options.log("{} is attached", task.title());
  gpr[1] = task.tcb;
  gpr[15] = 0;
  if (tasks.others.empty()) tasks.slice_began = context.cpu.instructions;
  tasks.others.push_back(std::move(task));
  tasks.call_dispatcher();
}

void detach(ServiceContext& context, SystemState& system) {
  Tasks& tasks = system.tasks;
  Task& task = named_subtask(context, tasks, abends::bad_detach, "DETACH");
  const TaskId id = task.id;
  const uint32_t tcb = task.tcb;
  context.cpu.gpr[15] = 0;
  if (task.ending) {
    std::erase_if(tasks.running.pending_exits,
                  [=](const PendingExit& exit) { return exit.ended_tcb == tcb; });
    std::erase_if(tasks.others, [=](const Task& other) { return other.id == id; });
    return context.blocks.remove_task(context, tcb);
  }
  const bool enters_stae = static_cast<int32_t>(context.cpu.gpr[1]) < 0;
  const Wait* wait = task.present_wait();
  task.pending_failure =
      failure_of({enters_stae ? abends::detached_with_stae : abends::detached_too_soon,
                  fmt::format("the DETACH at {:06X} came before its end", context.caller),
                  wait ? wait->caller : task.saved.ia});
  task.pending_failure->retry =
      enters_stae ? Failure::Retry::refused : Failure::Retry::refused_and_only_term_exits;
  task.is_detached = true;
  if (enters_stae) context.cpu.gpr[15] = 4;
  tasks.wait(context, {.kind = Wait::Kind::subtask, .subtask = id});
}

void change_priority(ServiceContext& context, SystemState& system) {
  Tasks& tasks = system.tasks;
  const uint32_t word = context.address_in(1);
  const bool is_own = word == 0 || context.storage.load(word, 4) == 0;
  Task& task = is_own ? tasks.running : named_subtask(context, tasks, abends::bad_chap, "CHAP");
  const int64_t wanted = int64_t{task.priority} + static_cast<int32_t>(context.cpu.gpr[0]);
  task.priority = priority_within(wanted, tasks.running.priority_limit);
  task.priority_limit = std::max(task.priority_limit, task.priority);
  task.turn = ++tasks.last_turn;
  tasks.call_dispatcher();
}

void end_task(ServiceContext& context, SystemState& system) {
  Task& task = system.tasks.running;
  const auto subtask = std::ranges::find(system.tasks.others, task.id, &Task::parent);
  if (subtask != system.tasks.others.end()) {
    std::erase_if(task.recovery, [](const RecoveryRoutine& each) { return !each.is_inherited; });
    abend(abends::subtask_left,
          fmt::format("{} has returned, but its subtask, {}, has not {}", task.title(),
                      subtask->title(), subtask->ending ? "been detached" : "ended"));
  }
  const uint32_t code = context.cpu.gpr[15];
  if (task.id == job_step_task) {
    system.outcome = Outcome{std::nullopt, code & 0xFFF};
  } else {
    system.tasks.note_diversion(context.cpu);
    end_subtask(context, system, code & address_mask, fmt::format("has returned {}", code & 0xFFF));
  }
}

bool ends_job_step(const Task& task, const Failure& failure) {
  return task.id == job_step_task || (failure.completion & Failure::ends_step) != 0;
}

void end_task_abnormally(ServiceContext& context, SystemState& system, const Failure& failure,
                         bool ends_step) {
  const Abend& abend = failure.abend;
  if (ends_step) return end_program(context, system, {abend});
  if (failure.retry == Failure::Retry::allowed) {
    context.host.warn(fmt::format("{} has abended with {} at {:06X}{}{}",
                                  system.tasks.running.title(), abend.code, abend.address,
                                  abend.reason.empty() ? "" : ": ", abend.reason));
  }
  end_subtask(context, system, failure.completion, "has abended with " + abend.code);
}

}  // namespace s370::emulator
