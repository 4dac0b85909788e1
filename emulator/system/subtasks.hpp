// ATTACH, DETACH and CHAP, and the end of a task.
#pragma once

#include "emulator/service/service_context.hpp"
#include "emulator/system/task.hpp"

namespace s370::emulator {

struct SystemState;

// R15 points to the list, and R1 passes through to the subtask. R1 gets the new TCB's address.
void attach(ServiceContext& context, SystemState& system);
// R1 points to a word with the TCB's address, and is negative for STAE=YES.
void detach(ServiceContext& context, SystemState& system);
// R0 has the change. R1 points to a word with the TCB's address, or either is 0 for the caller's.
void change_priority(ServiceContext& context, SystemState& system);

// The running task's first program has returned.
void end_task(ServiceContext& context, SystemState& system);
bool ends_job_step(const Task& task, const Failure& failure);
void end_task_abnormally(ServiceContext& context, SystemState& system, const Failure& failure,
                         bool ends_step);

}  // namespace s370::emulator
