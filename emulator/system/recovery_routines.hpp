// STAE, ESTAE and ESTAEX: which routines a task has for its abends. recovery.hpp enters them.
#pragma once

#include <cstddef>

#include "emulator/service/service_context.hpp"
#include "emulator/system/task.hpp"

namespace s370::emulator {

inline constexpr size_t max_recovery_routines = 1000;

// SVC 60. R0 says whether to create, overlay or cancel, and R1 points to the list; it is negative
// for a routine that survives XCTL.
void set_recovery_routine(ServiceContext& context, Task& task);

// A routine ends with its request block, and with the entry of the linkage stack that it was set
// under.
void drop_ended_routines(Task& task);
void drop_routines_for_xctl(Task& task);

}  // namespace s370::emulator
