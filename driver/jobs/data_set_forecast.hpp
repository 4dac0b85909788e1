// Which data sets will exist at each step of a job, if all its steps run. What a utility or a
// program may do beyond its DD statements is given the benefit of the doubt.
#pragma once

#include <set>
#include <string>
#include <utility>
#include <vector>

#include "common/deck/object_module.hpp"
#include "driver/catalog/catalog.hpp"
#include "driver/jobs/dd_statement.hpp"
#include "driver/jobs/programs.hpp"

namespace s370::driver::jcl {

class DataSetForecast {
 public:
  explicit DataSetForecast(Catalog catalog) : catalog_(std::move(catalog)) {}

  // Adds a problem for each data set that is missing or in the way. Throws Error for a generation.
  void take_step(const JobStep& step, const StepFiles& files, std::vector<std::string>& problems);

  // For a program that the step runs, and that the command line has supplied.
  void note_program(const ObjectModule& program);

  // Whether an earlier step may have put this member in the library.
  bool may_have_gained(const std::string& library, const std::string& member) const;

  // False once a step may have created or deleted a data set that no DD statement names.
  bool is_certain() const { return commands_.empty() && !doubts_all_; }

 private:
  bool is_in_doubt(const std::string& name) const;
  bool has_member(const Allocation& allocation) const;
  std::string problem_with(const std::string& dd_name, const Allocation& allocation) const;
  void note_use(StepKind kind, const std::string& dd_name, const Allocation& allocation);
  void note_other_effects(const JobStep& step, const StepFiles& files);

  Catalog catalog_;  // a copy, since naming a generation changes it
  std::set<std::string> created_, deleted_, written_;
  std::string commands_;  // of IDCAMS and IEHPROGM
  bool decks_may_name_modules_ = false;
  bool has_assembled_dynalloc_ = false;
  bool doubts_all_ = false;
};

}  // namespace s370::driver::jcl
