// The utilities for sequential data sets and libraries. docs/utilities.md has their statements.
#pragma once

#include "driver/utilities/utility.hpp"

namespace s370::driver::utilities {

void run_iebgener(UtilityStep& step);
void run_icegener(UtilityStep& step);
void run_iebcopy(UtilityStep& step);
void run_iebupdte(UtilityStep& step);
void run_iebcompr(UtilityStep& step);
void run_iebptpch(UtilityStep& step);
void run_iehprogm(UtilityStep& step);

// Not IBM's, but installation jobs for MVS 3.8 count on it.
void run_pdsload(UtilityStep& step);
void run_receive(UtilityStep& step);

}  // namespace s370::driver::utilities
