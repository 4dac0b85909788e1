#pragma once

#include <cstdint>

#include "emulator/host/cluster_terms.hpp"
#include "emulator/service/service_context.hpp"

namespace s370::emulator::vsam {

// What the RPLs that point to this ACB tell of its cluster. An ACB does not know its RPLs, so the
// region is searched for them. The shape is not `is_given` if they tell too little.
ClusterShape guess_shape(const ServiceContext& context, uint32_t acb);

}  // namespace s370::emulator::vsam
