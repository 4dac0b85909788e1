// What the system keeps for each task.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "common/bytes.hpp"
#include "emulator/service/outcome.hpp"
#include "emulator/service/region.hpp"
#include "emulator/service/request_blocks.hpp"
#include "emulator/system/interruption_exits.hpp"
#include "emulator/system/linkage_stack.hpp"

namespace s370::emulator {

// Tasks are numbered as they are attached, and a number is never used again.
using TaskId = uint32_t;
inline constexpr TaskId job_step_task = 1;

// A request block, by its place in its task's stack. It may since have gone.
struct BlockId {
  size_t depth = 0;
  uint64_t serial = 0;

  bool operator==(const BlockId&) const = default;
};

// Time that is measured in instructions passes alike in every run and every replay.
using Ticks = uint64_t;
inline constexpr Ticks ticks_per_microsecond = 50;

struct Interval {
  Ticks left = 0;
  int64_t ends = 0;  // by the clock
};

struct Timer {
  Interval interval;
  bool is_task_time = false;
  uint32_t exit = 0;
};

struct ResourceName {
  uint8_t scope = 0;
  Bytes major;
  Bytes minor;

  // NOLINTNEXTLINE(modernize-use-nullptr): the compiler's own code compares with 0
  auto operator<=>(const ResourceName&) const = default;
};

// What a request block waits for. An exit may run above it meanwhile, and wait in its turn.
struct Wait {
  enum class Kind : uint8_t { events, interval, resources, subtask };

  Kind kind = Kind::events;
  std::vector<uint32_t> ecbs = {};  // those that have not been posted
  uint32_t events = 0;              // how many of them must be
  Interval interval = {};
  std::vector<ResourceName> resources = {};
  TaskId subtask = 0;

  BlockId block = {};
  uint32_t caller = 0;
};

// An exit that is to interrupt its task: a timer's, or the one for the end of a subtask.
struct PendingExit {
  uint32_t routine = 0;
  uint32_t ended_tcb = 0;  // 0 for a timer's
};

struct RecoveryRoutine {
  uint32_t address = 0;
  uint32_t parameter = 0;
  bool is_extended = false;   // ESTAE or ESTAI
  bool is_inherited = false;  // STAI or ESTAI, which belong to no request block
  bool is_estaex = false;
  bool survives_xctl = false;
  bool allows_exits = false;  // ASYNCH=YES
  bool cleans_up = false;     // TERM=YES
  uint8_t purge = 0;          // as in the parameter list

  BlockId owner = {};
  size_t linkage_depth = 0;
  uint64_t set_at = 0;  // the count of instructions
  bool is_in_use = false;
  bool was_entered = false;

  bool purges() const { return purge != 2; }
};

// An abend on its way through the recovery routines.
struct Failure {
  enum class Retry : uint8_t { allowed, refused, refused_and_only_term_exits };
  static constexpr uint32_t wants_dump = 0x80000000, ends_step = 0x40000000;
  static constexpr uint32_t has_reason_code = 0x04000000;

  Abend abend;
  uint32_t completion = 0;  // as in R1 for SVC 13: flags, system code, user code
  uint32_t reason_code = 0;
  bool was_asked_for = false;
  Retry retry = Retry::allowed;
};

struct LoadListEntry {
  std::string name;
  uint32_t module = 0;
  uint64_t count = 0;
};

struct Task {
  TaskId id = job_step_task;
  TaskId parent = 0;
  std::string name;  // of its first program
  uint32_t tcb = 0;  // 0 for the job step's, which is built only when it is wanted
  uint8_t priority = 255;
  uint8_t priority_limit = 255;
  uint64_t turn = 0;  // of equals, the task with the lowest runs first

  Cpu saved;  // while another task runs
  RequestBlocks requests;
  LinkageStack linkage_stack;
  InterruptionExits exits;
  std::vector<RecoveryRoutine> recovery;  // oldest first
  uint32_t sdwa_extension = 0;

  std::vector<Wait> waits;  // oldest first
  std::optional<Timer> timer;
  std::vector<PendingExit> pending_exits;
  std::optional<Failure> pending_failure;

  std::vector<LoadListEntry> loads;
  uint32_t library = 0;  // the DCB of TASKLIB=
  SharedSubpools shared_subpools;
  uint32_t save_area = 0;

  uint32_t ecb = 0;
  uint32_t end_exit = 0;
  bool is_detached = false;
  std::optional<std::string> ending;  // how it has ended, for the user

  size_t depth() const { return requests.all().size() - 1; }
  BlockId newest_block() const { return {depth(), requests.all().back().serial}; }
  bool has(BlockId block) const {
    return block.depth <= depth() && requests.all()[block.depth].serial == block.serial;
  }
  const Wait* present_wait() const {
    return !waits.empty() && waits.back().block == newest_block() ? &waits.back() : nullptr;
  }
  std::string title() const { return "task " + std::to_string(id) + " (" + name + ")"; }
};

}  // namespace s370::emulator
