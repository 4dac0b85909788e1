// SORT. The control cards become statements, and those a Plan: a test of each record, its new
// layouts, and the fields to order and to sum. Each record's fields are turned into one key that
// orders as plain bytes do, so the sort itself knows nothing of formats. It is stable.
//
// A variable record has its RDW in front throughout, since the statements' positions count it.
#pragma once

#include "driver/utilities/utility.hpp"

namespace s370::driver::utilities::sort {

void run(UtilityStep& step);

}  // namespace s370::driver::utilities::sort
