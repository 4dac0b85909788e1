#include "driver/utilities/control_statement.hpp"

#include <algorithm>

#include "common/text/strings.hpp"
#include "emulator/io/library.hpp"

namespace s370::driver::utilities {
namespace {

constexpr size_t statement_width = 71;
constexpr size_t continued_text_start = 15;
constexpr size_t max_operand_text = 100'000;

std::string_view statement_part(const ControlCard& card, std::string_view prefix) {
  return std::string_view(card.text).substr(0, statement_width).substr(prefix.size());
}

void skip_leading_blanks(std::string_view& text, size_t at_most = statement_width) {
  text.remove_prefix(std::min({text.find_first_not_of(' '), text.size(), at_most}));
}

std::string_view first_field(std::string_view text) { return text.substr(0, text.find(' ')); }

// A field with = in it is the operands, so a verb in column 1 is not taken for a label.
std::string take_verb(std::string_view& text) {
  std::string_view verb;
  for (int fields = text.starts_with(' ') ? 1 : 2; fields > 0; --fields) {
    skip_leading_blanks(text);
    const std::string_view field = first_field(text);
    if (field.empty() || field.find('=') != std::string_view::npos) break;
    verb = field;
    text.remove_prefix(field.size());
  }
  skip_leading_blanks(text);
  return to_upper(verb);
}

void split_operands(ControlStatement& statement, std::string_view text) {
  const auto items = split_items(text);
  if (!items) fail(statement.place, "the quotes or parentheses of {} do not pair up", text);
  for (const std::string_view item : *items) {
    const std::string_view keyword = keyword_of(item);
    if (!keyword.empty()) {
      statement.operands.push_back(
          {std::string(keyword), std::string(item.substr(keyword.size() + 1))});
    } else if (!item.empty()) {
      statement.operands.push_back({std::string(item), ""});
    }
  }
}

}  // namespace

bool ControlStatement::has(std::string_view keywords) const { return !get_all(keywords).empty(); }

std::string_view ControlStatement::get(std::string_view keywords) const {
  const std::vector<std::string_view> values = get_all(keywords);
  if (values.size() > 1) fail(place, "{}= is given twice", first_field(keywords));
  return values.empty() ? std::string_view() : values.front();
}

std::string_view ControlStatement::require(std::string_view keywords) const {
  if (get(keywords).empty()) fail(place, "{} needs {}=", verb, first_field(keywords));
  return get(keywords);
}

std::vector<std::string_view> ControlStatement::get_all(std::string_view keywords) const {
  std::vector<std::string_view> values;
  for (const Operand& operand : operands) {
    if (is_one_of(operand.keyword, keywords)) values.push_back(operand.value);
  }
  return values;
}

void ControlStatement::allow_only(std::string_view known) const {
  for (const Operand& operand : operands) {
    if (is_one_of(operand.keyword, known)) continue;
    const auto match = closest_match(operand.keyword, split(known, ' '));
    fail(place, "{} is not supported on {}{}", operand.keyword,
         verb.empty() ? "this statement" : verb,
         match ? fmt::format("; did you mean {}?", *match) : "");
  }
}

uint32_t ControlStatement::number(std::string_view text, uint32_t otherwise,
                                  uint32_t highest) const {
  if (text.empty()) return otherwise;
  const auto value = parse_integer<uint32_t>(text);
  if (!value || *value > highest) fail(place, "{} is not a number from 0 to {}", text, highest);
  return *value;
}

std::string ControlStatement::member_name(std::string_view text) const {
  if (!emulator::is_member_name(text)) fail(place, "'{}' is not a valid member name", text);
  return std::string(text);
}

Bytes ControlStatement::hex(std::string_view keyword, size_t length) const {
  const auto bytes = from_hex(get(keyword));
  if (!bytes || bytes->size() != length) {
    fail(place, "{}= needs {} hexadecimal digits", keyword, 2 * length);
  }
  return *bytes;
}

ControlStatement take_statement(std::span<const ControlCard>& cards, std::string_view prefix) {
  ControlStatement statement{cards.front().place, {}, {}};
  std::string_view text = statement_part(cards.front(), prefix);
  statement.verb = take_verb(text);
  std::string operands;
  for (bool quoted = false;;) {
    for (; !text.empty() && (quoted || text[0] != ' '); text.remove_prefix(1)) {
      quoted ^= text[0] == '\'';
      operands += quoted ? text[0] : to_upper(text[0]);
    }
    const ControlCard& card = cards.front();
    cards = cards.subspan(1);
    const bool is_marked = card.text.size() > statement_width && card.text[statement_width] != ' ';
    if (statement.verb == "ENDUP") return statement;  // all after it is a remark
    if (!operands.ends_with(',') && !(is_marked && text.empty() && !operands.empty())) break;
    if (cards.empty() || !cards.front().text.starts_with(prefix)) {
      fail(card.place, "the statement is unfinished, but no card continues it");
    }
    if (operands.size() > max_operand_text) {
      fail(card.place, "the operands are longer than the limit of {} characters", max_operand_text);
    }
    text = statement_part(cards.front(), prefix);
    skip_leading_blanks(text, quoted ? continued_text_start - prefix.size() : statement_width);
  }
  split_operands(statement, operands);
  return statement;
}

std::vector<ControlStatement> read_control_statements(UtilityStep& step, std::string_view verbs) {
  const std::vector<ControlCard> all = step.control_cards();
  for (const ControlCard& card : all) step.print(card.text);
  std::vector<ControlStatement> statements;
  for (std::span cards(all); !cards.empty();) {
    const std::string_view text = trim(statement_part(cards.front(), ""));
    if (text.empty() || text.starts_with('*') || text.starts_with("/*")) {
      cards = cards.subspan(1);
      continue;
    }
    const ControlStatement& statement = statements.emplace_back(take_statement(cards));
    if (!is_one_of(statement.verb, verbs)) {
      fail(statement.place, "{} is not supported; the statements are {}", first_field(text),
           trim(verbs));
    }
  }
  return statements;
}

}  // namespace s370::driver::utilities
