#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "common/deck/object_module.hpp"

namespace s370::emulator {

// A linked module in storage: its address 0 is at `base`.
struct LoadedModule {
  std::string name;
  std::shared_ptr<const ObjectModule> module;
  uint32_t base = 0;

  bool operator==(const LoadedModule&) const = default;
};

// All of these take a linked module.
uint32_t module_length(const ObjectModule& linked);

// The offset of the section or entry of this name.
std::optional<uint32_t> find_external(const ObjectModule& linked, std::string_view name);

// Its bytes, relocated for `base`, with `fill` wherever it has no text.
Bytes load_image(const ObjectModule& module, uint32_t base, uint8_t fill);

}  // namespace s370::emulator
