#include "emulator/system/interruption_exits.hpp"

#include <fmt/format.h>

#include <string_view>

#include "emulator/service/gates.hpp"
#include "emulator/service/psw.hpp"
#include "emulator/service/request_blocks.hpp"

namespace s370::emulator {
namespace {

// The layouts of what an exit is given.
namespace pie {
constexpr uint32_t pica = 0, psw = 4, registers = 12;
constexpr unsigned first_register = 14, register_count = 5;
}  // namespace pie
namespace epie {
constexpr uint32_t parameter = 4, registers = 8, psw = 72, length_code = 81, code = 82, size = 160;
}

constexpr std::string_view element_name = "the program interruption element";
constexpr uint32_t espie_set = 4, espie_reset = 8;

void set_condition_code_and_mask(Cpu& cpu, uint32_t psw_byte) {
  cpu.cc = psw_byte >> 4 & 3;
  cpu.mask = psw_byte & 15;
}

}  // namespace

void InterruptionExits::spie(ServiceContext& context) {
  const uint32_t pica = context.address_in(1);
  const uint32_t earlier = exits_.empty() ? 0 : exits_.back().pica;
  const uint32_t routine = pica == 0 ? 0 : context.load(pica + 1, 3, "the PICA");
  if (routine == 0) {
    keep_first(context.cpu, 0);
  } else {
    const auto interruptions = static_cast<uint16_t>(context.load(pica + 4, 2, "the PICA"));
    if (earlier != 0) keep_first(context.cpu, exits_.size() - 1);
    push(context, {routine, interruptions, pica});
    context.cpu.mask = context.load(pica, 1, "the PICA") & 15;
  }
  context.cpu.gpr[1] = earlier;
}

void InterruptionExits::espie(ServiceContext& context) {
  Cpu& cpu = context.cpu;
  const uint32_t operand = cpu.gpr[1];
  if (cpu.gpr[0] == espie_set) {
    constexpr std::string_view list = "the ESPIE parameter list";
    const Exit exit{context.load(operand, 4, list),
                    static_cast<uint16_t>(context.load(operand + 8, 2, list)), 0,
                    context.load(operand + 4, 4, list)};
    push(context, exit);
    cpu.gpr[1] = static_cast<uint32_t>(exits_.size() - 1);
    cpu.mask = static_cast<uint8_t>((exit.takes(Interruption::fixed_point_overflow) ? 8 : 0) |
                                    (exit.takes(Interruption::decimal_overflow) ? 4 : 0) |
                                    (exit.takes(Interruption::exponent_underflow) ? 2 : 0) |
                                    (exit.takes(Interruption::significance) ? 1 : 0));
  } else if (cpu.gpr[0] != espie_reset) {
    abend(abends::bad_exit_request, fmt::format("ESPIE function {} is not supported", cpu.gpr[0]));
  } else if (static_cast<int32_t>(operand) < 0) {
    if (!exits_.empty()) keep_first(cpu, exits_.size() - 1);
  } else if (operand <= exits_.size()) {
    keep_first(cpu, operand);
  } else {
    abend(abends::bad_exit_request,
          fmt::format("{:08X} is not a token that ESPIE SET returned", operand));
  }
  cpu.gpr[15] = 0;
}

bool InterruptionExits::intercept(ServiceContext& context, Interruption interruption,
                                  uint8_t length) {
  if (exits_.empty() || interruption == Interruption::none) return false;
  if (context.requests.waiting_at(gate::interruption_return)) return false;
  if (context.requests.all().size() > max_request_depth) return false;
  if (!exits_.back().takes(interruption)) return false;
  const Exit& exit = exits_.back();
  if (exit.pica != 0) {
    build_pie(context, interruption, length);
  } else {
    build_epie(context, interruption, length);
  }
  context.requests.call(context, exit.routine, gate::interruption_return, exit, context.cpu);
  context.cpu.gpr[1] = element_;
  return true;
}

void InterruptionExits::resume(ServiceContext& context) {
  if (!context.requests.waiting_at(gate::interruption_return)) {
    abend(Interruption::protection, "this returns from a SPIE or ESPIE exit, but none is running");
  }
  const RequestBlock block = context.requests.finish(context, gate::interruption_return);
  const bool is_spie = std::any_cast<Exit>(block.note).pica != 0;
  Cpu& cpu = context.cpu;
  const auto field = [&](uint32_t offset, uint32_t length) {
    return context.load(element_ + offset, length, element_name);
  };
  if (is_spie) {
    for (unsigned i = 0; i < pie::register_count; ++i) {
      cpu.gpr[(pie::first_register + i) % 16] = field(pie::registers + 4 * i, 4);
    }
    set_condition_code_and_mask(cpu, field(pie::psw + 4, 1));
    context.branch(field(pie::psw + 4, 4));
  } else {
    for (unsigned i = 0; i < 16; ++i) cpu.gpr[i] = field(epie::registers + 4 * i, 4);
    set_condition_code_and_mask(cpu, field(epie::psw + 2, 1));
    context.branch(field(epie::psw + 4, 4));
  }
}

void InterruptionExits::drop_from_depth(size_t depth) {
  while (!exits_.empty() && exits_.back().depth >= depth) exits_.pop_back();
}

void InterruptionExits::release(ServiceContext& context) const {
  if (element_ != 0) context.release(element_, epie::size);
}

void InterruptionExits::push(ServiceContext& context, Exit exit) {
  if (exits_.size() == max_interruption_exits) {
    abend(abends::bad_exit_request,
          fmt::format("the limit of {} exits that are set and not reset has been reached",
                      max_interruption_exits));
  }
  if (element_ == 0) element_ = context.obtain(epie::size, element_name);
  exit.earlier_mask = context.cpu.mask;
  exit.depth = context.requests.all().size() - 1;
  exits_.push_back(exit);
}

void InterruptionExits::keep_first(Cpu& cpu, size_t count) {
  if (count == exits_.size()) return;
  cpu.mask = exits_[count].earlier_mask;
  exits_.resize(count);
}

void InterruptionExits::build_pie(ServiceContext& context, Interruption interruption,
                                  uint8_t length) const {
  const Cpu& cpu = context.cpu;
  const auto word = [&](uint32_t offset, uint32_t value) {
    context.store(element_ + offset, 4, value, element_name);
  };
  word(pie::pica, exits_.back().pica);
  word(pie::psw, 0xFF850000 | static_cast<uint32_t>(interruption));
  word(pie::psw + 4, psw_second_word(cpu, length));
  for (unsigned i = 0; i < pie::register_count; ++i) {
    word(pie::registers + 4 * i, cpu.gpr[(pie::first_register + i) % 16]);
  }
}

void InterruptionExits::build_epie(ServiceContext& context, Interruption interruption,
                                   uint8_t length) const {
  const Cpu& cpu = context.cpu;
  const auto field = [&](uint32_t offset, uint32_t size, uint32_t value) {
    context.store(element_ + offset, size, value, element_name);
  };
  context.fill(element_, epie::size, 0, element_name);
  context.write(element_, context.code_page().encode("EPIE"), element_name);
  field(epie::parameter, 4, exits_.back().parameter);
  for (unsigned i = 0; i < 16; ++i) field(epie::registers + 4 * i, 4, cpu.gpr[i]);
  field(epie::psw, 4, 0x078D0000 | cpu.cc << 12 | cpu.mask << 8);
  field(epie::psw + 4, 4, cpu.ia);
  field(epie::length_code, 1, length);
  field(epie::code, 2, static_cast<uint32_t>(interruption));
}

}  // namespace s370::emulator
