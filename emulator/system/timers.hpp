// STIMER and TTIMER. Nothing ever sleeps. A wait, and a timer with an exit, run down by the count
// of instructions, and by leaps when no task is ready; the program's clock is then moved on to
// match. A timer with no exit can only be read, so it simply follows the clock.
#pragma once

#include <optional>

#include "emulator/service/service_context.hpp"
#include "emulator/system/tasks.hpp"

namespace s370::emulator {

struct SystemState;

// R0 has the request and the unit over the exit's address, and R1 points to the interval.
void set_timer(ServiceContext& context, SystemState& system);
// R1 has the options. What is left goes to R0, or in microseconds to where R0 points.
void test_timer(ServiceContext& context, SystemState& system);

// Runs the timers down by the instructions since the last call, and queues the exits that are due.
void run_timers(ServiceContext& context, SystemState& system);
// If the running task goes on running.
std::optional<Ticks> ticks_until_timer(const Tasks& tasks);
// False if no interval is running.
bool idle_until_timer(ServiceContext& context, SystemState& system);

}  // namespace s370::emulator
