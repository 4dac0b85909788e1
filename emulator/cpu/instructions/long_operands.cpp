// Instructions whose operands are described by registers and may be as long as storage. They work
// on runs: the bytes up to the end of the region or the top of storage.
#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstring>

#include "emulator/cpu/instructions/binding.hpp"

namespace s370::emulator {
namespace {

Field run_at(const Context& c, uint32_t address, uint32_t most = storage_size) {
  const uint32_t length = std::min(most, storage_size - address);
  return {c.storage.bytes() + address, c.fetchable_length(address, length)};
}

// The address and length in a register pair of MVCL or CLCL.
struct LongOperand {
  unsigned even;
  uint32_t address, length;

  LongOperand(const Context& c, unsigned pair)
      : even(pair), address(c.gpr(pair) & address_mask), length(c.gpr(pair + 1) & address_mask) {}

  // An operand that has ended is being padded, and stays where it is.
  void advance(uint32_t count) {
    count = std::min(count, length);
    address = (address + count) & address_mask;
    length -= count;
  }

  void save(const Context& c) const {
    c.gpr(even) = address;
    c.gpr(even + 1) = (c.gpr(even + 1) & ~address_mask) | length;
  }
};

uint8_t padding_byte(const Context& c) { return c.gpr(c.slot.r2 + 1) >> 24; }

// Returns the number of bytes moved or padded; none, if the next one cannot be.
uint32_t move_run(Context& c, const LongOperand& to, const LongOperand& from) {
  uint32_t count = run_at(c, to.address, to.length).size();
  if (from.length != 0) count = run_at(c, from.address, std::min(count, from.length)).size();
  const auto target = count == 0 ? std::nullopt : c.field(to.address, count, Access::write);
  if (!target) return 0;
  if (from.length != 0) {
    std::memmove(target->data(), c.storage.bytes() + from.address, count);
  } else {
    std::memset(target->data(), padding_byte(c), count);
  }
  c.complete_store();
  return count;
}

// The registers show the progress made, so a quick attempt that gives up can simply be resumed.
Interruption move_long(Context& c) {
  LongOperand to(c, c.slot.r1), from(c, c.slot.r2);
  if (!c.spend(to.length)) return c.refusal();
  const uint32_t distance = (to.address - from.address) & address_mask;
  const bool destructive = distance != 0 && distance < std::min(to.length, from.length);
  const uint8_t cc = destructive ? 3 : numeric::order(to.length, from.length);

  while (!destructive && to.length != 0) {
    const uint32_t count = move_run(c, to, from);
    if (count == 0) return c.refusal();
    to.advance(count);
    from.advance(count);
    to.save(c);
    from.save(c);
  }
  to.save(c);
  from.save(c);
  return c.set_cc(cc);
}

// The number of leading bytes that are equal. A null operand stands for padding.
uint32_t equal_bytes(const uint8_t* a, const uint8_t* b, uint8_t padding, uint32_t count) {
  const auto word = [&](const uint8_t* bytes, uint32_t at) {
    return bytes ? numeric::load<uint64_t>(bytes + at) : padding * uint64_t{0x0101010101010101};
  };
  for (uint32_t at = 0; at < count; at += 8) {
    const uint64_t difference = word(a, at) ^ word(b, at);
    if (difference != 0) return std::min<uint32_t>(count, at + std::countl_zero(difference) / 8);
  }
  return count;
}

Interruption compare_logical_long(Context& c) {
  LongOperand first(c, c.slot.r1), second(c, c.slot.r2);
  if (!c.spend(std::max(first.length, second.length))) return c.refusal();
  const uint8_t padding = padding_byte(c);

  uint8_t cc = 0;
  while (cc == 0 && (first.length != 0 || second.length != 0)) {
    uint32_t count = storage_size;
    const auto bytes_of = [&](const LongOperand& operand) -> const uint8_t* {
      if (operand.length == 0) return nullptr;
      count = run_at(c, operand.address, std::min(count, operand.length)).size();
      return c.storage.bytes() + operand.address;
    };
    const uint8_t* a = bytes_of(first);
    const uint8_t* b = bytes_of(second);
    if (count == 0) return c.refusal();
    const uint32_t equal = equal_bytes(a, b, padding, count);
    if (equal < count) cc = numeric::order(a ? a[equal] : padding, b ? b[equal] : padding);
    first.advance(equal);
    second.advance(equal);
    first.save(c);
    second.save(c);
  }
  first.save(c);
  second.save(c);
  return c.set_cc(cc);
}

// The string instructions look for the character in R0. They stop early, with condition code 3,
// only at the top of storage.
bool has_valid_character(const Context& c) { return c.gpr(0) <= 0xFF; }

uint32_t length_before_character(const Context& c, Field run) {
  const void* found = std::memchr(run.data(), static_cast<int>(c.gpr(0)), run.size());
  return found ? static_cast<const uint8_t*>(found) - run.data() : run.size();
}

// Whether an operand that has not ended after this many bytes has a next one.
bool continues(const Context& c, uint32_t address, uint32_t count) {
  return c.storage.accessible(address + count, 1);
}

Interruption advance_strings(Context& c, uint32_t count, uint8_t cc) {
  const uint32_t first = c.r1() + count, second = c.r2() + count;
  c.r1() = first & address_mask;
  c.r2() = second & address_mask;
  return c.set_cc(cc);
}

Interruption move_string(Context& c) {
  if (!has_valid_character(c)) return Interruption::specification;
  const uint32_t to = c.r1() & address_mask, from = c.r2() & address_mask;
  const Field source = run_at(c, from, run_at(c, to).size());
  const uint32_t length = length_before_character(c, source);
  const bool ended = length < source.size();
  if (!ended && !(continues(c, to, length) && continues(c, from, length))) {
    return c.refusal();
  }
  const auto target = c.spend(length) ? c.field(to, length + ended, Access::write) : std::nullopt;
  if (!target) return c.refusal();
  std::memmove(target->data(), source.data(), target->size());
  if (!ended) return advance_strings(c, length, 3);
  c.r1() = to + length;
  return c.set_cc(1);
}

Interruption compare_logical_string(Context& c) {
  if (!has_valid_character(c)) return Interruption::specification;
  const uint32_t first = c.r1() & address_mask, second = c.r2() & address_mask;
  const Field b = run_at(c, second), a = run_at(c, first, b.size());
  const uint32_t first_length = length_before_character(c, a);
  if (!c.spend(first_length)) return c.refusal();

  const uint32_t equal = equal_bytes(a.data(), b.data(), 0, first_length);
  if (equal == a.size()) {
    const bool both_go_on = continues(c, first, equal) && continues(c, second, equal);
    return both_go_on ? advance_strings(c, equal, 3) : c.refusal();
  }
  const auto rank = [&](uint8_t byte) { return byte == c.gpr(0) ? -1 : int{byte}; };
  const uint8_t cc = numeric::order(rank(a[equal]), rank(b[equal]));
  return cc == 0 ? c.set_cc(0) : advance_strings(c, equal, cc);
}

Interruption search_string(Context& c) {
  if (!has_valid_character(c)) return Interruption::specification;
  const uint32_t start = c.r2() & address_mask, length = (c.r1() - start) & address_mask;
  const Field run = run_at(c, start, length);
  const uint32_t passed = length_before_character(c, run);
  if (!c.spend(passed)) return c.refusal();
  if (passed == length) return c.set_cc(2);
  if (passed < run.size()) {
    c.r1() = start + passed;
    return c.set_cc(1);
  }
  if (!continues(c, start, passed)) return c.refusal();
  c.r2() = (start + passed) & address_mask;
  return c.set_cc(3);
}

}  // namespace

void bind_long_operands(Routines& routines) {
  bind<move_long, "MVCL">(routines);
  bind<compare_logical_long, "CLCL">(routines);
  bind<move_string, "MVST">(routines);
  bind<compare_logical_string, "CLST">(routines);
  bind<search_string, "SRST">(routines);
}

}  // namespace s370::emulator
