#include "driver/testing/scenario_run.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <map>
#include <sstream>

#include "common/error.hpp"
#include "common/files.hpp"
#include "common/text/strings.hpp"
#include "common/text/text_file.hpp"
#include "driver/session.hpp"
#include "driver/testing/limited_host.hpp"
#include "driver/testing/output_checks.hpp"
#include "driver/testing/program_driver.hpp"
#include "driver/testing/sandbox.hpp"
#include "driver/testing/submissions/file_kinds.hpp"
#include "emulator/abends/meanings.hpp"

namespace s370::driver::testing {
namespace {

constexpr std::string_view no_abend = "no abend";

bool is_same_abend(std::string_view written, std::string_view code) {
  const auto meaning = emulator::find_abend(written);
  return (meaning ? meaning->code : written) == code;
}

std::string first_error(std::string_view messages) {
  for (std::string_view line : split_lines(messages)) {
    if (line.find(": error: ") != std::string_view::npos) return std::string(line);
  }
  return std::string(messages.substr(0, messages.find('\n')));
}

class ScenarioRun {
 public:
  ScenarioRun(const TestCase& test, const Scenario& scenario, Settings settings,
              const TestOptions& options)
      : scenario_(scenario),
        settings_(std::move(settings)),
        options_(options),
        sandbox_(settings_, test.submission ? &*test.submission : nullptr,
                 options.safeguards.get()),
        budget_(options.max_output) {}

  ScenarioResult run(Coverage& coverage) {
    prepare();
    Coverage covered;
    ProgramDriver driver(scenario_, settings_, deadline_, console_, budget_,
                         options_.coverage ? &covered : nullptr);
    try {
      status_ = run_session(driver);
    } catch (const Error& error) {
      console_.error(error.what());
    }
    coverage.merge(covered, [this](const std::string& name) { return source_path(name); });
    if (deadline_.has_stopped_assembly() || is_utility_overdue_)
      return {{deadline_.verdict()}, false, true};
    messages_ = sandbox_.with_original_names(errors_.str());
    std::vector<Verdict> verdicts = judge(driver);
    if (const auto fault = teachers_fault(verdicts)) verdicts = {*fault};
    sandbox_.restore_names(verdicts);
    std::ranges::stable_sort(verdicts, {}, &Verdict::line);
    return {std::move(verdicts), messages_.empty()};
  }

 private:
  void prepare() {
    if (settings_.machine.max_instructions == emulator::no_limit) {
      settings_.machine.max_instructions = options_.max_instructions;
    }
    settings_.meter_utilities = [this](size_t written) { meter_utility(written); };
    for (const std::string& line : scenario_.input) input_ << line << '\n';
    for (const Check& check : scenario_.checks) {
      if (check.kind != CheckKind::output || check.subject == standard_output_name) continue;
      captured_[check.subject] = sandbox_.capture(settings_, to_upper(check.subject));
    }
  }

  void meter_utility(size_t written) {
    is_utility_overdue_ = deadline_.has_passed();
    if (is_utility_overdue_) throw Error("{}", deadline_.verdict().summary);
    if (written == 0) return;
    const emulator::IoStatus status = budget_.spend(written);
    if (!status.ok()) throw Error("{}", status.reason);
  }

  // A source is named relative to the test, but a library member relative to this process.
  std::string source_path(const std::string& name_in_run) const {
    const std::filesystem::path name = sandbox_.with_original_names(name_in_run);
    const bool is_beside_test = name == name_in_run && is_plain_file(settings_.directory / name);
    return real_path(is_beside_test ? settings_.directory / name : name);
  }

  // Only the run tells whether a DD is an input.
  std::optional<Verdict> teachers_fault(std::span<const Verdict> verdicts) const {
    if (!options_.safeguards || std::ranges::all_of(verdicts, &Verdict::passed)) return {};
    const Check* abend = scenario_.find(CheckKind::abend);
    const auto file = sandbox_.missing_input(errors_.str());
    if (!file || (abend != nullptr && is_same_abend(abend->value, "S213"))) return {};
    return Verdict{.summary = fmt::format("the test's own file {} is missing (--dd {})",
                                          file->original.string(), file->dd_name),
                   .is_teachers_fault = true};
  }

  int run_session(ProgramDriver& driver) {
    Session session(settings_, console_);
    while (const Launch* launch = session.next_launch()) {
      std::optional<emulator::Outcome> outcome;
      try {
        outcome = driver.run(sandbox_.confined(*launch));
      } catch (const Error& error) {
        session.fail(error);
      }
      if (outcome) session.finish(*outcome);
    }
    return session.exit_status();
  }

