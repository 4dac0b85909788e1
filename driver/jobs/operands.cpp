#include "driver/jobs/operands.hpp"

#include <algorithm>

#include "common/text/strings.hpp"

namespace s370::driver::jcl {
std::string_view Operands::get(std::string_view keyword) const {
  const auto found = keywords.find(keyword);
  return found == keywords.end() ? std::string_view() : found->second;
}

bool Operands::has_positional(std::string_view word) const {
  return std::ranges::find(positional, word) != positional.end();
}

Operands parse_operands(std::string_view text, const FileLine& place) {
  const auto items = split_items(text);
  if (!items) fail(place, "the quotes or parentheses of {} do not pair up", text);
  Operands operands;
  for (const std::string_view item : *items) {
    const std::string_view keyword = keyword_of(item);
    if (keyword.empty()) {
      if (!item.empty()) operands.positional.emplace_back(item);
    } else if (!operands.keywords
                    .emplace(keyword == "DSNAME" ? "DSN" : keyword, item.substr(keyword.size() + 1))
                    .second) {
      fail(place, "{}= is given twice", keyword);
    }
  }
  return operands;
}

void check_keywords(const Operands& operands, std::string_view known, std::string_view statement,
                    const FileLine& place) {
  for (const auto& [keyword, value] : operands.keywords) {
    if (is_one_of(keyword, known)) continue;
    const auto match = closest_match(keyword, split(known, ' '));
    fail(place, "{}= is not supported on {}{}", keyword, statement,
         match ? fmt::format("; did you mean {}=?", *match) : "");
  }
}

}  // namespace s370::driver::jcl
