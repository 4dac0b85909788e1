// What an instruction sees of the machine while it runs.
//
// Each instruction is written once and compiled twice. The quick form has its table row and
// `careful` as constants, so that all but the plain case folds away: whatever is unusual makes the
// Context answer no, as it does for an address outside the region, and the instruction returns
// refusal() before it has changed anything. The interpreter then runs the careful form, in which no
// means a protection exception.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "common/isa/instruction.hpp"
#include "common/numeric/status.hpp"
#include "emulator/cpu/slot.hpp"

namespace s370::emulator {

using Field = std::span<uint8_t>;

struct FieldPair {
  Field first, second;
};

struct Context {
  // An instruction that handles more bytes than this has done long work.
  static constexpr uint32_t short_work = 2048;

  Cpu& cpu;
  Storage& storage;
  const Instruction& instruction;
  const Slot& slot;
  bool careful = false;
  uint32_t next = 0;         // the address of the following instruction
  uint8_t length = 0;        // of this instruction, or of the EX that runs it
  Slot* slots = nullptr;     // in threaded code: all of them,
  Slot* position = nullptr;  // and this instruction's, until it branches

  bool branched = false;
  uint32_t target = 0;
  Range pending_store{};
  bool hit_watch = false;
  uint32_t work = 0;

  uint32_t& gpr(unsigned number) const { return cpu.gpr[number]; }
  uint32_t& r1() const { return gpr(slot.r1); }
  uint32_t& r2() const { return gpr(slot.r2); }
  uint64_t& fpr(unsigned number) const { return cpu.fpr[number / 2]; }

  uint64_t pair(unsigned even) const { return uint64_t{gpr(even)} << 32 | gpr(even + 1); }
  void set_pair(unsigned even, uint64_t value) const {
    gpr(even) = static_cast<uint32_t>(value >> 32);
    gpr(even + 1) = static_cast<uint32_t>(value);
  }

  Interruption set_cc(unsigned code) const {
    cpu.cc = code;
    return Interruption::none;
  }

  Interruption fixed_point_overflow() const {
    cpu.cc = 3;
    return cpu.mask & fixed_point_overflow_mask ? Interruption::fixed_point_overflow
                                                : Interruption::none;
  }

  // For an instruction to return when field(), branch() or spend() has answered no.
  Interruption refusal() const { return careful ? Interruption::protection : needs_care; }

  // Of the storage operand; in format SS, of the first.
  uint32_t address() const {
    const Format format = instruction.format;
    uint32_t sum = slot.value;
    if (format == Format::RI || format == Format::RIL || format == Format::RSI) return sum;
    if (format == Format::RX || format == Format::RXY) sum += slot.index.value_in(cpu);
    return (sum + slot.base.value_in(cpu)) & address_mask;
  }
  uint32_t second_address() const {
    return (slot.second_base.value_in(cpu) + slot.second_displacement) & address_mask;
  }

  // Up to 256 bytes, or any number that do not wrap. To ask for anything but Access::read is to
  // store into them, unless the instruction ends with an interruption that changes nothing.
  std::optional<Field> field(uint32_t at, uint32_t size, Access access) {
    if (!storage.contains(at, size)) [[unlikely]] {
      if (!careful) return std::nullopt;
      if (!(access == Access::read ? can_fetch(at, size) : storage.accessible(at, size))) {
        return std::nullopt;
      }
      storage.fill_overhang();
    }
    if (access != Access::read) {
      if (!careful && storage.is_marked(at, size)) [[unlikely]]
        return std::nullopt;
      pending_store = {at, at + size};
    }
    return Field(storage.bytes() + at, size);
  }

  // How many of these bytes come before the first that cannot be fetched.
  uint32_t fetchable_length(uint32_t at, uint32_t size) const {
    if (careful && low_storage.contains(at)) storage.fetches_low_storage(at, 1);
    return careful ? storage.readable_length(at, size) : storage.accessible_length(at, size);
  }

  // The operands of an SS instruction. Where one wraps, the other follows it into the overhang, so
  // that they overlap in host memory just as they do in the guest's.
  std::optional<FieldPair> fields(uint32_t first_size, uint32_t second_at, uint32_t second_size) {
    uint32_t first_at = address();
    const auto second = field(second_at, second_size, Access::read);
    const auto first = field(first_at, first_size, instruction.operand_specs[0].access);
    if (!first || !second) return std::nullopt;
    if (!careful) return FieldPair{*first, *second};

    constexpr uint32_t longest = Storage::overhang / 2;
    if (first_at + first_size > storage_size && second_at < longest) second_at += storage_size;
    if (second_at + second_size > storage_size && first_at < longest) {
      first_at += storage_size;
      if (pending_store.size() != 0) pending_store = {first_at, first_at + first_size};
    }
    return FieldPair{{storage.bytes() + first_at, first_size},
                     {storage.bytes() + second_at, second_size}};
  }

  void complete_store() {
    if (careful && pending_store.size() != 0) hit_watch |= storage.note_store(pending_store);
    pending_store = {};
  }

  [[nodiscard]] bool branch(uint32_t to) {
    target = to;
    return branched = careful ? storage.contains(to, 1) || is_gate(to) : move_position(to);
  }

  // Long work is counted, so that the engine can return in time to see Ctrl-C.
  [[nodiscard]] bool spend(uint32_t bytes) {
    work += bytes;
    return careful || work <= short_work;
  }

 private:
  bool can_fetch(uint32_t at, uint32_t size) const {
    const bool is_first = slot.base.is_none() && slot.index.is_none() && address() == at;
    const bool is_second =
        slot.length == 6 && slot.second_displacement == at && slot.second_base.is_none();
    return storage.fetches_low_storage(at, size, is_first || is_second) ||
           storage.readable(at, size);
  }

  // A branch usually goes where it went last time. Taking that slot and then checking it lets the
  // host run on without waiting for the base register. A slot that was decoded is in the region.
  bool move_position(uint32_t to) {
    constexpr size_t slot_bytes_per_byte = sizeof(Slot) / 2;
    const bool may_be_return = instruction.format == Format::RR;
    Slot* last = position + position->last_jump;
    const size_t last_offset = reinterpret_cast<char*>(last) - reinterpret_cast<char*>(slots);
    if (!may_be_return && last_offset == to * slot_bytes_per_byte) [[likely]] {
      position = last;
      return true;
    }
    if (!storage.contains(to, 1) || to % 2 != 0) return false;
    const ptrdiff_t jump = slots + to / 2 - position;
    if (!may_be_return && jump == static_cast<int16_t>(jump) &&
        slots[to / 2].routine != routine::undecoded) {
      position->last_jump = static_cast<int16_t>(jump);
    }
    position = slots + to / 2;
    return true;
  }
};

constexpr Interruption interruption_for(numeric::ProgramCheck fault) {
  return static_cast<Interruption>(fault);
}

}  // namespace s370::emulator
