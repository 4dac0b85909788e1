#pragma once

#include <memory>
#include <string>

#include "common/deck/object_module.hpp"
#include "emulator/service/service_context.hpp"

namespace s370::emulator {

struct SystemState;

std::string main_section_name(const ObjectModule& program);

// Lays out the region and sets the registers as the program's caller would. Throws Error if the
// program or its PARM does not fit.
void start_program(ServiceContext& context, SystemState& system,
                   std::shared_ptr<const ObjectModule> program);

}  // namespace s370::emulator
