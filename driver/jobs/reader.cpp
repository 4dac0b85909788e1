// Cards to statements. A statement is //NAME OPERATION OPERANDS COMMENT, and goes on to the next
// card after a comma, inside quotes (from column 16), or in an IF that has not reached THEN.
#include "driver/jobs/reader.hpp"

#include <algorithm>
#include <utility>

#include "common/text/source_form.hpp"
#include "common/text/strings.hpp"
#include "common/text/typography.hpp"
#include "driver/jobs/job_file.hpp"
#include "driver/jobs/operands.hpp"

namespace s370::driver::jcl {
namespace {

constexpr size_t quoted_continuation_column = 16;

std::string_view first_line_of(std::string_view text) { return text.substr(0, text.find('\n')); }

std::string_view take_line(std::string_view& text) {
  const std::string_view line = first_line_of(text);
  text.remove_prefix(std::min(text.size(), line.size() + 1));
  return line;
}

// A statement that would be one, but for the blanks before it.
bool is_indented_statement(std::string_view card) {
  const bool is_indented = card.find_first_of(card_blanks) == 0;
  skip_card_blanks(card);
  return is_indented && reads_as_statement(card);
}

// Whether a no-break space or the like stands before the operands.
bool has_pasted_separator(std::string_view line) {
  const std::string_view fields = line.substr(0, line.find_first_of("=,'*"));
  return with_plain_blanks(fields) != fields;
}

bool is_job_card(std::string_view card) {
  if (!card.starts_with("//") || is_comment_card(card)) return false;
  take_field(card);
  return take_field(card) == "JOB";
}

class CardReader {
 public:
  CardReader(UnreadJobs& unread, std::vector<std::string>& warnings)
      : place_(unread.last), rest_(unread.text), cards_(unread.cards), warnings_(warnings) {}

  std::vector<Statement> read() {
    std::vector<Statement> statements;
    while (!rest_.empty() && next_card() != "//") {
      const std::string card = next_card();
      if ((has_steps_ || has_job_) && is_job_card(card)) break;
      if (card.empty() || is_comment_card(card) || card.starts_with("/*")) {
        take_card();
      } else {
        if (!has_steps_) refuse_indented(card);
        statements.push_back(card.starts_with("//") ? read_statement() : read_stray_data());
        has_steps_ |= statements.back().operation == "EXEC";
        has_job_ |= statements.back().operation == "JOB";
      }
      if (statements.size() > max_statements) {
        fail(place_, "the job has more than the limit of {} statements", max_statements);
      }
    }
    skip_to_next_job();
    return statements;
  }

 private:
  std::string next_card() const {
    return std::string(statement_columns(retyped(first_line_of(rest_))));
  }

  std::string_view take_raw_line() {
    ++place_.line;
    return take_line(rest_);
  }

  // It lasts until the next is taken.
  std::string_view take_card() {
    const std::string_view raw = take_raw_line();
    line_ = retyped(raw);
    const std::string_view card = statement_columns(line_);
    if (!is_comment_card(card)) was_pasted_ |= has_pasted_separator(raw);
    return card;
  }

  Statement read_statement() {
    std::string_view text = take_card().substr(2);
    Statement statement;
    statement.place = place_;
    statement.name = take_field(text);
    statement.operation = take_field(text);
    if (statement.operation.find('=') != std::string::npos) refuse_bare_operands(statement);
    if (statement.operation == "IF") {
      read_condition(statement, text);
    } else if (!is_one_of(statement.operation, "ELSE ENDIF PEND")) {
      read_operands(statement, text);
    }
    skip_continued_comment();
    if (statement.operation == "DD") read_data_of(statement);
    return statement;
  }

  [[noreturn]] static void refuse_bare_operands(const Statement& statement) {
    if (is_one_of(statement.name, "DD EXEC JOB SET")) {
      fail(statement.place, "a statement with no name needs a blank after //");
    }
    fail(statement.place, "{} stands where DD, EXEC or the like belongs; {}", statement.operation,
         statement.name.empty()
             ? "if it continues the statement above, that one's operands must end with a comma"
             : "put that word between the name and the operands");
  }

  void read_operands(Statement& statement, std::string_view text) {
    std::string& operands = statement.operands;
    for (bool quoted = false;;) {
      for (; !text.empty() && (quoted || (text[0] != ' ' && text[0] != '\t'));
           text.remove_prefix(1)) {
        quoted ^= text[0] == '\'';
        operands += quoted ? text[0] : to_upper(text[0]);
      }
      const size_t columns = count_columns(statement_columns(line_));
      if (quoted) operands.append(last_statement_column - columns, ' ');
      if (!quoted && !operands.ends_with(',')) return check_right_margin(statement, text);
      if (!take_continuation(statement, text)) return;
      const size_t indent = std::min(text.find_first_not_of(card_blanks), text.size());
      text.remove_prefix(quoted ? std::min(indent, quoted_continuation_column - 3) : indent);
    }
  }

  // A comment that merely runs through column 72 was not meant to swallow a statement.
  void skip_continued_comment() {
    while (has_continuation_mark(line_) && is_continuation_card(next_card())) {
      if (reads_as_statement(next_card())) {
        const bool is_meant = count_columns(statement_columns(line_)) < last_statement_column;
        warnings_.push_back(message_at(place_,
                                       "column 72 is not blank, so {} the next line for a comment",
                                       is_meant ? "s370, like MVS, takes" : "MVS would take"));
        if (!is_meant) return;
      }
      take_card();
    }
  }

