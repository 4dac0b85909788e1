#include "driver/jobs/system_libraries.hpp"

#include <algorithm>
#include <string>

#include "common/text/source_form.hpp"
#include "emulator/io/record_format.hpp"

namespace s370::driver::jcl {

bool is_system_library(std::string_view name) {
  return name.starts_with("SYS") && name.find('.') == 4;
}

emulator::RecordFormat attributes_of_model(std::string_view name, const Catalog& catalog) {
  const auto entry = is_data_set_name(name) ? catalog.find(name) : std::nullopt;
  const emulator::RecordFormat own = entry ? entry->attributes : emulator::RecordFormat();
  if (own.recfm != 0 || !is_system_library(name)) return own;
  if (std::ranges::count(link_list, name) > 0) return {.recfm = emulator::recfm::undefined};
  return {.recfm = emulator::recfm::fixed | emulator::recfm::blocked, .lrecl = card_width};
}

std::optional<emulator::DataSet> find_in_link_list(std::string_view program,
                                                   const Catalog& catalog) {
  for (const std::string_view name : link_list) {
    Allocation library;
    library.name = name;
    if (auto member = catalog.find_member(library, program)) return member;
  }
  return std::nullopt;
}

}  // namespace s370::driver::jcl
