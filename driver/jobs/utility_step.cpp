#include <algorithm>
#include <memory>
#include <utility>

#include "common/text/source_form.hpp"
#include "driver/jobs/cards.hpp"
#include "driver/jobs/reader.hpp"
#include "driver/jobs/step_kinds.hpp"
#include "driver/utilities/utility.hpp"

namespace s370::driver::jcl {
namespace {

constexpr size_t max_submissions = 100;

bool is_internal_reader(const Dd& dd, const StepFiles& files) {
  const std::vector<std::string_view> sysout = sublist(dd.parts.front().operands.get("SYSOUT"));
  const auto bound = files.find(dd.name);
  return sysout.size() > 1 && sysout[1] == "INTRDR" && bound != files.end() &&
         bound->second.front().data_set.kind == emulator::DataSet::Kind::standard_stream;
}

void submit_job(const Allocation& reader, RunState& state) {
  if (!reader.data_set.content->file) return;
  if (state.submitted.size() == max_submissions) {
    fail(reader.place, "more than the limit of {} jobs have been submitted", max_submissions);
  }
  std::string cards;
  read_records(reader.data_set, "INTRDR", state, [&cards](ByteView record, bool) {
    cards += as_chars(record.first(std::min<size_t>(record.size(), card_width)));
    cards.append(card_width - std::min<size_t>(record.size(), card_width), ebcdic_blank);
  });
  JobFile file = job_file_of_cards(fmt::format("<submission {}>", state.submitted.size() + 1),
                                   cards, *state.settings.host.code_page);
  if (!is_job(file.source.text)) fail(reader.place, "what the internal reader is given is no job");
  state.console.note(
      message_at(reader.place, "{} will run when the jobs before it have ended", file.source.name));
  state.submitted.push_back(std::move(file));
}

}  // namespace

StepStart start_utility(const JobStep& step, const StepFiles& given_files, RunState& state) {
  StepFiles files = given_files;
  std::vector<const Allocation*> readers;
  for (const Dd& dd : step.dds) {
    if (!is_internal_reader(dd, files)) continue;
    Allocation& reader = files[dd.name].front();
    reader.data_set.kind = emulator::DataSet::Kind::temporary;
    reader.data_set.content = std::make_shared<emulator::TemporaryContent>();
    readers.push_back(&reader);
  }
  Launch launch = launch_for(step, "", files, state);
  // --parm is for the user's programs.
  launch.machine.parm = launch.host.code_page->encode(latin1_parm(step, parm_of(step)));
  utilities::UtilityStep utility_step(step.place, std::move(launch), files, state.catalog,
                                      state.console, state.settings.meter_utilities);
  const uint32_t code = run_utility(*utilities::find_utility(step.program()), utility_step);
  for (const Allocation* reader : readers) submit_job(*reader, state);
  return StepResult{true, code};
}

}  // namespace s370::driver::jcl
