#include "driver/jobs/assist_step.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include "driver/jobs/parser.hpp"
#include "driver/jobs/reader.hpp"

namespace s370::driver::jcl {
namespace {

using emulator::DataSet;

constexpr uint32_t assist_error_code = 8;

// Our name for it, the original one, and that of version 4.0/A2.
constexpr std::string_view reader_dds = "XREAD FT05F001 SYSIN2";

bool refuses_loose_decks(const Settings& settings) {
  return !rules_of(settings.assembly.dialect, true).refuses.subset.takes_loose_decks;
}

std::string assist_parm_text(const JobStep& step, const Settings& settings) {
  return settings.parm_given ? settings.machine.code_page->decode(settings.machine.parm)
                             : parm_of(step);
}

AssistDeck deck_of_step(const StepFiles& files, const SourceParts& sysin, const AssistParm& parm,
                        const Settings& settings) {
  const bool has_data_dd = std::ranges::any_of(
      files, [](const auto& entry) { return is_one_of(entry.first, reader_dds); });
  return read_assist_deck(sysin, {parm.batch, has_data_dd, !refuses_loose_decks(settings)});
}

bool is_stored(const DataSet& data_set) {
  return data_set.kind == DataSet::Kind::file || data_set.kind == DataSet::Kind::temporary;
}

bool has_tolerated_errors(const assembler::Result& result, const AssistParm& parm) {
  const auto errors = static_cast<uint64_t>(std::ranges::count_if(
      result.diagnostics, [](const Diagnostic& each) { return each.severity > 4; }));
  return errors != 0 && errors <= parm.errors_allowed.value_or(0) && !result.modules.empty();
}

}  // namespace

AssistStep::AssistStep(const JobStep& step, const StepFiles& files, RunState& state,
                       ContinuePrinting continue_printing)
    : step_(step), files_(files), state_(state), continue_printing_(std::move(continue_printing)) {
  warn(step.place, parm_.read_parm(assist_parm_text(step, state.settings)));
  AssistDeck deck = deck_of_step(files, read_sysin(files, state), parm_, state.settings);
  for (const std::string& warning : deck.warnings) state.console.warn(warning);
  programs_ = std::move(deck.programs);
  if (parm_.batch && programs_.front().job_card.empty()) {
    const std::string fault = "under BATCH, ASSIST needs a $JOB card before each program";
    if (refuses_loose_decks(state.settings)) fail(programs_.front().place, "{}", fault);
    warn(programs_.front().place, {fault});
  }
}

StepStart AssistStep::start_program() {
  const AssistProgram& program = programs_.at(started_++);
  AssistParm parm = parm_;
  warn(program.place, parm.read_job_card(program.job_card));
  assembler::Result result =
      assemble_step(step_, files_, program.source, state_.settings, state_.catalog);
  if (!accept_assembly(result, state_) && !has_tolerated_errors(result, parm)) {
    return failed_build(state_, std::max<uint32_t>(result.severity, assist_error_code));
  }
  if (!is_to_run(program, parm)) return StepResult{true};

  Launch launch = launch_program(program, parm);
  launch.program = link_modules(std::move(result.modules), "", step_, {}, state_);
  if (!launch.program) return failed_build(state_, assist_error_code);
  return launch;
}

std::optional<StepResult> AssistStep::finish_program(const StepResult& result) {
  result_.return_code = std::max(result_.return_code, result.return_code);
  if (!result.abend.empty()) result_.abend = result.abend;
  const bool ends_batch = result.abend == emulator::abends::cancelled ||
                          result.abend == emulator::abends::instruction_limit;
  if (started_ < programs_.size() && !ends_batch) return std::nullopt;
  return result_;
}

bool AssistStep::is_to_run(const AssistProgram& program, const AssistParm& parm) const {
  if (!parm.load) return false;
  if (!parm.batch || program.job_card.empty() || program.has_entry_card) return true;
  warn(program.place, {"this program is not run, since no $ENTRY card follows its END"});
  return false;
}

Launch AssistStep::launch_program(const AssistProgram& program, const AssistParm& parm) const {
  Launch launch = launch_for(step_, "", files_, state_);
  emulator::MachineOptions& machine = launch.machine;
  machine.assist = true;
  machine.assist_options = parm.run_options();
  const uint64_t limit =
      std::min(machine.assist_options.instructions, machine.assist_options.time_in_instructions);
  if (limit != emulator::AssistOptions::unlimited) {
    machine.max_instructions = std::min(machine.max_instructions, limit);
  }
  if (launch.host.carriage == emulator::Carriage::automatic) {
    launch.host.carriage = emulator::Carriage::asa;
  }
  machine.assist_options.reader_is_open =
      bind_reader(program, launch.host.dds) && (parm.batch || !parm.data);
  bind_printer_and_punch(launch.host.dds);
  return launch;
}

// Returns whether XREAD is to go on reading the deck.
bool AssistStep::bind_reader(const AssistProgram& program, emulator::DdTable& dds) const {
  dds.erase("SYSIN");
  if (auto second_reader = dds.extract("SYSIN2"))
    dds.try_emplace("FT05F001", second_reader.mapped());
  const emulator::DdTable& from_command = state_.settings.host.dds;
  if (std::ranges::any_of(from_command,
                          [](const auto& dd) { return is_one_of(dd.first, reader_dds); })) {
    return false;
  }
  const bool only_deck = parm_.batch || !parm_.data;
  if (!only_deck && (dds.contains("XREAD") || dds.contains("FT05F001"))) return false;
  // A lone program with no data may have it typed.
  const bool is_lone =
      programs_.size() == 1 && !(only_deck && refuses_loose_decks(state_.settings));
  if (program.data.empty() && is_lone) return false;
  DataSet nothing;
  nothing.kind = DataSet::Kind::dummy;
  dds.erase("XREAD");
  dds["FT05F001"] = program.data.empty() ? std::vector{nothing} : program.data;
  return true;
}

// Version 4.0/A2 has other names for them.
void AssistStep::bind_printer_and_punch(emulator::DdTable& dds) const {
  for (const auto& [name, other_name] :
       {std::pair{"FT06F001", "SYSPRINT"}, std::pair{"FT07F001", "SYSPUNCH"}}) {
    const auto other = dds.find(other_name);
    if (other != dds.end() && !other->second.empty() && is_stored(other->second.front())) {
      dds.try_emplace(name, other->second);
    }
  }
  if (programs_.size() == 1) return;
  for (auto& [name, data_sets] : dds) {
    if (data_sets.empty() || !is_one_of(name, "XPRNT FT06F001 XPNCH FT07F001")) continue;
    DataSet& data_set = data_sets.front();
    data_set.append |= data_set.kind == DataSet::Kind::temporary && started_ > 1;
    continue_printing_(data_set);
  }
}

void AssistStep::warn(const FileLine& place, const std::vector<std::string>& warnings) const {
  for (const std::string& warning : warnings) state_.console.warn(message_at(place, "{}", warning));
}

std::vector<SourceParts> assist_sources(const JobStep& step, const StepFiles& files,
                                        const SourceParts& sysin, const Settings& settings) {
  AssistParm parm;
  parm.read_parm(assist_parm_text(step, settings));
  std::vector<SourceParts> sources;
  for (AssistProgram& program : deck_of_step(files, sysin, parm, settings).programs) {
    sources.push_back(std::move(program.source));
  }
  return sources;
}

bool is_assist_deck(const assembler::Source& source, const Settings& settings) {
  const Rules& rules = settings.assembly.rules();
  if (!rules.source.control_cards) {
    return !rules.choice.strict && has_assist_control_cards(source, false);
  }
  // Several files are to be linked together, and a step would take SYSIN for its source.
  if (settings.files.size() > 1 || settings.host.dds.contains("SYSIN")) return false;
  return settings.parm_given || has_assist_control_cards(source, true) ||
         (refuses_loose_decks(settings) ? has_cards_after_end(source) : has_data_after_end(source));
}

Job take_job(UnreadJobs& unread, const Settings& settings, const Catalog& catalog) {
  if (is_job(unread.text)) return parse_job(unread, settings, catalog);
  const FileLine place{unread.last.file, unread.last.line + 1};
  const auto cards = std::make_shared<const InStream>(
      InStream{place, std::string(std::exchange(unread.text, {}))});
  Job job;
  job.place = place;
  JobStep& step = job.steps.emplace_back();
  step.place = place;
  step.operands.keywords["PGM"] = "ASSIST";
  step.dds.push_back({"SYSIN", {{place, {{"*"}, {}}, cards}}});
  return job;
}

}  // namespace s370::driver::jcl
