#include "driver/jobs/programs.hpp"

#include <algorithm>
#include <array>

#include "driver/utilities/utility.hpp"

namespace s370::driver::jcl {
namespace {

struct SystemProgram {
  std::string_view names;
  StepKind kind;
  Dialect dialect = Dialect::none;
};

constexpr auto system_programs = std::to_array<SystemProgram>({
    {"ASMA90", StepKind::assembler, Dialect::hlasm},
    {"IFOX00 AFOX00 ASMBLR IEUASM", StepKind::assembler, Dialect::xf},
    {"IEV90 ASMGASM", StepKind::assembler},
    {"ASSIST", StepKind::assist, Dialect::assist},
    {"IEWL IEWBLINK HEWL LINKEDIT HEWLKED HEWLH096 HEWLF064 IEWLF440 IEWLF880 IEWLF128 IEWLE150 "
     "IEWLE180 IEWLE440",
     StepKind::linker},
    {"LOADER IEWLDRGO HEWLDRGO IEWBLDGO HEWLDIA IEWLOAD HEWLOAD IEWLOADR HEWLOADR IEWBLOAD",
     StepKind::loader},
    {"IEFBR14", StepKind::nothing},
});

SystemProgram system_program_of(const JobStep& step) {
  if (step.runs_module) return {"", StepKind::program};
  if (utilities::find_utility(step.program())) return {"", StepKind::utility};
  const auto* found = std::ranges::find_if(system_programs, [&step](const SystemProgram& program) {
    return is_one_of(step.program(), program.names);
  });
  return found == system_programs.end() ? SystemProgram{"", StepKind::program} : *found;
}

}  // namespace

StepKind kind_of(const JobStep& step) { return system_program_of(step).kind; }

Dialect dialect_of(const JobStep& step) { return system_program_of(step).dialect; }

void imply_dialect(DialectChoice& choice, Dialect implied) {
  if (choice.dialect == Dialect::none) choice = {implied};
}

}  // namespace s370::driver::jcl
