// DELETE and ALTER.
#include <algorithm>

#include "common/text/strings.hpp"
#include "driver/utilities/idcams/entries.hpp"

namespace s370::driver::utilities::idcams {
namespace {

using emulator::Cluster;

void complain_of_absence(Invocation& call, const std::string& title) {
  call.complain(condition::bypassed, fmt::format("{} is not there", title));
}

void remove_data_set(Invocation& call, const EntryName& name) {
  if (!call.catalog().remove(name.name, name.member, call.step.host_options().protected_files)) {
    return complain_of_absence(call, name.title());
  }
  call.step.print(fmt::format("{} is deleted", name.title()));
}

void remove_entry(Invocation& call, const CatalogEntry& entry, const Keywords& keywords) {
  const std::string_view type = type_of(entry);
  if (type == "NONVSAM" && keywords.has("NOSCRATCH")) {
    return call.step.print(fmt::format("{} stays, because of NOSCRATCH", entry.name));
  }
  if (type == "GENERATIONDATAGROUP") {
    const std::vector<std::string> generations = call.catalog().generations(entry.name);
    if (!generations.empty() && !keywords.has("FORCE")) {
      return call.complain(condition::bypassed,
                           fmt::format("{} has generations; FORCE deletes them too", entry.name));
    }
    for (const std::string& generation : generations) remove_data_set(call, {generation});
  }
  for (const CatalogEntry& dependent : dependents_of(call.catalog(), entry)) {
    remove_data_set(call, {dependent.name});
  }
  const std::optional<emulator::ClusterPath> path = path_of(entry);
  remove_data_set(call, {entry.name});
  if (!path || !path->is_index) return;
  Cluster cluster(emulator::cluster_behind(entry.path, *path), Cluster::Access::update);
  cluster.remove_index(path->index);
  cluster.commit();
}

void rename_entry(Invocation& call, const CatalogEntry& entry, const EntryName& old_name,
                  const EntryName& new_name) {
  if (!old_name.member.empty() || !new_name.member.empty()) {
    const auto library = call.catalog().library(entry.name);
    if (!library || old_name.name != new_name.name || !is_name(new_name.member)) {
      fail(call.place, "a member can only get another name in its own library");
    }
    if (!library->rename(old_name.member, new_name.member)) {
      return call.complain(condition::bypassed, fmt::format("{} is not there, or {} is",
                                                            old_name.title(), new_name.title()));
    }
  } else {
    const auto dependents = type_of(entry) == "CLUSTER" ? dependents_of(call.catalog(), entry)
                                                        : std::vector<CatalogEntry>();
    call.catalog().rename(entry.name, new_name.name, call.step.host_options().protected_files);
    for (const CatalogEntry& dependent : dependents) {
      emulator::ClusterPath path = path_of(dependent).value_or(emulator::ClusterPath());
      path.cluster_file = new_name.name;
      emulator::define_path(dependent.path, path);
    }
  }
  call.step.print(fmt::format("{} is now {}", old_name.title(), new_name.title()));
}

const Parameter& first_parameter(const Invocation& call) {
  if (call.parameters.empty()) fail(call.place, "the name of a data set is missing");
  return call.parameters.front();
}

}  // namespace

void remove(Invocation& call) {
  const Parameter& first = first_parameter(call);
  std::vector<EntryName> names;
  for (const Parameter& name : first.word.empty() ? first.items : std::vector{first}) {
    names.push_back(entry_name(name, call.place, true));
  }
  const std::string known = fmt::format(
      "{} PURGE/PRG NOPURGE/NPRG ERASE/ERAS NOERASE/NERAS SCRATCH/SCR NOSCRATCH/NSCR FORCE/FRC "
      "NOFORCE/NFRC FILE CATALOG/CAT MASK NOMASK",
      entry_types);
  const Keywords keywords = call.keywords(known, 1);
  const std::string_view type = keywords.choice(
      "CLUSTER ALTERNATEINDEX PATH GENERATIONDATAGROUP NONVSAM ALIAS USERCATALOG MASTERCATALOG "
      "SPACE PAGESPACE");
  for (const EntryName& name : names) {
    if (!name.member.empty()) {
      remove_data_set(call, name);
      continue;
    }
    std::vector<CatalogEntry> entries = entries_matching(call.catalog(), name.name);
    std::erase_if(entries, [type](auto& entry) { return !type.empty() && type_of(entry) != type; });
    if (entries.empty())
      complain_of_absence(call, std::string(trim(fmt::format("{} {}", type, name.name))));
    for (const CatalogEntry& entry : entries) {
      // It may have gone with one before it.
      if (call.catalog().find(entry.name)) remove_entry(call, entry, keywords);
    }
  }
}

void alter(Invocation& call) {
  const EntryName name = entry_name(first_parameter(call), call.place);
  const Keywords keywords = call.keywords(
      "NEWNAME/NEWNM FILE CATALOG/CAT FREESPACE/FSPC SHAREOPTIONS/SHR BUFFERSPACE/BUFSP/BUFSPC "
      "OWNER TO FOR ADDVOLUMES/AVOL REMOVEVOLUMES/RVOL ERASE/ERAS NOERASE/NERAS",
      1);
  const std::optional<CatalogEntry> entry = call.catalog().find(name.name);
  if (!entry) return complain_of_absence(call, name.name);
  if (keywords.has("NEWNAME")) rename_entry(call, *entry, name, keywords.name("NEWNAME"));
}

}  // namespace s370::driver::utilities::idcams
