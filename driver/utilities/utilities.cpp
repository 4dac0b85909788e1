// The table of utilities. To add one, write its function and give it a row here.
#include <algorithm>
#include <iterator>

#include "common/text/strings.hpp"
#include "driver/utilities/idcams/idcams.hpp"
#include "driver/utilities/sort/sort.hpp"
#include "driver/utilities/utility.hpp"

namespace s370::driver::utilities {
namespace {

constexpr Utility all_utilities[] = {
    {"IDCAMS", idcams::run, 16},
    {"SORT IERRCO00 ICEMAN IGHRCO00 DFSORT SYNCSORT", sort::run, 16},
};

}  // namespace

const Utility* find_utility(std::string_view program) {
  const auto* found = std::ranges::find_if(
      all_utilities, [program](const Utility& row) { return is_one_of(program, row.names); });
  return found == std::end(all_utilities) ? nullptr : found;
}

}  // namespace s370::driver::utilities
