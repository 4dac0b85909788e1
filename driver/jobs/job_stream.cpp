#include "driver/jobs/job_stream.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "driver/jobs/plan.hpp"

namespace s370::driver::jcl {
namespace {

// The steps share a temporary data set of --dd.
void give_content_to_temporaries(emulator::DdTable& dds) {
  for (auto& [name, data_sets] : dds) {
    for (emulator::DataSet& data_set : data_sets) {
      if (data_set.kind != emulator::DataSet::Kind::temporary || data_set.content) continue;
      data_set.content = std::make_shared<emulator::TemporaryContent>();
    }
  }
}

}  // namespace

JobStream::JobStream(JobFile file, const Settings& settings, const Console& console)
    : state_{settings, console, catalog_for(file.source, settings)} {
  give_content_to_temporaries(state_.settings.host.dds);
  start_file(std::move(file));
}

void JobStream::start_file(JobFile file) {
  file_ = std::move(file);
  unread_ = {{file_.source.name, 0}, file_.source.text, file_.cards};
  start_job();
}

void JobStream::start_job() {
  job_.emplace(take_job(unread_, state_.settings, state_.catalog), state_);
  std::ranges::move(job_->dd_names(), std::back_inserter(dd_names_));
}

// As on MVS, the next job runs whatever the codes of this one. But a job that s370 cannot honour
// might have done what the next counts on.
bool JobStream::find_next_step() {
  while (job_ && !job_->has_more_steps()) {
    status_ = std::max(status_, job_->end());
    bool goes_on = !job_->was_cut_short();
    job_.reset();
    try {
      if (goes_on && !unread_.text.empty()) {
        start_job();
      } else if (goes_on && submitted_taken_ < state_.submitted.size()) {
        start_file(std::move(state_.submitted[submitted_taken_++]));
      }
    } catch (const Error& error) {
      state_.console.error(error);
      status_ = std::max(status_, exit_nothing_ran);
      goes_on = false;
    }
    if (!goes_on && !unread_.text.empty()) {
      state_.console.note(message_at({unread_.last.file, unread_.last.line + 1},
                                     "the jobs from here on are not run"));
    }
  }
  return job_.has_value();
}

}  // namespace s370::driver::jcl
