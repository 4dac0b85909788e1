// The table of utilities. To add one, write its function and give it a row here.
#include <algorithm>
#include <iterator>

#include "common/text/strings.hpp"
#include "driver/utilities/data_set_utilities.hpp"
#include "driver/utilities/idcams/idcams.hpp"
#include "driver/utilities/sort/sort.hpp"
#include "driver/utilities/utility.hpp"

namespace s370::driver::utilities {
namespace {

constexpr Utility all_utilities[] = {
    {"IDCAMS", idcams::run, 16},
    {"SORT IERRCO00 ICEMAN IGHRCO00 DFSORT SYNCSORT", sort::run, 16},
    {"IEBGENER", run_iebgener, 12},
    {"ICEGENER", run_icegener, 12},
    {"IEBCOPY", run_iebcopy, 8},
    {"IEBUPDTE", run_iebupdte, 12},
    {"IEBCOMPR", run_iebcompr, 12},
    {"IEBPTPCH", run_iebptpch, 12},
    {"IEHPROGM", run_iehprogm, 8},
    {"PDSLOAD", run_pdsload, 16},
    {"RECV370", run_receive, 16},
};

}  // namespace

const Utility* find_utility(std::string_view program) {
  const auto* found = std::ranges::find_if(
      all_utilities, [program](const Utility& row) { return is_one_of(program, row.names); });
  return found == std::end(all_utilities) ? nullptr : found;
}

}  // namespace s370::driver::utilities
