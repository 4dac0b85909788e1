#include "driver/utilities/idcams/parameters.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "common/text/strings.hpp"

namespace s370::driver::utilities::idcams {

std::string EntryName::title() const {
  return member.empty() ? name : fmt::format("{}({})", name, member);
}

EntryName entry_name(const Parameter& parameter, const FileLine& place, bool is_generic) {
  std::string name = to_upper(split(parameter.word, '/').front());
  std::erase(name, '\'');
  EntryName entry{name, parameter.items.empty() ? "" : parameter.items.front().word};
  if (const size_t open = name.find('('); open != std::string::npos && name.ends_with(')')) {
    entry = {name.substr(0, open), name.substr(open + 1, name.size() - open - 2)};
  }
  std::string plain = entry.name;
  if (is_generic && !plain.starts_with('*')) std::ranges::replace(plain, '*', 'A');
  if (!is_data_set_name(plain)) fail(place, "{} is no name for a data set", entry.name);
  return entry;
}

Keywords::Keywords(std::span<const Parameter> parameters, std::string_view known, FileLine place)
    : place_(std::move(place)) {
  std::map<std::string_view, std::string_view> full_names;
  std::vector<std::string_view> spellings;
  for (const std::string_view keyword : split(known, ' ')) {
    const std::vector<std::string_view> forms = split(keyword, '/');
    for (const std::string_view form : forms) full_names[form] = forms.front();
    spellings.push_back(forms.front());
  }
  for (const Parameter& parameter : parameters) {
    const auto found = full_names.find(parameter.word);
    if (found == full_names.end()) {
      const auto match = closest_match(parameter.word, spellings);
      fail(place_, "{} is not a keyword that this command supports{}",
           parameter.word.empty() ? "a bare list" : parameter.word,
           match ? fmt::format("; did you mean {}?", *match) : "");
    }
    if (!given_.emplace(found->second, &parameter).second) {
      fail(place_, "{} is given twice", found->second);
    }
  }
}

std::span<const Parameter> Keywords::items(std::string_view keyword) const {
  const auto found = given_.find(keyword);
  return found == given_.end() ? std::span<const Parameter>() : found->second->items;
}

std::string_view Keywords::choice(std::string_view keywords) const {
  std::string_view chosen;
  for (const std::string_view keyword : split(keywords, ' ')) {
    if (!has(keyword)) continue;
    if (!chosen.empty()) fail(place_, "{} and {} exclude each other", chosen, keyword);
    chosen = keyword;
  }
  return chosen;
}

void Keywords::override_with(const Keywords& other) {
  for (const auto& [keyword, parameter] : other.given_) {
    if (keyword != "NAME") given_[keyword] = parameter;
  }
}

const Parameter& Keywords::value(std::string_view keyword, size_t index) const {
  if (!has(keyword)) fail(place_, "{} is missing", keyword);
  if (index >= items(keyword).size()) {
    fail(place_, "{} needs {} in parentheses", keyword, index == 0 ? "a value" : "two values");
  }
  return items(keyword)[index];
}

std::optional<uint32_t> Keywords::number(std::string_view keyword, size_t index) const {
  if (!has(keyword)) return std::nullopt;
  const std::string& word = value(keyword, index).word;
  const std::optional<uint32_t> number = number_of(word);
  if (!number) fail(place_, "{} takes a number, not {}", keyword, word);
  return number;
}

std::optional<uint32_t> number_of(std::string_view word) {
  if (!word.starts_with("X'") && !word.starts_with("B'")) return parse_integer<uint32_t>(word);
  return parse_integer<uint32_t>(word.substr(2, word.size() - 3), word.front() == 'X' ? 16 : 2);
}

}  // namespace s370::driver::utilities::idcams
