// What the commands ask of the catalog. Every failure throws Error.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "driver/utilities/idcams/commands.hpp"
#include "emulator/io/cluster.hpp"

namespace s370::driver::utilities::idcams {

// As keywords. The first five are those that an entry can have.
inline constexpr std::string_view entry_types =
    "CLUSTER/CL ALTERNATEINDEX/AIX PATH GENERATIONDATAGROUP/GDG NONVSAM/NVSAM ALIAS "
    "USERCATALOG/UCAT MASTERCATALOG/MCAT SPACE/SPC PAGESPACE/PGSPC";

// The full keyword.
std::string_view type_of(const CatalogEntry& entry);

// If it is a path or an alternate index.
std::optional<emulator::ClusterPath> path_of(const CatalogEntry& entry);

// Those that the name stands for: * is a whole qualifier or the rest of one, and ** any number.
std::vector<CatalogEntry> entries_matching(const Catalog& catalog, std::string_view pattern);

// The paths and indexes of a cluster, or the paths of an index.
std::vector<CatalogEntry> dependents_of(const Catalog& catalog, const CatalogEntry& entry);

// Of the blank-separated types.
CatalogEntry require_entry(const Invocation& call, const std::string& name, std::string_view types);

}  // namespace s370::driver::utilities::idcams
