#include <utility>

#include "driver/jobs/step_kinds.hpp"
#include "driver/utilities/utility.hpp"

namespace s370::driver::jcl {

StepStart start_utility(const JobStep& step, const StepFiles& files, RunState& state) {
  Launch launch = launch_for(step, "", files, state);
  // --parm is for the user's programs.
  launch.machine.parm = launch.host.code_page->encode(latin1_parm(step, parm_of(step)));
  utilities::UtilityStep utility_step(step.place, std::move(launch), files, state.catalog,
                                      state.console);
  return StepResult{true, run_utility(*utilities::find_utility(step.program()), utility_step)};
}

}  // namespace s370::driver::jcl
