// System/370 has no call stack, only branches that leave a return address in a register. This tells
// calls and returns from the other uses of the same instructions.
#pragma once

#include <cstdint>
#include <map>
#include <utility>
#include <vector>

#include "emulator/history/step.hpp"
#include "emulator/symbols/program_map.hpp"

namespace s370::emulator {

// Cheap tests that rule out most instructions.
bool may_return(const InstructionBytes& bytes);
bool may_call_or_return(const InstructionBytes& bytes);

bool is_call(const Step& step, const ProgramMap& map);

// Where a return from the call may land: past parameters that follow it, or in a table of branches.
Range return_addresses(const Step& call);

uint32_t running_task(const Machine& machine);

// The calls of one task, though it follows those of the others too.
class CallStack {
 public:
  // Beyond this depth calls in the middle are forgotten: most will never return.
  static constexpr size_t max_depth = 1024;

  CallStack() = default;
  CallStack(std::vector<Step> calls, uint32_t task) : calls_(std::move(calls)), task_(task) {}

  const std::vector<Step>& calls() const { return calls_; }  // oldest first
  bool has_seen_other_tasks() const { return has_seen_other_tasks_; }

  // Those of the machine's running task, with a call for each exit that the system has entered.
  std::vector<Step> calls_in(const Machine& machine) const;

  // Needs to see only the steps that may call or return.
  void observe(const Step& step, const ProgramMap& map);

 private:
  std::vector<Step> calls_;
  uint32_t task_ = 1;
  std::map<uint32_t, std::vector<Step>> other_tasks_;
  bool has_seen_other_tasks_ = false;
};

// For when the whole history would take too long: the open calls that these last steps have made.
std::vector<Step> calls_open_after(const std::vector<Step>& steps, const Machine& machine,
                                   const ProgramMap& map);

}  // namespace s370::emulator
