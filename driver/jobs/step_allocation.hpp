#pragma once

#include <string_view>

#include "driver/jobs/dd_statement.hpp"
#include "driver/jobs/run_state.hpp"

namespace s370::driver::jcl {

// Whether the data set is made up if it does not exist: any library that a deck is put in, and a
// system library that the step writes to.
bool gets_stand_in(const JobStep& step, const StepFiles& files, std::string_view dd_name,
                   const Allocation& allocation);

// Completes each allocation. `was_checked` tells that those to be new are known not to exist.
// Throws Error.
void allocate_step(const JobStep& step, StepFiles& files, bool was_checked, RunState& state);

}  // namespace s370::driver::jcl
