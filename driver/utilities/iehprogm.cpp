// Deletes and renames data sets and members, and makes generation data groups. There is one volume,
// and whatever is on it is catalogued, so CATLG and UNCATLG have nothing to do.
#include "driver/catalog/generation_group.hpp"
#include "driver/utilities/control_statement.hpp"
#include "driver/utilities/data_set_utilities.hpp"

namespace s370::driver::utilities {
namespace {

constexpr uint32_t request_failed = 8;

std::string data_set_operand(const ControlStatement& statement, std::string_view keywords) {
  const std::string_view name = statement.require(keywords);
  if (!is_data_set_name(name)) fail(statement.place, "{} is not a valid data set name", name);
  return std::string(name);
}

void scratch_or_rename(UtilityStep& step, const ControlStatement& statement) {
  statement.allow_only("DSNAME DSN VOL MEMBER NEWNAME PURGE");
  Catalog& catalog = step.catalog();
  const Catalog::Spared& spared = step.host_options().protected_files;
  const std::string name = data_set_operand(statement, "DSNAME DSN");
  const std::string member =
      statement.has("MEMBER") ? statement.member_name(statement.get("MEMBER")) : "";
  const std::string title = member.empty() ? name : fmt::format("{}({})", name, member);
  bool is_done = false;
  if (statement.verb == "SCRATCH") {
    is_done = catalog.remove(name, member, spared);
  } else if (member.empty()) {
    is_done = catalog.rename(name, data_set_operand(statement, "NEWNAME"), spared);
  } else if (const auto library = catalog.library(name)) {
    const std::string new_name = statement.member_name(statement.require("NEWNAME"));
    if (library->find(new_name)) fail(statement.place, "{} already has {}", name, new_name);
    is_done = library->rename(member, new_name);
  }
  if (!is_done) fail(statement.place, "{} does not exist", title);
  step.print(fmt::format("{} is {}", title, statement.verb == "SCRATCH" ? "deleted" : "renamed"));
}

void build_group(UtilityStep& step, const ControlStatement& statement) {
  statement.allow_only("INDEX ENTRIES EMPTY DELETE CVOL");
  GenerationGroup group;
  group.limit = statement.number(statement.require("ENTRIES"), 0, max_generations);
  if (group.limit == 0) fail(statement.place, "ENTRIES= must be at least 1");
  group.empty = statement.has("EMPTY");
  group.scratch = statement.has("DELETE");
  step.catalog().define_group(data_set_operand(statement, "INDEX"), group);
}

// Any index but a group's is only the start of names.
void delete_index(UtilityStep& step, const ControlStatement& statement) {
  const std::string name = data_set_operand(statement, "INDEX");
  const auto entry = step.catalog().find(name);
  if (!entry || entry->organization != emulator::Organization::generation_group) return;
  if (!step.catalog().generations(name).empty()) {
    fail(statement.place, "the group {} still has generations", name);
  }
  step.catalog().remove(name, "", step.host_options().protected_files);
}

}  // namespace

void run_iehprogm(UtilityStep& step) {
  for (const ControlStatement& statement :
       read_control_statements(step, "SCRATCH RENAME CATLG UNCATLG BLDG BLDX DLTX")) {
    try {
      if (is_one_of(statement.verb, "SCRATCH RENAME")) scratch_or_rename(step, statement);
      if (statement.verb == "BLDG") build_group(step, statement);
      if (statement.verb == "DLTX") delete_index(step, statement);
    } catch (const Error& error) {
      step.complain(request_failed, error);
    }
  }
}

}  // namespace s370::driver::utilities
