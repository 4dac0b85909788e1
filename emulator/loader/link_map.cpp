#include <fmt/format.h>

#include "common/text/unicode.hpp"
#include "emulator/loader/linker.hpp"
#include "emulator/loader/loader.hpp"

namespace s370::emulator {
namespace {

std::string_view map_kind(EsdType type) {
  switch (type) {
    case EsdType::section: return "section";
    case EsdType::private_code: return "private code";
    case EsdType::common: return "common";
    case EsdType::pseudo_register: return "pseudo-register";
    case EsdType::external: return "unresolved";
    default: return "weak, unresolved";
  }
}

}  // namespace

std::string link_map(const ObjectModule& linked) {
  std::vector<std::string> entries_by_section(linked.symbols.size());
  for (const EntryName& entry : linked.entries) {
    entries_by_section[entry.section - 1] +=
        fmt::format("  {:8}  {:06X}           entry\n", entry.name, entry.address);
  }
  std::string map = "Name        Address  Length  Kind\n";
  for (size_t i = 0; i < linked.symbols.size(); ++i) {
    const ExternalSymbol& symbol = linked.symbols[i];
    map += fmt::format("{:10}  {:06X}   {:06X}  {}\n{}", symbol.name, symbol.address, symbol.length,
                       map_kind(symbol.type), entries_by_section[i]);
  }
  map += fmt::format("\nEntry address  {:06X}\nTotal length   {:06X}\n", linked.start->address,
                     module_length(linked));
  return printable(latin1_to_utf8(map));
}

}  // namespace s370::emulator
