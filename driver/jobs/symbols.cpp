#include "driver/jobs/symbols.hpp"

#include <algorithm>

#include "common/text/calendar.hpp"
#include "common/text/strings.hpp"

namespace s370::driver::jcl {

void define_symbols(Symbols& symbols, const Operands& operands) {
  for (const auto& [name, value] : operands.keywords) symbols[name] = unquote(value);
}

Symbols system_symbols(int64_t time) {
  constexpr int64_t seconds_per_day = 86400;
  constexpr std::string_view days_from_1970 = "THUFRISATSUNMONTUEWED";
  const CalendarTime now = calendar_time(time);
  const auto two_digits = [](int number) { return fmt::format("{:02}", number % 100); };
  const Symbols clock{
      {"YR2", two_digits(now.year)},
      {"YR4", std::to_string(now.year)},
      {"MON", two_digits(now.month)},
      {"DAY", two_digits(now.day)},
      {"JDAY", fmt::format("{:03}", now.day_of_year)},
      {"WDAY", std::string(days_from_1970.substr((time / seconds_per_day % 7 + 7) % 7 * 3, 3))},
      {"HR", two_digits(now.hour)},
      {"MIN", two_digits(now.minute)},
      {"SEC", two_digits(now.second)},
      {"YYMMDD", two_digits(now.year) + two_digits(now.month) + two_digits(now.day)},
      {"HHMMSS", two_digits(now.hour) + two_digits(now.minute) + two_digits(now.second)}};
  Symbols symbols{{"SYSNAME", "S370"}, {"SYSPLEX", "LOCAL"}, {"SYSCLONE", "70"}};
  for (const auto& [name, value] : clock) symbols[name] = symbols['L' + name] = value;
  return symbols;
}

void substitute_in_name(Operands& operands, const Symbols& system, const FileLine& place) {
  const std::string_view name = operands.get("DSN");
  if (name.find('&') == std::string_view::npos ||
      (name.starts_with('&') && is_name(name.substr(1, name.find('(') - 1)))) {
    return;
  }
  operands.keywords["DSN"] = substitute(name, system, max_operands_length, place);
}

std::string substitute(std::string_view text, const Symbols& symbols, size_t limit,
                       const FileLine& place) {
  std::string result;
  while (!text.empty()) {
    size_t length = std::min(text.find('&'), text.size());
    auto symbol = symbols.end();
    if (text.starts_with("&&")) {
      length = 2;
    } else if (length == 0) {
      length = std::find_if_not(text.begin() + 1, text.end(), continues_symbol) - text.begin();
      symbol = symbols.find(text.substr(1, length - 1));
    }
    result += symbol == symbols.end() ? text.substr(0, length) : symbol->second;
    text.remove_prefix(length);
    if (symbol != symbols.end() && text.starts_with('.')) text.remove_prefix(1);
    if (result.size() > limit) {
      fail(place, "with its symbols replaced, this is longer than the limit of {} characters",
           limit);
    }
  }
  return result;
}

std::string substitute_operands(const Statement& statement, const Symbols& symbols,
                                std::vector<std::string>& warnings) {
  const std::string whole =
      substitute(statement.operands, symbols, max_operands_length, statement.place);
  const std::string_view text = trim(whole);
  bool quoted = false;
  int depth = 0;
  for (size_t at = 0; at < text.size(); ++at) {
    quoted ^= text[at] == '\'';
    if (quoted) continue;
    depth += (text[at] == '(') - (text[at] == ')');
    if (depth > 0 || text[at] != ' ') continue;
    warnings.push_back(message_at(
        statement.place, "a blank in a symbol's value ends the operands, so {} is a comment",
        trim(text.substr(at))));
    return std::string(text.substr(0, at));
  }
  return std::string(text);
}

}  // namespace s370::driver::jcl
