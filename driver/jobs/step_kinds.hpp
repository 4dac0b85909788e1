// One function for each kind of step but ASSIST's. Its data sets are allocated; any may throw
// Error.
#pragma once

#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <variant>

#include "driver/jobs/conditions.hpp"
#include "driver/jobs/dd_statement.hpp"
#include "driver/jobs/run_state.hpp"
#include "driver/jobs/source_input.hpp"

namespace s370::driver::jcl {

// A step that is over already, or the program that it runs.
using StepStart = std::variant<StepResult, Launch>;

StepResult run_assembler(const JobStep& step, const StepFiles& files, RunState& state);
StepResult run_linker(const JobStep& step, const StepFiles& files, RunState& state);
StepStart start_loader(const JobStep& step, const StepFiles& files, RunState& state);
StepStart start_utility(const JobStep& step, const StepFiles& files, RunState& state);
StepStart start_program(const JobStep& step, const StepFiles& files, RunState& state);

// What they have in common.

// As the program gets it: without its quotes or parentheses.
std::string parm_of(const JobStep& step);

// Throws Error if the code page lacks one of its characters.
std::string latin1_parm(const JobStep& step, std::string_view parm);

// For a step with PARMDD=, sets what parm_of gives.
void read_parmdd(JobStep& step, const StepFiles& files, const RunState& state);

// The value of an option of a tool's PARM, written KEY(VALUE) or KEY=VALUE.
std::optional<std::string> tool_option(std::string_view parm, std::string_view key);

SourceParts read_sysin(const StepFiles& files, const RunState& state);

// Assembles, with the step's SYSLIB and PARM. The data sets need not be allocated.
assembler::Result assemble_step(const JobStep& step, const StepFiles& files,
                                const SourceParts& source, const Settings& settings,
                                const Catalog& catalog);

// Also shows the diagnostics and keeps the listing. False after errors.
bool accept_assembly(const assembler::Result& result, RunState& state);

// Links with automatic call from the DD's libraries and the command line. Null after an error,
// which it has shown.
std::shared_ptr<const ObjectModule> link_modules(std::vector<ObjectModule> modules,
                                                 std::string entry, const JobStep& step,
                                                 const StepFiles& files, RunState& state);

// Those that NCAL, LET or LIBRARY has let stay so.
std::set<std::string> unresolved_names(const ObjectModule& module);

// In the first of the DD's libraries that has it.
std::optional<emulator::DataSet> find_member(const StepFiles& files, std::string_view dd_name,
                                             std::string_view member, const RunState& state);

// Complete but for its program. The files and the state must outlive it.
Launch launch_for(const JobStep& step, std::string_view parm, const StepFiles& files,
                  RunState& state);

// Unless the user has chosen a dialect.
void imply_run_dialect(Launch& launch, Dialect implied);

// The result of a tool whose errors have been shown.
StepResult failed_build(RunState& state, uint32_t return_code);

}  // namespace s370::driver::jcl
