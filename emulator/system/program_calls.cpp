#include "emulator/system/program_calls.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <any>
#include <optional>
#include <string_view>
#include <vector>

#include "emulator/system/recovery_routines.hpp"
#include "emulator/system/subtasks.hpp"
#include "emulator/system/system_state.hpp"

namespace s370::emulator {
namespace {

constexpr std::string_view module_list_name = "the parameter list";

// A directory entry begins with its name, so DE= and EPLOC= come to the same.
std::string module_name_at(const ServiceContext& context, uint32_t address) {
  return context.name_at(address >> 24 == 0xFF ? 0 - address : address, "the module's name");
}

// That of DCB=, or else the libraries of the task and of those that attached it.
std::vector<std::string> libraries_for(SystemState& system, const Task& task, uint32_t dcb) {
  std::vector<std::string> names;
  const auto add = [&](uint32_t address) {
    if (const OpenDcb* library = system.access.find(address & address_mask)) {
      names.push_back(library->dd_name);
    }
  };
  add(dcb);
  if (!names.empty()) return names;
  for (const Task* each = &task; each != nullptr; each = system.tasks.find(each->parent)) {
    add(each->library);
  }
  return names;
}

std::optional<ModuleEntryPoint> fetch_listed_module(ServiceContext& context, SystemState& system,
                                                    bool may_have_error_exit) {
  const uint32_t list = context.cpu.gpr[15];
  const uint32_t name = context.load(list, 4, module_list_name) & address_mask;
  const uint32_t dcb = context.load(list + 4, 4, module_list_name);
  return system.programs.fetch(context, system.tasks,
                               {module_name_at(context, name), ModuleRequest::Use::call,
                                libraries_for(system, system.tasks.running, dcb),
                                !may_have_error_exit || static_cast<int32_t>(dcb) >= 0});
}

void report_missing_module(Cpu& cpu) {
  cpu.gpr[1] = abends::module_not_found.number();
  cpu.gpr[15] = 4;
}

// R1 points to the entry address, the name and an extent list: its length, the number of extents,
// their lengths, and then their addresses.
uint32_t identify_module(ServiceContext& context, Programs& programs) {
  constexpr uint32_t bad_list = 0x18, bad_extent = 0x1C, max_extents = 255;
  constexpr uint32_t name = 4, list_length = 12, extent_count = 16, lengths = 20;
  const uint32_t list = context.address_in(1);
  if (list % 4 != 0 || !context.storage.accessible(list, lengths)) return bad_list;
  const auto word = [&](uint32_t offset) {
    return context.load(list + offset, 4, module_list_name) & address_mask;
  };
  const uint32_t count = word(extent_count);
  if (count == 0 || count > max_extents || word(list_length) != 8 + 8 * count) return bad_extent;
  if (!context.storage.accessible(list + lengths, 8 * count)) return bad_list;
  std::vector<Range> extents;
  for (uint32_t n = 0; n < count; ++n) {
    const uint32_t begin = word(lengths + 4 * (count + n));
    const Range extent{begin, begin + word(lengths + 4 * n)};
    if (begin % Region::doubleword != 0 || context.region.subpool_of(begin) != 0 ||
        !context.storage.accessible(begin, extent.size())) {
      return bad_extent;
    }
    if (extent.size() != 0) extents.push_back(extent);
  }
  return programs.adopt(context.name_at(list + name, module_list_name), word(0), extents);
}

struct SynchOptions {
  bool restores_registers = false;
};

}  // namespace

void link_to_module(ServiceContext& context, SystemState& system) {
  const uint32_t list = context.cpu.gpr[15];
  if (context.requests.all().size() > max_request_depth) {
    const uint32_t name = context.load(list, 4, module_list_name) & address_mask;
    abend(abends::too_many_links,
          fmt::format("LINK to {} would pass the limit of {} programs that have not returned",
                      module_name_at(context, name), max_request_depth));
  }
  if (const std::optional<ModuleEntryPoint> entry = fetch_listed_module(context, system, true)) {
    context.requests.call(context, entry->address, gate::program_return, {}, context.cpu);
    context.requests.all().back().module = entry->module;
  } else {
    context.branch(context.load(list + 8, 4, module_list_name));
    report_missing_module(context.cpu);
  }
}

void transfer_control(ServiceContext& context, SystemState& system) {
  const ModuleEntryPoint entry = fetch_listed_module(context, system, false).value();
  RequestBlock& block = context.requests.all().back();
  block.module = entry.module;
  block.routine = context.cpu.gpr[15] = entry.address;
  context.cpu.gpr[14] = block.gate;
  context.branch(entry.address);
  drop_routines_for_xctl(system.tasks.running);
  system.programs.free_unused(context, system);
}

void return_from_program(ServiceContext& context, SystemState& system) {
  if (!context.requests.waiting_at(gate::program_return)) return end_task(context, system);
  const RequestBlock link = context.requests.finish(context, gate::program_return);
  context.cpu.gpr[14] = link.saved.gpr[14];
  context.branch(link.saved.ia);
  system.programs.free_unused(context, system);
}

void load_module(ServiceContext& context, SystemState& system) {
  auto& gpr = context.cpu.gpr;
  Task& task = system.tasks.running;
  const std::string name = module_name_at(context, gpr[0]);
  const std::optional<ModuleEntryPoint> entry =
      system.programs.fetch(context, system.tasks,
                            {name, ModuleRequest::Use::load, libraries_for(system, task, gpr[1]),
                             static_cast<int32_t>(gpr[1]) >= 0});
  if (!entry) return report_missing_module(context.cpu);
  const auto listed = std::ranges::find_if(task.loads, [&](const LoadListEntry& each) {
    return each.name == name && each.module == entry->module;
  });
  ++(listed != task.loads.end() ? *listed
                                : task.loads.emplace_back(LoadListEntry{name, entry->module}))
        .count;
  const ObjectModule& module = *system.programs.module_at(entry->module).module;
  const uint32_t authorization = module.attributes ? module.attributes->authorization : 0;
  gpr[0] = entry->address;
  gpr[1] = authorization << 24 |
           align_up(module_length(module), Region::doubleword) / Region::doubleword;
  gpr[15] = 0;
}

void delete_module(ServiceContext& context, SystemState& system) {
  std::vector<LoadListEntry>& loads = system.tasks.running.loads;
  const std::string name = module_name_at(context, context.cpu.gpr[0]);
  const auto listed = std::ranges::find(loads.rbegin(), loads.rend(), name, &LoadListEntry::name);
  context.cpu.gpr[15] = listed == loads.rend() ? 4 : 0;
  if (listed == loads.rend() || --listed->count > 0) return;
  loads.erase(listed.base() - 1);
  system.programs.free_unused(context, system);
}

void identify_entry(ServiceContext& context, SystemState& system) {
  if (context.cpu.gpr[0] == 0) {
    context.cpu.gpr[15] = identify_module(context, system.programs);
    return;
  }
  context.cpu.gpr[15] = system.programs.identify(
      context.name_at(context.cpu.gpr[0], "the entry's name"), context.address_in(1));
}

void synch(ServiceContext& context) {
  constexpr uint32_t restore = 0x80, key_or_state = 0xC0;
  const uint32_t routine = context.address_in(15);
  const uint32_t options =
      routine % 2 == 0 ? 0 : context.load(context.cpu.gpr[14], 2, module_list_name);
  if ((options & key_or_state) != 0) {
    abend(abends::synch_not_authorized, "KEYADDR= and STATE=SUPV are only for authorized programs");
  }
  context.requests.call(context, routine & ~1U, gate::synch_return,
                        SynchOptions{(options >> 8 & restore) != 0}, context.cpu);
}

void return_from_synch(ServiceContext& context, SystemState& system) {
  const RequestBlock block = context.requests.finish(context, gate::synch_return);
  auto& gpr = context.cpu.gpr;
  if (std::any_cast<SynchOptions>(block.note).restores_registers) {
    std::copy(block.saved.gpr.begin() + 2, block.saved.gpr.begin() + 14, gpr.begin() + 2);
  }
  gpr[14] = block.saved.gpr[14];
  context.branch(block.saved.ia);
  if (block.module != 0) system.programs.free_unused(context, system);
}

ModuleEntryPoint fetch_for_subtask(ServiceContext& context, SystemState& system, const Task& task,
                                   uint32_t dcb) {
  const ModuleRequest request{task.name, ModuleRequest::Use::attach,
                              libraries_for(system, task, dcb)};
  return system.programs.fetch(context, system.tasks, request).value();
}

std::pair<std::string, uint32_t> running_program(const SystemState& system) {
  const Task& task = system.tasks.running;
  const RequestBlock* link = task.requests.waiting_at(gate::program_return);
  const RequestBlock& block = link ? *link : task.requests.all().front();
  const LoadedModule& loaded = system.programs.module_at(block.module);
  if (block.routine == 0) return {loaded.name, entry_point(loaded)};
  return {link || block.module != 0 ? loaded.name : task.name, block.routine};
}

}  // namespace s370::emulator
