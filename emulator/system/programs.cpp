#include "emulator/system/programs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "common/error.hpp"
#include "emulator/service/gates.hpp"
#include "emulator/service/region.hpp"
#include "emulator/service/request_blocks.hpp"

namespace s370::emulator {
namespace {

void copy_module(ServiceContext& context, const LoadedModule& loaded) {
  const MachineOptions& options = context.options;
  const uint8_t fill =
      options.fill.value_or(options.rules().module_fill.value_or(options.rules().fill));
  context.write(loaded.base, load_image(*loaded.module, loaded.base, fill), "the module");
  context.options.log("{} is loaded at {:06X} and starts at {:06X}",
                      loaded.module->file.empty() ? loaded.name : loaded.module->file, loaded.base,
                      entry_point(loaded));
}

std::shared_ptr<const ObjectModule> ask_for_module(Host& host, const std::string& name) {
  try {
    return host.find_module(name);
  } catch (const Error& error) {
    abend(abends::module_cannot_run,
          fmt::format("module {} cannot be run: {}", name, error.what()));
  }
}

std::string listed_module_name(const ServiceContext& context) {
  const uint32_t address = context.load(context.cpu.gpr[15], 4, "the parameter list");
  return context.name_at(address, "the module's name");
}

void report_missing_module(Cpu& cpu) {
  cpu.gpr[1] = abends::module_not_found.number();
  cpu.gpr[15] = 4;
}

}  // namespace

uint32_t entry_point(const LoadedModule& loaded) {
  const std::optional<StartAddress>& start = loaded.module->start;
  return (loaded.base + (start ? start->address : 0)) & address_mask;
}

void Programs::load_main(ServiceContext& context, LoadedModule program) {
  copy_module(context, program);
  modules_.push_back(std::move(program));
}

void Programs::link(ServiceContext& context) {
  const uint32_t list = context.cpu.gpr[15];
  const std::string name = listed_module_name(context);
  const bool has_error_exit = context.load(list + 4, 1, "the parameter list") >= 0x80;
  if (context.requests.all().size() > max_request_depth) {
    abend(abends::too_many_links,
          fmt::format("LINK to {} would pass the limit of {} programs that have not "
                      "returned",
                      name, max_request_depth));
  }
  if (const std::optional<LoadedModule> loaded = fetch(context, name, !has_error_exit)) {
    context.requests.call(context, entry_point(*loaded), gate::program_return, running_,
                          context.cpu);
    enter(context, *loaded);
  } else {
    context.branch(context.load(list + 8, 4, "the parameter list"));
    report_missing_module(context.cpu);
  }
}

void Programs::transfer_control(ServiceContext& context) {
  const std::string issuer = running_;
  if (const auto loaded = fetch(context, listed_module_name(context), true)) {
    enter(context, *loaded);
  }
  leave(context, issuer);
}

void Programs::load(ServiceContext& context) {
  auto& gpr = context.cpu.gpr;
  const std::string name = context.name_at(gpr[0], "the module's name");
  const std::optional<LoadedModule> loaded =
      fetch(context, name, static_cast<int32_t>(gpr[1]) >= 0);
  if (!loaded) return report_missing_module(context.cpu);
  ++uses_[name].loads;
  gpr[0] = entry_point(*loaded);
  gpr[1] = align_up(module_length(*loaded->module), Region::doubleword) / Region::doubleword;
  gpr[15] = 0;
}

void Programs::unload(ServiceContext& context) {
  const std::string name = context.name_at(context.cpu.gpr[0], "the module's name");
  const auto uses = uses_.find(name);
  const bool was_loaded = uses != uses_.end() && uses->second.loads > 0;
  context.cpu.gpr[15] = was_loaded ? 0 : 4;
  if (!was_loaded) return;
  --uses->second.loads;
  free_if_unused(context, name);
}

bool Programs::return_to_caller(ServiceContext& context) {
  if (!context.requests.waiting_at(gate::program_return)) return false;
  leave(context, running_);
  const RequestBlock link = context.requests.finish(context, gate::program_return);
  running_ = std::any_cast<std::string>(link.note);
  context.cpu.gpr[14] = link.saved.gpr[14];
  context.branch(link.saved.ia);
  return true;
}

// The main program is left out: it is named after its first section, but may start in another.
std::vector<LoadedModule>::iterator Programs::find(const std::string& name) {
  return std::ranges::find(modules_.begin() + 1, modules_.end(), name, &LoadedModule::name);
}

std::optional<LoadedModule> Programs::fetch(ServiceContext& context, const std::string& name,
                                            bool must_exist) {
  if (const auto found = find(name); found != modules_.end()) return *found;

  auto module = name.empty() ? nullptr : ask_for_module(context.host, name);
  if (!module) {
    if (!must_exist) return std::nullopt;
    abend(abends::module_not_found,
          fmt::format("there is no module named {}: add its source or deck to the command "
                      "line, or name its folder with -L",
                      name.empty() ? "(blanks)" : name));
  }
  const uint32_t length = module_length(*module);
  const auto base = context.region.obtain(context, length, Region::system_subpool, page_size);
  if (!base) {
    abend(abends::no_room_for_module,
          fmt::format("no room for module {}: {}", name, context.region.shortage(length)));
  }
  context.options.log("module {} is fetched", name);
  modules_.push_back({name, std::move(module), *base});
  copy_module(context, modules_.back());
  return modules_.back();
}

void Programs::enter(ServiceContext& context, const LoadedModule& loaded) {
  running_ = loaded.name;
  ++uses_[running_].running;
  context.cpu.gpr[14] = gate::program_return;
  context.cpu.gpr[15] = entry_point(loaded);
  context.branch(entry_point(loaded));
}

void Programs::leave(ServiceContext& context, const std::string& name) {
  if (name.empty()) return;
  --uses_[name].running;
  free_if_unused(context, name);
}

void Programs::free_if_unused(ServiceContext& context, const std::string& name) {
  if (uses_[name].running > 0 || uses_[name].loads > 0) return;
  uses_.erase(name);
  const auto unused = find(name);
  context.release(unused->base, module_length(*unused->module));
  context.options.log("module {} is freed", name);
  modules_.erase(unused);
}

}  // namespace s370::emulator
