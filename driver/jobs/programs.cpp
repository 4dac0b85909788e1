#include "driver/jobs/programs.hpp"

#include <algorithm>
#include <array>
#include <utility>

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

constexpr auto lacking_programs = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"IKJEFT01 IKJEFT1A IKJEFT1B IRXJCL", "runs TSO commands and REXX"},
    {"ADRDSSU ICKDSF IEHDASDR IEHINITT IEHLIST IEHMOVE IEHATLAS", "works on whole volumes"},
    {"HMASMP GIMSMP", "applies maintenance to the system"},
    {"AMASPZAP IMASPZAP", "patches load modules"},
    {"IEBDG IEBEDIT IEBISAM IEBIMAGE ICETOOL AMBLIST", "is a utility"},
    {"IKFCBL00 IGYCRCTL IEMAA IBMZPLI IEYFORT IEKAA00 CCNDRVR", "is a compiler"},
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

std::string_view purpose_of_lacking_program(std::string_view name) {
  for (const auto& [names, purpose] : lacking_programs) {
    if (is_one_of(name, names)) return purpose;
  }
  return "";
}

Dialect dialect_of(const JobStep& step) { return system_program_of(step).dialect; }

void imply_dialect(DialectChoice& choice, Dialect implied) {
  if (choice.dialect == Dialect::none) choice = {implied};
}

}  // namespace s370::driver::jcl
