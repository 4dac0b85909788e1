// A job is parsed into a plain list of steps (parser.hpp) and checked as a whole (plan.hpp), so
// that a fault in its last card is found before its first step changes a file. Then each step that
// its conditions let run has its data sets allocated, is run, and has them disposed of. The
// assembler and the linker are our own functions (step_kinds.hpp); any other program is handed out
// as a Launch, and the job waits for its outcome.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "driver/jobs/assist_step.hpp"
#include "driver/jobs/step_kinds.hpp"

namespace s370::driver::jcl {

class JobRun {
 public:
  // Throws Error for a job that cannot be honoured. The state must outlive it.
  JobRun(Job job, RunState& state);
  JobRun(const JobRun&) = delete;  // launches refer to it
  JobRun& operator=(const JobRun&) = delete;

  bool has_more_steps() const { return !stopped_ && results_.size() < job_.steps.size(); }
  // Those that its statements or the system's programs have a use for.
  std::vector<std::string> dd_names() const;
  // Whether a tool would read standard input to its end.
  bool next_step_takes_standard_input() const;

  // With a Launch, the step lasts until `finish_step` or `fail_step`; otherwise it is over. A
  // step of ASSIST is started once for each of its programs.
  std::optional<Launch> start_step();
  void finish_step(const emulator::Outcome& outcome);
  void fail_step(const Error& error);

  // Returns the exit status.
  int end();
  // By Ctrl-C, the instruction limit, or a step that could not be run.
  bool was_cut_short() const { return stopped_ && !is_scanned_; }

 private:
  const JobStep& step() const { return job_.steps[results_.size()]; }
  bool bypass_step();
  void allocate_files();
  void continue_printing(emulator::DataSet& data_set);
  StepStart start_allocated_step();
  StepStart start_assist_program();
  void end_step(StepResult result);

  RunState& state_;
  Job job_;
  StepFiles files_;                   // of the step in hand
  std::optional<AssistStep> assist_;  // while that step has programs to run
  std::vector<StepResult> results_;
  size_t steps_checked_ = 0;  // the data sets of later ones could not be foreseen
  bool is_scanned_ = false;
  bool program_ran_ = false;
  bool stopped_ = false;
};

}  // namespace s370::driver::jcl
