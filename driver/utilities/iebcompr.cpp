// Compares SYSUT1 with SYSUT2, record by record or member by member.
#include <algorithm>

#include "driver/utilities/control_statement.hpp"
#include "driver/utilities/data_set_utilities.hpp"
#include "driver/utilities/whole_data_sets.hpp"

namespace s370::driver::utilities {
namespace {

constexpr uint32_t unequal = 8, given_up = 12;
constexpr size_t max_differences_listed = 10;

// IBM's gives up on sequential data sets after ten unequal records in a row.
bool differ_too_long(const std::vector<Bytes>& first, const std::vector<Bytes>& second) {
  constexpr size_t limit = 10;
  size_t run = 0;
  for (size_t i = 0; i < std::min(first.size(), second.size()) && run < limit; ++i) {
    run = first[i] == second[i] ? 0 : run + 1;
  }
  return run == limit;
}

void compare_records(UtilityStep& step, const std::vector<Bytes>& first,
                     const std::vector<Bytes>& second, const std::string& what) {
  size_t differences = 0;
  for (size_t i = 0; i < std::min(first.size(), second.size()); ++i) {
    if (first[i] == second[i]) continue;
    if (++differences == 1) {
      step.complain(step.place(), unequal, fmt::format("{} differ at record {}", what, i + 1));
    }
    if (differences > max_differences_listed) break;
    step.print(fmt::format("Record {} of SYSUT1: {}", i + 1, to_hex(first[i])));
    step.print(fmt::format("Record {} of SYSUT2: {}", i + 1, to_hex(second[i])));
  }
  if (first.size() != second.size()) {
    step.complain(step.place(), unequal,
                  fmt::format("{} have {} and {} records", what, first.size(), second.size()));
  }
}

// One library may have members that the other lacks, but not both.
void compare_libraries(UtilityStep& step) {
  const auto first = require_library(step, "SYSUT1");
  const auto second = require_library(step, "SYSUT2");
  const auto entries = first->entries();
  size_t shared = 0;
  for (const emulator::DirectoryEntry& entry : entries) {
    const auto other = second->find(entry.name);
    if (!other) continue;
    ++shared;
    const std::string what = "the members " + entry.name;
    if (other->user_data != entry.user_data) {
      step.complain(step.place(), unequal, what + " differ in their directory entries");
    }
    compare_records(step, read_member(step, *first, entry.name).records,
                    read_member(step, *second, entry.name).records, what);
  }
  if (shared < std::min(entries.size(), second->entries().size())) {
    step.complain(step.place(), unequal, "each library has a member that the other lacks");
  }
}

}  // namespace

void run_iebcompr(UtilityStep& step) {
  bool is_partitioned = false;
  for (const ControlStatement& statement : read_control_statements(step, "COMPARE LABELS")) {
    if (statement.verb != "COMPARE") continue;
    statement.allow_only("TYPORG");
    is_partitioned = statement.get("TYPORG") == "PO";
  }
  if (is_partitioned) {
    compare_libraries(step);
  } else {
    const std::vector<Bytes> first = read_whole(step, "SYSUT1").records;
    const std::vector<Bytes> second = read_whole(step, "SYSUT2").records;
    compare_records(step, first, second, "SYSUT1 and SYSUT2");
    if (differ_too_long(first, second)) {
      step.complain(step.place(), given_up, "ten records in a row are unequal");
    }
  }
  if (step.return_code() == 0) step.print("SYSUT1 and SYSUT2 are equal");
}

}  // namespace s370::driver::utilities
