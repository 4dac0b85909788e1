#include "emulator/system/programs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <any>
#include <set>
#include <utility>

#include "common/error.hpp"
#include "emulator/host/block_requests.hpp"
#include "emulator/system/system_state.hpp"

namespace s370::emulator {
namespace {

constexpr uint32_t not_in_module = 0x0C;  // from IDENTIFY

void copy_module(ServiceContext& context, const LoadedModule& loaded) {
  const MachineOptions& options = context.options;
  const uint8_t fill =
      options.fill.value_or(options.rules().module_fill.value_or(options.rules().fill));
  context.write(loaded.base, load_image(*loaded.module, loaded.base, fill), "the module");
  context.options.log("{} is loaded at {:06X} and starts at {:06X}",
                      loaded.module->file.empty() ? loaded.name : loaded.module->file, loaded.base,
                      entry_point(loaded));
}

std::shared_ptr<const ObjectModule> ask_for_module(Host& host, const ModuleRequest& request) {
  if (request.name.empty()) return nullptr;
  for (const std::string& library : request.libraries) {
    const std::string names = library + ' ' + request.name;
    const Response response =
        host.request({.kind = &requests::find_library_module, .data = as_bytes(names)});
    check(response.status);
    const auto* module = std::any_cast<std::shared_ptr<const ObjectModule>>(&response.value);
    if (module && *module) return *module;
  }
  try {
    return host.find_module(request.name);
  } catch (const Error& error) {
    abend(abends::module_cannot_run,
          fmt::format("module {} cannot be run: {}", request.name, error.what()));
  }
}

bool runs_module(const Task& task, uint32_t base) {
  return std::ranges::count(task.requests.all(), base, &RequestBlock::module) != 0;
}

void refuse_if_only_loadable(const ObjectModule& module, const ModuleRequest& request) {
  if (request.use == ModuleRequest::Use::load) return;
  if (!module.attributes || !module.attributes->only_loadable) return;
  abend(abends::only_loadable,
        fmt::format("module {} was linked with OL, so only LOAD can have it", request.name));
}

}  // namespace

uint32_t entry_point(const LoadedModule& loaded) {
  const std::optional<StartAddress>& start = loaded.module->start;
  return (loaded.base + (start ? start->address : 0)) & address_mask;
}

// It gets no name to be found by: it is named after its first section, but may start in another.
void Programs::load_main(ServiceContext& context, LoadedModule program) {
  copy_module(context, program);
  modules_.push_back(std::move(program));
  copies_.emplace_back();
}

const LoadedModule& Programs::module_at(uint32_t base) const {
  const auto found = std::ranges::find(modules_, base, &LoadedModule::base);
  return found == modules_.end() ? modules_.front() : *found;
}

std::optional<ModuleEntryPoint> Programs::fetch(ServiceContext& context, const Tasks& tasks,
                                                const ModuleRequest& request) {
  const std::string& name = request.name;
  for (size_t index = copies_.size(); index-- > 0;) {
    const auto known = copies_[index].names.find(name);
    if (known == copies_[index].names.end()) continue;
    if (known->second.is_identified || !copies_[index].adopted.empty() ||
        can_share(index, tasks, request.use)) {
      return use_copy(index, request);
    }
  }

  std::shared_ptr<const ObjectModule> module = ask_for_module(context.host, request);
  if (!module) {
    if (!request.must_exist) return std::nullopt;
    abend(abends::module_not_found,
          fmt::format("there is no module named {}: add its source or deck to the command "
                      "line, or name its folder with -L",
                      name.empty() ? "(blanks)" : name));
  }
  refuse_if_only_loadable(*module, request);
  const bool is_alias = module->attributes && !module->attributes->alias_of.empty();
  const std::string member = is_alias ? module->attributes->alias_of : name;
  const uint32_t length = module_length(*module);
  for (size_t index = 1; index < copies_.size(); ++index) {
    if (copies_[index].member != member || module_length(*modules_[index].module) != length ||
        !can_share(index, tasks, request.use)) {
      continue;
    }
    copies_[index].names[name] = {entry_point({name, module, modules_[index].base})};
    return use_copy(index, request);
  }

  const auto base = context.region.obtain(context, length, Region::system_subpool, page_size);
  if (!base) {
    abend(abends::no_room_for_module,
          fmt::format("no room for module {}: {}", name, context.region.shortage(length)));
  }
  context.options.log("module {} is fetched", name);
  modules_.push_back({name, std::move(module), *base});
  copies_.push_back({member, {{name, {entry_point(modules_.back())}}}});
  copy_module(context, modules_.back());
  return use_copy(modules_.size() - 1, request);
}

// A plain deck does not say how it may be shared, so it is taken to be serially reusable.
bool Programs::can_share(size_t index, const Tasks& tasks, ModuleRequest::Use use) const {
  const std::optional<ModuleAttributes>& attributes = modules_[index].module->attributes;
  const bool loads = use == ModuleRequest::Use::load;
  if (attributes && attributes->reenterable) return true;
  if (attributes && !attributes->reusable) return !loads && !copies_[index].was_entered;
  if (loads) return true;
  const uint32_t base = modules_[index].base;
  const auto runs_it = [=](const Task& task) { return runs_module(task, base); };
  return std::ranges::none_of(tasks.others, runs_it) &&
         (use != ModuleRequest::Use::attach || !runs_it(tasks.running));
}

ModuleEntryPoint Programs::use_copy(size_t index, const ModuleRequest& request) {
  Copy& copy = copies_[index];
  const Name& name = copy.names.at(request.name);
  if (!name.is_identified) refuse_if_only_loadable(*modules_[index].module, request);
  copy.was_entered = copy.was_entered || request.use != ModuleRequest::Use::load;
  copy.awaits_use = false;
  return {handle_of(index), name.address};
}

void Programs::free_unused(ServiceContext& context, SystemState& system) {
  std::set<uint32_t> used;
  for (const Task* task : system.tasks.all()) {
    for (const RequestBlock& block : task->requests.all()) used.insert(block.module);
    for (const LoadListEntry& entry : task->loads) used.insert(entry.module);
  }
  for (size_t index = modules_.size(); index-- > 1;) {
    const LoadedModule& loaded = modules_[index];
    const Copy& copy = copies_[index];
    if (used.contains(loaded.base) || copy.awaits_use) continue;
    if (copy.adopted.empty()) context.release(loaded.base, module_length(*loaded.module));
    for (const Range& extent : copy.adopted) context.region.release(extent.begin, extent.size(), 0);
    context.options.log("module {} is freed", loaded.name);
    modules_.erase(modules_.begin() + static_cast<ptrdiff_t>(index));
    copies_.erase(copies_.begin() + static_cast<ptrdiff_t>(index));
  }
}

std::optional<uint32_t> Programs::refusal_of_name(const std::string& name, uint32_t address) const {
  constexpr uint32_t same_again = 4, names_a_module = 8;
  constexpr uint32_t names_another_entry = 0x14, system_error = 0x24;
  size_t names = 0;
  for (const Copy& copy : copies_) {
    names += copy.names.size();
    const auto known = copy.names.find(name);
    if (known == copy.names.end()) continue;
    if (!known->second.is_identified) return names_a_module;
    return known->second.address == address ? same_again : names_another_entry;
  }
  if (names >= max_identified_names) return system_error;
  return std::nullopt;
}

uint32_t Programs::identify(const std::string& name, uint32_t address) {
  if (const auto refusal = refusal_of_name(name, address)) return *refusal;
  for (size_t index = 0; index < modules_.size(); ++index) {
    if (address - modules_[index].base >= module_length(*modules_[index].module)) continue;
    copies_[index].names[name] = {address, true};
    return 0;
  }
  return not_in_module;
}

uint32_t Programs::adopt(const std::string& name, uint32_t entry, std::vector<Range> extents) {
  if (const auto refusal = refusal_of_name(name, entry)) return *refusal;
  const auto text = std::ranges::find_if(extents, [=](Range each) { return each.contains(entry); });
  if (text == extents.end()) return not_in_module;
  ObjectModule module;
  module.symbols.push_back({.name = name, .length = text->size()});
  module.start = StartAddress{1, entry - text->begin, name};
  modules_.push_back({name, std::make_shared<const ObjectModule>(std::move(module)), text->begin});
  copies_.push_back({.member = {},
                     .names = {{name, {entry}}},
                     .adopted = std::move(extents),
                     .awaits_use = true});
  return 0;
}

}  // namespace s370::emulator
