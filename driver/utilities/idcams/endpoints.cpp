#include "driver/utilities/idcams/endpoints.hpp"

#include <utility>

namespace s370::driver::utilities::idcams {

Endpoint endpoint(const Invocation& call, const Keywords& keywords, std::string_view dd_keyword,
                  std::string_view name_keyword) {
  const std::string both = fmt::format("{} {}", dd_keyword, name_keyword);
  const std::string_view given = keywords.choice(both);
  if (given.empty()) fail(call.place, "{} or {} is missing", dd_keyword, name_keyword);
  const std::string name = keywords.name(given).title();
  if (given == name_keyword) {
    std::vector<Allocation> parts = call.catalog().allocate_by_name(name, call.place);
    if (parts.empty()) fail(call.place, "{} has no generations", name);
    return {name, std::move(parts)};
  }
  if (!call.step.has_dd(name)) fail(call.place, "{}({}) names no DD of the step", given, name);
  return {name, call.step.require_dd(name)};
}

RecordFile open_endpoint(const Invocation& call, const Endpoint& endpoint, emulator::OpenMode mode,
                         const emulator::RecordFormat& fallback) {
  std::vector<emulator::DataSet> concatenation;
  concatenation.reserve(endpoint.parts.size());
  for (const Allocation& part : endpoint.parts) concatenation.push_back(part.data_set);
  return call.step.open(std::move(concatenation), endpoint.title, mode,
                        format_or(endpoint.first(), fallback));
}

Report::Report(const Invocation& call, const Keywords& keywords) : step_(call.step) {
  if (!keywords.has("OUTFILE")) return;
  const std::string dd_name = keywords.name("OUTFILE").name;
  if (dd_name != "SYSPRINT")
    file_.emplace(step_.open(dd_name, emulator::OpenMode::output, listing_format));
}

void Report::print(std::string_view line) {
  if (file_) return print_line(*file_, line, step_.code_page());
  step_.print(line);
}

void Report::finish() {
  if (file_) file_->close();
}

}  // namespace s370::driver::utilities::idcams
