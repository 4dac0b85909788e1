#include "driver/utilities/member_copy.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "emulator/io/record_format.hpp"

namespace s370::driver::utilities {
namespace {

void require_like_records(const emulator::RecordFormat& from, const emulator::RecordFormat& to,
                          const Allocation& target) {
  if (holds_modules(from) || holds_modules(to)) return;
  const auto differ = [](unsigned a, unsigned b) { return a != 0 && b != 0 && a != b; };
  if (differ(from.recfm & emulator::recfm::undefined, to.recfm & emulator::recfm::undefined) ||
      (is_fixed(from) && differ(from.lrecl, to.lrecl))) {
    fail(target.place, "members with {} cannot be copied to {}, which has {}",
         emulator::describe_attributes(from), target.title(), emulator::describe_attributes(to));
  }
}

}  // namespace

void put_members_before_aliases(std::vector<MemberCopy>& copies) {
  std::stable_partition(copies.begin(), copies.end(),
                        [](const MemberCopy& copy) { return copy.entry.alias_of.empty(); });
}

void copy_members(UtilityStep& step, const emulator::Library& source, std::string_view output_dd,
                  std::vector<MemberCopy> copies) {
  const auto target = require_library(step, output_dd);
  const emulator::RecordFormat format = target->attributes();
  const bool is_plain_text = source.attributes().recfm == 0;
  require_like_records(source.attributes(), format, step.require_dd(output_dd).front());
  put_members_before_aliases(copies);
  std::map<std::string, std::string> new_names;  // of the members whose records have been copied
  for (const MemberCopy& wanted : copies) {
    const auto& [entry, new_name, replaces] = wanted;
    const bool is_there = target->find(new_name).has_value();
    if (is_there && !replaces) {
      step.print(
          fmt::format("{:8} is not copied: {} has it, and R was not given", new_name, output_dd));
      continue;
    }
    const auto [copied, is_first] = new_names.try_emplace(wanted.member(), new_name);
    emulator::DirectoryEntry copy = entry;
    copy.name = new_name;
    copy.alias_of = is_first ? "" : copied->second;
    if (is_first) {
      emulator::Records records = read_member(step, source, entry.name);
      if (is_plain_text) unpad_lines_for(format, records);
      store_member(
          step, output_dd, copy, std::move(records), {},
          format.recfm == 0 && format.lrecl == 0 ? Attributes::its_own : Attributes::of_target);
    } else {
      target->set_entry(copy);
    }
    step.print(fmt::format("{:8} is {}{}{}", new_name, is_there ? "replaced" : "copied",
                           new_name == entry.name ? "" : ", from " + entry.name,
                           is_first ? "" : ", as an alias of " + copy.alias_of));
  }
}

}  // namespace s370::driver::utilities
