// Copies members between libraries. Its statements are read as a list of passes, each of which has
// one output, its inputs, and the members that it selects or excludes.
#include <algorithm>
#include <set>
#include <span>
#include <utility>

#include "common/text/strings.hpp"
#include "driver/utilities/control_statement.hpp"
#include "driver/utilities/data_set_utilities.hpp"
#include "driver/utilities/unloading.hpp"
#include "emulator/io/file_guard.hpp"

namespace s370::driver::utilities {
namespace {

constexpr uint32_t member_not_found = 4;

struct CopyInput {
  std::string dd_name;
  bool replaces = false;
};

struct MemberChoice {
  FileLine place;
  std::string pattern;
  std::string new_name;
  bool replaces = false;
  bool is_found = false;
};

struct CopyPass {
  FileLine place;
  std::string output;
  bool takes_aliases = false;  // of the selected members
  std::vector<CopyInput> inputs = {};
  std::vector<MemberChoice> choices = {};
  bool excludes = false;
};

bool has_replace_option(const ControlStatement& statement,
                        const std::vector<std::string_view>& items, size_t index) {
  if (items.size() > index + 1 || (items.size() > index && items[index] != "R")) {
    fail(statement.place, "only R may follow {}, at the end of its parentheses", items.front());
  }
  return items.size() > index;
}

void add_copy_inputs(CopyPass& pass, const ControlStatement& statement) {
  for (const std::string_view list : statement.get_all("INDD I")) {
    for (const std::string_view input : sublist(list)) {
      const std::vector<std::string_view> items = sublist(input);
      if (items.empty()) fail(statement.place, "INDD={} has an empty name", list);
      pass.inputs.push_back({std::string(items[0]), has_replace_option(statement, items, 1)});
    }
  }
}

void add_member_choices(CopyPass& pass, const ControlStatement& statement) {
  // IEBCOPY does not insist on the parentheses around a list.
  std::vector<std::string_view> members = sublist(statement.require("MEMBER M"));
  for (const auto& [keyword, value] : std::span(statement.operands).subspan(1)) {
    if (!value.empty()) fail(statement.place, "{} takes only MEMBER=", statement.verb);
    members.push_back(keyword);
  }
  const bool excludes = statement.verb.starts_with('E');
  if (!pass.choices.empty() && excludes != pass.excludes) {
    fail(statement.place, "SELECT and EXCLUDE cannot be mixed; start another COPY or INDD=");
  }
  pass.excludes = excludes;
  for (const std::string_view member : members) {
    const std::vector<std::string_view> items = sublist(member);
    if (items.empty() || items[0].empty() || items[0].size() > 8) {
      fail(statement.place, "'{}' is not a member name, or (NAME,NEWNAME,R)", member);
    }
    const bool renames = items.size() > 1 && !items[1].empty();
    pass.choices.push_back({statement.place, std::string(items[0]),
                            renames ? statement.member_name(items[1]) : "",
                            has_replace_option(statement, items, 2)});
  }
}

std::vector<CopyPass> read_copy_passes(UtilityStep& step) {
  std::vector<CopyPass> passes;
  // The verb of a lone INDD= is empty.
  for (const ControlStatement& statement : read_control_statements(
           step, " COPY C COPYMOD CM COPYGRP CG COPYGROUP CP SELECT S EXCLUDE E")) {
    if (statement.verb.starts_with('C')) {
      statement.allow_only("OUTDD O INDD I LIST MAXBLK MINBLK");
      passes.push_back({statement.place, std::string(statement.require("OUTDD O")),
                        is_one_of(statement.verb, "COPYGRP CG COPYGROUP CP")});
      add_copy_inputs(passes.back(), statement);
    } else if (passes.empty()) {
      fail(statement.place, "a COPY statement must come first");
    } else if (statement.verb.empty()) {
      statement.allow_only("INDD I");
      if (const CopyPass& last = passes.back(); !last.inputs.empty()) {
        passes.push_back({statement.place, last.output, last.takes_aliases});
      }
      add_copy_inputs(passes.back(), statement);
    } else {
      add_member_choices(passes.back(), statement);
    }
  }
  return passes;
}

std::vector<MemberCopy> chosen_members(CopyPass& pass, const emulator::Library& source,
                                       bool replaces, std::set<std::string>& taken) {
  std::vector<MemberCopy> copies;
  for (const emulator::DirectoryEntry& entry : source.entries()) {
    bool is_named = false;
    for (MemberChoice& choice : pass.choices) {
      const bool is_itself = name_matches(entry.name, choice.pattern);
      if (!is_itself && !(pass.takes_aliases && !entry.alias_of.empty() &&
                          name_matches(entry.alias_of, choice.pattern))) {
        continue;
      }
      is_named = choice.is_found = true;
      const std::string& name =
          is_itself && !choice.new_name.empty() ? choice.new_name : entry.name;
      // A selected member comes from the first library that has it.
      if (!pass.excludes && taken.insert(name).second) {
        copies.push_back({entry, name, replaces || choice.replaces});
      }
    }
    if (pass.choices.empty() || (pass.excludes && !is_named)) {
      copies.push_back({entry, entry.name, replaces});
    }
  }
  return copies;
}

void run_copy_pass(UtilityStep& step, CopyPass& pass, bool replaces_all) {
  if (pass.inputs.empty()) fail(pass.place, "COPY needs INDD=");
  const Allocation& output = step.require_dd(pass.output).front();
  const bool unloads = !find_library(step, pass.output);
  if (unloads && pass.inputs.size() > 1) {
    fail(
        pass.place,
        "DD {} is sequential, so only one library can be unloaded to it; a library needs DSORG=PO, "
        "or directory blocks in SPACE=",
        pass.output);
  }
  std::set<std::string> taken;
  for (const CopyInput& input : pass.inputs) {
    const auto source = library_to_copy(step, input.dd_name);
    if (pass.choices.empty() &&
        emulator::same_data_set(step.require_dd(input.dd_name).front().data_set, output.data_set)) {
      step.print(fmt::format("{} needs no compressing", output.title()));
      continue;
    }
    step.print(fmt::format("From {} to {}:", input.dd_name, pass.output));
    (unloads ? unload_members : copy_members)(
        step, *source, pass.output,
        chosen_members(pass, *source, replaces_all || input.replaces, taken));
  }
  for (const MemberChoice& choice : pass.choices) {
    if (choice.is_found || pass.excludes) continue;
    step.complain(choice.place, member_not_found,
                  fmt::format("no input library has a member {}", choice.pattern));
  }
}

}  // namespace

void run_iebcopy(UtilityStep& step) {
  const std::string parm = step.parm();
  const auto has_option = [&parm](std::string_view option) {
    return std::ranges::count(split(parm, ','), option) > 0;
  };
  std::vector<CopyPass> passes = read_copy_passes(step);
  if (passes.empty()) {
    passes.push_back({step.place(), "SYSUT2"});
    passes.back().inputs.push_back({has_option("COMPRESS") ? "SYSUT2" : "SYSUT1"});
  }
  for (CopyPass& pass : passes) run_copy_pass(step, pass, has_option("REPLACE"));
}

}  // namespace s370::driver::utilities
