// SS instructions on up to 256 bytes. They are defined as working from the left, a byte at a time,
// which shows only where the first operand starts inside the second.
#include <algorithm>
#include <cstdint>
#include <cstring>
#include <functional>

#include "emulator/cpu/instructions/binding.hpp"

namespace s370::emulator {
namespace {

constexpr uint32_t table_size = 256;

// How many bytes after it is stored a result byte is fetched again; huge if never.
size_t propagation_distance(Field to, Field from) {
  return to.data() > from.data() ? to.data() - from.data() : SIZE_MAX;
}

// Returns whether any bit of the result is one.
template <class Combine>
bool combine_fields(Field to, Field from) {
  uint64_t any = 0;
  size_t i = 0;
  if (propagation_distance(to, from) >= 8) {
    for (; i + 8 <= to.size(); i += 8) {
      const uint64_t word = Combine{}(numeric::load_native<uint64_t>(&to[i]),
                                      numeric::load_native<uint64_t>(&from[i]));
      numeric::store_native(&to[i], word);
      any |= word;
    }
  }
  for (; i < to.size(); ++i) any |= to[i] = Combine{}(to[i], from[i]);
  return any != 0;
}

// Takes these bits of each byte from the second operand.
template <uint8_t Bits>
struct TakeBits {
  uint64_t operator()(uint64_t first, uint64_t second) const {
    constexpr uint64_t mask = Bits * uint64_t{0x0101010101010101};
    return (first & ~mask) | (second & mask);
  }
};

template <uint8_t Bits>
Interruption move_bits(Context&, Field to, Field from) {
  combine_fields<TakeBits<Bits>>(to, from);
  return Interruption::none;
}

Interruption move_characters(Context& c, Field to, Field from) {
  const size_t distance = propagation_distance(to, from);
  if (distance >= to.size()) {
    numeric::copy_field(to.data(), from.data(), to.size());
  } else if (distance == 1) {
    std::memset(to.data(), from[0], to.size());
  } else {
    move_bits<0xFF>(c, to, from);
  }
  return Interruption::none;
}

template <class Combine>
Interruption combine_characters(Context& c, Field to, Field from) {
  return c.set_cc(combine_fields<Combine>(to, from));
}

Interruption move_inverse(Context& c) {
  const uint32_t last = c.slot.second_byte;
  const auto both = c.fields(last + 1, (c.second_address() - last) & address_mask, last + 1);
  if (!both) return c.refusal();
  for (uint32_t i = 0; i <= last; ++i) both->first[i] = both->second[last - i];
  return Interruption::none;
}

// The last word may reach into the storage's slack.
Interruption compare_logical_characters(Context& c, Field first, Field second) {
  for (size_t i = 0;; i += 8) {
    const auto a = numeric::load<uint64_t>(&first[i]), b = numeric::load<uint64_t>(&second[i]);
    if (i + 8 >= first.size()) {
      const size_t excess = 8 * (i + 8 - first.size());
      return c.set_cc(numeric::order(a >> excess, b >> excess));
    }
    if (a != b) return c.set_cc(numeric::order(a, b));
  }
}

// Only the bytes of a table that are selected need to be in the region.
const uint8_t* table_entry(const Context& c, uint8_t byte) {
  const uint32_t address = (c.second_address() + byte) & address_mask;
  return c.fetchable_length(address, 1) != 0 ? c.storage.bytes() + address : nullptr;
}

Interruption translate(Context& c) {
  const uint32_t length = c.slot.second_byte + 1;
  if (const auto both = c.fields(length, c.second_address(), table_size)) [[likely]] {
    for (uint8_t& byte : both->first) byte = both->second[byte];
    return Interruption::none;
  }
  const auto text = c.field(c.address(), length, Access::update);
  const auto has_entry = [&](uint8_t byte) { return table_entry(c, byte) != nullptr; };
  if (!text || !std::ranges::all_of(*text, has_entry)) return c.refusal();
  for (uint8_t& byte : *text) byte = *table_entry(c, byte);
  return Interruption::none;
}

Interruption report_function_byte(Context& c, uint32_t offset, uint8_t function) {
  c.gpr(1) = (c.gpr(1) & ~address_mask) | ((c.address() + offset) & address_mask);
  c.gpr(2) = (c.gpr(2) & 0xFFFFFF00) | function;
  return c.set_cc(offset == c.slot.second_byte ? 2 : 1);
}

// The bytes after the one that stops the scan need not be in the region either.
Interruption translate_and_test(Context& c) {
  const uint32_t length = c.slot.second_byte + 1;
  if (const auto both = c.fields(length, c.second_address(), table_size)) [[likely]] {
    for (uint32_t i = 0; i < length; ++i) {
      const uint8_t function = both->second[both->first[i]];
      if (function != 0) return report_function_byte(c, i, function);
    }
    return c.set_cc(0);
  }
  for (uint32_t i = 0; i < length; ++i) {
    const auto byte = c.field((c.address() + i) & address_mask, 1, Access::read);
    const uint8_t* function = byte ? table_entry(c, byte->front()) : nullptr;
    if (function == nullptr) return c.refusal();
    if (*function != 0) return report_function_byte(c, i, *function);
  }
  return c.set_cc(0);
}

}  // namespace

void bind_characters(Routines& routines) {
  bind<move_characters, "MVC">(routines);
  bind<move_bits<0x0F>, "MVN">(routines);
  bind<move_bits<0xF0>, "MVZ">(routines);
  bind<move_inverse, "MVCIN">(routines);
  bind<combine_characters<std::bit_and<>>, "NC">(routines);
  bind<combine_characters<std::bit_or<>>, "OC">(routines);
  bind<combine_characters<std::bit_xor<>>, "XC">(routines);
  bind<compare_logical_characters, "CLC">(routines);
  bind<translate, "TR">(routines);
  bind<translate_and_test, "TRT">(routines);
}

}  // namespace s370::emulator
