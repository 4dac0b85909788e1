#include "emulator/io/clusters/cluster_host.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "common/error.hpp"
#include "emulator/host/packing.hpp"
#include "emulator/io/clusters/improvised.hpp"
#include "emulator/io/file_guard.hpp"

namespace s370::emulator {
namespace {

// What is emptied is kept in the debugger's memory, for undoing.
constexpr uint64_t max_undoable_cluster = uint64_t{256} << 20;

OpenedCluster not_opened(OpenedCluster::State state, std::string reason) {
  return {state, std::move(reason)};
}

ChangeResult make_change(Cluster& cluster, const ClusterChange& change) {
  switch (change.action) {
    case ClusterChange::Action::insert: return cluster.insert(change.record, change.where);
    case ClusterChange::Action::load: return cluster.load(change.record, change.where);
    case ClusterChange::Action::replace: return cluster.replace(change.where, change.record);
    case ClusterChange::Action::erase: return cluster.erase(change.where);
    case ClusterChange::Action::clear: cluster.clear();
  }
  return {};
}

}  // namespace

std::optional<Response> ClusterHost::answer(const Request& request) try {
  if (request.is(requests::find_record)) {
    const auto asked = unpacked<ClusterSearch>(request.data);
    const std::optional<ClusterRecord> found = use(asked.id, false).find(asked.search);
    *request.record = found ? packed(*found) : Bytes();
  } else if (request.is(requests::change_cluster)) {
    change(request);
  } else if (request.is(requests::undo_cluster_change)) {
    undo(request.data);
  } else if (request.is(requests::open_cluster)) {
    return Response{{}, open(unpacked<ClusterOpening>(request.data))};
  } else if (request.is(requests::count_records)) {
    return Response{{}, use(unpacked<ClusterId>(request.data), false).statistics()};
  } else if (request.is(requests::commit_cluster) || request.is(requests::release_cluster)) {
    commit(unpacked<ClusterId>(request.data), request.is(requests::release_cluster));
  } else {
    return std::nullopt;
  }
  return Response();
} catch (const Error& error) {
  if (request.is(requests::undo_cluster_change)) host_.warn(error.what());
  return Response{{IoStatus::Kind::failed, abends::io_error, error.what()}};
}

OpenedCluster ClusterHost::open(const ClusterOpening& opening) try {
  using State = OpenedCluster::State;
  if (options_.note_dd_name) options_.note_dd_name(opening.dd_name);
  const auto dd = options_.dds.find(opening.dd_name);
  if (dd == options_.dds.end() || dd->second.empty()) {
    return not_opened(State::unbound,
                      fmt::format("it is not bound to a file; add --dd {}=PATH", opening.dd_name));
  }
  DataSet data_set = dd->second.front();
  if (data_set.kind == DataSet::Kind::dummy) return {State::dummy};
  if (data_set.kind == DataSet::Kind::standard_stream) throw Error("a stream is no cluster");

  std::optional<ClusterId> id = known_as(data_set);
  const bool is_stored = !id && data_set.kind == DataSet::Kind::file && is_cluster(data_set.path);
  if (is_stored && dd->second.size() > 1) throw Error("clusters cannot be concatenated");
  const std::optional<ClusterPath> path = is_stored ? read_path(data_set.path) : std::nullopt;
  if (path) {
    if (path->is_index) throw Error("an alternate index can only be opened through a path");
    data_set.path = cluster_behind(data_set.path, *path);
    id = known_as(data_set);
  }
  if (!id) {
    std::optional<Known> known = is_stored ? Known{data_set} : make_cluster(opening, data_set);
    if (!known) return {State::needs_guess};
    id = known_.size();
    known_.push_back(std::move(*known));
  }

  const Cluster& cluster = use(*id, opening.writes);
  const ClusterDefinition& definition = cluster.definition();
  known_[*id].dd_names.insert(opening.dd_name);
  options_.log("DD {} is a {} cluster of {} records", opening.dd_name, name_of(definition.kind),
               cluster.statistics().records);
  const bool is_indexed = path && !path->index.empty();
  return {.state = known_[*id].is_copy ? State::copied : State::stored,
          .id = *id,
          .definition = definition,
          .order = is_indexed ? cluster.order_of_index(path->index) : definition.own_order(),
          .is_path = path.has_value(),
          .is_loaded = cluster.statistics().end_address != 0};
} catch (const StoreInUse& error) {
  return not_opened(OpenedCluster::State::in_use, error.what());
} catch (const Error& error) {
  return not_opened(OpenedCluster::State::unusable, error.what());
}

std::optional<ClusterId> ClusterHost::known_as(const DataSet& data_set) const {
  for (ClusterId id = 0; id < known_.size(); ++id) {
    const DataSet& known = known_[id].data_set;
    const bool is_same_data = data_set.kind == DataSet::Kind::in_stream &&
                              known.kind == data_set.kind &&
                              known.first_line == data_set.first_line;
    if (is_same_data || same_data_set(known, data_set)) return id;
  }
  return std::nullopt;
}

// Empty if its shape has yet to be guessed.
std::optional<ClusterHost::Known> ClusterHost::make_cluster(const ClusterOpening& opening,
                                                            const DataSet& data_set) {
  const bool is_new = is_yet_to_be_written(data_set);
  if (is_new && !opening.writes) throw Error("{} is missing or empty", title_of_source(data_set));
  if (!opening.has_guessed) return std::nullopt;

  const Improvised improvised(opening, data_set, host_);
  if (!is_new) return Known{data_set, improvised.copy(), true, true};
  if (data_set.kind == DataSet::Kind::temporary) {
    const std::string title = title_of_source(data_set);
    return Known{data_set, std::make_shared<Cluster>(title, improvised.new_definition()), false,
                 true};
  }
  define_cluster(data_set.path, improvised.new_definition());
  return Known{data_set};
}

// A debugger that has gone back may ask for a cluster that the lost future has released.
Cluster& ClusterHost::use(ClusterId id, bool writes) {
  Known& known = known_.at(id);
  if (!known.cluster || (writes && !known.is_writable)) {
    known.cluster.reset();
    known.cluster = std::make_shared<Cluster>(
        known.data_set.path, writes ? Cluster::Access::update : Cluster::Access::read);
    known.is_writable = writes;
  }
  return *known.cluster;
}

// The answer is the result, and then for undo() the cluster and its notes.
void ClusterHost::change(const Request& request) {
  const auto change = unpacked<ClusterChange>(request.data);
  Cluster& cluster = use(change.id, true);
  const bool is_too_large = change.action == ClusterChange::Action::clear &&
                            cluster.statistics().end_address > max_undoable_cluster;
  if (request.may_be_undone && is_too_large) {
    host_.warn("the cluster is so large that a change of the past will not bring its records back");
  }
  Bytes notes;
  cluster.note_changes_in(request.may_be_undone && !is_too_large ? &notes : nullptr);
  ChangeResult result;
  try {
    result = make_change(cluster, change);
  } catch (const Error&) {
    cluster.note_changes_in(nullptr);
    throw;
  }
  cluster.note_changes_in(nullptr);
  *request.record = packed(result, change.id, notes);
  if (++known_[change.id].uncommitted == changes_between_commits) commit(change.id, false);
}

void ClusterHost::undo(ByteView answer) {
  ChangeResult result;
  ClusterId id = 0;
  ByteView notes;
  Unpacker{answer}(result, id, notes);
  if (result.ok() && !notes.empty()) use(id, true).undo(notes);
}

void ClusterHost::commit(ClusterId id, bool releases) {
  Known& known = known_.at(id);
  known.uncommitted = 0;
  const bool has_file = !known.is_copy && !known.data_set.content;
  const std::shared_ptr<Cluster> cluster = known.cluster;
  if (releases) known.dd_names.clear();
  if (releases && has_file) known.cluster.reset();
  if (cluster) cluster->commit();
}

bool ClusterHost::is_open(const std::string& dd_name) const {
  return std::ranges::any_of(known_,
                             [&](const Known& known) { return known.dd_names.contains(dd_name); });
}

void ClusterHost::release_all() {
  for (ClusterId id = 0; id < known_.size(); ++id) {
    try {
      commit(id, true);
    } catch (const Error& error) {
      host_.warn(error.what());
    }
  }
}

}  // namespace s370::emulator
