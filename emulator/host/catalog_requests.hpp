// What a program may ask of data sets by name, and do to its DDs while it runs. The Host alone
// knows what is allocated, and can take each change back, so the machine keeps no table of its own.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "emulator/host/dd_description.hpp"
#include "emulator/host/host.hpp"

namespace s370::emulator {

inline constexpr size_t max_dds = 1635;  // as many as MVS's TIOT holds

struct CatalogRequest {
  enum class Verb : uint8_t {
    find,
    allocate,
    unallocate,
    concatenate,
    deconcatenate,
    rebind,  // points a DD at another name or member, with no disposition of its own
    remove,
    rename,
    define_group,
  };

  Verb verb = Verb::find;
  std::string dd_name = {};
  DataSetDescription data_set = {};  // with no name, a new temporary
  std::optional<int> generation = {};

  std::optional<Disposition::Action> disposition = {};  // of unallocate, in place of the DD's
  std::vector<std::string> appended_dds = {};           // of concatenate
  bool is_permanent = false;                            // likewise
  std::string new_name = {};                            // of rename

  // Of define_group.
  uint8_t limit = 0;
  bool scratches = false;
  bool empties = false;
};

enum class CatalogFault : uint8_t {
  none,
  bad_name,
  no_such_data_set,
  name_taken,
  no_such_dd,
  dd_taken,
  dd_open,
  too_many_dds,
  refused,  // by a limit, or by the host's file system
};

struct CatalogAnswer {
  CatalogFault fault = CatalogFault::none;
  std::string reason = {};
  DataSetDescription data_set = {};  // that find has found
  uint64_t size = 0;                 // likewise, in bytes

  bool ok() const { return fault == CatalogFault::none; }
};

// The details of each are a CatalogRequest, and its value a CatalogAnswer.
namespace requests {
inline constexpr RequestKind find_data_set{"find data set"};
inline constexpr RequestKind undo_catalog_change{"undo a change of the catalog"};
inline constexpr RequestKind change_catalog{.name = "change the catalog",
                                            .undo = &undo_catalog_change};
}  // namespace requests

CatalogAnswer ask_catalog(Host& host, const CatalogRequest& request);

// 0, +1 or -1.
std::optional<int> parse_relative_generation(std::string_view text);

}  // namespace s370::emulator
