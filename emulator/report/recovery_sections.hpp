// The parts of an abend report that tell of recovery routines and tasks.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "emulator/history/timeline.hpp"

namespace s370::emulator {

// These are about the program's end. Each is empty if it has nothing to say.
std::string earlier_abends_section(const Machine& machine);
std::string tasks_section(const Machine& machine);

// Recovery routines may have run between the error and the program's end. Until go_to_end(), the
// timeline is back at the error, if its history reaches that far.
class ReturnToError {
 public:
  explicit ReturnToError(Timeline& timeline);
  void go_to_end();

 private:
  Timeline& timeline_;
  uint64_t end_;
  std::optional<Cpu> in_routine_;
};

}  // namespace s370::emulator
