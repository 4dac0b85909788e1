// What ATTACH's parameter list asks for. The options of authorized programs are passed over, as MVS
// does for any other.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "emulator/service/service_context.hpp"
#include "emulator/system/task.hpp"

namespace s370::emulator {

struct AttachList {
  std::string name;
  uint32_t dcb = 0;
  uint32_t task_library = 0;
  uint32_t ecb = 0;
  uint32_t end_exit = 0;
  int priority_change = 0;
  int limit_reduction = 0;
  bool wants_save_area = true;
  std::vector<uint8_t> given_subpools = {};
  std::vector<uint8_t> shared_subpools = {};
  std::optional<RecoveryRoutine> recovery = {};
};

AttachList read_attach_list(const ServiceContext& context, uint32_t list);

}  // namespace s370::emulator
