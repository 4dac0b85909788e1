// The likely cause of an abend. Each function looks for one kind of evidence, in storage, in the
// debug information and in the replayed past, and says nothing where it finds none. The result is
// lines of prose, and indented lines that cite statements.
#pragma once

#include <string>

#include "emulator/report/scene.hpp"

namespace s370::emulator {

// control_flow.cpp
std::string overwritten_instruction(const Scene& scene);
std::string strayed_execution(const Scene& scene);
std::string refused_instruction(const Scene& scene);
std::string endless_loop(const Scene& scene);

// unresolved.cpp
std::string unresolved_name(const Scene& scene);

// addresses.cpp
std::string wrong_base_register(const Scene& scene);
std::string bad_address(const Scene& scene);

// decimal_data.cpp
std::string bad_decimal_data(const Scene& scene);

// division.cpp
std::string failed_division(const Scene& scene);

}  // namespace s370::emulator
