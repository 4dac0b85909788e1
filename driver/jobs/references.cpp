#include "driver/jobs/references.hpp"

#include <fmt/format.h>

#include <system_error>

#include "driver/jobs/dd_operands.hpp"
#include "driver/jobs/ddnames.hpp"

namespace s370::driver::jcl {
namespace {

// A program that finds data sets by itself is given a DD for each volume that it works on. A tape
// with no name is different: its records are to be read.
bool stands_for_a_disk(const Operands& dd) {
  const std::string_view unit = dd.get("UNIT");
  const bool is_tape = !dd.get("LABEL").empty() || unit.find("TAPE") != unit.npos ||
                       unit.starts_with("24") || unit.starts_with("34");
  const std::string_view disp = dd.get("DISP");
  const bool is_passed_work_file =
      disp.find("PASS") != disp.npos && !disp.starts_with("(OLD") && !disp.starts_with("(SHR");
  return !is_tape && !is_passed_work_file && !(dd.get("VOL").empty() && dd.get("VOLUME").empty());
}

class ReferenceResolver {
 public:
  ReferenceResolver(std::span<JobStep> earlier, JobStep& step, const Catalog& catalog)
      : earlier_(earlier), step_(step), catalog_(catalog) {}

  void resolve() {
    for (Dd& dd : step_.dds) {
      for (DdStatement& part : dd.parts) {
        resolve_name(part, dd.name);
        resolve_attributes(part);
      }
    }
    resolve_program();
  }

 private:
  // *.DD, *.STEP.DD or *.STEP.PROCSTEP.DD
  const DdStatement& referent(std::string_view reference, const FileLine& place) const {
    const std::string_view path = reference.substr(2);
    const size_t dot = path.rfind('.');
    JobStep& step =
        dot == std::string_view::npos
            ? step_
            : earlier_[find_steps(earlier_, path.substr(0, dot), step_.scope, place).back()];
    const std::string_view name = path.substr(dot + 1);
    const Dd* dd = step.find_dd(name == "SYSGO" && !step.alias.empty() ? "SYSLIN" : name);
    if (!dd) fail(place, "{}: step {} has no such DD statement", reference, step.title());
    return dd->parts.front();
  }

  void resolve_name(DdStatement& part, const std::string& dd_name) const {
    std::string& name = part.operands.keywords["DSN"];
    if (name.empty()) {
      name = fmt::format("&&S{}.{}", earlier_.size() + 1, dd_name);
      if (stands_for_a_disk(part.operands)) part.operands.keywords.erase("DISP");
    } else if (name.starts_with("*.")) {
      const DdStatement& target = referent(name, part.place);
      if (target.operands.has_positional("DUMMY")) part.operands.positional = {"DUMMY"};
      name = std::string(target.operands.get("DSN"));
    }
  }

  // The statement's own keywords prevail, then those of DCB='s model.
  void resolve_attributes(DdStatement& part) const {
    inherit_from(part, "DCB", record_keywords);
    for (const std::string_view keyword : {"REFDD", "LIKE"}) {
      inherit_from(part, keyword, "RECFM LRECL DSORG DSNTYPE SPACE");
    }
  }

  void inherit_from(DdStatement& part, std::string_view keyword, std::string_view inherited) const {
    const std::string model = unquote(part.operands.get(keyword));
    if (model.starts_with("*.")) {
      inherit_keywords(part, Operands(referent(model, part.place).operands), inherited);
    } else if (!model.empty()) {
      inherit_from_data_set(part, model, inherited);
    }
  }

  // A file has no label, so all that is known of its records is what the job has said of them.
  void inherit_from_data_set(DdStatement& part, const std::string& model,
                             std::string_view inherited) const {
    const auto inherit_from_step = [&](const JobStep& step) {
      for (const Dd& dd : step.dds) {
        for (const DdStatement& other : dd.parts) {
          const std::string_view name = other.operands.get("DSN");
          if (&other == &part || name.substr(0, name.find('(')) != model) continue;
          inherit_keywords(part, other.operands, inherited);
        }
      }
    };
    std::ranges::for_each(earlier_.rbegin(), earlier_.rend(), inherit_from_step);
    inherit_from_step(step_);
    std::error_code error;
    const auto file = is_data_set_name(model) ? catalog_.find_file(model, "") : std::nullopt;
    if (file && is_directory(*file, error)) part.operands.keywords.emplace("DSORG", "PO");
  }

  // The referent's library is searched first.
  void resolve_program() {
    if (!step_.program().starts_with("*.")) return;
    const DdStatement& target = referent(step_.program(), step_.place);
    const std::string name(target.operands.get("DSN"));
    const size_t open = name.find('(');
    if (open == std::string::npos) {
      step_.operands.keywords["PGM"] = last_linked_module;
      return;
    }
    step_.operands.keywords["PGM"] = name.substr(open + 1, name.size() - open - 2);
    const DdStatement library{
        step_.place, {{}, {{"DSN", name.substr(0, open)}, {"DISP", "(SHR,PASS)"}}}, nullptr};
    if (!step_.find_dd("STEPLIB")) step_.dds.push_back({"STEPLIB", {}});
    std::vector<DdStatement>& libraries = step_.find_dd("STEPLIB")->parts;
    libraries.insert(libraries.begin(), library);
  }

  std::span<JobStep> earlier_;
  JobStep& step_;
  const Catalog& catalog_;
};

}  // namespace

std::vector<size_t> find_steps(std::span<const JobStep> earlier, std::string_view name,
                               std::string_view scope, const FileLine& place) {
  for (const std::string& wanted : {fmt::format("{}{}", scope, name), std::string(name)}) {
    std::vector<size_t> found;
    for (size_t i = 0; i < earlier.size(); ++i) {
      const JobStep& step = earlier[i];
      if (step.scope.starts_with(wanted + '.') ||
          (wanted.starts_with(step.scope) && step.is_named(wanted.substr(step.scope.size())))) {
        found.push_back(i);
      }
    }
    if (!found.empty()) return found;
  }
  fail(place, "no earlier step is named {}", name);
}

void resolve_references(Job& job, const Catalog& catalog) {
  for (size_t i = 0; i < job.steps.size(); ++i) {
    resolve_ddnames(job.steps[i], job.warnings);
    ReferenceResolver(std::span(job.steps).first(i), job.steps[i], catalog).resolve();
  }
}

}  // namespace s370::driver::jcl
