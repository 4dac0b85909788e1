#pragma once

#include <memory>
#include <string>

#include "driver/catalog/file_line.hpp"

namespace s370::driver::jcl {

struct InStream {
  FileLine start;
  std::string text;
  std::string cards = {};  // in EBCDIC, if some are binary
};

// With its continuations joined and its comments gone; upper case outside quotes.
struct Statement {
  FileLine place;
  std::string name;
  std::string operation;
  std::string operands;
  std::shared_ptr<const InStream> data;  // after DD * or DD DATA
};

}  // namespace s370::driver::jcl
