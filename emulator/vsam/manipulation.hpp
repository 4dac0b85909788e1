#pragma once

#include <optional>

#include "emulator/service/service_context.hpp"
#include "emulator/vsam/elements.hpp"

namespace s370::emulator::vsam {

class Vsam;

// GENCB, MODCB, SHOWCB and TESTCB. R1 points to the addresses of a header and of an element for
// each keyword, the last with its high bit on. R15 gets 0, or 4 with the reason in R0.
std::optional<Rejection> manipulate_block(ServiceContext& context, const Vsam& method);

}  // namespace s370::emulator::vsam
