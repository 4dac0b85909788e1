// An instruction decoded for execution, in 16 bytes.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>

#include "emulator/cpu/engine.hpp"

namespace s370::emulator {

// Values of Slot::routine. Row n of the instruction table is `first_row + n`.
namespace routine {
inline constexpr uint16_t undecoded = 0;
inline constexpr uint16_t breakpoint = 1;
inline constexpr uint16_t refused = 2;  // never runs: `value` is the Interruption
inline constexpr uint16_t first_row = 3;
}  // namespace routine

// A base or index register. Register 0 counts as zero there, and to test for that would put two
// more branches into most instructions. So this holds where in the Cpu the value is to be found,
// which for register 0 is Cpu::zero.
class AddressRegister {
 public:
  AddressRegister() = default;
  explicit AddressRegister(uint8_t field)
      : word_(field == 0 ? zero_word : first_gpr_word + field) {}

  bool is_none() const { return word_ == zero_word; }

  uint32_t value_in(const Cpu& cpu) const {
    uint32_t value = 0;
    std::memcpy(&value, &std::as_bytes(std::span(&cpu, 1))[word_ * sizeof value], sizeof value);
    return value;
  }

 private:
  static constexpr uint8_t first_gpr_word = offsetof(Cpu, gpr) / sizeof(uint32_t);
  static constexpr uint8_t zero_word = offsetof(Cpu, zero) / sizeof(uint32_t);

  uint8_t word_;
};

struct Slot {
  uint16_t routine;
  uint8_t r1, r2;  // the halves of the second byte, or in format RRE of the fourth
  AddressRegister index, base;
  AddressRegister second_base;
  uint8_t alignment;  // the bits that must be zero in the operand's address
  int32_t value;      // a displacement, a relative operand's address, or a long immediate
  union {
    uint16_t second_displacement;
    int16_t last_jump;  // for a branch, in slots
  };
  uint8_t second_byte;
  uint8_t length;

  void set_second_byte(uint8_t byte) {
    second_byte = byte;
    r1 = byte >> 4;
    r2 = byte & 15;
  }
};
static_assert(sizeof(Slot) == 16);

// `bytes` holds a whole instruction, and relative operands count from `address`.
Slot decode_slot(ByteView bytes, uint32_t address, CpuModel model);

// No interruption of the architecture's, and never seen outside an engine: the instruction has
// changed nothing, and is to be run in its careful form.
inline constexpr auto needs_care = static_cast<Interruption>(0xFF);

// Runs an instruction, unless it needs care: an operand outside the region or wrapping round, a
// store into a marked byte, or long work. Then it changes nothing and returns `needs_care`, and
// the interpreter must run it. Any other interruption is final, with its result left behind. It
// neither uses nor changes cpu.ia and cpu.instructions.
using Attempt = Interruption (*)(Cpu& cpu, Storage& storage, const Slot& slot) noexcept;

// Null for a branch, EX, a service, and an instruction that is refused.
Attempt attempt_for(const Slot& slot);

}  // namespace s370::emulator
