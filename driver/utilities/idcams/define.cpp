// DEFINE and BLDINDEX.
#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>

#include "common/files.hpp"
#include "common/text/plural.hpp"
#include "common/text/strings.hpp"
#include "driver/utilities/idcams/endpoints.hpp"
#include "driver/utilities/idcams/entries.hpp"
#include "driver/utilities/record_stream.hpp"

namespace s370::driver::utilities::idcams {
namespace {

using emulator::Cluster;
using emulator::ClusterDefinition;
using emulator::ClusterKind;

// Those after the first line are about space, sharing, expiry and passwords, and limit nothing.
constexpr std::string_view cluster_keywords =
    "NAME MODEL INDEXED/IXD NONINDEXED/NIXD NUMBERED/NUMD KEYS RECORDSIZE/RECSZ REUSE/RUS "
    "NOREUSE/NRUS SPANNED/SPND NONSPANNED/NSPND CONTROLINTERVALSIZE/CISZ/CNVSZ/CISIZE RELATE/REL "
    "UNIQUEKEY/UNQK NONUNIQUEKEY/NUNQK UPGRADE/UPG NOUPGRADE/NUPG PATHENTRY/PENT UPDATE/UPD "
    "NOUPDATE/NUPD "
    "CYLINDERS/CYL/CYLINDER TRACKS/TRK/TRACK RECORDS/REC/RECORD KILOBYTES/KB MEGABYTES/MB "
    "VOLUMES/VOL/VOLUME FILE FREESPACE/FSPC BUFFERSPACE/BUFSP/BUFSPC SHAREOPTIONS/SHR IMBED/IMBD "
    "NOIMBED/NIMBD REPLICATE/REPL NOREPLICATE/NREPL UNIQUE/UNQ SUBALLOCATION/SUBAL SPEED "
    "RECOVERY/RCVY ERASE/ERAS NOERASE/NERAS WRITECHECK/WCK NOWRITECHECK/NWCK ORDERED/ORD "
    "UNORDERED/UNORD KEYRANGES/KRNG OWNER TO FOR MASTERPW/MRPW CONTROLPW/CTLPW UPDATEPW/UPDPW "
    "READPW/RDPW CODE ATTEMPTS/ATT AUTHORIZATION/AUTH STORAGECLASS/STORCLAS DATACLASS/DATACLAS "
    "MANAGEMENTCLASS/MGMTCLAS LOG BWO";

emulator::KeyField key_of(const Keywords& keywords, emulator::KeyField usual) {
  return {keywords.number("KEYS", 0).value_or(usual.length),
          keywords.number("KEYS", 1).value_or(usual.offset)};
}

// The emulator's messages know no card.
template <class Action>
void at_card(const Invocation& call, Action action) {
  try {
    action();
  } catch (const Error& error) {
    fail(call.place, "{}", error.what());
  }
}

ClusterDefinition model_of(const Invocation& call, const Keywords& keywords) {
  if (!keywords.has("MODEL")) return {};
  const CatalogEntry model = require_entry(call, keywords.name("MODEL").name, "CLUSTER");
  ClusterDefinition definition = Cluster(model.path, Cluster::Access::read).definition();
  definition.indexes.clear();
  return definition;
}

// The primary amount, in whole tracks.
uint32_t space_of(const Keywords& keywords, const ClusterDefinition& cluster) {
  const std::pair<std::string_view, uint64_t> units[] = {
      {"CYLINDERS", emulator::cylinder_space},
      {"TRACKS", emulator::track_space},
      {"RECORDS", std::min(cluster.average_length, cluster.maximum_length)},
      {"KILOBYTES", 1 << 10},
      {"MEGABYTES", 1 << 20}};
  for (const auto& [keyword, unit] : units) {
    if (const std::optional<uint32_t> count = keywords.number(keyword, 0)) {
      return align_up(std::min<uint64_t>(*count * unit, INT32_MAX), emulator::track_space);
    }
  }
  return cluster.space;
}

void define_cluster(const Invocation& call, const Keywords& keywords, const std::string& name) {
  ClusterDefinition cluster = model_of(call, keywords);
  cluster.name = name;
  if (const std::string_view kind = keywords.choice("INDEXED NONINDEXED NUMBERED"); !kind.empty()) {
    cluster.kind = kind == "INDEXED"    ? ClusterKind::keyed
                   : kind == "NUMBERED" ? ClusterKind::relative
                                        : ClusterKind::entry_sequenced;
  }
  if (cluster.kind != ClusterKind::keyed && keywords.has("KEYS")) {
    fail(call.place, "KEYS is only for an INDEXED cluster");
  }
  cluster.key = key_of(keywords, cluster.key);
  cluster.average_length = keywords.number("RECORDSIZE", 0).value_or(cluster.average_length);
  cluster.maximum_length = keywords.number("RECORDSIZE", 1).value_or(cluster.maximum_length);
  cluster.interval_size = keywords.number("CONTROLINTERVALSIZE").value_or(cluster.interval_size);
  cluster.space = space_of(keywords, cluster);
  const auto choose = [&keywords](bool& flag, std::string_view yes_and_no) {
    const std::string_view given = keywords.choice(yes_and_no);
    if (!given.empty()) flag = !given.starts_with("NO");
  };
  choose(cluster.is_reusable, "REUSE NOREUSE");
  choose(cluster.is_spanned, "SPANNED NONSPANNED");
  at_card(call, [&] {
    emulator::define_cluster(call.catalog().path_for_new(name), emulator::completed(cluster));
  });
}

void define_index(const Invocation& call, const Keywords& keywords, const std::string& name) {
  const CatalogEntry base = require_entry(call, keywords.name("RELATE").name, "CLUSTER");
  const emulator::AlternateIndex index{name, key_of(keywords, ClusterDefinition().key),
                                       keywords.choice("UNIQUEKEY NONUNIQUEKEY") == "UNIQUEKEY"};
  at_card(call, [&] {
    const std::filesystem::path file = call.catalog().path_for_new(name);
    Cluster cluster(base.path, Cluster::Access::update);
    cluster.add_index(index);
    cluster.commit();
    emulator::define_path(file, {base.path.filename().string(), name, true});
  });
}

void define_path(const Invocation& call, const Keywords& keywords, const std::string& name) {
  const CatalogEntry entry =
      require_entry(call, keywords.name("PATHENTRY").name, "ALTERNATEINDEX CLUSTER");
  emulator::ClusterPath path =
      path_of(entry).value_or(emulator::ClusterPath{entry.path.filename().string(), ""});
  path.is_index = false;
  at_card(call, [&] { emulator::define_path(call.catalog().path_for_new(name), path); });
}

void define_group(const Invocation& call, std::span<const Parameter> parameters) {
  const Keywords keywords(parameters,
                          "NAME LIMIT/LIM EMPTY/EMP NOEMPTY/NEMP SCRATCH/SCR NOSCRATCH/NSCR OWNER "
                          "TO FOR PURGE/PRG NOPURGE/NPRG LIFO",
                          call.place);
  const GenerationGroup group{keywords.number("LIMIT").value_or(0),
                              keywords.choice("SCRATCH NOSCRATCH") == "SCRATCH",
                              keywords.choice("EMPTY NOEMPTY") == "EMPTY"};
  if (group.limit == 0 || group.limit > max_generations) {
    fail(call.place, "a generation data group needs a LIMIT from 1 to {}", max_generations);
  }
  const std::string name = keywords.name("NAME").name;
  at_card(call, [&] { call.catalog().define_group(name, group); });
}

// An alias that leads to a catalog is not needed; one of a data set would be.
void refuse_alias_of_data_set(const Invocation& call, std::span<const Parameter> parameters) {
  const std::string related =
      Keywords(parameters, "NAME RELATE/REL", call.place).name("RELATE").name;
  if (call.catalog().find(related)) {
    fail(call.place, "an alias of the data set {} is not supported", related);
  }
}

}  // namespace

void define(Invocation& call) {
  const std::string known = fmt::format("{} DATA INDEX/IX CATALOG/CAT", entry_types);
  const Keywords parts = call.keywords(known);
  const std::string_view type = parts.choice(
      "CLUSTER ALTERNATEINDEX PATH GENERATIONDATAGROUP NONVSAM ALIAS USERCATALOG MASTERCATALOG "
      "SPACE PAGESPACE");
  if (type.empty()) fail(call.place, "DEFINE needs CLUSTER(...), or another type of entry");
  if (type == "GENERATIONDATAGROUP") return define_group(call, parts.items(type));
  if (type == "ALIAS") refuse_alias_of_data_set(call, parts.items(type));
  if (!is_one_of(type, "CLUSTER ALTERNATEINDEX PATH")) {
    return call.step.print(fmt::format(
        "No {} is needed: the folder of data sets is the only catalog and volume", type));
  }
  Keywords keywords(parts.items(type), cluster_keywords, call.place);
  keywords.override_with({parts.items("DATA"), cluster_keywords, call.place});
  const std::string name = keywords.name("NAME").title();
  (type == "CLUSTER" ? define_cluster
   : type == "PATH"  ? define_path
                     : define_index)(call, keywords, name);
  call.step.print(fmt::format("{} {} is defined", type, name));
}

void build_index(Invocation& call) {
  const Keywords keywords = call.keywords(
      "INFILE/IFILE INDATASET/IDS OUTFILE/OFILE OUTDATASET/ODS INTERNALSORT/ISORT "
      "EXTERNALSORT/ESORT WORKFILES/WFILE CATALOG/CAT SORTCALL NOSORTCALL");
  const Endpoint base = endpoint(call, keywords, "INFILE", "INDATASET");
  const Endpoint index = endpoint(call, keywords, "OUTFILE", "OUTDATASET");
  const auto path =
      is_cluster(index.first()) ? emulator::read_path(index.first().path) : std::nullopt;
  if (!path || path->index.empty() ||
      !same_file(emulator::cluster_behind(index.first().path, *path), base.first().path)) {
    fail(call.place, "{} is no alternate index of {}", index.title, base.title);
  }
  Cluster cluster(base.first().path, Cluster::Access::update);
  if (cluster.statistics().records == 0) fail(call.place, "{} has no records", base.title);
  const uint64_t left_out = cluster.build_index(path->index);
  cluster.commit();
  call.step.print(fmt::format("{} is built", path->index));
  if (left_out == 0) return;
  call.complain(condition::warning,
                fmt::format("{} leaves out {}, too short for its key or repeating a unique one",
                            path->index, counted(left_out, "record")));
}

}  // namespace s370::driver::utilities::idcams
