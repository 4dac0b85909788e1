#include "driver/jobs/conditions.hpp"

#include <optional>
#include <utility>

#include "common/text/cursor.hpp"
#include "common/text/strings.hpp"

namespace s370::driver::jcl {
namespace {

constexpr int max_condition_depth = 32;
constexpr std::string_view not_sign = "¬";

std::optional<bool> compare_codes(uint32_t left, std::string_view relation, uint32_t right) {
  if (is_one_of(relation, "EQ =")) return left == right;
  if (is_one_of(relation, "NE ^=")) return left != right;
  if (is_one_of(relation, "GT >")) return left > right;
  if (is_one_of(relation, "LT <")) return left < right;
  if (is_one_of(relation, "GE NL >= ^<")) return left >= right;
  if (is_one_of(relation, "LE NG <= ^>")) return left <= right;
  return std::nullopt;
}

// The steps that a test can see.
struct History {
  std::span<const JobStep> steps;
  std::span<const StepResult> results;
  std::string_view scope;
  const FileLine& place;

  // All of them for an empty name.
  std::vector<StepResult> named(std::string_view name) const {
    if (name.empty()) return {results.begin(), results.end()};
    std::vector<StepResult> found;
    for (const size_t index : find_steps(steps.first(results.size()), name, scope, place)) {
      found.push_back(results[index]);
    }
    return found;
  }
};

bool ended_normally(const StepResult& result) { return result.ran && result.abend.empty(); }
bool has_abended(const StepResult& result) { return !result.abend.empty(); }

struct CondResult {
  bool bypass = false;
  bool even = false;
  bool only = false;
};

// (code,relation) or (code,relation,step)
bool cond_test_holds(std::string_view test, const History& history) {
  const std::vector<std::string_view> items = sublist(test);
  const auto code = items.empty() ? std::nullopt : parse_integer<uint32_t>(items[0]);
  if (!code || items.size() < 2 || items.size() > 3 || !compare_codes(0, items[1], 0)) {
    fail(history.place, "COND: {} is not a test such as (4,LT) or (4,LT,STEP1)", test);
  }
  return std::ranges::any_of(history.named(items.size() == 3 ? items[2] : ""), [&](auto& result) {
    return ended_normally(result) && *compare_codes(*code, items[1], result.return_code);
  });
}

CondResult judge_cond(std::string_view cond, const History& history) {
  if (cond == "()") return {};  // what a null symbol leaves
  std::vector<std::string_view> tests = sublist(cond);
  if (!tests.empty() && !tests[0].empty() && is_digit(tests[0][0])) tests = {cond};
  CondResult verdict;
  for (const std::string_view test : tests) {
    verdict.even |= test == "EVEN";
    verdict.only |= test == "ONLY";
    if (test != "EVEN" && test != "ONLY") verdict.bypass |= cond_test_holds(test, history);
  }
  return verdict;
}

class IfExpression {
 public:
  IfExpression(std::string_view text, const History& history) : text_(text), history_(history) {
    advance();
  }

  bool evaluate() {
    const bool value = expression(0);
    if (!token_.empty()) unexpected("THEN");
    return value;
  }

  // Only such an IF lets steps run after an abend.
  bool minds_abends() const { return minds_abends_; }

 private:
  std::string advance() {
    text_.go_back_to(trim(text_.rest()));
    std::string next(text_.take_while([](char c) { return continues_symbol(c) || c == '.'; }));
    if (next.empty() && (text_.accept(not_sign) || text_.accept('^'))) next = "^";
    if (next.empty() || next == "^") {
      next += text_.take_while([](char c) { return c >= '<' && c <= '>'; });
    }
    if (next.empty()) next = text_.take(1);
    return std::exchange(token_, next);
  }

  bool accept(std::string_view words) {
    if (!is_one_of(token_, words)) return false;
    advance();
    return true;
  }

  [[noreturn]] void unexpected(std::string_view wanted) const {
    fail(history_.place, "IF has {} where it needs {}", token_.empty() ? "THEN" : token_, wanted);
  }

