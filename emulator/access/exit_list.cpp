#include "emulator/access/exit_list.hpp"

#include <fmt/format.h>

#include <utility>

#include "emulator/access/dcb.hpp"
#include "emulator/access/routines.hpp"
#include "emulator/service/request_blocks.hpp"

namespace s370::emulator {
namespace {

constexpr uint32_t max_exit_list_entries = 256;

// The abend exit's list: the completion code, a reason code, a byte for what the exit may choose
// and then for its choice, and the DCB's address.
constexpr std::string_view abend_exit_list = "the abend exit's parameter list";
constexpr uint32_t abend_exit_list_length = 16, abend_exit_choice = 3;
constexpr uint8_t may_ignore_abend = 0x04, may_delay_abend = 0x02;
constexpr uint8_t ignore_abend = 4, delay_abend = 8, ignore_abend_quietly = 20;

struct AbendExitNote {
  Abend failure;
  uint32_t list = 0;
  bool may_delay = false;
  std::any inner;
};

void enter_listed_exit(ServiceContext& context, uint32_t routine, uint32_t r1, std::any note) {
  const Cpu saved = context.cpu;
  context.requests.call(context, routine, qsam_routine::exit_return, std::move(note), saved);
  context.cpu.gpr[1] = r1;
}

}  // namespace

std::optional<uint32_t> find_exit(ServiceContext& context, uint32_t dcb, ExitCode code) {
  constexpr uint32_t last_entry = 0x80;
  const uint32_t list = Dcb(context, dcb).get(dcb::exit_list);
  if (list <= 1) return std::nullopt;
  for (uint32_t n = 0; n < max_exit_list_entries; ++n) {
    const uint32_t entry = context.load(list + 4 * n, 4, "the DCB's exit list");
    if ((entry >> 24 & ~last_entry) == static_cast<uint32_t>(code)) return entry & address_mask;
    if ((entry >> 24 & last_entry) != 0) return std::nullopt;
  }
  abend(abends::open_failed,
        fmt::format("the exit list at {:06X} has no end within the limit of {} entries; the high "
                    "bit of its last word must be on",
                    list, max_exit_list_entries));
}

bool take_exit(ServiceContext& context, uint32_t dcb, ExitCode code, std::any note) {
  const std::optional<uint32_t> routine = find_exit(context, dcb, code);
  if (!routine) return false;
  context.options.log("exit {:02X} of the DCB at {:06X} is entered at {:06X}",
                      static_cast<uint32_t>(code), dcb, *routine);
  enter_listed_exit(context, *routine, dcb, std::move(note));
  if (code == ExitCode::end_of_volume) context.cpu.gpr[0] = 0;
  return true;
}

bool take_abend_exit(ServiceContext& context, uint32_t dcb, const Abend& failure, bool may_delay,
                     std::any note, uint8_t reason_code) {
  const std::optional<AbendCode> code = AbendCode::parse(failure.code);
  if (code != abends::open_failed && code != abends::cannot_open_file &&
      code != abends::disk_full) {
    return false;
  }
  const std::optional<uint32_t> routine = find_exit(context, dcb, ExitCode::abend);
  if (!routine) return false;
  const uint32_t list = context.obtain(abend_exit_list_length, abend_exit_list);
  context.fill(list, abend_exit_list_length, 0, abend_exit_list);
  context.store(list, 3, code->number() << 12 | reason_code, abend_exit_list);
  context.store(list + abend_exit_choice, 1, may_ignore_abend | (may_delay ? may_delay_abend : 0),
                abend_exit_list);
  context.store(list + 4, 4, dcb, abend_exit_list);
  context.options.log("{} goes to the DCB's abend exit at {:06X}", failure.code, *routine);
  enter_listed_exit(context, *routine, list,
                    AbendExitNote{failure, list, may_delay, std::move(note)});
  return true;
}

ExitResult return_from_exit(ServiceContext& context) {
  RequestBlock block = context.requests.finish(context, qsam_routine::exit_return);
  block.restore(context.cpu);
  context.caller = block.caller;
  auto* note = std::any_cast<AbendExitNote>(&block.note);
  if (note == nullptr) return {std::move(block.note), std::nullopt};

  const uint32_t choice = context.load(note->list + abend_exit_choice, 1, abend_exit_list);
  context.release(note->list, abend_exit_list_length);
  if (choice == delay_abend && note->may_delay) return {std::move(note->inner), note->failure};
  if (choice != ignore_abend && choice != ignore_abend_quietly) throw Abend(note->failure);
  if (choice == ignore_abend) {
    context.host.warn(fmt::format("{} ({} is ignored by the DCB's abend exit)",
                                  note->failure.reason, note->failure.code));
  }
  return {std::move(note->inner), std::nullopt};
}

}  // namespace s370::emulator
