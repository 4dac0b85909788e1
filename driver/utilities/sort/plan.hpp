// What SORT's statements ask for, in the order in which a record meets it.
#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "driver/utilities/sort/condition.hpp"
#include "driver/utilities/sort/layout.hpp"

namespace s370::driver::utilities::sort {

struct Key {
  Field field;
  bool descending = false;
};

// One of OUTFIL, or SORTOUT.
struct OutputPlan {
  std::string dd_name;
  bool is_outfil = false;
  Condition wanted = {};
  bool takes_leftovers = false;  // SAVE
  std::optional<Layout> layout = {};
};

struct Plan {
  enum class Action : uint8_t { copy, sort, merge };

  Action action = Action::copy;
  emulator::RecordFormat stated_format;  // by RECORD
  bool allows_short_records = false;
  uint64_t skip = 0;
  Condition wanted;
  uint64_t stop_after = std::numeric_limits<uint64_t>::max();
  std::optional<Layout> input_layout;
  std::vector<Key> keys;
  std::optional<std::vector<Field>> sums;  // none in it for SUM FIELDS=NONE
  std::optional<Layout> output_layout;
  std::vector<OutputPlan> outputs;
};

// From SYSIN and the PARM. Throws Error.
Plan plan_of(UtilityStep& step);

}  // namespace s370::driver::utilities::sort