  // After a mishap, the final checks would all fail for the one reason.
  std::vector<Verdict> judge(const ProgramDriver& driver) {
    std::vector<Verdict> verdicts = driver.checkpoint_verdicts();
    if (std::optional<Verdict> failed = mishap(driver)) {
      verdicts.push_back(std::move(*failed));
      return verdicts;
    }
    std::ranges::copy(driver.final_verdicts(), std::back_inserter(verdicts));
    for (const Check& check : scenario_.checks) {
      try {
        if (!is_state_check(check.kind)) verdicts.push_back(judge_run(check, driver.abend()));
      } catch (const Error& error) {
        verdicts.push_back(failure(check, error.what()));
      }
    }
    return verdicts;
  }

  std::optional<Verdict> mishap(const ProgramDriver& driver) const {
    const auto failed = [&](std::string summary) {
      return Verdict{.summary = std::move(summary),
                     .details = excerpt(messages_),
                     .missing_data_set = sandbox_.missing_data_set(errors_.str())};
    };
    if (driver.obstacle()) return driver.obstacle();
    if (!budget_.exhausted() && (status_ == exit_nothing_ran || !driver.has_run())) {
      const Check* exit = scenario_.find(CheckKind::exit);
      const bool needs_machine =
          !scenario_.checkpoints.empty() ||
          std::ranges::any_of(scenario_.checks, is_state_check, &Check::kind);
      const bool as_expected = status_ != exit_nothing_ran ||
                               (exit != nullptr && exit->value == std::to_string(exit_nothing_ran));
      if (as_expected && !needs_machine) return std::nullopt;
      Verdict verdict = failed("the program did not run");
      verdict.cause = first_error(messages_);
      return verdict;
    }
    const std::string code =
        budget_.exhausted() ? std::string(emulator::abends::output_limit) : driver.abend();
    const Check* expected = scenario_.find(CheckKind::abend);
    if (code.empty() || (expected != nullptr && is_same_abend(expected->value, code)))
      return std::nullopt;
    if (code == emulator::abends::output_limit)
      return failed(fmt::format("the program passed the limit of {} bytes of output (S722)",
                                options_.max_output));
    if (code == emulator::abends::instruction_limit) {
      return failed(fmt::format("the program reached the limit of {} instructions (S322)",
                                settings_.machine.max_instructions));
    }
    const bool status_tells = driver.has_recovered() && scenario_.find(CheckKind::exit) != nullptr;
    if (expected != nullptr || status_tells) return std::nullopt;
    return failed(fmt::format("the program abended with {} at {}", code, driver.abend_place()));
  }

  Verdict judge_run(const Check& check, const std::string& abend) const {
    switch (check.kind) {
      case CheckKind::stdout_text: return check_contains(check, output_.str(), "standard output");
      case CheckKind::stderr_text: return check_contains(check, messages_, "standard error");
      case CheckKind::output: return judge_output(check);
      case CheckKind::abend: return judge_abend(check, abend);
      default: return judge_exit(check);
    }
  }

  Verdict judge_exit(const Check& check) const {
    if (parse_integer<int>(check.value) == status_) return pass(check);
    Verdict verdict = mismatch(check, {check.value}, {std::to_string(status_)});
    verdict.recording = fmt::format("exit {}", status_);
    return verdict;
  }

  Verdict judge_abend(const Check& check, const std::string& abend) const {
    if (is_same_abend(check.value, abend)) return pass(check);
    Verdict verdict =
        mismatch(check, {check.value}, {abend.empty() ? std::string(no_abend) : abend});
    verdict.details += excerpt(messages_);
    verdict.recording = abend.empty() ? "" : "abend " + abend;
    return verdict;
  }

  Verdict judge_output(const Check& check) const {
    const auto captured = captured_.find(check.subject);
    if (captured == captured_.end())
      return check_output(check, output_.str(), false, settings_.directory);
    const emulator::DataSet& data_set = captured->second;
    if (!std::filesystem::exists(data_set.path))
      throw Error("the program never opened this DD for output");
    return check_output(check, read_file(data_set.path),
                        data_set.format == emulator::FileFormat::ebcdic, settings_.directory);
  }

  const Scenario& scenario_;
  Settings settings_;
  const TestOptions& options_;
  Deadline deadline_{options_, settings_};
  Sandbox sandbox_;
  OutputBudget budget_;
  std::map<std::string, emulator::DataSet> captured_;
  std::stringstream input_;
  std::ostringstream output_;
  std::ostringstream errors_;
  Console console_{input_, output_, errors_};
  int status_ = exit_nothing_ran;
  bool is_utility_overdue_ = false;
  std::string messages_;
};

}  // namespace

ScenarioResult run_scenario(const TestCase& test, const Scenario& scenario, Settings settings,
                            const TestOptions& options, Coverage& coverage) {
  return ScenarioRun(test, scenario, std::move(settings), options).run(coverage);
}

}  // namespace s370::driver::testing
