// The syntax of SORT's control statements.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "driver/utilities/utility.hpp"

namespace s370::driver::utilities::sort {

// COPY is a word. (1,2) has only items. SIZE=9 and FIELDS=(1,2) have both.
struct Operand {
  std::string word;
  std::vector<Operand> items = {};

  bool is_list() const { return word.empty(); }
  bool holds(std::string_view only) const { return items.size() == 1 && items[0].word == only; }
};

struct Statement {
  FileLine place;
  std::string verb;
  std::vector<Operand> operands;
};

// These throw Error.
std::vector<Statement> read_statements(std::span<const ControlCard> cards);
std::vector<Operand> parse_operands(std::string_view text, const FileLine& place);

// Takes the items of a list in turn.
class Items {
 public:
  Items(std::span<const Operand> items, const FileLine& place) : rest_(items), place_(place) {}

  const FileLine& place() const { return place_; }
  bool at_end() const { return rest_.empty(); }
  bool at_list() const { return !at_end() && rest_.front().is_list(); }
  // Empty at a list, and past the end.
  std::string_view peek(size_t ahead = 0) const {
    return ahead < rest_.size() ? std::string_view(rest_[ahead].word) : std::string_view();
  }

  // Takes the next if it is one of these words.
  bool accept(std::string_view words);

  // `what` is for the message if it is missing.
  const Operand& take(std::string_view what);
  uint32_t take_number(std::string_view what, uint32_t least, uint32_t most);
  [[noreturn]] void fail_for_lack_of(std::string_view what) const;

 private:
  std::span<const Operand> rest_;
  const FileLine& place_;
};

// Of C'text' or X'hex'; empty for any other word.
std::optional<Bytes> string_constant(std::string_view word, const CodePage& code_page,
                                     const FileLine& place);

}  // namespace s370::driver::utilities::sort
