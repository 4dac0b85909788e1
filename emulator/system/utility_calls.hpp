// A program's calls of SORT, IDCAMS and the other utilities. The Host runs the utility in one
// piece, so SORT's exits are served before and after it: what E15 gives is written to a temporary
// data set that stands for SORTIN, and E35 is shown the records of one that stands for SORTOUT.
#pragma once

#include "emulator/service/service_context.hpp"

namespace s370::emulator {

// For utility_route.
void call_utility(ServiceContext& context);
// For gate::sort_exit_return.
void return_from_sort_exit(ServiceContext& context);

}  // namespace s370::emulator
