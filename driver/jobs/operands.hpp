#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/text/strings.hpp"
#include "driver/catalog/allocation.hpp"
#include "driver/jobs/statement.hpp"
#include "driver/utilities/operand_list.hpp"

namespace s370::driver::jcl {

inline constexpr size_t max_operands_length = 2048;

// Values keep their quotes and parentheses.
struct Operands {
  std::vector<std::string> positional;
  std::map<std::string, std::string, std::less<>> keywords;

  // Empty if it is not there, which is also how JCL nullifies one.
  std::string_view get(std::string_view keyword) const;
  bool has_positional(std::string_view word) const;
};

// Throws Error for unpaired quotes or parentheses, and for a keyword given twice.
Operands parse_operands(std::string_view text, const FileLine& place);

// Throws Error for a keyword that is not in the blank-separated list.
void check_keywords(const Operands& operands, std::string_view known, std::string_view statement,
                    const FileLine& place);

}  // namespace s370::driver::jcl
