#include "driver/catalog/program_catalog.hpp"
#include "driver/jobs/plan.hpp"
#include "driver/jobs/step_kinds.hpp"
#include "driver/jobs/system_libraries.hpp"
#include "driver/linking/module_file.hpp"
#include "driver/utilities/called_utilities.hpp"

namespace s370::driver::jcl {
namespace {

std::shared_ptr<const ObjectModule> find_program(std::string_view name, const StepFiles& files,
                                                 const RunState& state) {
  const auto load = [&](const emulator::DataSet& member) {
    const ModuleFile file =
        read_module_file(member, std::string(name), *state.settings.host.code_page);
    return std::make_shared<const ObjectModule>(
        file.loaded([&](uint32_t, std::string_view message) { state.console.warn(message); }));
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

bool is_executable(const ObjectModule& module) {
  return !module.attributes || module.attributes->executable;
}

// A deck that no editor has passed may not have unresolved names: nobody has been warned of them.
std::shared_ptr<const ObjectModule> fetch_module(std::string_view name, const StepFiles& files,
                                                 const RunState& state) {
  auto module = find_program(name, files, state);
  if (!module) return nullptr;
  if (!is_executable(*module)) throw Error("the linkage editor has marked it not executable");
  if (const auto names = unresolved_names(*module);
      !names.empty() && !module->attributes && !state.settings.let && !state.settings.no_call) {
    throw Error("unresolved name {}: the deck refers to it, and has not been linked",
                *names.begin());
  }
  return module;
}

StepResult fail_to_start(const JobStep& step, emulator::AbendCode code, std::string_view reason,
                         const RunState& state) {
  if (state.build_failed) return {};
  const std::string abend(code);
  state.console.error(
      message_at(step.place, "step {} abends with {}: {}", step.title(), abend, reason));
  return {true, 0, abend};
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
  launch.host.catalog = catalog_for_program(state.catalog, settings.host.protected_files);
  launch.host.find_module = [&files, &state](std::string_view name) {
    return fetch_module(name, files, state);
  };
  utilities::offer_utilities(launch, state.catalog, state.console, settings.meter_utilities);
  return launch;
}

StepResult failed_build(RunState& state, uint32_t return_code) {
  state.build_failed = true;
  return {true, return_code};
}

StepStart start_program(const JobStep& step, const StepFiles& files, RunState& state) {
  Launch launch = launch_for(step, parm_of(step), files, state);
  launch.program = find_program(step.program(), files, state);
  if (const auto linked = state.dialects.find(step.program()); linked != state.dialects.end()) {
    imply_run_dialect(launch, linked->second);
  }
  if (!launch.program) {
    return fail_to_start(step, emulator::abends::module_not_found,
                         fmt::format("no step has linked {}", step.program()), state);
  }
  if (!is_executable(*launch.program)) {
    return fail_to_start(
        step, emulator::abends::module_cannot_run,
        fmt::format("the link of {} had errors, so it is marked not executable; LET "
                    "in that step's PARM would let it run",
                    step.program()),
        state);
  }
  if (state.linked.contains(step.program())) return launch;
  for (const std::string& name : unresolved_names(*launch.program)) {
    state.console.warn(
        message_at(step.place, "step {}: {}", step.title(), unresolved_warning(name)));
  }
  return launch;
}

}  // namespace s370::driver::jcl
