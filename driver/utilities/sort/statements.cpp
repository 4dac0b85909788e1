#include "driver/utilities/sort/statements.hpp"

#include <utility>

#include "common/text/cursor.hpp"
#include "driver/utilities/operand_list.hpp"

namespace s370::driver::utilities::sort {
namespace {

constexpr size_t statement_columns = 71;
constexpr size_t continued_text_start = 15;
constexpr int max_list_depth = 100;

class OperandParser {
 public:
  OperandParser(std::string_view text, const FileLine& place) : text_(text), place_(place) {}

  std::vector<Operand> all() {
    std::vector<Operand> operands = list(0);
    if (!text_.at_end()) fail(place_, "a comma is missing before {}", text_.rest());
    return operands;
  }

 private:
  // list = operand {"," operand}
  std::vector<Operand> list(int depth) {
    if (depth > max_list_depth) fail(place_, "parentheses nest over {} deep", max_list_depth);
    std::vector<Operand> operands;
    do {
      if (!text_.at(',') && !text_.at(')') && !text_.at_end()) operands.push_back(operand(depth));
    } while (text_.accept(',') || text_.accept(';'));
    return operands;
  }

  // operand = [word ["="]] "(" list ")" | word ["=" word]
  Operand operand(int depth) {
    Operand result{word()};
    const bool has_value = text_.accept('=');
    if (text_.accept('(')) {
      result.items = list(depth + 1);
      if (!text_.accept(')')) fail(place_, "a closing parenthesis is missing");
    } else if (has_value) {
      result.items.push_back({word()});
    }
    return result;
  }

  std::string word() {
    const std::string_view start = text_.rest();
    std::string plain = to_upper(text_.take_while(
        [](char c) { return std::string_view(",;()='").find(c) == std::string_view::npos; }));
    if (!text_.at('\'')) return plain;
    const std::optional<std::string_view> quoted = text_.take_quoted();
    if (!quoted) fail(place_, "the closing quote of {} is missing", trim_right(start));
    return fmt::format("{}'{}'", plain, *quoted);
  }

  TextCursor text_;
  const FileLine& place_;
};

std::string_view take_field(TextCursor& text) {
  return text.take_while([](char c) { return c != ' '; });
}

// A statement goes on after a comma, or with a mark in column 72.
class StatementJoiner {
 public:
  void add(const ControlCard& card) {
    const std::string_view whole = card.text;
    TextCursor text(whole.substr(0, statement_columns));
    if (text.at('*') || trim(text.rest()).empty()) return;
    const bool is_marked = whole.size() > statement_columns && whole[statement_columns] != ' ';
    if (!is_open_ && !start(text, card.place)) return;
    if (in_quotes_ && trim(text.rest().substr(0, continued_text_start)).empty()) {
      text.take(continued_text_start);
    } else {
      text.skip_blanks();
    }
    if (!in_remarks_) take_operands(text);
    const bool goes_on = operands_.ends_with(',') || operands_.ends_with(';') ||
                         operands_.ends_with(':') || (is_marked && text.at_end());
    in_remarks_ = !goes_on;
    if (!goes_on && !is_marked) end();
  }

  bool has_ended() const { return !statements_.empty() && statements_.back().verb == "END"; }

  std::vector<Statement> finish() {
    if (is_open_ && !has_ended()) {
      fail(statements_.back().place, "{} is continued, but no card follows",
           statements_.back().verb);
    }
    if (has_ended()) statements_.pop_back();
    return std::move(statements_);
  }

 private:
  bool start(TextCursor& text, const FileLine& place) {
    const std::string_view label = take_field(text);
    text.skip_blanks();
    if (text.at_end()) return false;
    const std::string verb = to_upper(take_field(text));
    if (!label.empty() && verb.find('=') != std::string::npos) {
      fail(place, "{} starts in column 1, which makes it a label; put a blank before it", label);
    }
    statements_.push_back({place, verb, {}});
    is_open_ = true;
    return true;
  }

  void take_operands(TextCursor& text) {
    operands_ += text.take_while([this](char c) {
      in_quotes_ ^= c == '\'';
      return in_quotes_ || c != ' ';
    });
  }

  void end() {
    statements_.back().operands = parse_operands(operands_, statements_.back().place);
    operands_.clear();
    is_open_ = in_remarks_ = in_quotes_ = false;
  }

  std::vector<Statement> statements_;
  std::string operands_;
  bool is_open_ = false;
  bool in_quotes_ = false;
  bool in_remarks_ = false;
};

}  // namespace

std::vector<Operand> parse_operands(std::string_view text, const FileLine& place) {
  return OperandParser(text, place).all();
}

std::vector<Statement> read_statements(std::span<const ControlCard> cards) {
  StatementJoiner joiner;
  for (const ControlCard& card : cards) {
    joiner.add(card);
    if (joiner.has_ended()) break;
  }
  return joiner.finish();
}

bool Items::accept(std::string_view words) {
  if (!is_one_of(peek(), words)) return false;
  rest_ = rest_.subspan(1);
  return true;
}

const Operand& Items::take(std::string_view what) {
  if (at_end()) fail_for_lack_of(what);
  return std::exchange(rest_, rest_.subspan(1)).front();
}

uint32_t Items::take_number(std::string_view what, uint32_t least, uint32_t most) {
  const std::optional<uint32_t> number = parse_integer<uint32_t>(peek());
  if (!number || *number < least || *number > most) {
    fail_for_lack_of(fmt::format("{} from {} to {}", what, least, most));
  }
  take(what);
  return *number;
}

void Items::fail_for_lack_of(std::string_view what) const {
  if (at_end()) fail(place_, "{} is missing", what);
  fail(place_, "expected {}, not {}", what, at_list() ? "a list" : peek());
}

std::optional<Bytes> string_constant(std::string_view word, const CodePage& code_page,
                                     const FileLine& place) {
  const size_t quote = word.find('\'');
  if (quote == std::string_view::npos) return std::nullopt;
  const std::string_view type = word.substr(0, quote);
  const std::string_view body = word.substr(quote + 1, word.size() - quote - 2);
  if (body.empty()) fail(place, "the constant {} is empty", word);
  if (type == "X") {
    std::optional<Bytes> bytes = from_hex(body);
    if (!bytes) fail(place, "{} must have pairs of hexadecimal digits", word);
    return bytes;
  }
  if (type != "C" && !type.empty()) return std::nullopt;
  return code_page.encode(unquote(word.substr(quote)));
}

}  // namespace s370::driver::utilities::sort
