#include "driver/jobs/plan.hpp"
#include "emulator/io/record_format.hpp"

namespace s370::driver::jcl {
namespace {

bool runs_own_program(const JobStep& step) {
  return kind_of(step) == StepKind::program || kind_of(step) == StepKind::loader;
}

// Listings go to --listing, and work files are not needed.
bool is_unused_dd(StepKind kind, std::string_view name) {
  if (name == "STEPCAT") return true;  // there is one catalog
  if (kind != StepKind::assembler && kind != StepKind::linker) return false;
  if (kind == StepKind::assembler && name == "SYSLMOD") return true;
  return is_one_of(name, "SYSPRINT SYSTERM STEPLIB") || name.starts_with("SYSUT");
}

std::vector<Allocation> interpret_all(const std::vector<DdStatement>& parts) {
  std::vector<Allocation> allocations;
  allocations.reserve(parts.size());
  for (const DdStatement& part : parts) allocations.push_back(interpret_dd(part));
  return allocations;
}

// They keep the attributes of the statement that they replace.
std::vector<Allocation> bound_allocations(const std::vector<emulator::DataSet>& data_sets,
                                          const Allocation& replaced) {
  std::vector<Allocation> allocations(data_sets.size());
  for (size_t i = 0; i < data_sets.size(); ++i) {
    allocations[i].place = replaced.place;
    allocations[i].data_set = data_sets[i];
    allocations[i].data_set.attributes =
        emulator::merged(data_sets[i].attributes, replaced.data_set.attributes);
  }
  return allocations;
}

// Source may be part in-stream and part in a data set, and a later step may have a SYSIN of its
// own. So for a tool --dd SYSIN supplies what is missing, and replaces only if nothing else can be
// meant.
void bind_tool_input(std::vector<Allocation>& dd, const std::vector<emulator::DataSet>& data_sets,
                     const Job& job, const Catalog& catalog) {
  const auto is_missing = [&](const Allocation& part) {
    return !part.name.empty() && !part.is_temporary() && !catalog.find_file(part.name, part.member);
  };
  const auto is_dummy = [](const Allocation& part) {
    return part.data_set.kind == emulator::DataSet::Kind::dummy;
  };
  const auto gap = std::ranges::find_if(dd, is_missing);
  if (gap != dd.end()) {
    const auto bound = bound_allocations(data_sets, *gap);
    dd.insert(gap, bound.begin(), bound.end());
    std::erase_if(dd, is_missing);
  } else if (std::ranges::all_of(dd, is_dummy) ||
             std::ranges::none_of(job.steps, runs_own_program)) {
    dd = bound_allocations(data_sets, {});
  }
}

}  // namespace

Catalog catalog_for(const assembler::Source& job, const Settings& settings) {
  return {settings.datasets.value_or((settings.directory / job.name).parent_path()), settings.log,
          settings.provide_data_set, *settings.host.code_page};
}

bool is_search_dd(std::string_view dd_name) { return is_one_of(dd_name, "STEPLIB SYSLIB"); }

bool is_tool_input(StepKind kind, std::string_view dd_name) {
  if (kind == StepKind::assembler) return is_one_of(dd_name, "SYSIN ASMAOPT");
  if (kind == StepKind::assist) return dd_name == "SYSIN";
  return (kind == StepKind::linker || kind == StepKind::loader) && dd_name == "SYSLIN";
}

bool is_deck_output(StepKind kind, std::string_view dd_name) {
  return kind == StepKind::assembler ? is_one_of(dd_name, "SYSLIN SYSGO SYSPUNCH")
                                     : kind == StepKind::linker && dd_name == "SYSLMOD";
}

StepFiles files_of(const Job& job, const JobStep& step, const Settings& settings,
                   const Catalog& catalog) {
  const StepKind kind = kind_of(step);
  StepFiles files;
  if (!job.joblib.empty()) files["STEPLIB"] = interpret_all(job.joblib);
  for (const Dd& dd : step.dds) files[dd.name] = interpret_all(dd.parts);

  const bool reads_source = kind == StepKind::assembler || kind == StepKind::assist;
  for (const auto& [given_name, data_sets] : settings.host.dds) {
    const std::string name = given_name == "JOBLIB" ? "STEPLIB" : given_name;
    if (name == "XREAD") files.erase("FT05F001");
    if (name == "SYSIN" && reads_source) {
      bind_tool_input(files[name], data_sets, job, catalog);
    } else {
      std::vector<Allocation>& dd = files[name];
      dd = bound_allocations(data_sets, dd.empty() ? Allocation() : dd.front());
    }
  }
  std::erase_if(files, [kind](const auto& entry) { return is_unused_dd(kind, entry.first); });
  return files;
}

}  // namespace s370::driver::jcl
