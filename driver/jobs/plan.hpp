// All that can be known before a job runs: what each step is, and which data sets it gets.
#pragma once

#include <string_view>
#include <vector>

#include "driver/catalog/catalog.hpp"
#include "driver/jobs/dd_statement.hpp"
#include "driver/jobs/programs.hpp"
#include "driver/settings/settings.hpp"

namespace s370::driver::jcl {

// In the folder of --datasets, or else the job's own.
Catalog catalog_for(const assembler::Source& job, const Settings& settings);

// Libraries to search, of which those that do not exist are taken for the host's own.
bool is_search_dd(std::string_view dd_name);

// Whether a tool may read this DD, all at once.
bool is_tool_input(StepKind kind, std::string_view dd_name);

// Where a tool puts its deck. A library that does not exist is made up for the job.
bool is_deck_output(StepKind kind, std::string_view dd_name);

// The step's DD statements, with those of --dd in their place. Throws Error.
StepFiles files_of(const Job& job, const JobStep& step, const Settings& settings,
                   const Catalog& catalog);

// Throws Error if the step has no such DD.
const std::vector<Allocation>& require_dd(const JobStep& step, const StepFiles& files,
                                          std::string_view name);

// What to tell the user about a data set that is not there.
std::string missing_data_set(std::string_view dd_name, const Allocation& allocation,
                             const Catalog& catalog);

// And about one that is to be new, but is there.
std::string existing_data_set(const Allocation& allocation, const Catalog& catalog);

// Whether the user has a module that runs in place of the system's program of the step. Any module
// of its name outranks a utility; the assembler, the linker and ASSIST yield only to STEPLIB's.
bool is_outranked(const Job& job, JobStep step, bool is_linked_by_job, const Settings& settings,
                  const Catalog& catalog);

// Throws Error with a line for each thing that keeps the job from running. Returns the number of
// steps whose data sets could be foreseen.
size_t check_job(const Job& job, const Settings& settings, const Catalog& catalog);

}  // namespace s370::driver::jcl
