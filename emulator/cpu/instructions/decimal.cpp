// The decimal instructions. Their arithmetic is in common/numeric.
#include <cstdint>

#include "common/numeric/edit.hpp"
#include "common/numeric/packed.hpp"
#include "common/numeric/zoned.hpp"
#include "emulator/cpu/instructions/binding.hpp"

namespace s370::emulator {
namespace {

using numeric::Uint128;

// Keeps the code for long fields out of the way of that for short ones.
template <auto Kernel, class... Arguments>
[[gnu::noinline, gnu::flatten]] numeric::Status out_of_line(Arguments... arguments) {
  return Kernel(arguments...);
}

template <auto Short, auto Long>
numeric::Status calculate(Field first, Field second) {
  const uint32_t first_length = first.size(), second_length = second.size();
  if (first_length <= 8 && second_length <= 8) {
    return Short(first.data(), first_length, second.data(), second_length);
  }
  return out_of_line<Long>(first.data(), first_length, second.data(), second_length);
}

Interruption set_decimal_cc(Context& c, numeric::Status status) {
  if (status.fault != numeric::ProgramCheck::none) return interruption_for(status.fault);
  c.cpu.cc = status.cc;
  const bool interrupts = status.cc == 3 && (c.cpu.mask & decimal_overflow_mask) != 0;
  return interrupts ? Interruption::decimal_overflow : Interruption::none;
}

Interruption zero_and_add(Context& c, Field first, Field second) {
  using numeric::zero_and_add;
  return set_decimal_cc(c, calculate<zero_and_add<uint64_t>, zero_and_add<Uint128>>(first, second));
}

template <bool Subtract>
Interruption add_decimal(Context& c, Field first, Field second) {
  using numeric::add_packed;
  return set_decimal_cc(
      c, calculate<add_packed<uint64_t, Subtract>, add_packed<Uint128, Subtract>>(first, second));
}

Interruption compare_decimal(Context& c, Field first, Field second) {
  using numeric::compare_packed;
  return set_decimal_cc(
      c, calculate<compare_packed<uint64_t>, compare_packed<Uint128>>(first, second));
}

Interruption multiply_decimal(Context&, Field first, Field second) {
  using numeric::multiply_packed;
  return interruption_for(
      calculate<multiply_packed<uint64_t>, multiply_packed<Uint128>>(first, second).fault);
}

Interruption divide_decimal(Context&, Field first, Field second) {
  using numeric::divide_packed;
  return interruption_for(
      calculate<divide_packed<uint64_t>, divide_packed<Uint128>>(first, second).fault);
}

Interruption shift_and_round_decimal(Context& c) {
  using numeric::shift_and_round;
  const uint32_t length = c.slot.r1 + 1, shift = c.second_address(), rounding = c.slot.r2;
  const auto field = c.field(c.address(), length, Access::update);
  if (!field) return c.refusal();
  return set_decimal_cc(
      c, length <= 8
             ? shift_and_round<uint64_t>(field->data(), length, shift, rounding)
             : out_of_line<shift_and_round<Uint128>>(field->data(), length, shift, rounding));
}

Interruption test_decimal(Context& c) {
  const auto field = c.field(c.address(), c.slot.r1 + 1, Access::read);
  if (!field) return c.refusal();
  return c.set_cc(numeric::test_packed(field->data(), field->size()));
}

template <auto Kernel>
Interruption change_format(Context&, Field to, Field from) {
  Kernel(to.data(), to.size(), from.data(), from.size());
  return Interruption::none;
}

Interruption convert_to_binary(Context& c, Field field) {
  const auto [value, fault] = numeric::packed_to_binary(numeric::load<uint64_t>(field.data()));
  if (fault != numeric::ProgramCheck::data) c.r1() = value;
  return interruption_for(fault);
}

Interruption convert_to_decimal(Context& c, Field field) {
  numeric::store(field.data(), numeric::binary_to_packed(static_cast<int32_t>(c.r1())));
  return Interruption::none;
}

// Only the source bytes that the pattern uses need to be in the region, and that may be none.
template <bool Mark>
Interruption edit_pattern(Context& c) {
  const uint32_t length = c.slot.second_byte + 1, address = c.address();
  const uint32_t available = c.fetchable_length(c.second_address(), length);
  const auto both = c.fields(length, available == 0 ? address : c.second_address(), available);
  if (!both) return c.refusal();
  const auto result = numeric::edit(both->first.data(), length, both->second.data(), available);
  if (result.fault == numeric::ProgramCheck::operand_too_short) return c.refusal();
  if (result.fault != numeric::ProgramCheck::none) return interruption_for(result.fault);
  if (Mark && result.mark != numeric::EditResult::no_mark) {
    c.gpr(1) = (c.gpr(1) & ~address_mask) | ((address + result.mark) & address_mask);
  }
  return c.set_cc(result.cc);
}

}  // namespace

void bind_decimal(Routines& routines) {
  bind<zero_and_add, "ZAP">(routines);
  bind<add_decimal<false>, "AP">(routines);
  bind<add_decimal<true>, "SP">(routines);
  bind<compare_decimal, "CP">(routines);
  bind<multiply_decimal, "MP">(routines);
  bind<divide_decimal, "DP">(routines);
  bind<shift_and_round_decimal, "SRP">(routines);
  bind<test_decimal, "TP">(routines);
  bind<change_format<numeric::pack>, "PACK">(routines);
  bind<change_format<numeric::unpack>, "UNPK">(routines);
  bind<change_format<numeric::move_with_offset>, "MVO">(routines);
  bind<convert_to_binary, "CVB", "CVBY">(routines);
  bind<convert_to_decimal, "CVD", "CVDY">(routines);
  bind<edit_pattern<false>, "ED">(routines);
  bind<edit_pattern<true>, "EDMK">(routines);
}

}  // namespace s370::emulator
