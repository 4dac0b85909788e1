// The linkage editor's control statements, such as INCLUDE SYSLIB(A,B).
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "driver/catalog/file_line.hpp"

namespace s370::driver {

inline constexpr std::string_view unnamed_module = "TEMPNAME";

// NAME, NAME=VALUE or NAME(VALUE,...).
struct LinkOperand {
  std::string name;  // empty for the names that LIBRARY keeps from being called
  std::vector<std::string> values;
};

struct LinkControl {
  std::string verb;
  std::vector<LinkOperand> operands;  // at least one, of the form that the verb needs
  FileLine place;
};

// Parts them at the commas that are outside parentheses, and checks nothing.
std::vector<LinkOperand> link_operands(std::string_view text);

// Takes the cards of one data set in order. Both functions throw Error, and then start afresh.
class LinkControlReader {
 public:
  // Nothing for a comment, for a statement that makes no difference here, or for a card that column
  // 72 continues.
  std::optional<LinkControl> read(std::string_view card, const FileLine& place);
  void finish();

 private:
  std::string verb_;  // of the statement in hand
  std::string operands_;
  FileLine place_;
};

// A card that has just been punched has no line.
std::string about_card(const FileLine& place, std::string_view message);

}  // namespace s370::driver
