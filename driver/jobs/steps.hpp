// A job once its symbols, procedures and references are resolved: a plain list of steps.
#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "driver/jobs/operands.hpp"

namespace s370::driver::jcl {

struct DdStatement {
  FileLine place;
  Operands operands;
  std::shared_ptr<const InStream> data;
};

struct Dd {
  std::string name;
  std::vector<DdStatement> parts;  // a concatenation
};

// An IF around a step.
struct Guard {
  FileLine place;
  std::string expression;
  std::string scope;
  size_t steps_before = 0;
  bool wanted = true;  // false after ELSE
};

// The value of PGM= for the module that the last link made.
inline constexpr std::string_view last_linked_module = "*";

// Those after COND are about time, storage and accounting, and change nothing here.
inline constexpr std::string_view exec_keywords =
    "PGM PARM PARMDD COND ABDISPCC ACCT ADDRSPC CCSID DPRTY DYNAMNBR MEMLIMIT PERFORM RD REGION "
    "REGIONX RLSTMOUT ROLL TIME TVSAMCOM TVSMSG";

struct JobStep {
  FileLine place;
  std::string scope;  // "STEP1." inside the procedure that STEP1 calls
  std::string name;
  std::string alias;  // the steps of our procedures answer to two names, such as GO and G
  Operands operands;
  std::vector<Dd> dds;
  std::vector<Guard> guards;
  std::optional<std::string> parm_from_dd = {};  // what PARMDD= held when the step started
  bool runs_module = false;                      // in place of the system's program of its name

  std::string_view program() const { return operands.get("PGM"); }
  bool is_named(std::string_view word) const {
    return !word.empty() && (word == name || word == alias);
  }

  // For messages.
  std::string title() const { return name.empty() ? std::string(program()) : scope + name; }

  Dd* find_dd(std::string_view dd_name) {
    const auto found = std::ranges::find(dds, dd_name, &Dd::name);
    return found == dds.end() ? nullptr : &*found;
  }
};

struct Job {
  FileLine place;
  std::string name;
  Operands operands;
  std::vector<DdStatement> joblib;
  std::vector<JobStep> steps;
  std::vector<std::string> warnings;
};

// The indexes of the steps that a name such as STEP1 or STEP1.GO means, seen from a scope. The name
// of a procedure's call means all its steps. Throws Error if there are none.
std::vector<size_t> find_steps(std::span<const JobStep> earlier, std::string_view name,
                               std::string_view scope, const FileLine& place);

}  // namespace s370::driver::jcl
