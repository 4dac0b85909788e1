// LISTCAT.
#include <fmt/ranges.h>

#include <algorithm>

#include "common/text/plural.hpp"
#include "common/text/strings.hpp"
#include "driver/utilities/idcams/endpoints.hpp"
#include "driver/utilities/idcams/entries.hpp"
#include "emulator/io/record_format.hpp"

namespace s370::driver::utilities::idcams {
namespace {

std::vector<std::string> details_of_cluster(const emulator::Cluster& cluster) {
  const emulator::ClusterDefinition& definition = cluster.definition();
  const emulator::ClusterStatistics& counts = cluster.statistics();
  const std::string key =
      definition.kind == emulator::ClusterKind::keyed
          ? fmt::format(" KEYS({} {})", definition.key.length, definition.key.offset)
          : "";
  std::vector<std::string> lines{
      fmt::format("{},{} RECORDSIZE({} {}) CISZ({}){}{}", name_of(definition.kind), key,
                  definition.average_length, definition.maximum_length, definition.interval_size,
                  definition.is_reusable ? " REUSE" : "", definition.is_spanned ? " SPANNED" : ""),
      fmt::format("{}; {} inserted, {} updated, {} deleted; high-used RBA {}",
                  counted(counts.records, "record"), counts.inserted, counts.updated,
                  counts.deleted, counts.end_address)};
  for (const emulator::AlternateIndex& index : definition.indexes) {
    lines.push_back(fmt::format("index {}, KEYS({} {}){}{}", index.name, index.key.length,
                                index.key.offset, index.is_unique ? " UNIQUEKEY" : "",
                                index.is_built ? "" : ", not built"));
  }
  return lines;
}

std::vector<std::string> details_of(const CatalogEntry& entry, const Catalog& catalog) {
  if (const auto path = path_of(entry)) return {fmt::format("over {}", path->cluster_file)};
  if (entry.organization == emulator::Organization::cluster) {
    return details_of_cluster({entry.path, emulator::Cluster::Access::read});
  }
  if (entry.organization == emulator::Organization::generation_group) {
    std::vector<std::string> lines = catalog.generations(entry.name);
    lines.insert(lines.begin(),
                 fmt::format("LIMIT({}) {}SCRATCH {}EMPTY", entry.group.limit,
                             entry.group.scratch ? "" : "NO", entry.group.empty ? "" : "NO"));
    return lines;
  }
  const auto library = catalog.library(entry.name);
  std::vector<std::string> lines{
      library ? "library of " + counted(library->entries().size(), "member") : "sequential"};
  if (entry.attributes.lrecl != 0) lines.push_back(describe_attributes(entry.attributes));
  return lines;
}

std::vector<std::string> patterns_of(const Keywords& keywords) {
  const std::string_view given = keywords.choice("ENTRIES LEVEL");
  if (given.empty()) return {"**"};
  keywords.value(given);
  std::vector<std::string> patterns;
  for (const Parameter& name : keywords.items(given)) {
    patterns.push_back(entry_name(name, keywords.place(), true).name +
                       (given == "LEVEL" ? ".**" : ""));
  }
  return patterns;
}

}  // namespace

void list_catalog(Invocation& call) {
  const std::string known = fmt::format(
      "{} DATA INDEX/IX ENTRIES/ENT/ENTRY LEVEL/LVL NAME HISTORY/HIST VOLUME/VOL ALLOCATION/ALLOC "
      "ALL CATALOG/CAT FILE OUTFILE/OFILE",
      entry_types);
  const Keywords keywords = call.keywords(known);
  const bool is_limited = std::ranges::any_of(split(entry_types, ' '), [&](std::string_view type) {
    return keywords.has(split(type, '/').front());
  });
  const bool is_detailed = keywords.has("ALL") || keywords.has("ALLOCATION");
  Report report(call, keywords);
  for (const std::string& pattern : patterns_of(keywords)) {
    std::vector<CatalogEntry> entries = entries_matching(call.catalog(), pattern);
    std::erase_if(entries,
                  [&](auto& entry) { return is_limited && !keywords.has(type_of(entry)); });
    if (entries.empty()) call.complain(condition::warning, fmt::format("no entry is {}", pattern));
    for (const CatalogEntry& entry : entries) {
      report.print(fmt::format("{:<20}{}", type_of(entry), entry.name));
      if (!is_detailed) continue;
      for (const std::string& line : details_of(entry, call.catalog())) report.print("    " + line);
    }
  }
  report.finish();
}

}  // namespace s370::driver::utilities::idcams
