#include "driver/utilities/idcams/idcams.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "common/text/strings.hpp"
#include "driver/utilities/idcams/commands.hpp"
#include "emulator/io/failure.hpp"

namespace s370::driver::utilities::idcams {
namespace {

constexpr int max_clause_depth = 10;

// Catalogs are connected and disconnected, but a cluster's portable form is IBM's own.
void move_catalog(Invocation& call) {
  const auto connects = [](const Parameter& p) {
    return is_one_of(p.word, "CONNECT CON DISCONNECT DCON");
  };
  if (std::ranges::none_of(call.parameters, connects)) {
    fail(call.place, "a cluster is not exported or imported; copy its file, or use REPRO");
  }
  call.step.print("Nothing is done: the folder of data sets is the only catalog");
}

// Print chains and traces change nothing. Margins would.
void check_options(Invocation& call) { call.keywords("GRAPHICS/GRPH TEST"); }

struct Verb {
  std::string_view names;
  void (*run)(Invocation&);
};

constexpr Verb verbs[] = {
    {"DEFINE DEF", define},
    {"DELETE DEL", remove},
    {"ALTER", alter},
    {"PARM", check_options},
    {"REPRO", reproduce},
    {"LISTCAT LISTC", list_catalog},
    {"PRINT", print},
    {"VERIFY VFY", verify},
    {"BLDINDEX BIX", build_index},
    {"EXPORT EXP IMPORT IMP", move_catalog},
};

class CommandRunner {
 public:
  CommandRunner(UtilityStep& step, std::span<const Command> commands)
      : step_(step), commands_(commands) {}

  // The user is told only of what still counts at the end, since jobs delete what may not be there
  // and then reset MAXCC.
  void run() {
    try {
      while (next_command()) clause(true, 0);
    } catch (const Error& error) {
      note({condition::severe, error.what()});
    }
    for (const auto& [code, message] : complaints_) step_.show(code, message);
    step_.print(fmt::format("MAXCC is {}", highest_));
    step_.set_return_code(highest_);
  }

 private:
  bool next_command() {
    if (commands_.empty() || highest_ >= condition::severe) return false;
    command_ = &commands_.front();
    commands_ = commands_.subspan(1);
    rest_ = command_->parameters;
    for (const ControlCard& card : command_->cards) step_.print(card.text);
    return true;
  }

  bool next_command_is(std::string_view word) {
    return !commands_.empty() && commands_.front().parameters.front().word == word &&
           next_command();
  }

  std::string_view take_word() {
    return rest_.empty() ? std::string_view() : std::exchange(rest_, rest_.subspan(1)).front().word;
  }

  // clause = [if | do | set | command]
  void clause(bool runs, int depth) {
    if (rest_.empty()) return;
    if (depth > 2 * max_clause_depth)
      fail(command_->place, "IF nests over {} deep", max_clause_depth);
    const Parameter& first = rest_.front();
    const std::string_view verb = take_word();
    if (verb == "IF") return choose(runs, depth + 1);
    if (verb == "DO") return group(runs, depth + 1);
    if (verb == "SET") return set(runs);
    if (is_one_of(verb, "THEN ELSE END"))
      fail(command_->place, "{} has no IF or DO before it", verb);
    if (runs && verb == "CANCEL") {
      commands_ = {};
    } else if (runs) {
      invoke(first);
    }
  }

  // if = "IF" code relation number "THEN" clause ["ELSE" clause]
  void choose(bool runs, int depth) {
    const uint32_t code = take_code();
    const std::string_view relation = take_word();
    const uint32_t number = take_number();
    constexpr std::string_view when_low = "LT < LE <= NE ^= \xAC=", when_equal = "EQ = LE <= GE >=",
                               when_high = "GT > GE >= NE ^= \xAC=";
    if (!is_one_of(relation, when_low) && !is_one_of(relation, when_equal) &&
        !is_one_of(relation, when_high)) {
      fail(command_->place, "IF compares by EQ, NE, GT, GE, LT or LE, not by {}", relation);
    }
    if (rest_.empty()) next_command_is("THEN");
    if (take_word() != "THEN") fail(command_->place, "IF needs THEN after its comparison");
    const bool holds = is_one_of(relation, code < number    ? when_low
                                           : code == number ? when_equal
                                                            : when_high);
    branch(runs && holds, depth);
    if (!next_command_is("ELSE")) return;
    take_word();
    branch(runs && !holds, depth);
  }

  // Jobs often leave out the hyphen before DO, which has no meaning by itself.
  void branch(bool runs, int depth) {
    if (rest_.empty()) next_command_is("DO");
    clause(runs, depth);
  }

  // do = "DO" {clause} "END"
  void group(bool runs, int depth) {
    clause(runs, depth);
    while (!next_command_is("END") && next_command()) clause(runs, depth);
  }

  // set = "SET" code "=" number
  void set(bool runs) {
    uint32_t& code = take_code();
    if (!is_one_of(take_word(), "= EQ")) fail(command_->place, "SET needs an equals sign");
    const uint32_t number = take_number();
    if (!runs) return;
    code = number;
    if (&code == &last_) highest_ = std::max(highest_, last_);
    std::erase_if(complaints_, [this](const Complaint& old) { return old.code > highest_; });
  }

  uint32_t& take_code() {
    const std::string_view name = take_word();
    if (!is_one_of(name, "LASTCC MAXCC")) fail(command_->place, "expected LASTCC or MAXCC");
    return name == "LASTCC" ? last_ : highest_;
  }

  uint32_t take_number() {
    const std::optional<uint32_t> number = number_of(take_word());
    if (!number) fail(command_->place, "expected a condition code");
    return std::min(*number, condition::severe);
  }

  void invoke(const Parameter& verb) {
    Invocation call{step_, command_->place, {rest_.begin(), rest_.end()}};
    if (!verb.items.empty()) call.parameters.insert(call.parameters.begin(), {"", verb.items});
    try {
      if (!command_->fault.empty()) fail(call.place, "{}", command_->fault);
      const auto* found = std::ranges::find_if(
          verbs, [&](const Verb& row) { return is_one_of(verb.word, row.names); });
      if (found == std::end(verbs)) {
        fail(call.place,
             "{} is not a command that is supported; if it continues one, end the card before it "
             "with -",
             verb.word);
      }
      found->run(call);
    } catch (const Error& error) {
      call.complaints.push_back({condition::failed, error.what()});
    } catch (const emulator::IoFailure& failure) {
      call.complain(condition::failed, failure.status.reason);
    }
    last_ = 0;
    for (Complaint& complaint : call.complaints) note(std::move(complaint));
    step_.print(fmt::format("LASTCC is {}", last_));
  }

  void note(Complaint complaint) {
    step_.print(complaint.message);
    last_ = std::max(last_, complaint.code);
    highest_ = std::max(highest_, last_);
    complaints_.push_back(std::move(complaint));
  }

  UtilityStep& step_;
  std::span<const Command> commands_;  // after the present one
  const Command* command_ = nullptr;
  std::span<const Parameter> rest_;
  uint32_t last_ = 0;
  uint32_t highest_ = 0;
  std::vector<Complaint> complaints_;
};

}  // namespace

void run(UtilityStep& step) {
  step.require_dd("SYSIN");
  const std::vector<ControlCard> cards = step.control_cards();
  CommandRunner(step, read_commands(cards)).run();
}

}  // namespace s370::driver::utilities::idcams
