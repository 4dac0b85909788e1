#include "driver/utilities/called_utilities.hpp"

#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include "common/text/unicode.hpp"
#include "driver/utilities/utility.hpp"
#include "emulator/host/utility_call.hpp"
#include "emulator/io/dd_descriptions.hpp"

namespace s370::driver::utilities {
namespace {

// So that a loop around a call ends, as the limit on instructions hardly counts its work.
constexpr uint32_t max_utility_calls = 10'000;

std::shared_ptr<const ObjectModule> module_for(std::string_view name, const CodePage& code_page) {
  const Utility* utility = find_utility(name);
  if (utility == nullptr) return nullptr;
  Bytes code = {0x41, 0x00, 0xF0, 0x0C,                     // LA  0,12(,15)
                0x41, 0xF0, 0x00, emulator::utility_route,  // LA  15,utility_route
                0x0A, 0x6D,                                 // SVC 109
                0x07, 0xFE};                                // BR  14
  const std::string_view first_name = utility->names.substr(0, utility->names.find(' '));
  const Bytes stored_name = code_page.encode(fmt::format("{:8}", first_name));
  code.insert(code.end(), stored_name.begin(), stored_name.end());
  ObjectModule module;
  module.symbols.push_back(
      {.name = std::string(name), .length = static_cast<uint32_t>(code.size())});
  module.text.push_back({1, 0, std::move(code)});
  module.attributes = ModuleAttributes{.reenterable = true, .reusable = true};
  return std::make_shared<const ObjectModule>(std::move(module));
}

emulator::DdTable dds_for(const emulator::UtilityCall& call, const emulator::DdTable& callers) {
  emulator::DdTable dds = callers;
  for (const auto& [own, given] : call.dd_names) {
    dds.erase(own);
    if (const auto found = callers.find(given); found != callers.end()) dds[own] = found->second;
  }
  if (!call.statements.empty()) {
    emulator::DataSet cards;
    cards.kind = emulator::DataSet::Kind::in_stream;
    cards.path = "<parameter list>";
    cards.text = latin1_to_utf8(call.statements);
    std::vector<emulator::DataSet>& input = dds["SYSIN"];
    input.insert(input.begin(), std::move(cards));
  }
  return dds;
}

uint32_t run_called(const emulator::UtilityCall& call, Launch launch, Catalog& catalog,
                    const Console& console, const Meter& meter) {
  const Utility* utility = find_utility(call.program);
  if (utility == nullptr) throw Error("there is no utility named {}", call.program);
  launch.machine.parm = call.parm;
  launch.host.dds = dds_for(call, launch.host.dds);
  UtilityStep::Dds dds;
  for (const auto& [name, data_sets] : launch.host.dds) {
    for (const emulator::DataSet& data_set : data_sets) {
      const auto organization = describe_data_set(data_set, *launch.host.code_page).organization;
      dds[name].push_back({.name = data_set.name,
                           .member = data_set.member,
                           .is_library = organization == emulator::Organization::library,
                           .status = Allocation::Status::existing,
                           .data_set = data_set});
    }
  }
  if (launch.step.empty()) launch.step = call.program;
  UtilityStep step({}, std::move(launch), dds, catalog, console, meter);
  return run_utility(*utility, step);
}

}  // namespace

void offer_utilities(Launch& launch, Catalog& catalog, const Console& console, const Meter& meter) {
  launch.host.find_module = [find = launch.host.find_module,
                             code_page = launch.host.code_page](std::string_view name) {
    const auto module = find ? find(name) : nullptr;
    return module ? module : module_for(name, *code_page);
  };
  launch.host.run_utility = [machine = launch.machine, step = launch.step, &catalog, console, meter,
                             calls = uint32_t{0}](const emulator::UtilityCall& call,
                                                  const emulator::HostOptions& now) mutable {
    if (++calls > max_utility_calls) {
      throw Error("the limit of {} calls of utilities is reached", max_utility_calls);
    }
    return run_called(call, {nullptr, machine, now, step}, catalog, console, meter);
  };
}

}  // namespace s370::driver::utilities
