#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <variant>
#include <vector>

#include "emulator/cpu/instruction_at.hpp"
#include "emulator/machine.hpp"

namespace s370::emulator {

// One instruction that ran.
struct Step {
  Cpu before;  // so before.ia is its address, and before.instructions its place in time
  InstructionBytes bytes{};
  uint32_t task = 1;
  uint32_t depth = 0;  // of its task's request blocks
  // Where it has led its task, even if an exit, a recovery routine or another task ran next.
  uint32_t next_ia = 0;
  uint32_t next_depth = 0;
  uint64_t abandons_calls_from = no_limit;  // for a retry, the count when its routine was set

  uint32_t following_address() const {
    return (before.ia + instruction_length(bytes[0])) & address_mask;
  }
};

struct GeneralRegister {
  uint8_t number = 0;
  bool operator==(const GeneralRegister&) const = default;
};
struct FloatRegister {
  uint8_t number = 0;  // 0, 2, 4 or 6
  bool operator==(const FloatRegister&) const = default;
};
struct ConditionCode {
  bool operator==(const ConditionCode&) const = default;
};
using Place = std::variant<GeneralRegister, FloatRegister, ConditionCode, Range>;

// R0 to R15, F0 to F6 and the condition code.
std::span<const Place> all_registers();

bool overlap(const Place& a, const Place& b);

// Of any place but a Range.
uint64_t register_value(const Cpu& cpu, const Place& place);
Bytes register_bytes(const Cpu& cpu, const Place& place);

// Empty for storage that is outside the region.
Bytes contents(const Machine& machine, const Place& place);
// Throws Error for storage outside the region, and for a condition code above 3.
void set_contents(Machine& machine, const Place& place, ByteView bytes);

// The second completes what the first has begun, once the instruction has run.
Step step_about_to_run(const Machine& machine);
void complete_step(Step& step, const Machine& machine);

// Every address in the loaded modules whose bytes, if they were run, would pass the test, in order.
// With these as breakpoints, all other instructions run at full speed.
std::vector<uint32_t> find_instructions(const Machine& machine,
                                        const std::function<bool(const InstructionBytes&)>& test);

}  // namespace s370::emulator
