#include "driver/jobs/step_allocation.hpp"

#include <algorithm>
#include <set>

#include "driver/jobs/plan.hpp"
#include "driver/jobs/system_libraries.hpp"

namespace s370::driver::jcl {
namespace {

// As far as in-stream statements tell.
bool is_copy_output(const StepFiles& files, std::string_view dd_name) {
  const auto sysin = files.find("SYSIN");
  if (sysin == files.end()) return false;
  std::string text = to_upper(sysin->second.front().data_set.text);
  std::ranges::replace_if(
      text, [](char c) { return c == ',' || c == '\n'; }, ' ');
  return std::ranges::any_of(split(text, ' '), [dd_name](std::string_view operand) {
    const std::string_view keyword = keyword_of(operand);
    return is_one_of(keyword, "OUTDD O") && operand.substr(keyword.size() + 1) == dd_name;
  });
}

bool is_step_output(const JobStep& step, const StepFiles& files, std::string_view dd_name) {
  return is_deck_output(kind_of(step), dd_name) || is_one_of(dd_name, "SYSUT2 SYSLMOD") ||
         (step.program() == "IEBCOPY" && is_copy_output(files, dd_name));
}

// With --datasets the user has given the system a home. Otherwise the job's folder is left tidy.
void stand_in_for(const Allocation& wanted, RunState& state) {
  const bool is_system = is_system_library(wanted.name);
  if (is_system && state.settings.datasets) {
    Allocation library;
    library.place = wanted.place;
    library.name = wanted.name;
    library.is_library = true;
    state.catalog.allocate(library);
    state.catalog.dispose(library, false, {});
    state.console.note(message_at(wanted.place, "{} does not exist, so it is created as {}",
                                  wanted.name, library.data_set.path.string()));
    return;
  }
  state.catalog.hold_in_job(wanted.name);
  if (wanted.is_temporary()) return;
  state.console.note(
      message_at(wanted.place, "{} does not exist, so what is put in it lasts only for this job{}",
                 wanted.name,
                 is_system ? "; make a folder of that name, or give --datasets, to keep it" : ""));
}

void make_stand_ins(const JobStep& step, StepFiles& files, RunState& state) {
  for (auto& [name, dd] : files) {
    for (Allocation& allocation : dd) {
      if (!gets_stand_in(step, files, name, allocation)) continue;
      if (!state.catalog.exists(allocation)) stand_in_for(allocation, state);
      allocation.is_library |= is_system_library(allocation.name);
    }
  }
}

void allocate_one(Allocation& allocation, bool was_checked, RunState& state) {
  const bool exists = state.catalog.exists(allocation);
  if (exists && !was_checked && allocation.status == Allocation::Status::create &&
      !allocation.is_temporary() && state.catalog.find_file(allocation.name, "")) {
    throw Error("{}", existing_data_set(allocation, state.catalog));
  }
  state.catalog.allocate(allocation);
  if (exists || allocation.name.empty()) return;
  if (const auto file = state.catalog.find_file(allocation.name, ""))
    state.created.push_back(*file);
}

}  // namespace

bool gets_stand_in(const JobStep& step, const StepFiles& files, std::string_view dd_name,
                   const Allocation& allocation) {
  if (allocation.name.empty() || allocation.status == Allocation::Status::create) return false;
  if (!is_system_library(allocation.name)) {
    return allocation.status == Allocation::Status::existing &&
           is_deck_output(kind_of(step), dd_name);
  }
  // MOD creates a sequential data set by itself.
  if (allocation.status == Allocation::Status::modify && allocation.member.empty() &&
      dd_name != "SYSLMOD") {
    return false;
  }
  return std::ranges::any_of(files, [&](const auto& dd) {
    return !dd.second.empty() && dd.second.front().name == allocation.name &&
           is_step_output(step, files, dd.first);
  });
}

void allocate_step(const JobStep& step, StepFiles& files, bool was_checked, RunState& state) {
  for (auto& [name, dd] : files) dd = state.catalog.with_generations(dd);
  make_stand_ins(step, files, state);
  // What is new comes first, since another DD may name it too.
  for (auto& [name, dd] : files) {
    for (Allocation& allocation : dd) {
      allocation.is_library |= name == "SYSLMOD";
      if (allocation.status != Allocation::Status::existing)
        allocate_one(allocation, was_checked, state);
    }
  }
  for (auto& [name, dd] : files) {
    std::set<std::string> passed_over;
    for (Allocation& allocation : dd) {
      if (allocation.status != Allocation::Status::existing) continue;
      if (is_search_dd(name) && !state.catalog.exists(allocation)) {
        if (passed_over.insert(allocation.name).second) {
          state.settings.log("DD {}: {} is not there, and is not searched", name, allocation.name);
        }
        continue;
      }
      allocate_one(allocation, was_checked, state);
    }
  }
}

}  // namespace s370::driver::jcl
