// From object modules to bytes in storage, in two stages. The linker binds modules into one more
// ObjectModule, which starts at 0 and keeps its relocation items and debug information, so that it
// can be written as a deck, linked again, or loaded anywhere. The loader (loader.hpp) makes its
// image for one address. Neither touches the machine or a file: libraries come in as a function.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "common/deck/object_module.hpp"

namespace s370::emulator {

// What a link has got over.
struct LinkNotice {
  enum class Kind : uint8_t {
    duplicate_section,  // among the modules that were given; the later one is deleted
    duplicate_name,     // one of the two is an entry
    unresolved,         // and allowed to be, by `may_be_missing`
    missing_section,    // of `order`
    long_common,        // longer than the section of its name, which is lengthened
  };

  Kind kind;
  std::string name;
  std::string message;
};

struct LinkOptions {
  std::string entry;  // overrides the first END operand
  // Automatic call: the modules that define a name which is still unresolved, if any.
  std::function<std::vector<ObjectModule>(std::string_view name)> library;
  std::vector<std::string> order = {};         // sections that come first, and in this order
  std::vector<std::string> page_aligned = {};  // sections that start on a 4 KiB boundary
  // Whether an external name may stay unresolved, with an address of 0, until a later link.
  std::function<bool(const std::string& name)> may_be_missing = {};
  // As `library`, for the names that are left when that has no more to give.
  std::function<std::vector<ObjectModule>(std::string_view name)> search = {};
  std::function<void(const LinkNotice& notice)> notice = {};
  // References to entries stay open, as in a load module, so that a later link can replace their
  // sections. The result must be linked again before it is loaded.
  bool stays_editable = false;
};

// Binds modules into one that starts at address 0 and has a start address. The first definition of
// a name wins. Weak external names may stay unresolved; others throw Error, naming the modules.
ObjectModule link(std::vector<ObjectModule> modules, const LinkOptions& options = {});

// Of a linked module: where each section and entry name lies.
std::string link_map(const ObjectModule& linked);

}  // namespace s370::emulator
