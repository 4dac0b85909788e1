#pragma once

#include <cstdint>
#include <optional>

#include "emulator/debugger/expression/value.hpp"
#include "emulator/history/timeline.hpp"
#include "emulator/symbols/executed_instruction.hpp"

namespace s370::emulator {

// The facts of an abend, gathered once for all parts of its report.
struct Scene {
  Scene(Timeline& abended, const Abend& failure);

  // False if the program was stopped between two instructions, by a limit or by Ctrl-C.
  bool has_failing_instruction() const {
    return abend.length != 0 || abend.interruption != Interruption::none;
  }
  // The one whose operands matter: for an EX, its target.
  const ExecutedInstruction& culprit() const { return target ? *target : instruction; }
  std::optional<ByteView> bytes_of(const AddressOperand& operand) const;
  bool is_reachable(const AddressOperand& operand) const;
  // What set a general register before the failing instruction, which may have changed it too.
  LastWrite last_set(uint8_t number) const;

  // What the instruction was assembled as, if its bytes are no longer those.
  std::optional<Bytes> assembled_form(const ExecutedInstruction& executed) const;
  // Whether more has changed than the length or mask that programs patch on purpose.
  bool is_wrecked(const ExecutedInstruction& executed) const;

  Timeline& timeline;
  const Machine& machine;
  const Abend& abend;
  ProgramMap map;
  Scope scope;
  Step step;  // with the registers as the failing instruction found them
  ExecutedInstruction instruction;
  std::optional<ExecutedInstruction> target;
};

}  // namespace s370::emulator
