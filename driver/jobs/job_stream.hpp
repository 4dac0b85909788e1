// The jobs of a file, one after the other, and then those that they have submitted. Each is read
// and checked only when those before it have ended, as they may make its data sets and procedures.
// To its caller it is one series of steps.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "driver/jobs/job_file.hpp"
#include "driver/jobs/job_run.hpp"
#include "driver/jobs/reader.hpp"

namespace s370::driver::jcl {

class JobStream {
 public:
  // Throws Error if the first job cannot be honoured. The console must outlive it.
  JobStream(JobFile file, const Settings& settings, const Console& console);
  JobStream(const JobStream&) = delete;
  JobStream& operator=(const JobStream&) = delete;

  // The job in hand. Only while there are more steps.
  JobRun& job() { return *job_; }
  const JobRun& job() const { return *job_; }

  // Ends the job in hand if it has no more steps, and starts the next that has. False at the end.
  bool find_next_step();

  // The highest of its jobs'.
  int exit_status() const { return status_; }
  const std::vector<std::string>& dd_names() const { return dd_names_; }
  // Of all the assemblies so far.
  const std::string& listing() const { return state_.listing; }

 private:
  void start_file(JobFile file);
  void start_job();

  JobFile file_;
  UnreadJobs unread_;
  RunState state_;
  std::optional<JobRun> job_;
  std::vector<std::string> dd_names_;
  size_t submitted_taken_ = 0;
  int status_ = 0;
};

}  // namespace s370::driver::jcl
