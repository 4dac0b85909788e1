#include "driver/utilities/idcams/entries.hpp"

#include <algorithm>
#include <span>

#include "common/text/strings.hpp"

namespace s370::driver::utilities::idcams {
namespace {

using Qualifiers = std::span<const std::string_view>;

bool qualifiers_match(Qualifiers pattern, Qualifiers name) {
  if (pattern.empty()) return name.empty();
  if (pattern.front() == "**") {
    return qualifiers_match(pattern.subspan(1), name) ||
           (!name.empty() && qualifiers_match(pattern, name.subspan(1)));
  }
  if (name.empty()) return false;
  const std::string_view wanted = pattern.front();
  const bool fits = wanted.ends_with('*')
                        ? name.front().starts_with(wanted.substr(0, wanted.size() - 1))
                        : name.front() == wanted;
  return fits && qualifiers_match(pattern.subspan(1), name.subspan(1));
}

}  // namespace

std::optional<emulator::ClusterPath> path_of(const CatalogEntry& entry) {
  if (entry.organization != emulator::Organization::cluster) return std::nullopt;
  return emulator::read_path(entry.path);
}

std::string_view type_of(const CatalogEntry& entry) {
  if (const auto path = path_of(entry)) return path->is_index ? "ALTERNATEINDEX" : "PATH";
  switch (entry.organization) {
    case emulator::Organization::cluster: return "CLUSTER";
    case emulator::Organization::generation_group: return "GENERATIONDATAGROUP";
    default: return "NONVSAM";
  }
}

std::vector<CatalogEntry> entries_matching(const Catalog& catalog, std::string_view pattern) {
  const size_t star = pattern.find('*');
  if (star == std::string_view::npos) {
    const std::optional<CatalogEntry> entry = catalog.find(pattern);
    return entry ? std::vector{*entry} : std::vector<CatalogEntry>();
  }
  std::vector<std::string_view> wanted = split(pattern, '.');
  const auto are_both_open = [](auto a, auto b) { return a == "**" && b == "**"; };
  wanted.erase(std::unique(wanted.begin(), wanted.end(), are_both_open), wanted.end());
  std::vector<CatalogEntry> entries = catalog.list(pattern.substr(0, star == 0 ? 0 : star - 1));
  std::erase_if(entries, [&wanted](const CatalogEntry& entry) {
    return !qualifiers_match(wanted, split(entry.name, '.'));
  });
  return entries;
}

std::vector<CatalogEntry> dependents_of(const Catalog& catalog, const CatalogEntry& entry) {
  const std::optional<emulator::ClusterPath> own = path_of(entry);
  if (entry.organization != emulator::Organization::cluster || (own && !own->is_index)) return {};
  std::vector<CatalogEntry> entries = catalog.list("");
  std::erase_if(entries, [&](const CatalogEntry& other) {
    const std::optional<emulator::ClusterPath> path = path_of(other);
    if (!path) return true;
    if (!own) return path->cluster_file != entry.path.filename().string();
    return path->is_index || path->cluster_file != own->cluster_file || path->index != own->index;
  });
  return entries;
}

CatalogEntry require_entry(const Invocation& call, const std::string& name,
                           std::string_view types) {
  const std::optional<CatalogEntry> entry = call.catalog().find(name);
  if (!entry) fail(call.place, "there is no data set {}", name);
  if (!is_one_of(type_of(*entry), types)) {
    fail(call.place, "{} has the type {}, where {} is needed", name, type_of(*entry),
         split(types, ' ').front());
  }
  return *entry;
}

}  // namespace s370::driver::utilities::idcams
