// The tests of INCLUDE and OMIT.
#pragma once

#include <functional>
#include <optional>

#include "driver/utilities/sort/field.hpp"

namespace s370::driver::utilities::sort {

// May throw BadRecord.
using Condition = std::function<bool(ByteView record)>;

struct ConditionRules {
  const CodePage& code_page;
  std::optional<Format> usual_format;
  bool short_record_is_false = false;  // VLSHRT
};

// Throws Error.
Condition parse_condition(const Operand& operand, const FileLine& place,
                          const ConditionRules& rules);

}  // namespace s370::driver::utilities::sort
