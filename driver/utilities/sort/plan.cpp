#include "driver/utilities/sort/plan.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "common/text/strings.hpp"
#include "emulator/io/record_format.hpp"

namespace s370::driver::utilities::sort {
namespace {

// They are about storage, work files, checkpoints and messages. Equal records always stay in order.
constexpr std::string_view idle_sort_options =
    "EQUALS NOEQUALS SIZE FILSZ DYNALLOC MAINSIZE CORE CKPT CHKPT MSG MSGPRT LIST NOLIST AVGRLEN "
    "FILES HIPRMAX DSPSIZE RESALL RESINV ZDPRINT NOVLSHRT ABEND NOABEND BALN OSCL POLY CRCX FLAG "
    "NOFLAG DIAG NOBLKSET VERIFY NOVERIFY";

class Planner {
 public:
  explicit Planner(const UtilityStep& step) : step_(step) {}

  Plan plan(std::vector<Statement> statements) {
    // Options bear on how the other statements are read.
    std::ranges::stable_sort(statements, {}, [](const auto& s) { return s.verb != "OPTION"; });
    for (const Statement& statement : statements) take(statement);
    if (!has_action_) {
      fail(step_.place(), "SYSIN must have SORT FIELDS=, MERGE FIELDS= or OPTION COPY");
    }
    if (is_copy_) plan_.action = Plan::Action::copy;
    if (plan_.sums && plan_.action == Plan::Action::copy) {
      fail(step_.place(), "SUM needs the control fields of SORT or MERGE; this step only copies");
    }
    if (plan_.sums) std::ranges::for_each(*plan_.sums, [this](auto& sum) { check_sum(sum); });
    if (plan_.outputs.empty() || (step_.has_dd("SORTOUT") && !has_output("SORTOUT"))) {
      plan_.outputs.push_back({"SORTOUT"});
    }
    return std::move(plan_);
  }

 private:
  void take(const Statement& statement) {
    const std::string& verb = statement.verb;
    place_ = statement.place;
    const std::string kind = verb == "MERGE" ? "SORT" : verb == "OMIT" ? "INCLUDE" : verb;
    if (!is_one_of(verb, "OPTION OUTFIL") && !seen_.insert(kind).second) {
      fail(place_, "{} repeats or contradicts an earlier statement", verb);
    }
    if (verb == "OUTFIL") return take_output_file(statement);
    if (verb == "DEBUG") return;
    if (!is_one_of(kind, "SORT INCLUDE SUM INREC OUTREC RECORD OPTION")) {
      fail(place_,
           "{} is not supported; there are SORT, MERGE, INCLUDE, OMIT, SUM, INREC, OUTREC, "
           "OUTFIL, RECORD, OPTION and END",
           verb);
    }
    if (statement.operands.empty() && verb != "OPTION") fail(place_, "{} has no operands", verb);
    usual_format_ = format_of(statement);
    for (const Operand& operand : statement.operands) {
      if (operand.word != "FORMAT" && !take_operand(verb, operand)) refuse(operand, verb);
    }
  }

  bool take_operand(const std::string& verb, const Operand& operand) {
    const std::string& key = operand.word;
    if (is_one_of(verb, "SORT MERGE") && key == "FIELDS") {
      take_keys(operand, verb == "SORT" ? Plan::Action::sort : Plan::Action::merge);
    } else if (is_one_of(verb, "INCLUDE OMIT") && key == "COND") {
      plan_.wanted = condition(operand, verb == "OMIT");
    } else if (verb == "SUM" && key == "FIELDS") {
      take_sums(operand);
    } else if (is_one_of(verb, "INREC OUTREC") && is_one_of(key, "FIELDS BUILD OVERLAY")) {
      (verb == "INREC" ? plan_.input_layout : plan_.output_layout)
          .emplace(operand, place_, step_.code_page());
    } else if (verb == "RECORD") {
      return take_record_format(operand);
    } else {
      return is_one_of(verb, "SORT MERGE OPTION") && take_option(operand);
    }
    return true;
  }

  bool take_option(const Operand& option) {
    if (option.word == "COPY") {
      has_action_ = is_copy_ = true;
    } else if (option.word == "VLSHRT") {
      plan_.allows_short_records = true;
    } else if (is_one_of(option.word, "SKIPREC STOPAFT")) {
      (option.word == "SKIPREC" ? plan_.skip : plan_.stop_after) =
          Items(option.items, place_).take_number("a count", 0, UINT32_MAX);
    } else {
      return is_one_of(option.word, idle_sort_options);
    }
    return true;
  }

