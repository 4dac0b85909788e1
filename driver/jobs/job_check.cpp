// Walks through the steps as if all would run, noting what each creates for those after it.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "common/text/text_file.hpp"
#include "driver/jobs/conditions.hpp"
#include "driver/jobs/data_set_forecast.hpp"
#include "driver/jobs/job_options.hpp"
#include "driver/jobs/plan.hpp"
#include "driver/jobs/system_libraries.hpp"
#include "driver/linking/link_control.hpp"

namespace s370::driver::jcl {
namespace {

class JobChecker {
 public:
  JobChecker(const Job& job, const Settings& settings, const Catalog& catalog)
      : job_(job), settings_(settings), catalog_(catalog), forecast_(catalog) {}

  size_t steps_foreseen() const { return steps_foreseen_; }

  std::vector<std::string> problems() {
    for (size_t index = first_step_to_run(job_); index < job_.steps.size(); ++index) {
      if (forecast_.is_certain()) steps_foreseen_ = index + 1;
      try {
        check_step(job_.steps[index]);
        reason_to_bypass(job_, std::vector<StepResult>(index));
      } catch (const Error& error) {
        problems_.emplace_back(error.what());
        return problems_;  // the rest would only follow from this
      }
    }
    return problems_;
  }

 private:
  void check_step(JobStep step) {
    if (step.program().empty()) {
      fail(step.place,
           "procedure {} is not known; there are ASMFC, ASMFCG, ASMFCL and ASMFCLG, "
           "their ASMA and HLASM kin, LKED, LKEDG, ASSIST, the job's own, and those of "
           "JCLLIB and SYS2.PROCLIB",
           step.operands.get("PROC"));
    }
    check_keywords(step.operands, exec_keywords, "EXEC", step.place);
    step.runs_module = is_outranked(job_, step, modules_.contains(std::string(step.program())),
                                    settings_, catalog_);
    const StepKind kind = kind_of(step);
    const StepFiles files = files_of(job_, step, settings_, catalog_);
    check_parm(step, files);
    const auto given = kind == StepKind::program ? check_program(step, files) : nullptr;
    if (kind == StepKind::assembler || kind == StepKind::assist) require_dd(step, files, "SYSIN");
    if (kind == StepKind::linker || kind == StepKind::loader) note_modules(step, files);
    forecast_.take_step(step, files, problems_);
    if (given) forecast_.note_program(*given);
  }

  static void check_parm(const JobStep& step, const StepFiles& files) {
    const std::string_view dd_name = step.operands.get("PARMDD");
    if (dd_name.empty()) return;
    if (!step.operands.get("PARM").empty())
      fail(step.place, "give either PARM= or PARMDD=, not both");
    require_dd(step, files, dd_name);
  }

  void note_modules(const JobStep& step, const StepFiles& files) {
    for (const Allocation& input : require_dd(step, files, "SYSLIN")) {
      FileLine place{input.data_set.path, input.data_set.first_line};
      LinkControlReader reader;
      for (const std::string_view line : split_lines(input.data_set.text)) {
        const auto control = reader.read(line, place);
        if (control && is_one_of(control->verb, "NAME ALIAS")) {
          for (const LinkOperand& operand : control->operands) modules_.insert(operand.name);
        }
        ++place.line;
      }
      reader.finish();
    }
    if (kind_of(step) == StepKind::loader) return;
    const std::string& member = require_dd(step, files, "SYSLMOD").front().member;
    modules_.insert(member.empty() ? std::string(unnamed_module) : member);
    modules_.emplace(last_linked_module);
  }

  // Gives the program, if it is among the files of the command line.
  std::shared_ptr<const ObjectModule> check_program(const JobStep& step,
                                                    const StepFiles& files) const {
    const std::string name(step.program());
    if (modules_.contains(name)) return nullptr;
    std::string remedy = "link it in an earlier step, or name its file after the job's";
    if (const auto libraries = files.find("STEPLIB"); libraries != files.end()) {
      for (Allocation library : libraries->second) {
        if (!library.name.empty() && forecast_.may_have_gained(library.name, name)) return nullptr;
        if (library.is_temporary()) continue;
        if (!library.name.empty()) library.data_set.path = catalog_.path_of(library);
        if (catalog_.find_member(library, name)) return nullptr;
        remedy = "its deck would be " + (library.data_set.path / name).string();
      }
    }
    auto given = settings_.host.find_module ? settings_.host.find_module(name) : nullptr;
    if (given) return given;
    if (find_in_link_list(name, catalog_)) return nullptr;
    if (const std::string_view purpose = purpose_of_lacking_program(name); !purpose.empty()) {
      remedy =
          fmt::format("on MVS it {}, and the job can run here only without this step", purpose);
    } else if (std::ranges::any_of(link_list, [&](std::string_view library) {
                 return forecast_.may_have_gained(std::string(library), name);
               })) {
      return nullptr;
    }
    fail(step.place, "program {} is not one that s370 has, nor one that the job links; {}", name,
         remedy);
  }

  const Job& job_;
  const Settings& settings_;
  const Catalog& catalog_;
  std::vector<std::string> problems_;
  DataSetForecast forecast_;
  size_t steps_foreseen_ = 0;
  std::set<std::string> modules_;
};

}  // namespace

const std::vector<Allocation>& require_dd(const JobStep& step, const StepFiles& files,
                                          std::string_view name) {
  const auto found = files.find(name);
  if (found == files.end()) fail(step.place, "step {} needs a DD {}", step.title(), name);
  return found->second;
}

std::string missing_data_set(std::string_view dd_name, const Allocation& allocation,
                             const Catalog& catalog) {
  if (allocation.is_temporary()) {
    return message_at(allocation.place, "DD {}: no earlier step creates {}", dd_name,
                      allocation.name);
  }
  return message_at(allocation.place, "data set {} is missing; add --dd {}=PATH, or put it at {}",
                    allocation.title(), dd_name, catalog.path_of(allocation).string());
}

std::string existing_data_set(const Allocation& allocation, const Catalog& catalog) {
  return message_at(allocation.place,
                    "data set {} is to be new, but {} exists; DISP=OLD would overwrite it",
                    allocation.name, catalog.path_of({.name = allocation.name}).string());
}

size_t check_job(const Job& job, const Settings& settings, const Catalog& catalog) {
  JobChecker checker(job, settings, catalog);
  const std::vector<std::string> problems = checker.problems();
  if (!problems.empty()) throw Error("{}", fmt::join(problems, "\n"));
  return checker.steps_foreseen();
}

}  // namespace s370::driver::jcl
