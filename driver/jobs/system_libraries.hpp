// The libraries that jobs take for granted, such as SYS1.MACLIB and SYS2.LINKLIB. None has to
// exist: s370 has the system's own macros, procedures and programs within it.
#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "driver/catalog/catalog.hpp"

namespace s370::driver::jcl {

// Searched after JCLLIB.
inline constexpr auto system_procedure_libraries =
    std::to_array<std::string_view>({"SYS1.PROCLIB", "SYS2.PROCLIB"});

// Searched for a program that is nowhere else.
inline constexpr auto link_list = std::to_array<std::string_view>(
    {"SYS1.LINKLIB", "SYS2.LINKLIB", "SYS1.CMDLIB", "SYS2.CMDLIB", "SYSC.LINKLIB"});

// Its first qualifier is SYS and one character more.
bool is_system_library(std::string_view name);

// Those of the data set, or else those that a system library of its name would have.
emulator::RecordFormat attributes_of_model(std::string_view name, const Catalog& catalog);

std::optional<emulator::DataSet> find_in_link_list(std::string_view program,
                                                   const Catalog& catalog);

}  // namespace s370::driver::jcl