  bool take_record_format(const Operand& operand) {
    emulator::RecordFormat& format = plan_.stated_format;
    if (operand.word == "LENGTH") {
      format.lrecl = Items(operand.items, place_).take_number("a length", 1, emulator::max_lrecl);
      return true;
    }
    format.recfm = operand.holds("V") ? emulator::recfm::variable : emulator::recfm::fixed;
    return operand.word == "TYPE" && (operand.holds("F") || operand.holds("V"));
  }

  void take_keys(const Operand& fields, Plan::Action action) {
    has_action_ = true;
    if (fields.holds("COPY")) return;
    plan_.action = action;
    Items items(fields.items, place_);
    do {
      const Field field = take_field(items, usual_format_);
      if (field.format == Format::substring) fail(place_, "SS is only for INCLUDE and OMIT");
      const bool descending = items.accept("D");
      if (!descending && !items.accept("A")) items.fail_for_lack_of("the order, A or D");
      plan_.keys.push_back({field, descending});
    } while (!items.at_end());
  }

  void take_sums(const Operand& fields) {
    std::vector<Field>& sums = plan_.sums.emplace();
    if (fields.holds("NONE")) return;
    for (Items items(fields.items, place_); !items.at_end();) {
      sums.push_back(take_field(items, usual_format_));
    }
  }

  void check_sum(const Field& sum) const {
    if (!sum.has_value() || sum.format > Format::zoned) {
      fail(sum.place, "SUM adds fields in ZD, PD, FI or BI, and {} is none", sum.title());
    }
    for (const auto& [key, descending] : plan_.keys) {
      if (sum.offset < key.offset + key.length && key.offset < sum.offset + sum.length) {
        fail(sum.place, "{} is summed, so it may not overlap a control field", sum.title());
      }
    }
  }

  void take_output_file(const Statement& statement) {
    usual_format_ = std::nullopt;
    OutputPlan output{"", true};
    std::vector<std::string> names;
    for (const Operand& operand : statement.operands) {
      const std::string& key = operand.word;
      if (is_one_of(key, "FNAMES FILES")) {
        const std::string prefix = key == "FNAMES" ? "" : operand.holds("OUT") ? "SORT" : "SORTOF";
        for (const Operand& name : operand.items) names.push_back(prefix + name.word);
      } else if (is_one_of(key, "INCLUDE OMIT")) {
        output.wanted = condition(operand, key == "OMIT");
      } else if (is_one_of(key, "OUTREC BUILD OVERLAY")) {
        output.layout.emplace(operand, place_, step_.code_page());
      } else if (key == "SAVE") {
        output.takes_leftovers = true;
      } else {
        refuse(operand, statement.verb);
      }
    }
    if (names.empty()) names.emplace_back("SORTOUT");
    for (const std::string& name : names) {
      if (has_output(name)) fail(place_, "an earlier OUTFIL writes DD {}", name);
      plan_.outputs.emplace_back(output).dd_name = name;
    }
  }

  bool has_output(const std::string& name) const {
    return std::ranges::count(plan_.outputs, name, &OutputPlan::dd_name) > 0;
  }

  Condition condition(const Operand& operand, bool omits) const {
    const Condition test = parse_condition(
        operand, place_, {step_.code_page(), usual_format_, plan_.allows_short_records});
    return [test, omits](ByteView record) { return test(record) != omits; };
  }

  std::optional<Format> format_of(const Statement& statement) const {
    const auto found = std::ranges::find(statement.operands, "FORMAT", &Operand::word);
    if (found == statement.operands.end()) return std::nullopt;
    const Items items(found->items, place_);
    const std::optional<Format> format = format_named(items.peek());
    if (!format) items.fail_for_lack_of("a format such as CH, ZD, PD, FI or BI");
    return format;
  }

  [[noreturn]] void refuse(const Operand& operand, std::string_view verb) const {
    fail(place_, "{} is not supported on {}", operand.is_list() ? "a bare list" : operand.word,
         verb);
  }

  const UtilityStep& step_;
  Plan plan_;
  FileLine place_;
  std::optional<Format> usual_format_;
  std::set<std::string> seen_;
  bool has_action_ = false;
  bool is_copy_ = false;
};

}  // namespace

Plan plan_of(UtilityStep& step) {
  const std::vector<ControlCard> cards = step.control_cards();
  for (const ControlCard& card : cards) step.print(card.text);
  std::vector<Statement> statements = read_statements(cards);
  statements.push_back({step.place(), "OPTION", parse_operands(step.parm(), step.place())});
  return Planner(step).plan(std::move(statements));
}

}  // namespace s370::driver::utilities::sort
