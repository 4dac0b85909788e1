#include "driver/utilities/idcams/syntax.hpp"

#include <algorithm>
#include <string_view>

#include "common/text/cursor.hpp"

namespace s370::driver::utilities::idcams {
namespace {

constexpr size_t right_margin = 72;
constexpr int max_parameter_depth = 20;

// The last is the sign for "not".
bool is_comparison_sign(char c) {
  return std::string_view("=<>^\xAC").find(c) != std::string_view::npos;
}
bool is_separator(char c) { return c == ' ' || c == ','; }
bool is_in_word(char c) {
  return !is_separator(c) && !is_comparison_sign(c) && c != '(' && c != ')' && c != '\'';
}

class ParameterParser {
 public:
  ParameterParser(std::string_view text, std::string& fault) : text_(text), fault_(fault) {}

  // Parentheses that are open at the end of the command close there.
  std::vector<Parameter> list(int depth) {
    std::vector<Parameter> parameters;
    while (text_.take_while(is_separator), !text_.at_end() && fault_.empty()) {
      if (text_.accept(')')) {
        if (depth == 0) fault_ = "a parenthesis is closed that was not opened";
        break;
      }
      if (!text_.accept('(')) {
        parameters.push_back({word()});
      } else if (depth == max_parameter_depth) {
        fault_ = fmt::format("parentheses nest over {} deep", max_parameter_depth);
      } else {
        if (parameters.empty() || !parameters.back().items.empty()) parameters.emplace_back();
        parameters.back().items = list(depth + 1);
      }
    }
    return parameters;
  }

 private:
  std::string word() {
    if (is_comparison_sign(text_.peek())) return std::string(text_.take_while(is_comparison_sign));
    std::string plain = to_upper(text_.take_while(is_in_word));
    if (!text_.at('\'')) return plain;
    const std::optional<std::string_view> quoted = text_.take_quoted();
    if (!quoted) fault_ = "a closing quote is missing";
    return fmt::format("{}'{}'", plain, quoted.value_or(""));
  }

  TextCursor text_;
  std::string& fault_;
};

// A hyphen at the end of a card continues the command, and a plus sign continues its last word.
class CommandJoiner {
 public:
  // True if the command ends on this card.
  bool add(std::string_view card) {
    TextCursor text(card.substr(0, right_margin));
    if (joins_word_) text.skip_blanks();
    while (!text.at_end()) take_next(text);
    text_.resize(trim_right(text_).size());
    joins_word_ = text_.ends_with('+');
    if (!joins_word_ && !text_.ends_with('-')) return !in_comment_;
    text_.pop_back();
    if (!joins_word_) text_ += ' ';
    return false;
  }

  std::string_view text() const { return text_; }

 private:
  void take_next(TextCursor& text) {
    if (in_comment_) {
      in_comment_ = !text.accept("*/");
      if (in_comment_) text.take(1);
    } else if (!in_quotes_ && text.accept("/*")) {
      in_comment_ = true;
      text_ += ' ';
    } else if (!in_quotes_ && text.at(';')) {
      text.take(right_margin);
    } else {
      in_quotes_ ^= text.at('\'');
      text_ += text.take(1);
    }
  }

  std::string text_;
  bool in_comment_ = false;
  bool in_quotes_ = false;
  bool joins_word_ = false;
};

}  // namespace

std::vector<Command> read_commands(std::span<const ControlCard> cards) {
  std::vector<Command> commands;
  while (!cards.empty()) {
    CommandJoiner joiner;
    size_t count = 0;
    while (count < cards.size() && !joiner.add(cards[count++].text)) {
    }
    Command command{cards.front().place, cards.first(count), {}};
    command.parameters = ParameterParser(joiner.text(), command.fault).list(0);
    if (command.parameters.empty() && !command.fault.empty()) command.parameters.emplace_back();
    if (!command.parameters.empty()) commands.push_back(std::move(command));
    cards = cards.subspan(count);
  }
  return commands;
}

}  // namespace s370::driver::utilities::idcams
