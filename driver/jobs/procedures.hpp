#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "driver/jobs/steps.hpp"

namespace s370::driver::jcl {

struct Procedure {
  std::vector<Statement> statements;
  bool built_in = false;
};

// The JCL of ASMFCLG and its kin, for the EXEC that calls it. With MBR=, as at IBM Z Xplore, the
// source and the load module are members of the user's libraries.
std::optional<std::string> built_in_procedure(std::string_view name, const Operands& call);

// The other name of a step of those: C for ASM, and so on.
std::string built_in_step_alias(std::string_view name);

// Those that the calling EXEC gives a value, and that the procedure has no use for.
std::vector<std::string> unused_symbols(const Procedure& procedure, const Operands& call);

// On MVS those for Assembler XF link with NCAL. Here a missing subroutine is an error, unless a
// later link of the job uses the library and so may supply it.
void allow_partial_links(std::span<JobStep> steps);

// Applies PARM, COND and the like, with or without a step's name, from the calling EXEC.
void override_operands(std::span<JobStep> steps, const Operands& call, const FileLine& place);

}  // namespace s370::driver::jcl
