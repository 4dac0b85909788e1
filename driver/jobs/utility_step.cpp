#include "driver/jobs/step_kinds.hpp"
#include "driver/utilities/utility.hpp"

namespace s370::driver::jcl {

StepStart start_utility(const JobStep& step, const StepFiles& files, RunState& state) {
  utilities::UtilityStep utility_step(step.place, launch_for(step, parm_of(step), files, state),
                                      files, state.catalog, state.console);
  return StepResult{true, run_utility(*utilities::find_utility(step.program()), utility_step)};
}

}  // namespace s370::driver::jcl
