// The control statements of the IEB and IEH utilities: [LABEL] VERB OPERANDS [REMARK], in columns 1
// to 71. The operands go on in the next card after a comma, or from column 71 if 72 is marked.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "common/text/strings.hpp"
#include "driver/utilities/operand_list.hpp"
#include "driver/utilities/utility.hpp"

namespace s370::driver::utilities {

// Where a function takes `keywords`, they are spellings of one, parted by blanks. Faults are
// Errors.
struct ControlStatement {
  struct Operand {
    std::string keyword;  // or the whole of one that has no value
    std::string value;
  };

  FileLine place;
  std::string verb;  // empty if the statement starts with its operands
  std::vector<Operand> operands;

  bool has(std::string_view keywords) const;
  std::string_view get(std::string_view keywords) const;  // empty if it is not there
  std::string_view require(std::string_view keywords) const;
  std::vector<std::string_view> get_all(std::string_view keywords) const;

  void allow_only(std::string_view known) const;

  // Of a value or a part of one. An empty text gives `otherwise`.
  uint32_t number(std::string_view text, uint32_t otherwise, uint32_t highest) const;
  std::string member_name(std::string_view text) const;

  Bytes hex(std::string_view keyword, size_t length) const;
};

inline constexpr size_t status_length = 4;  // of SSI=, the status information in a directory entry

// Takes the first card and those that continue it. Each starts with the prefix, such as "./".
ControlStatement take_statement(std::span<const ControlCard>& cards, std::string_view prefix = "");

// All of SYSIN, which is also listed. A verb that is not among these is an Error.
std::vector<ControlStatement> read_control_statements(UtilityStep& step, std::string_view verbs);

}  // namespace s370::driver::utilities
