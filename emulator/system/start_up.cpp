// Ordinarily the caller's save area and the PARM have a page of their own below the program, so
// that running off the end of a table soon leaves the region. ASSIST loads the program at 0 and
// puts the save area after it.
#include "emulator/system/start_up.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "common/error.hpp"
#include "emulator/service/gates.hpp"
#include "emulator/system/system_state.hpp"

namespace s370::emulator {
namespace {

constexpr uint32_t program_origin = 0x8000;
constexpr uint32_t caller_page = program_origin - page_size;
constexpr uint32_t parm_list = caller_page + 72;
constexpr uint32_t parm_field = parm_list + 6;

constexpr uint64_t unset_register = 0xF4F4F4F4F4F4F4F4;
constexpr uint32_t assist_storage_after_program = 0x148;

void make_region(ServiceContext& context, uint32_t begin, uint64_t end) {
  const MachineOptions& options = context.options;
  const uint32_t most = std::min(options.region_limit / page_size * page_size, gate_page - begin);
  const uint64_t needed = align_up(end, page_size) - begin;
  if (needed > most) {
    throw Error("the program needs a region of {}K, and the limit is {}K", needed / 1024,
                most / 1024);
  }
  const Range pages{begin, begin + static_cast<uint32_t>(needed)};
  context.storage.set_region(pages);
  context.region = Region({pages.end, begin + most}, options.fill.value_or(options.rules().fill));
  context.fill(pages.begin, pages.size(), context.region.fill(), "the region");
}

// A halfword length and the text follow the list, unless they are too long for its page.
void pass_parm(ServiceContext& context) {
  const Bytes& parm = context.options.parm;
  const auto size = static_cast<uint32_t>(parm.size() + 2);
  const std::optional<uint32_t> field =
      parm_field + size <= program_origin
          ? parm_field
          : context.region.obtain(context, size, Region::system_subpool);
  if (!field) throw Error("no room for the PARM: {}", context.region.shortage(size));
  context.store(parm_list, 4, 0x80000000 | *field, "the PARM");
  context.store(*field, 2, parm.size(), "the PARM");
  context.write(*field + 2, parm, "the PARM");
  context.cpu.gpr[1] = parm_list;
}

}  // namespace

std::string main_section_name(const ObjectModule& program) {
  const auto first = std::ranges::find_if(program.symbols, &ExternalSymbol::holds_text);
  return first == program.symbols.end() ? "" : first->name;
}

void start_program(ServiceContext& context, SystemState& system,
                   std::shared_ptr<const ObjectModule> program) {
  Cpu& cpu = context.cpu;
  cpu.gpr.fill(static_cast<uint32_t>(unset_register));
  if (context.options.rules().fills_float_registers) cpu.fpr.fill(unset_register);
  const uint64_t length = module_length(*program);
  LoadedModule loaded{main_section_name(*program), std::move(program)};

  if (context.options.rules().loads_at_zero) {
    const uint64_t save_area = align_up(length, 8);
    make_region(context, 0, save_area + assist_storage_after_program);
    const auto end = static_cast<uint32_t>(save_area + assist_storage_after_program);
    if (context.options.rules().refuses.rest_of_last_page) context.storage.set_region({0, end});
    cpu.gpr[13] = static_cast<uint32_t>(save_area);
    cpu.gpr[14] = 0xFF000000 | gate::program_return;
    system.assist = Assist(end, context.options.assist_options);
  } else {
    loaded.base = program_origin;
    make_region(context, caller_page, program_origin + length);
    pass_parm(context);
    cpu.gpr[13] = caller_page;
    cpu.gpr[14] = gate::program_return;
  }
  context.store(cpu.gpr[13] + 4, 4, 0, "the save area");
  system.blocks.note_first_save_area(cpu.gpr[13]);
  cpu.ia = cpu.gpr[15] = entry_point(loaded);
  system.tasks.running.name = loaded.name;
  system.programs.load_main(context, std::move(loaded));
}

}  // namespace s370::emulator
