// IDCAMS. The cards become commands, each a tree of parameters. IF, DO and SET choose which of them
// run, and each of the others is a function that checks all its parameters before it acts. One that
// fails throws Error, which sets LASTCC to 12, and the next command runs.
#pragma once

#include "driver/utilities/utility.hpp"

namespace s370::driver::utilities::idcams {

void run(UtilityStep& step);

}  // namespace s370::driver::utilities::idcams
