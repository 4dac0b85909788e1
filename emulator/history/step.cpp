#include "emulator/history/step.hpp"

#include <algorithm>
#include <array>

#include "common/error.hpp"
#include "emulator/system/system_state.hpp"

namespace s370::emulator {

std::span<const Place> all_registers() {
  static const auto registers = [] {
    std::array<Place, 21> places;
    auto next = places.begin();
    for (uint8_t number = 0; number < 16; ++number) *next++ = GeneralRegister{number};
    for (uint8_t number = 0; number < 8; number += 2) *next++ = FloatRegister{number};
    *next = ConditionCode{};
    return places;
  }();
  return registers;
}

bool overlap(const Place& a, const Place& b) {
  const auto* first = std::get_if<Range>(&a);
  const auto* second = std::get_if<Range>(&b);
  if (first && second) return first->begin < second->end && second->begin < first->end;
  return a == b;
}

uint64_t register_value(const Cpu& cpu, const Place& place) {
  if (const auto* general = std::get_if<GeneralRegister>(&place)) return cpu.gpr[general->number];
  if (const auto* floating = std::get_if<FloatRegister>(&place)) {
    return cpu.fpr[floating->number / 2];
  }
  return cpu.cc;
}

Bytes register_bytes(const Cpu& cpu, const Place& place) {
  Bytes bytes(std::holds_alternative<GeneralRegister>(place) ? 4
              : std::holds_alternative<FloatRegister>(place) ? 8
                                                             : 1);
  write_big_endian(bytes, register_value(cpu, place));
  return bytes;
}

Bytes contents(const Machine& machine, const Place& place) {
  if (const auto* range = std::get_if<Range>(&place)) {
    const auto view = machine.storage().view(range->begin, range->size());
    return view ? Bytes(view->begin(), view->end()) : Bytes();
  }
  return register_bytes(machine.cpu(), place);
}

void set_contents(Machine& machine, const Place& place, ByteView bytes) {
  const uint64_t number = read_big_endian(bytes);
  Cpu& cpu = machine.cpu();
  if (const auto* range = std::get_if<Range>(&place)) {
    if (!machine.storage().write(range->begin, bytes)) {
      throw Error("the storage at {:06X} is outside the program's region", range->begin);
    }
    machine.storage().take_watch_hit();
  } else if (const auto* general = std::get_if<GeneralRegister>(&place)) {
    cpu.gpr[general->number] = static_cast<uint32_t>(number);
  } else if (const auto* floating = std::get_if<FloatRegister>(&place)) {
    cpu.fpr[floating->number / 2] = number;
  } else if (number <= 3) {
    cpu.cc = static_cast<uint8_t>(number);
  } else {
    throw Error("the condition code is 0, 1, 2 or 3");
  }
}

Step step_about_to_run(const Machine& machine) {
  const Task& task = machine.system().tasks.running;
  return {machine.cpu(), instruction_at(machine.storage(), machine.cpu().ia), task.id,
          static_cast<uint32_t>(task.depth())};
}

void complete_step(Step& step, const Machine& machine) {
  const SystemState& system = machine.system();
  const uint64_t now = machine.cpu().instructions;
  const Diversion& diversion = system.tasks.diversion;
  const bool was_diverted = diversion.instructions == now && now != 0;
  step.next_ia = was_diverted ? diversion.address : machine.cpu().ia;
  step.next_depth =
      static_cast<uint32_t>(was_diverted ? diversion.depth : system.tasks.running.depth());
  step.abandons_calls_from =
      system.abends.retried_at == now ? system.abends.retried_back_to : no_limit;
}

std::vector<uint32_t> find_instructions(const Machine& machine,
                                        const std::function<bool(const InstructionBytes&)>& test) {
  std::vector<uint32_t> found;
  for (const LoadedModule& loaded : machine.modules()) {
    for (const Text& text : loaded.module->text) {
      const uint32_t begin = loaded.base + text.address;
      const uint32_t end = begin + static_cast<uint32_t>(text.bytes.size());
      for (uint32_t address = align_up(begin, 2); address < end; address += 2) {
        if (test(instruction_at(machine.storage(), address))) found.push_back(address);
      }
    }
  }
  std::ranges::sort(found);
  return found;
}

}  // namespace s370::emulator
