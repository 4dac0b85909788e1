// PGM=ASSIST assembles and runs each program of its deck in turn, whatever became of the last.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "driver/jobs/assist_deck.hpp"
#include "driver/jobs/assist_parm.hpp"
#include "driver/jobs/reader.hpp"
#include "driver/jobs/step_kinds.hpp"

namespace s370::driver::jcl {

class AssistStep {
 public:
  // Has a file added to, if it has been written since this was first called for it.
  using ContinuePrinting = std::function<void(emulator::DataSet&)>;

  // Its data sets are allocated, and the arguments must outlive it. Throws Error.
  AssistStep(const JobStep& step, const StepFiles& files, RunState& state,
             ContinuePrinting continue_printing);

  StepStart start_program();
  // Returns the result of the whole step, once that is over.
  std::optional<StepResult> finish_program(const StepResult& result);

 private:
  bool is_to_run(const AssistProgram& program, const AssistParm& parm) const;
  Launch launch_program(const AssistProgram& program, const AssistParm& parm) const;
  bool bind_reader(const AssistProgram& program, emulator::DdTable& dds) const;
  void bind_printer_and_punch(emulator::DdTable& dds) const;
  void warn(const FileLine& place, const std::vector<std::string>& warnings) const;

  const JobStep& step_;
  const StepFiles& files_;
  RunState& state_;
  ContinuePrinting continue_printing_;
  AssistParm parm_;
  std::vector<AssistProgram> programs_;
  size_t started_ = 0;
  StepResult result_{true};
};

// The source of each program, for assembling them without running them.
std::vector<SourceParts> assist_sources(const JobStep& step, const StepFiles& files,
                                        const SourceParts& sysin, const Settings& settings);

// A file with no JCL may be ASSIST's SYSIN, and is then run as a job of one step.
bool is_assist_deck(const assembler::Source& source, const Settings& settings);
// Of JCL or of such a file. Throws Error.
Job take_job(UnreadJobs& unread, const Settings& settings, const Catalog& catalog);

}  // namespace s370::driver::jcl
