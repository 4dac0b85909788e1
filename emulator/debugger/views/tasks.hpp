#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "emulator/machine.hpp"
#include "emulator/symbols/program_map.hpp"

namespace s370::emulator {

// A line for each task: where it is, and what it waits for. The running one has a star.
std::string tasks_text(const Machine& machine, const ProgramMap& map, std::string_view indent = "");

// After a motion: a line if another task runs now, or if an abend has come in between and the
// program has outlived it.
class TaskBaseline {
 public:
  explicit TaskBaseline(const Machine& machine);
  std::string changes_text(const Machine& machine, const ProgramMap& map) const;

 private:
  uint32_t task_;
  uint64_t instructions_;
};

}  // namespace s370::emulator
