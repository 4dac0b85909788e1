#include "driver/utilities/operand_list.hpp"

namespace s370::driver {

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

}  // namespace s370::driver
