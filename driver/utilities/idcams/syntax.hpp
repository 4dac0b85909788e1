// The syntax of IDCAMS's commands.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "driver/utilities/utility.hpp"

namespace s370::driver::utilities::idcams {

// A word, and the list that follows it: KEYS(8 0), or A.B(MEMBER). Quotes stay in the word.
struct Parameter {
  std::string word;
  std::vector<Parameter> items = {};
};

struct Command {
  FileLine place;
  std::span<const ControlCard> cards;
  std::vector<Parameter> parameters;
  std::string fault = {};  // why they cannot be relied on
};

std::vector<Command> read_commands(std::span<const ControlCard> cards);

}  // namespace s370::driver::utilities::idcams
