// What happens at an abend. The task's recovery routines are entered, newest first, each under a
// request block that holds the state at the error. One may ask for a retry, which discards the
// blocks above the one that set it; otherwise the abend percolates to the next. After the last the
// registers are put back as they were at the error, and the task ends.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "emulator/service/service_context.hpp"
#include "emulator/system/task.hpp"

namespace s370::emulator {

struct SystemState;

// An abend that the program has outlived, for a while at least.
struct PastAbend {
  enum class Fate : uint8_t { in_recovery, retried, ended_subtask, ended_program };

  Abend abend;
  uint64_t instructions = 0;
  TaskId task = 0;
  Fate fate = Fate::in_recovery;
  uint32_t routine = 0;  // the last recovery routine to be entered, or else where it retried

  // A phrase such as "was retried at AGAIN".
  std::string fate_text(std::string_view routine_name) const;
};

// For reports, and for the history of calls.
struct AbendHistory {
  static constexpr size_t most_kept = 8;

  std::vector<PastAbend> recent;  // oldest first
  uint64_t count = 0;
  // The count of instructions at the last retry, and at the STAE or ESTAE whose routine asked for
  // it.
  uint64_t retried_at = 0;
  uint64_t retried_back_to = 0;
};

Failure failure_of(Abend abend);
// SVC 13, with the completion word in R1. It throws a Failure, which says more than an Abend.
[[noreturn]] void abend_on_request(const ServiceContext& context);

// For the running task. The CPU is as the failing instruction has left it.
void abend_task(ServiceContext& context, SystemState& system, Failure failure);
// At gate::recovery_return.
void return_from_recovery(ServiceContext& context, SystemState& system);

// Removes the task's request blocks above the first so many, with all that they hold.
void discard_blocks(ServiceContext& context, Task& task, size_t kept);

bool is_in_stae_routine(const Task& task);
bool recovery_allows_exits(const Task& task);

}  // namespace s370::emulator