  void check_right_margin(const Statement& statement, std::string_view comment) const {
    const std::string_view beyond = std::string_view(line_).substr(statement_columns(line_).size());
    if (comment.empty() && !beyond.empty() && beyond[0] != ' ' && beyond[0] != '\t' &&
        statement.operation != "JOB") {
      fail(place_, "the operands run past column 71; continue them after a comma");
    }
  }

  // Little on a JOB statement matters here, so its slips are forgiven.
  bool take_continuation(const Statement& statement, std::string_view& text) {
    if (statement.operands.size() > max_operands_length) {
      fail(place_, "the operands are longer than the limit of {} characters", max_operands_length);
    }
    const FileLine continued = place_;
    while (!rest_.empty() && (next_card().empty() || is_comment_card(next_card()))) take_card();
    if (is_continuation_card(next_card())) {
      text = take_card().substr(2);
      return true;
    }
    if (statement.operation == "JOB") return false;
    fail(continued,
         "the {} statement is unfinished, but the next line does not continue it with "
         "// and a blank",
         statement.operation);
  }

  void read_condition(Statement& statement, std::string_view text) {
    for (;; take_continuation(statement, text)) {
      for (skip_card_blanks(text); !text.empty();) {
        const std::string word = take_field(text);
        const bool is_last = word == "THEN" || word.ends_with(")THEN");
        statement.operands += (is_last ? word.substr(0, word.size() - 4) : word) + ' ';
        if (is_last) return;
      }
    }
  }

  void read_data_of(Statement& statement) {
    const std::string_view first =
        std::string_view(statement.operands).substr(0, statement.operands.find(','));
    if (first != "*" && first != "DATA") return;
    const std::string delimiter =
        unquote(parse_operands(statement.operands, statement.place).get("DLM"));
    statement.data = read_data(delimiter.empty() ? "/*" : delimiter, first == "*");
  }

  std::shared_ptr<const InStream> read_data(std::string_view delimiter, bool ends_at_statement) {
    InStream data{{place_.file, place_.line + 1}, {}};
    while (!rest_.empty() && !(ends_at_statement && rest_.starts_with("//"))) {
      const std::string_view line = take_raw_line();
      if (line.starts_with(delimiter)) break;
      if (ends_at_statement && is_indented_statement(retyped(line))) {
        warnings_.push_back(
            message_at(place_, "this is taken for data, because its // is not in column 1"));
      }
      data.text.append(was_pasted_ ? with_plain_blanks(line) : std::string(line)) += '\n';
    }
    if (!cards_.empty()) {
      const std::string_view cards = cards_.substr(
          (data.start.line - 1) * card_width, std::ranges::count(data.text, '\n') * card_width);
      if (has_binary_card(cards)) data.cards = cards;
    }
    return std::make_shared<const InStream>(std::move(data));
  }

  void refuse_indented(std::string_view card) const {
    const size_t indent = card.find_first_not_of(card_blanks);
    if (indent == 0 || !card.substr(indent).starts_with("//")) return;
    const bool is_whole_job = rest_.find("\n//") == std::string_view::npos;
    fail({place_.file, place_.line + 1},
         "{} shifted to the right, but // must be in column 1; remove the {} from the start of {}",
         is_whole_job ? "the job is" : "this statement is",
         indent == 1 ? "blank" : fmt::format("{} blanks", indent),
         is_whole_job ? "every line" : "its line");
  }

  // As on MVS, data that no DD introduces belongs to SYSIN.
  Statement read_stray_data() {
    const FileLine start{place_.file, place_.line + 1};
    return {start, "SYSIN", "DD", "*", read_data("/*", true)};
  }

  void skip_to_next_job() {
    for (bool has_warned = false; !rest_.empty() && !is_job_card(next_card());) {
      const std::string_view card = take_card();
      if (card.starts_with("//") && card.find(' ') != std::string_view::npos &&
          !is_comment_card(card) && !std::exchange(has_warned, true)) {
        warnings_.push_back(message_at(place_, "the job has ended at //, so the rest is ignored"));
      }
    }
  }

  FileLine& place_;  // of the last card taken
  std::string line_;
  std::string_view& rest_;
  std::string_view cards_;
  bool has_job_ = false;
  bool has_steps_ = false;
  bool was_pasted_ = false;  // so the blanks of its data are no-break spaces too
  std::vector<std::string>& warnings_;
};

}  // namespace

std::vector<Statement> take_statements(UnreadJobs& unread, std::vector<std::string>& warnings) {
  return CardReader(unread, warnings).read();
}

std::vector<Statement> read_statements(const std::string& file, std::string_view text,
                                       std::vector<std::string>& warnings) {
  UnreadJobs unread{{file, 0}, text};
  std::vector<Statement> statements = take_statements(unread, warnings);
  if (!unread.text.empty()) {
    fail({file, unread.last.line + 1},
         "a procedure or an INCLUDE group cannot hold a JOB statement");
  }
  return statements;
}

bool is_job(std::string_view text) {
  bool has_started = false;
  while (!text.empty()) {
    const std::string line = retyped(take_line(text));
    std::string_view card = line;
    skip_card_blanks(card);
    if (card.empty()) continue;
    if (!std::exchange(has_started, true) && !card.starts_with('/')) return false;
    if (!card.starts_with("//") || is_comment_card(card)) continue;
    take_field(card);
    if (is_one_of(take_field(card), "JOB EXEC")) return true;
  }
  return false;
}

}  // namespace s370::driver::jcl
