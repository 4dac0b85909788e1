#include "driver/jobs/operands.hpp"

#include <algorithm>

#include "common/text/strings.hpp"

namespace s370::driver::jcl {
namespace {

// At the commas outside quotes and parentheses. Nothing if those do not pair up.
std::optional<std::vector<std::string_view>> split_items(std::string_view text) {
  std::vector<std::string_view> items;
  bool quoted = false;
  int depth = 0;
  size_t start = 0;
  for (size_t at = 0; at < text.size(); ++at) {
    quoted ^= text[at] == '\'';
    if (quoted) continue;
    depth += (text[at] == '(') - (text[at] == ')');
    if (depth < 0) return std::nullopt;
    if (depth == 0 && text[at] == ',') {
      items.push_back(text.substr(start, at - start));
      start = at + 1;
    }
  }
  if (quoted || depth != 0) return std::nullopt;
  items.push_back(text.substr(start));
  return items;
}

std::string_view keyword_of(std::string_view item) {
  const size_t end = item.find_first_of("=('");
  return end != std::string_view::npos && item[end] == '=' ? item.substr(0, end) : "";
}

}  // namespace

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

std::vector<std::string_view> sublist(std::string_view value) {
  if (value.empty()) return {};
  if (value.size() >= 2 && value.front() == '(' && value.back() == ')') {
    if (auto items = split_items(value.substr(1, value.size() - 2))) return *items;
  }
  return {value};
}

std::string unquote(std::string_view value) {
  if (value.size() < 2 || value.front() != '\'' || value.back() != '\'') return std::string(value);
  std::string text;
  for (size_t at = 1; at + 1 < value.size(); ++at) {
    text += value[at];
    if (value[at] == '\'') ++at;
  }
  return text;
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
