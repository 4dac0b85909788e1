#pragma once

#include "driver/catalog/catalog.hpp"
#include "driver/launch/launch.hpp"
#include "driver/utilities/record_file.hpp"

namespace s370::driver::utilities {

// Lets the launch's program LINK to a utility, or LOAD or ATTACH one, if no module has its name.
// The catalog must outlive the launch.
void offer_utilities(Launch& launch, Catalog& catalog, const Console& console, const Meter& meter);

}  // namespace s370::driver::utilities
