#include "driver/jobs/job_run.hpp"

#include <algorithm>
#include <system_error>
#include <utility>

#include "driver/jobs/job_options.hpp"
#include "driver/jobs/plan.hpp"
#include "driver/jobs/step_allocation.hpp"

namespace s370::driver::jcl {
namespace {

constexpr uint32_t step_error = 16;

bool is_sysout(const JobStep& step, std::string_view name) {
  const auto dd = std::ranges::find(step.dds, name, &Dd::name);
  return dd != step.dds.end() && dd->parts.front().operands.keywords.contains("SYSOUT");
}

bool is_standard_stream(const emulator::DataSet& data_set) {
  return data_set.kind == emulator::DataSet::Kind::standard_stream;
}

emulator::StepNames names_of_step(const Job& job, size_t index) {
  const JobStep& step = job.steps[index];
  emulator::StepNames names{.step = step.name,
                            .procedure_step = "",
                            .program = is_name(step.program()) ? std::string(step.program()) : "",
                            .programmer = "",
                            .step_number = static_cast<uint8_t>(index + 1),
                            .is_job = true};
  if (!job.name.empty()) names.job = job.name;
  if (!step.scope.empty()) {
    names.step = step.scope.substr(0, step.scope.find('.'));
    names.procedure_step = step.name;
  }
  if (const std::string_view user = job.operands.get("USER"); is_name(user)) names.user = user;
  if (job.operands.positional.size() > 1) names.programmer = unquote(job.operands.positional[1]);
  return names;
}

}  // namespace

JobRun::JobRun(Job job, RunState& state) : state_(state), job_(std::move(job)) {
  for (const std::string& warning : job_.warnings) state_.console.warn(warning);
  stopped_ = is_scanned_ = is_only_scanned(job_);
  steps_checked_ = check_job(job_, state_.settings, state_.catalog);
  if (is_scanned_) {
    state_.console.note(
        message_at(job_.place, "TYPRUN=SCAN: the job is sound, and no step is run"));
  }
  results_.resize(first_step_to_run(job_));
  state_.linked.clear();
  state_.dialects.clear();
  state_.assembled_dialect = Dialect::none;
  state_.build_failed = false;
}

std::vector<std::string> JobRun::dd_names() const {
  std::vector<std::string> names{"JOBLIB", "STEPLIB"};
  for (const JobStep& step : job_.steps) {
    for (const Dd& dd : step.dds) names.push_back(dd.name);
    if (const std::string_view parm = step.operands.get("PARMDD"); !parm.empty())
      names.emplace_back(parm);
    const StepKind kind = kind_of(step);
    for (const auto& [name, data_sets] : state_.settings.host.dds) {
      if (is_search_dd(name) || is_tool_input(kind, name) || is_deck_output(kind, name) ||
          (kind == StepKind::assist && is_one_of(name, "SYSIN2 SYSPRINT SYSPUNCH"))) {
        names.push_back(name);
      }
    }
  }
  return names;
}

bool JobRun::next_step_takes_standard_input() const {
  const StepKind kind = kind_of(step());
  return std::ranges::any_of(state_.settings.host.dds, [this, kind](const auto& binding) {
    return (is_tool_input(kind, binding.first) || binding.first == step().operands.get("PARMDD")) &&
           std::ranges::any_of(binding.second, is_standard_stream);
  });
}

std::optional<Launch> JobRun::start_step() {
  if (!assist_) {
    if (bypass_step()) return std::nullopt;
    state_.settings.log("step {} starts, with PGM={}", step().title(), step().program());
  }
  StepStart start;
  try {
    if (!assist_) {
      allocate_files();
      read_parmdd(job_.steps[results_.size()], files_, state_);
    }
    start = start_allocated_step();
  } catch (const Error& error) {
    fail_step(error);
    return std::nullopt;
  }
  if (Launch* launch = std::get_if<Launch>(&start)) {
    program_ran_ = true;
    launch->machine.names = names_of_step(job_, results_.size());
    return std::move(*launch);
  }
  end_step(std::get<StepResult>(start));
  return std::nullopt;
}

void JobRun::finish_step(const emulator::Outcome& outcome) {
  end_step(outcome.abend ? StepResult{true, 0, outcome.abend->code}
                         : StepResult{true, outcome.return_code});
}

void JobRun::fail_step(const Error& error) {
  state_.console.error(error.what());
  stopped_ = true;
  results_.push_back(failed_build(state_, step_error));
}

int JobRun::end() {
  state_.catalog.end_job();
  if (state_.build_failed && !program_ran_) return exit_nothing_ran;
  emulator::Outcome outcome;
  for (const StepResult& result : results_) {
    outcome.return_code = std::max(outcome.return_code, result.return_code);
    if (!result.abend.empty()) outcome.abend.emplace().code = result.abend;
  }
  return exit_status(outcome);
}

bool JobRun::bypass_step() {
  const std::string reason = reason_to_bypass(job_, results_);
  if (reason.empty()) return false;
  const std::string why =
      message_at(step().place, "step {} is bypassed: {}", step().title(), reason);
  // After errors it goes without saying.
  if (state_.build_failed) {
    state_.settings.log("{}", why);
  } else {
    state_.console.note(why);
  }
  results_.emplace_back();
  return true;
}

void JobRun::allocate_files() {
  job_.steps[results_.size()].runs_module = is_outranked(
      job_, step(), state_.linked.contains(step().program()), state_.settings, state_.catalog);
  files_ = files_of(job_, step(), state_.settings, state_.catalog);
  allocate_step(step(), files_, results_.size() < steps_checked_, state_);
  for (auto& [name, dd] : files_) {
    if (is_sysout(step(), name)) continue_printing(dd.front().data_set);
  }
}

// When --dd sends the SYSOUT of several steps to one file, each adds to it.
void JobRun::continue_printing(emulator::DataSet& data_set) {
  if (data_set.kind != emulator::DataSet::Kind::file) return;
  std::error_code error;
  const WriteStamp stamp(last_write_time(data_set.path, error), file_size(data_set.path, error));
  data_set.append |= state_.first_stamps.try_emplace(data_set.path, stamp).first->second != stamp;
}

StepStart JobRun::start_allocated_step() {
  switch (kind_of(step())) {
    case StepKind::assembler: return run_assembler(step(), files_, state_);
    case StepKind::linker: return run_linker(step(), files_, state_);
    case StepKind::loader: return start_loader(step(), files_, state_);
    case StepKind::assist: return start_assist_program();
    case StepKind::utility: return start_utility(step(), files_, state_);
    case StepKind::program: return start_program(step(), files_, state_);
    default: return StepResult{true};
  }
}

StepStart JobRun::start_assist_program() {
  if (!assist_) {
    assist_.emplace(step(), files_, state_,
                    [this](emulator::DataSet& data_set) { continue_printing(data_set); });
  }
  return assist_->start_program();
}

void JobRun::end_step(StepResult result) {
  if (assist_) {
    const std::optional<StepResult> whole = assist_->finish_program(result);
    if (!whole) return;
    result = *whole;
    assist_.reset();
  }
  const bool abended = !result.abend.empty();
  state_.settings.log(
      "step {} ends with {}", step().title(),
      abended ? "abend " + result.abend : fmt::format("return code {}", result.return_code));
  for (const auto& [name, dd] : files_) {
    for (const Allocation& allocation : dd) {
      state_.catalog.dispose(allocation, abended, state_.settings.host.protected_files);
    }
  }
  state_.catalog.end_step(abended, state_.settings.host.protected_files);
  // Ctrl-C and the instruction limit end the whole job.
  stopped_ = result.abend == emulator::abends::cancelled ||
             result.abend == emulator::abends::instruction_limit;
  results_.push_back(result);
}

}  // namespace s370::driver::jcl
