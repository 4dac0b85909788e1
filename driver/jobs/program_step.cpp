#include "common/deck/object_deck.hpp"
#include "driver/jobs/cards.hpp"
#include "driver/jobs/plan.hpp"
#include "driver/jobs/step_kinds.hpp"
#include "driver/jobs/system_libraries.hpp"
#include "emulator/loader/linker.hpp"

namespace s370::driver::jcl {
namespace {

// Names that NCAL left unresolved are let through only where the user is warned of them.
std::shared_ptr<const ObjectModule> find_program(std::string_view name, bool is_warned_of,
                                                 const StepFiles& files, const RunState& state) {
  const auto load = [&](const emulator::DataSet& member) {
    const emulator::LinkOptions as_linked{
        .may_be_missing = [is_warned_of](const std::string&) { return is_warned_of; }};
    return std::make_shared<const ObjectModule>(
        emulator::link(read_deck(read_cards(member, state), name), as_linked));
  };
  if (const auto member = find_member(files, "STEPLIB", name, state)) return load(*member);
  if (const auto found = state.linked.find(name); found != state.linked.end()) {
    state.settings.log("module {} was linked by an earlier step", name);
    return found->second;
  }
  const auto& find_module = state.settings.host.find_module;
  if (auto module = find_module ? find_module(name) : nullptr) return module;
  const auto installed = find_in_link_list(name, state.catalog);
  return installed ? load(*installed) : nullptr;
}

}  // namespace

void imply_run_dialect(Launch& launch, Dialect implied) {
  if (!launch.machine.assist) imply_dialect(launch.machine.dialect, implied);
}

Launch launch_for(const JobStep& step, std::string_view parm, const StepFiles& files,
                  RunState& state) {
  const Settings& settings = state.settings;
  Launch launch{nullptr, settings.machine, settings.host, step.title()};
  if (!settings.parm_given) {
    launch.machine.parm = settings.machine.code_page->encode(latin1_parm(step, parm));
  }
  launch.host.dds = settings.environment_dds;
  for (const auto& [name, dd] : files) {
    std::vector<emulator::DataSet> data_sets;
    for (const Allocation& allocation : dd) {
      if (allocation.name.empty() || state.catalog.exists(allocation)) {
        data_sets.push_back(allocation.data_set);
      }
    }
    launch.host.dds[name] = std::move(data_sets);
  }
  launch.host.find_module = [&files, &state](std::string_view name) {
    return find_program(name, state.linked.contains(name), files, state);
  };
  return launch;
}

StepResult failed_build(RunState& state, uint32_t return_code) {
  state.build_failed = true;
  return {true, return_code};
}

StepStart start_program(const JobStep& step, const StepFiles& files, RunState& state) {
  Launch launch = launch_for(step, parm_of(step), files, state);
  launch.program = find_program(step.program(), true, files, state);
  if (const auto linked = state.dialects.find(step.program()); linked != state.dialects.end()) {
    imply_run_dialect(launch, linked->second);
  }
  if (launch.program) {
    if (!state.linked.contains(step.program())) warn_of_unresolved(*launch.program, step, state);
    return launch;
  }
  if (state.build_failed) return StepResult{};
  state.console.error(message_at(step.place, "step {} abends with S806: no step has linked {}",
                                 step.title(), step.program()));
  return StepResult{true, 0, emulator::abends::module_not_found};
}

}  // namespace s370::driver::jcl
