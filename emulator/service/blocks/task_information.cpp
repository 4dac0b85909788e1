#include "emulator/service/blocks/task_information.hpp"

#include <fmt/format.h>

#include <cstdint>
#include <vector>

#include "emulator/service/blocks/block.hpp"
#include "emulator/service/control_blocks.hpp"

namespace s370::emulator {
namespace {

constexpr uint8_t extract_svc = 40;
constexpr uint32_t bad_answer_area = 1, bad_extract_list = 2, bad_extract_task = 3;

Block task_to_extract(ServiceContext& context, uint32_t address) {
  const uint32_t running = context.blocks.running_task();
  if (address == 0 || address == running) return {context, running};
  const PlacedBlock* block = context.blocks.block_at(address);
  if (block == nullptr || block->name != "TCB" || block->origin != address ||
      Block(context, address).get(field::tcbotc) != running) {
    abend(abends::of_svc(bad_extract_task, extract_svc),
          fmt::format("EXTRACT was given {:06X}, which is the TCB neither of this task nor of one "
                      "that it has attached",
                      address));
  }
  return {context, address};
}

}  // namespace

void extract_task_fields(ServiceContext& context) {
  constexpr uint32_t list_length = 10, saved_registers = 0x30;
  const uint32_t list = context.address_in(1);
  if (!context.storage.readable(list, list_length)) {
    abend(abends::of_svc(bad_extract_list, extract_svc),
          fmt::format("EXTRACT's list, at {:06X}, is outside the program's storage", list));
  }
  uint32_t area = context.load(list, 4, "the list") & address_mask;
  const uint32_t wanted = context.load(list + 8, 2, "the list");
  context.blocks.build(context);
  const Block tcb = task_to_extract(context, context.load(list + 4, 4, "the list") & address_mask);
  const Block jscb(context, tcb.get(field::tcbjscb));
  const uint32_t communications = context.blocks.communications_area();

  // In the order of their flags: GRS, FRS, one unused, AETX, PRI, CMC, TIOT, COMM, TSO, PSB, TJID
  // and ASID.
  const uint32_t fields[] = {tcb.address() + saved_registers,
                             tcb.address() - tcb_prefix,
                             0,
                             0,
                             tcb.get(field::tcblmp) << 8 | tcb.get(field::tcbdsp),
                             tcb.get(field::tcbcmp) & address_mask,
                             tcb.get(field::tcbtio),
                             communications,
                             communications + field::time_sharing_flags.offset,
                             0,
                             0,
                             jscb.get(field::jscbasid)};
  std::vector<uint32_t> answers;
  uint32_t flag = 0x8000;
  for (const uint32_t value : fields) {
    if ((wanted & flag) != 0) answers.push_back(value);
    flag >>= 1;
  }
  if (!context.storage.accessible(area, static_cast<uint32_t>(4 * answers.size()))) {
    abend(abends::of_svc(bad_answer_area, extract_svc),
          fmt::format("EXTRACT's answer area, at {:06X}, is outside the program's storage", area));
  }
  for (const uint32_t answer : answers) {
    context.store(area, 4, answer, "the answer area");
    area += 4;
  }
}

void test_authorization(ServiceContext& context) {
  constexpr uint32_t without_function = 0x010000;
  auto& gpr = context.cpu.gpr;
  const uint32_t function = gpr[1] & 0xFF;
  const bool has_code = static_cast<int32_t>(gpr[0]) > 0;
  const bool is_met = (gpr[1] & without_function) == 0 && (function == 0 || has_code);
  gpr[15] = is_met ? 0 : 4;
}

// A negative R0 asks to set the limit on commands. Otherwise R1 is zero to free all that wait, or
// names one, which cannot be on a queue that is always empty.
void edit_command_queue(ServiceContext& context) {
  auto& gpr = context.cpu.gpr;
  if (gpr[0] == 0) abend_unauthorized("MGCR");
  gpr[15] = static_cast<int32_t>(gpr[0]) < 0 || gpr[1] == 0 ? 0 : 8;
}

void abend_unauthorized(std::string_view service) {
  abend(abends::not_authorized,
        fmt::format("{} is for authorised programs, and none is authorised here", service));
}

}  // namespace s370::emulator
