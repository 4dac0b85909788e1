// The system's own programs, under all the names that jobs call them by.
#pragma once

#include <cstdint>
#include <string_view>

#include "common/dialects/dialect.hpp"
#include "driver/jobs/steps.hpp"

namespace s370::driver::jcl {

enum class StepKind : uint8_t { assembler, linker, loader, assist, utility, nothing, program };

StepKind kind_of(const JobStep& step);

// What a program of MVS's that s370 lacks is for. Empty for any other name.
std::string_view purpose_of_lacking_program(std::string_view name);

// That of the system whose assembler the step runs.
Dialect dialect_of(const JobStep& step);

// Unless a dialect has been chosen. It refuses nothing.
void imply_dialect(DialectChoice& choice, Dialect implied);

}  // namespace s370::driver::jcl
