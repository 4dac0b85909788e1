#include <algorithm>

#include "common/files.hpp"
#include "driver/jobs/plan.hpp"
#include "driver/jobs/system_libraries.hpp"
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

// The data sets that DCB= and LIKE= name may be the work of an earlier step.
void take_model_attributes(Allocation& allocation, const Operands& operands,
                           const Catalog& catalog) {
  emulator::RecordFormat& attributes = allocation.data_set.attributes;
  for (const std::string_view keyword : {"DCB", "LIKE"}) {
    const std::string model = unquote(operands.get(keyword));
    if (model.empty()) continue;
    emulator::RecordFormat inherited = attributes_of_model(model, catalog);
    if (keyword == "LIKE" || attributes.lrecl != 0) inherited.blksize = 0;
    attributes = emulator::merged(attributes, inherited);
    const auto entry = is_data_set_name(model) ? catalog.find(model) : std::nullopt;
    if (entry && operands.get("DSORG").empty()) {
      allocation.is_library |= entry->organization == emulator::Organization::library;
    }
  }
}

std::vector<Allocation> interpret_all(const std::vector<DdStatement>& parts, uint32_t order,
                                      const Catalog& catalog) {
  std::vector<Allocation> allocations;
  allocations.reserve(parts.size());
  for (const DdStatement& part : parts) {
    Allocation& allocation = allocations.emplace_back(interpret_dd(part));
    allocation.data_set.order = order;
    take_model_attributes(allocation, part.operands, catalog);
  }
  return allocations;
}

// Not an empty file or a note that merely stands where the real one would.
bool looks_like_module(const emulator::DataSet& member) {
  return member.kind != emulator::DataSet::Kind::file ||
         read_file(member.path).find('\0') != std::string::npos;
}

// A utility keeps its statements if --dd SYSIN can be meant for another step.
bool utility_takes_sysin(const std::vector<Allocation>& dd, const Job& job,
                         const Catalog& catalog) {
  return std::ranges::all_of(job.steps,
                             [](const JobStep& step) {
                               return kind_of(step) == StepKind::utility ||
                                      kind_of(step) == StepKind::nothing;
                             }) ||
         (!dd.empty() && !dd.front().name.empty() && !catalog.exists(dd.front()));
}

// They keep the attributes of the statement that they replace.
std::vector<Allocation> bound_allocations(const std::vector<emulator::DataSet>& data_sets,
                                          const Allocation& replaced) {
  std::vector<Allocation> allocations(data_sets.size());
  for (size_t i = 0; i < data_sets.size(); ++i) {
    allocations[i].place = replaced.place;
    allocations[i].data_set = data_sets[i];
    allocations[i].data_set.order = replaced.data_set.order;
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
  if (kind == StepKind::utility) return is_one_of(dd_name, "SYSIN SYSUT1 SORTIN");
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
  if (!job.joblib.empty()) files["STEPLIB"] = interpret_all(job.joblib, 0, catalog);
  uint32_t order = 0;
  for (const Dd& dd : step.dds) files[dd.name] = interpret_all(dd.parts, ++order, catalog);

  const bool reads_source = kind == StepKind::assembler || kind == StepKind::assist;
  for (const auto& [given_name, data_sets] : settings.host.dds) {
    const std::string name = given_name == "JOBLIB" ? "STEPLIB" : given_name;
    if (name == "XREAD") files.erase("FT05F001");
    if (name == "SYSIN" && kind == StepKind::utility &&
        !utility_takes_sysin(files.contains(name) ? files[name] : std::vector<Allocation>(), job,
                             catalog)) {
      continue;
    }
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

bool is_outranked(const Job& job, JobStep step, bool is_linked_by_job, const Settings& settings,
                  const Catalog& catalog) {
  const StepKind kind = kind_of(step);
  if (kind == StepKind::program || kind == StepKind::nothing) return step.runs_module;
  // Our procedures lack the work files that the real programs need.
  if (!step.alias.empty() && !step.find_dd("STEPLIB")) return false;
  step.runs_module = true;
  const std::string_view name = step.program();
  StepFiles files = files_of(job, step, settings, catalog);
  for (const Allocation& library : files["STEPLIB"]) {
    const auto member = catalog.find_member(library, name);
    if (member && looks_like_module(*member)) return true;
  }
  return kind == StepKind::utility &&
         (is_linked_by_job || (settings.host.find_module && settings.host.find_module(name)) ||
          find_in_link_list(name, catalog));
}

}  // namespace s370::driver::jcl
