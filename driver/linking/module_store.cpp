#include "driver/linking/module_store.hpp"

#include <fmt/format.h>

#include "common/deck/module_entry.hpp"
#include "driver/catalog/io_errors.hpp"
#include "driver/linking/module_file.hpp"

namespace s370::driver {

uint32_t enter_in_directory(emulator::Library& library, const std::string& name,
                            const ObjectModule& module, std::span<const LinkAlias> aliases,
                            const Complain& complain) {
  return as_error([&] {
    uint32_t code = 0;
    const ModuleEntry own = module_entry_of(module);
    library.set_entry({name, "", encode_module_entry(own), 1});
    for (const LinkAlias& alias : aliases) {
      if (alias.name == name) continue;
      if (const auto other = library.member(alias.name); other && other->path.has_extension()) {
        complain(code = link_code::warning,
                 fmt::format("alias {} is not stored: it would take the place of {}", alias.name,
                             other->path.string()));
        continue;
      }
      ModuleEntry entry = own;
      entry.attributes.alias_of = name;
      if (const auto start = start_at(module, alias.entry)) entry.entry_point = start->address;
      library.set_entry({alias.name, name, encode_module_entry(entry), 1});
    }
    return code;
  });
}

ObjectModule entered_by_alias(ObjectModule module, const std::string& name,
                              const LinkAlias& alias) {
  if (const auto start = start_at(module, alias.entry)) module.start = start;
  if (module.attributes) module.attributes->alias_of = name;
  return module;
}

}  // namespace s370::driver
