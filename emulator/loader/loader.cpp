#include "emulator/loader/loader.hpp"

#include <algorithm>
#include <optional>

#include "emulator/loader/first_release.hpp"
#include "emulator/loader/relocation.hpp"

namespace s370::emulator {

uint32_t module_length(const ObjectModule& linked) {
  uint32_t length = 0;
  for (const ExternalSymbol& symbol : linked.symbols) {
    if (symbol.occupies_storage()) length = std::max(length, symbol.address + symbol.length);
  }
  return length;
}

std::optional<uint32_t> find_external(const ObjectModule& linked, std::string_view name) {
  for (const ExternalSymbol& symbol : linked.symbols) {
    if (symbol.occupies_storage() && symbol.name == name) return symbol.address;
  }
  for (const EntryName& entry : linked.entries) {
    if (entry.name == name) return entry.address;
  }
  return std::nullopt;
}

Bytes load_image(const ObjectModule& module, uint32_t base, uint8_t fill) {
  // An embedder may give a Machine a deck that the first release has linked, just as it is read.
  std::optional<ObjectModule> updated;
  if (!module.translator) update_if_of_first_release(updated.emplace(module));
  const ObjectModule& linked = updated ? *updated : module;

  Bytes image(module_length(linked), fill);
  for (const Text& text : linked.text) std::ranges::copy(text.bytes, image.begin() + text.address);
  for (const Relocation& item : linked.relocations) {
    if (item.type == RelocationType::relative) continue;  // both of its ends move
    if (item.target != 0 && linked.symbol(item.target).occupies_storage()) {
      relocate(image, item, base);
    }
  }
  return image;
}

}  // namespace s370::emulator
