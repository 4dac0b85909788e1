// A program's call of one of the system's utilities, which the Host runs in one piece.
#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "emulator/host/host.hpp"
#include "emulator/host/packing.hpp"

namespace s370::emulator {

// A utility's module only issues SVC 109 with this in R15, and the address of its name in R0.
inline constexpr uint32_t utility_route = 242;

struct UtilityCall {
  std::string program;
  Bytes parm = {};
  std::map<std::string, std::string> dd_names = {};  // the caller's, by the utility's own
  std::string statements = {};                       // Latin-1 lines, read before SYSIN
};

namespace requests {
// Its data is a packed UtilityCall, and its value the return code, a uint32_t.
inline constexpr RequestKind call_utility{"call a utility", RequestKind::Effect::none, true};
}  // namespace requests

void fields(auto& codec, UtilityCall& call) {
  codec(call.program, call.parm, call.dd_names, call.statements);
}

}  // namespace s370::emulator
