#include "driver/jobs/data_set_forecast.hpp"

#include <algorithm>
#include <span>

#include "common/files.hpp"
#include "common/text/text_file.hpp"
#include "driver/catalog/io_errors.hpp"
#include "driver/jobs/card_text.hpp"
#include "driver/jobs/plan.hpp"
#include "driver/jobs/step_allocation.hpp"

namespace s370::driver::jcl {
namespace {

constexpr std::string_view svc_99 = "\x0A\x63";

bool asks_for_dynalloc(const Allocation& source) {
  return std::ranges::any_of(split_lines(source.data_set.text), [](std::string_view line) {
    if (line.starts_with('*')) return false;
    take_field(line);
    const std::string operation = take_field(line);
    return operation == "DYNALLOC" || (operation == "SVC" && take_field(line) == "99");
  });
}

// By cards that are punched, or that cannot be read yet.
bool may_name_modules(const Allocation& input) {
  if (input.data_set.kind != emulator::DataSet::Kind::in_stream) return !input.is_temporary();
  const std::string text = to_upper(input.data_set.text);
  return std::ranges::any_of(split("PUNCH REPRO INCLUDE", ' '), [&text](std::string_view word) {
    return text.find(word) != std::string::npos;
  });
}

}  // namespace

void DataSetForecast::take_step(const JobStep& step, const StepFiles& files,
                                std::vector<std::string>& problems) {
  std::vector<std::string> deleted;
  // One DD may name a member of the library that another creates.
  for (const auto& [dd_name, dd] : files) {
    for (const Allocation& part : dd) {
      if (part.status != Allocation::Status::existing && !part.generation)
        created_.insert(part.name);
    }
  }
  for (const auto& [dd_name, dd] : files) {
    for (const Allocation& part : dd) {
      if (part.name.empty() || is_search_dd(dd_name)) continue;
      if (!part.is_temporary() && is_in_doubt(part.name)) {
        note_use(kind_of(step), dd_name, part);
        continue;
      }
      if (!part.generation && written_.contains(part.name + "(+)")) continue;  // a whole group
      for (const Allocation& allocation : catalog_.with_generations({part})) {
        if (gets_stand_in(step, files, dd_name, allocation)) created_.insert(allocation.name);
        if (std::string problem = problem_with(dd_name, allocation); !problem.empty()) {
          problems.push_back(std::move(problem));
        }
        note_use(kind_of(step), dd_name, allocation);
        if (allocation.normal == Allocation::Disposition::remove)
          deleted.push_back(allocation.name);
      }
      if (part.generation > 0) written_.insert(part.name + "(+)");
    }
  }
  deleted_.insert(deleted.begin(), deleted.end());
  note_other_effects(step, files);
}

void DataSetForecast::note_program(const ObjectModule& program) {
  doubts_all_ |= std::ranges::any_of(program.text, [](const Text& text) {
    return as_chars(text.bytes).find(svc_99) != std::string_view::npos;
  });
}

bool DataSetForecast::may_have_gained(const std::string& library, const std::string& member) const {
  return written_.contains(library) || written_.contains(fmt::format("{}({})", library, member)) ||
         is_in_doubt(library);
}

bool DataSetForecast::is_in_doubt(const std::string& name) const {
  const auto generation = parse_generation(name);
  return doubts_all_ || commands_.find(generation ? generation->base : name) != std::string::npos;
}

bool DataSetForecast::has_member(const Allocation& allocation) const {
  return may_have_gained(allocation.name, allocation.member) || as_error([&] {
           const auto library = catalog_.library(allocation.name);
           return library && library->member(allocation.member).has_value();
         });
}

std::string DataSetForecast::problem_with(const std::string& dd_name,
                                          const Allocation& allocation) const {
  const bool exists = catalog_.exists(allocation);
  if (allocation.status == Allocation::Status::create && exists &&
      !deleted_.contains(allocation.name)) {
    return existing_data_set(allocation, catalog_);
  }
  if (allocation.status != Allocation::Status::existing || created_.contains(allocation.name)) {
    return "";
  }
  // A member that is not there may be about to be written, unless this DD is a known input.
  const bool needs_member =
      !allocation.member.empty() && is_one_of(dd_name, "SYSIN SYSLIN ASMAOPT FT05F001");
  const bool is_there = exists && (!needs_member || has_member(allocation));
  return is_there ? "" : missing_data_set(dd_name, allocation, catalog_);
}

void DataSetForecast::note_use(StepKind kind, const std::string& dd_name,
                               const Allocation& allocation) {
  if (allocation.status != Allocation::Status::existing) created_.insert(allocation.name);
  const bool may_write_library = kind == StepKind::program || kind == StepKind::utility;
  if (!allocation.member.empty() ? dd_name != "SYSLMOD" : may_write_library) {
    written_.insert(allocation.title());
  }
}

void DataSetForecast::note_other_effects(const JobStep& step, const StepFiles& files) {
  const auto dd = [&files](std::string_view name) {
    const auto found = files.find(name);
    return found == files.end() ? std::span<const Allocation>() : found->second;
  };
  if (kind_of(step) == StepKind::assembler) {
    has_assembled_dynalloc_ |= std::ranges::any_of(dd("SYSIN"), asks_for_dynalloc);
    decks_may_name_modules_ |= std::ranges::any_of(dd("SYSIN"), may_name_modules);
  } else if (kind_of(step) == StepKind::linker) {
    if (decks_may_name_modules_ || std::ranges::any_of(dd("SYSLIN"), may_name_modules)) {
      for (const Allocation& library : dd("SYSLMOD")) written_.insert(library.name);
    }
  } else if (is_one_of(step.program(), "IDCAMS IEHPROGM")) {
    for (const Allocation& input : dd("SYSIN")) {
      commands_ += to_upper(input.data_set.text);
      doubts_all_ |= input.data_set.kind != emulator::DataSet::Kind::in_stream;
    }
    doubts_all_ |= commands_.find(".*") != std::string::npos;
  } else if (kind_of(step) == StepKind::program || kind_of(step) == StepKind::loader) {
    decks_may_name_modules_ = true;
    doubts_all_ |= has_assembled_dynalloc_;
    for (const Allocation& library : dd("STEPLIB")) {
      const auto module = catalog_.find_member(library, step.program());
      doubts_all_ |= module && module->kind == emulator::DataSet::Kind::file &&
                     read_file(module->path).find(svc_99) != std::string::npos;
    }
  }
}

}  // namespace s370::driver::jcl
