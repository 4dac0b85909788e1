// The work area in which a recovery routine is told of an abend, and says what is to happen next.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "emulator/service/service_context.hpp"
#include "emulator/system/task.hpp"

namespace s370::emulator {

inline constexpr uint32_t sdwa_length = 512;
inline constexpr uint32_t stae_work_area_length = 104;
inline constexpr uint32_t sdwa_with_save_area = sdwa_length + 72;

struct SdwaFacts {
  const Failure& failure;
  const RecoveryRoutine& routine;
  Cpu at_error;
  Cpu owner;  // where the request block that set the routine has got to
  std::string program;
  uint32_t entry = 0;
  bool is_percolated = false;
  bool follows_failed_routine = false;
  bool owner_was_running = false;
  bool is_in_exit = false;
};

// In subpool 0, with a save area after it. Empty if there is no room.
std::optional<uint32_t> build_sdwa(ServiceContext& context, Task& task, const SdwaFacts& facts);

// What SETRP has left there.
struct RecoveryAnswer {
  uint32_t code = 0;
  uint32_t retry_address = 0;
  bool restores_registers = false;
  bool frees_sdwa = false;
  bool removes_routine = false;
};
RecoveryAnswer read_answer(const ServiceContext& context, const Task& task, uint32_t sdwa);
void read_retry_registers(ServiceContext& context, uint32_t sdwa);
// A routine may change the codes that the next one sees.
void read_completion(const ServiceContext& context, const Task& task, uint32_t sdwa,
                     Failure& failure);

// Frees all but its first bytes.
void shorten_sdwa(ServiceContext& context, uint32_t sdwa, uint32_t kept);
void release_sdwa_extension(ServiceContext& context, const Task& task);

}  // namespace s370::emulator
