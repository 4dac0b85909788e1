// PUNCH, ISEQ, ADATA and EXITCTL, which change no object code. The last three serve parts of a
// mainframe's assembler that s370 does not have, but their operands are checked all the same.
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <vector>

#include "assembler/directives/directives.hpp"
#include "common/text/quotes.hpp"
#include "common/text/source_form.hpp"
#include "common/text/strings.hpp"

namespace s370::assembler {
namespace {

template <class Check>
void check_idle(const Line& line, FaultLog& faults, Check check) {
  try {
    Scanner scanner(line, faults);
    check(scanner);
    scanner.expect_end();
  } catch (const Fault& fault) {
    faults.tolerate(line, fault);
  }
}

std::string take_idle_string(Scanner& scanner) {
  if (scanner.at('\'')) return undouble(scanner.quoted());
  throw Fault(scanner.rest(), msg::operand_not_quoted, "expected a string in quotes, but found {}",
              scanner.found());
}

}  // namespace

void generate_punch(const Line& line, ObjectWriter& object, FaultLog& faults,
                    const Options& options) {
  check_idle(line, faults, [&](Scanner& scanner) {
    const std::string_view at = scanner.rest();
    if (at.empty()) throw Fault(at, msg::missing_operand, "PUNCH needs a string in quotes");
    const std::string text = take_idle_string(scanner);
    const size_t size = text.size();
    if (size == 0) throw Fault(at, msg::empty_punch, "the string is empty; a blank card is ' '");
    if (size > card_width) {
      throw Fault(at, msg::punch_too_long, "the string has {} characters, but a card holds {}",
                  size, card_width);
    }
    object.punch(options.code_page->encode(text));
  });
}

// iseq = [ left "," right ]
void check_iseq(const Line& line, FaultLog& faults) {
  const std::string_view operands = line.statement.operands;
  if (operands.empty() || operands == ",") return;
  const std::vector<std::string_view> columns = split(operands, ',');
  const size_t left = parse_integer<size_t>(columns.front()).value_or(0);
  const size_t right = parse_integer<size_t>(columns.back()).value_or(0);
  if (columns.size() != 2 || left < 1 || right < left || right > card_width) {
    throw Fault(operands, msg::bad_iseq,
                "ISEQ takes a first and a last column from 1 to {}, as in ISEQ 73,80", card_width);
  }
  faults.report(line, Fault({}, msg::no_effect, "the order of the lines is not checked"));
}

// adata = [ value ] "," [ value ] "," [ value ] "," [ value ] "," [ string ]
void check_adata(const Line& line, ExpressionParser& parser, Evaluator& evaluator,
                 FaultLog& faults) {
  constexpr size_t longest = 255;
  check_idle(line, faults, [&](Scanner& scanner) {
    for (int i = 0; i < 4; ++i) {
      if (const Expression value = parser.optional_expression(scanner))
        evaluator.final_absolute(value, line);
      scanner.expect_comma();
    }
    const std::string_view at = scanner.rest();
    if (!at.empty() && take_idle_string(scanner).size() > longest) {
      throw Fault(at, msg::bad_operand_value, "the string of ADATA has at most {} characters",
                  longest);
    }
  });
}

// exitctl = exit "," [ control ] { "," [ control ] }, up to four times
// control = value | "*" ( "+" | "-" ) value
void check_exitctl(const Line& line, ExpressionParser& parser, Evaluator& evaluator,
                   FaultLog& faults) {
  static constexpr auto exits = std::to_array<std::string_view>(
      {"SOURCE", "LIBRARY", "LISTING", "PUNCH", "OBJECT", "ADATA", "TERM"});
  check_idle(line, faults, [&](Scanner& scanner) {
    const std::string_view name = scanner.name();
    if (std::ranges::count(exits, to_upper(name)) == 0) {
      throw Fault(name, msg::unknown_operand, "EXITCTL must first name one of {}",
                  fmt::join(exits, " "));
    }
    scanner.expect_comma();
    int count = 0;
    do {
      scanner.accept('*');
      if (const Expression value = parser.optional_expression(scanner))
        evaluator.final_absolute(value, line);
    } while (++count < 4 && scanner.accept(','));
  });
}

}  // namespace s370::assembler