  // expression = term { (AND | OR) term }, strictly from left to right
  bool expression(int depth) {
    bool value = term(depth);
    while (is_one_of(token_, "AND & OR |")) {
      const bool both = is_one_of(advance(), "AND &");
      const bool right = term(depth);
      value = both ? value && right : value || right;
    }
    return value;
  }

  // term = NOT term | ( expression ) | [step.]keyword [relation value]
  bool term(int depth) {
    if (depth > max_condition_depth) {
      fail(history_.place, "IF is nested deeper than the limit of {}", max_condition_depth);
    }
    if (accept("NOT ^")) return !term(depth + 1);
    if (accept("(")) {
      const bool value = expression(depth + 1);
      if (!accept(")")) unexpected(")");
      return value;
    }
    const size_t dot = token_.rfind('.');
    const std::string keyword = token_.substr(dot + 1);
    if (!is_one_of(keyword, "RC ABEND ABENDCC RUN")) unexpected("RC, ABEND, ABENDCC or RUN");
    const auto results = history_.named(advance().substr(0, dot == std::string::npos ? 0 : dot));
    if (keyword == "RC") return return_code_test(results, dot == std::string::npos);
    minds_abends_ = true;
    if (keyword == "ABENDCC") return abend_code_test(results);
    const bool value = keyword == "RUN" ? std::ranges::any_of(results, &StepResult::ran)
                                        : std::ranges::any_of(results, has_abended);
    if (!is_one_of(token_, "EQ = NE ^=")) return value;
    const bool equal = is_one_of(advance(), "EQ =");
    if (!is_one_of(token_, "TRUE FALSE")) unexpected("TRUE or FALSE");
    return equal == (value == (advance() == "TRUE"));
  }

  // A step that did not end normally has no return code, and fails every test of it.
  bool return_code_test(const std::vector<StepResult>& results, bool of_whole_job) {
    if (!compare_codes(0, token_, 0)) unexpected("a comparison");
    const std::string relation = advance();
    const auto code = parse_integer<uint32_t>(token_);
    if (!code) unexpected("a number");
    advance();
    uint32_t highest = 0;
    for (const StepResult& result : results) highest = std::max(highest, result.return_code);
    return (of_whole_job || std::ranges::any_of(results, ended_normally)) &&
           *compare_codes(highest, relation, *code);
  }

  bool abend_code_test(const std::vector<StepResult>& results) {
    if (!is_one_of(token_, "EQ = NE ^=")) unexpected("= or NE");
    const bool equal = is_one_of(advance(), "EQ =");
    if (!token_.starts_with('S') && !token_.starts_with('U')) unexpected("a code such as S0C7");
    const auto last = std::find_if(results.rbegin(), results.rend(), has_abended);
    const std::string code = advance();
    return equal == (last != results.rend() && last->abend == code);
  }

  TextCursor text_;
  const History& history_;
  std::string token_;
  bool minds_abends_ = false;
};

}  // namespace

std::string reason_to_bypass(const Job& job, std::span<const StepResult> results) {
  const JobStep& step = job.steps[results.size()];
  std::string reason;
  bool minds_abends = false;
  for (const Guard& guard : step.guards) {
    const History history{job.steps, results.first(guard.steps_before), guard.scope, guard.place};
    IfExpression expression(guard.expression, history);
    if (expression.evaluate() != guard.wanted) {
      reason = fmt::format("the IF on line {} is {}", guard.place.line, !guard.wanted);
    }
    minds_abends |= expression.minds_abends();
  }
  const std::string_view job_cond = job.operands.get("COND");
  const std::string_view cond = step.operands.get("COND");
  const CondResult verdict = judge_cond(cond, {job.steps, results, step.scope, step.place});
  if (judge_cond(job_cond, {job.steps, results, "", job.place}).bypass) {
    return fmt::format("the job has COND={}", job_cond);
  }
  const bool abended = std::ranges::any_of(results, has_abended);
  if (abended && !verdict.even && !verdict.only && !minds_abends) return "a step has abended";
  if (verdict.bypass || (verdict.only && !abended)) return fmt::format("it has COND={}", cond);
  return reason;
}

}  // namespace s370::driver::jcl
