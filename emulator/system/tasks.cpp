#include "emulator/system/tasks.hpp"

#include <algorithm>
#include <utility>

namespace s370::emulator {
namespace {

template <class TaskType, class Others>
std::vector<TaskType*> tasks_in_order(TaskType& running, Others& others) {
  std::vector<TaskType*> all{&running};
  for (TaskType& task : others) all.push_back(&task);
  std::ranges::sort(all, {}, &Task::id);
  return all;
}

}  // namespace

std::vector<Task*> Tasks::all() { return tasks_in_order(running, others); }
std::vector<const Task*> Tasks::all() const { return tasks_in_order(running, others); }

Task* Tasks::find(TaskId id) {
  if (running.id == id) return &running;
  const auto found = std::ranges::find(others, id, &Task::id);
  return found == others.end() ? nullptr : &*found;
}

Task* Tasks::find_subtask(uint32_t tcb) {
  const auto found = std::ranges::find(others, tcb & address_mask, &Task::tcb);
  return found == others.end() || found->parent != running.id ? nullptr : &*found;
}

void Tasks::wait(const ServiceContext& context, Wait wait) {
  wait.block = running.newest_block();
  wait.caller = context.caller;
  running.waits.push_back(std::move(wait));
  call_dispatcher();
}

void Tasks::note_diversion(const Cpu& cpu) {
  if (diversion.instructions == cpu.instructions) return;
  diversion = {cpu.instructions, cpu.ia, running.depth()};
}

size_t Tasks::memory_used() const {
  size_t bytes = 0;
  for (const Task* task : all()) {
    bytes += sizeof(Task) + task->linkage_stack.memory_used() +
             task->depth() * sizeof(RequestBlock) + task->recovery.size() * sizeof(RecoveryRoutine);
  }
  return bytes;
}

}  // namespace s370::emulator
