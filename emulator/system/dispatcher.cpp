#include "emulator/system/dispatcher.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <any>
#include <limits>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "emulator/system/recovery.hpp"
#include "emulator/system/supervisor.hpp"
#include "emulator/system/system_state.hpp"
#include "emulator/system/timers.hpp"

namespace s370::emulator {
namespace {

constexpr uint32_t exit_save_area_length = 72;

struct ExitInProgress {
  uint32_t save_area = 0;
};

bool wait_is_over(ServiceContext& context, SystemState& system, const Task& task, Wait& wait) {
  switch (wait.kind) {
    case Wait::Kind::events: return events_have_happened(context, wait);
    case Wait::Kind::interval: return wait.interval.left == 0;
    case Wait::Kind::resources: return system.resources.has_all(task.id, wait.resources);
    case Wait::Kind::subtask: break;
  }
  const Task* subtask = system.tasks.find(wait.subtask);
  return subtask == nullptr || subtask->ending;
}

void end_waits(ServiceContext& context, SystemState& system) {
  for (Task* task : system.tasks.all()) {
    for (auto wait = task->waits.begin(); wait != task->waits.end();) {
      if (task->has(wait->block) && !wait_is_over(context, system, *task, *wait)) {
        ++wait;
        continue;
      }
      forget_events(context, *wait);
      wait = task->waits.erase(wait);
      task->turn = ++system.tasks.last_turn;
    }
  }
}

// One exit interrupts another only while that waits.
bool can_take_exit(const Task& task) {
  return !task.pending_exits.empty() && recovery_allows_exits(task) &&
         (task.present_wait() || !task.requests.waiting_at(gate::exit_return));
}

bool is_ready(const Task& task) {
  return !task.ending && (!task.present_wait() || task.pending_failure || can_take_exit(task));
}

Task* choose_task(Tasks& tasks, uint64_t now) {
  if (now - tasks.slice_began >= time_slice) {
    tasks.running.turn = ++tasks.last_turn;
    tasks.slice_began = now;
  }
  Task* best = nullptr;
  for (Task* task : tasks.all()) {
    if (!is_ready(*task)) continue;
    if (!best || std::pair(task->priority, best->turn) > std::pair(best->priority, task->turn)) {
      best = task;
    }
  }
  return best;
}

void switch_task(ServiceContext& context, Tasks& tasks, Task& next) {
  if (&next == &tasks.running) return;
  Cpu& cpu = context.cpu;
  tasks.running.saved = cpu;
  std::swap(tasks.running, next);
  const Task& task = tasks.running;
  tasks.slice_began = cpu.instructions;
  cpu = task.saved;
  cpu.instructions = tasks.slice_began;
  context.region.switch_task(task.id, task.shared_subpools);
  context.blocks.switch_to_task(context, task.tcb == 0 ? ControlBlocks::first_tcb : task.tcb);
  context.options.log("{} runs, at {:06X}", task.title(), cpu.ia);
  std::erase_if(tasks.others, [](const Task& other) { return other.ending && other.is_detached; });
}

void enter_pending_exit(ServiceContext& context, Task& task) {
  const PendingExit exit = task.pending_exits.front();
  task.pending_exits.erase(task.pending_exits.begin());
  const std::string_view what = exit.ended_tcb == 0 ? "STIMER" : "ETXR";
  if (!context.storage.region().contains(exit.routine)) {
    abend(
        Interruption::protection,
        fmt::format("the {} exit is at {:06X}, outside the program's storage", what, exit.routine));
  }
  const uint32_t save_area = context.obtain(exit_save_area_length, "the save area of an exit");
  context.fill(save_area, exit_save_area_length, 0, "the save area");
  const Wait* wait = task.present_wait();
  context.caller = wait ? wait->caller : context.cpu.ia;
  context.options.log("the {} exit at {:06X} interrupts {:06X}", what, exit.routine,
                      context.cpu.ia);
  context.requests.call(context, exit.routine, gate::exit_return, ExitInProgress{save_area},
                        context.cpu);
  context.cpu.gpr[1] = exit.ended_tcb;
  context.cpu.gpr[13] = save_area;
}

// No recovery routine is entered, as on MVS when a step has waited too long.
void end_in_deadlock(ServiceContext& context, SystemState& system) {
  Tasks& tasks = system.tasks;
  const AddressNamer in_hex = [](uint32_t address) { return fmt::format("{:06X}", address); };
  std::vector<std::string> waiting;
  for (const Task* task : tasks.all()) {
    if (task->ending) continue;
    waiting.push_back(task->title() + ' ' +
                      task_state_text(*task, system, context.code_page(), in_hex));
  }
  if (tasks.running.ending) switch_task(context, tasks, *tasks.find(job_step_task));
  Abend failure{abends::endless_wait,
                fmt::format("no task can go on: {}", fmt::join(waiting, "; "))};
  failure.address = tasks.running.present_wait()->caller;
  end_program(context, system, {std::move(failure)});
}

// False if the task has abended, so that another may have to be chosen.
bool resume_task(ServiceContext& context, SystemState& system) {
  Task& task = system.tasks.running;
  std::optional<Failure> failure = std::exchange(task.pending_failure, std::nullopt);
  try {
    if (!failure && can_take_exit(task)) enter_pending_exit(context, task);
  } catch (const Abend& refusal) {
    failure = failure_of(refusal);
    failure->abend.address = context.cpu.ia;
  }
  if (failure) abend_task(context, system, std::move(*failure));
  return !failure;
}

}  // namespace

void dispatch(ServiceContext& context, SystemState& system) {
  Tasks& tasks = system.tasks;
  const uint64_t now = context.cpu.instructions;
  tasks.note_diversion(context.cpu);
  run_timers(context, system);
  while (!system.outcome) {
    end_waits(context, system);
    if (Task* next = choose_task(tasks, now)) {
      switch_task(context, tasks, *next);
      if (resume_task(context, system)) break;
    } else if (!idle_until_timer(context, system)) {
      end_in_deadlock(context, system);
    }
  }
  const std::optional<Ticks> ticks = ticks_until_timer(tasks);
  tasks.alarm = ticks ? now + *ticks : std::numeric_limits<uint64_t>::max();
  if (!tasks.others.empty()) tasks.alarm = std::min(tasks.alarm, tasks.slice_began + time_slice);
}

void return_from_exit(ServiceContext& context, SystemState& system) {
  const RequestBlock block = context.requests.finish(context, gate::exit_return);
  free_exit_save_area(context, block);
  block.restore(context.cpu);
  context.cpu.fpr = block.saved.fpr;
  system.tasks.call_dispatcher();
}

void free_exit_save_area(ServiceContext& context, const RequestBlock& block) {
  if (const auto* exit = std::any_cast<ExitInProgress>(&block.note)) {
    context.release(exit->save_area, exit_save_area_length);
  }
}

std::string task_state_text(const Task& task, const SystemState& system, const CodePage& code_page,
                            const AddressNamer& name) {
  if (task.ending) return *task.ending;
  const Wait* wait = task.present_wait();
  if (!wait) return &task == &system.tasks.running ? "is running" : "is ready";
  const std::string start = "waits for ";
  switch (wait->kind) {
    case Wait::Kind::events: return start + awaited_events_text(*wait, name);
    case Wait::Kind::interval:
      return start + fmt::format("{} microseconds", wait->interval.left / ticks_per_microsecond);
    case Wait::Kind::resources:
      return start + system.resources.obstacles_text(task.id, wait->resources, code_page);
    case Wait::Kind::subtask: break;
  }
  return start + fmt::format("task {} to end", wait->subtask);
}

}  // namespace s370::emulator
