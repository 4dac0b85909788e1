#include "driver/jobs/job_assembly.hpp"

#include <algorithm>
#include <iterator>

#include "driver/jobs/assist_step.hpp"
#include "driver/jobs/plan.hpp"
#include "driver/jobs/step_kinds.hpp"

namespace s370::driver::jcl {
namespace {

void add_assembly(assembler::Result& total, assembler::Result part) {
  std::ranges::move(part.modules, std::back_inserter(total.modules));
  std::ranges::move(part.diagnostics, std::back_inserter(total.diagnostics));
  std::ranges::move(part.members_read, std::back_inserter(total.members_read));
  total.severity = std::max(total.severity, part.severity);
  total.listing += part.listing;
}

void assemble_steps(const Job& job, const Settings& settings, const Catalog& catalog,
                    std::optional<assembler::Result>& total) {
  for (const JobStep& step : job.steps) {
    const StepKind kind = kind_of(step);
    if (kind != StepKind::assembler && kind != StepKind::assist) continue;
    const StepFiles files = files_of(job, step, settings, catalog);
    for (const Allocation& source : require_dd(step, files, "SYSIN")) {
      if (!source.is_temporary()) continue;
      fail(source.place,
           "the source is in {}, which only `s370 run` can make; it takes --listing too",
           source.title());
    }
    const SourceParts parts =
        read_source(require_dd(step, files, "SYSIN"), catalog, *settings.assembly.code_page,
                    [](const emulator::DataSet&) { return std::string(); });
    if (!total) total.emplace();
    for (const SourceParts& program : kind == StepKind::assist
                                          ? assist_sources(step, files, parts, settings)
                                          : std::vector<SourceParts>{parts}) {
      add_assembly(*total, assemble_step(step, files, program, settings, catalog));
    }
  }
}

}  // namespace

assembler::Result assemble_job(const assembler::Source& source, const Settings& settings) {
  const Catalog catalog = catalog_for(source, settings);
  std::optional<assembler::Result> total;
  for (UnreadJobs unread{{source.name, 0}, source.text}; !unread.text.empty();) {
    assemble_steps(take_job(unread, settings, catalog), settings, catalog, total);
  }
  if (!total) throw Error("{}: no step of this job runs an assembler", source.name);
  return std::move(*total);
}

}  // namespace s370::driver::jcl
