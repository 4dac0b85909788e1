// The list has flags over the routine's address, then the parameter's address and a TCB's. That of
// ESTAE has more flags at 12, and on z/OS the routine's address at 20.
#include "emulator/system/recovery_routines.hpp"

#include <cstdint>
#include <string_view>
#include <vector>

#include "emulator/system/recovery.hpp"

namespace s370::emulator {
namespace {

namespace stae_function {
constexpr uint32_t create = 0, cancel_stae = 4, overlay = 8, cancel_estae = 0x84;
constexpr uint32_t long_list = 0x100, estaex = 0x200;  // the second is our own
}  // namespace stae_function
namespace stae_flag {
constexpr uint32_t for_another_task = 0xC0, extended = 0x10, asynch = 0x04, purge = 0x03;
constexpr uint32_t term = 0x40;  // at 12
}  // namespace stae_flag

// The newest routine, if it is the caller's own and of this kind.
bool can_replace(const Task& task, bool is_extended) {
  if (task.recovery.empty()) return false;
  const RecoveryRoutine& newest = task.recovery.back();
  return !newest.is_inherited && newest.is_extended == is_extended &&
         newest.owner == task.newest_block();
}

uint32_t stae_refusal(const Task& task) {
  return task.recovery.empty() || task.recovery.back().is_inherited ? 8 : 16;
}

uint32_t cancel_routine(Task& task, bool is_extended) {
  if (!can_replace(task, is_extended)) return is_extended ? 12 : stae_refusal(task);
  task.recovery.pop_back();
  return 0;
}

RecoveryRoutine listed_routine(const ServiceContext& context, const Task& task) {
  constexpr std::string_view what = "the parameter list of STAE or ESTAE";
  const auto& gpr = context.cpu.gpr;
  const uint32_t flags = context.load(gpr[1], 1, what);
  if ((flags & stae_flag::for_another_task) != 0) {
    abend(abends::bad_recovery_request, "TCB= and ESTAR= are only for the system's own use");
  }
  const bool is_extended = (flags & stae_flag::extended) != 0;
  const uint32_t at = (gpr[0] & stae_function::long_list) != 0 ? 20 : 0;
  return {.address = context.load(gpr[1] + at, 4, what) & address_mask,
          .parameter = context.load(gpr[1] + 4, 4, what),
          .is_extended = is_extended,
          .is_estaex = (gpr[0] & stae_function::estaex) != 0,
          .survives_xctl = static_cast<int32_t>(gpr[1]) < 0,
          .allows_exits = (flags & stae_flag::asynch) != 0,
          .cleans_up = is_extended && (context.load(gpr[1] + 12, 1, what) & stae_flag::term) != 0,
          .purge = static_cast<uint8_t>(flags & stae_flag::purge),
          .owner = task.newest_block(),
          .linkage_depth = task.linkage_stack.depth(),
          .set_at = context.cpu.instructions};
}

// Returns what goes in R15.
uint32_t change_routines(const ServiceContext& context, Task& task) {
  using namespace stae_function;
  const uint32_t function = context.cpu.gpr[0] & 0xFF;
  if (function == cancel_stae || function == cancel_estae) {
    return cancel_routine(task, function == cancel_estae);
  }
  if (function != create && function != overlay) return 16;
  const RecoveryRoutine routine = listed_routine(context, task);
  if (!routine.is_extended && is_in_stae_routine(task)) return 8;
  if (routine.address == 0) return cancel_routine(task, routine.is_extended);
  if (function == overlay && can_replace(task, routine.is_extended)) {
    task.recovery.back() = routine;
    return 0;
  }
  if (function == overlay && !routine.is_extended) return stae_refusal(task);
  if (task.recovery.size() >= max_recovery_routines) return routine.is_extended ? 20 : 4;
  task.recovery.push_back(routine);
  return function == overlay ? 4 : 0;
}

}  // namespace

void set_recovery_routine(ServiceContext& context, Task& task) {
  drop_ended_routines(task);
  context.cpu.gpr[15] = change_routines(context, task);
}

void drop_ended_routines(Task& task) {
  std::erase_if(task.recovery, [&](const RecoveryRoutine& routine) {
    return !routine.is_inherited &&
           (!task.has(routine.owner) ||
            (!routine.is_in_use && routine.linkage_depth > task.linkage_stack.depth()));
  });
}

void drop_routines_for_xctl(Task& task) {
  std::erase_if(task.recovery, [&](const RecoveryRoutine& routine) {
    return !routine.is_inherited && routine.owner == task.newest_block() && !routine.survives_xctl;
  });
}

}  // namespace s370::emulator
