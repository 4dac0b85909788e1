// The tasks of the job step. The one that runs is always in the same place, so that a
// ServiceContext can refer to its request blocks; a switch exchanges it with another.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

#include "emulator/system/task.hpp"

namespace s370::emulator {

inline constexpr size_t max_tasks = 256;

// Where an instruction has led its own task, when the system has then taken control elsewhere: to
// an exit, a recovery routine or another task. A history of calls and branches needs to know.
struct Diversion {
  uint64_t instructions = 0;
  uint32_t address = 0;
  size_t depth = 0;
};

struct Tasks {
  Task running;
  std::vector<Task> others;
  TaskId last_id = job_step_task;
  uint64_t last_turn = 0;

  // The count of instructions at which the dispatcher is to run next.
  uint64_t alarm = std::numeric_limits<uint64_t>::max();
  uint64_t timed_until = 0;  // the count up to which the timers have been run down
  uint64_t slice_began = 0;
  Diversion diversion;

  // In the order of their numbers. The pointers last until a task is added, removed or switched to.
  std::vector<Task*> all();
  std::vector<const Task*> all() const;
  Task* find(TaskId id);
  Task* find_subtask(uint32_t tcb);  // of the running task

  // Has the dispatcher run at the end of this instruction.
  void call_dispatcher() { alarm = 0; }
  // The running task waits from the end of this instruction.
  void wait(const ServiceContext& context, Wait wait);
  void note_diversion(const Cpu& cpu);

  size_t memory_used() const;
};

}  // namespace s370::emulator
