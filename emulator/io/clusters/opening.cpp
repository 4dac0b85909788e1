// Defining a cluster, opening it, and its transactions.
#include <algorithm>
#include <utility>
#include <vector>

#include "common/error.hpp"
#include "common/files.hpp"
#include "emulator/host/packing.hpp"
#include "emulator/io/cluster.hpp"

namespace s370::emulator {

void fields(auto& codec, ClusterPath& path) { codec(path.cluster_file, path.index, path.is_index); }

namespace {

// What a key held before a change.
struct FormerEntry {
  ByteView key;
  bool was_there = false;
  ByteView value;
};

void fields(auto& codec, FormerEntry& entry) { codec(entry.key, entry.was_there, entry.value); }

std::optional<ClusterPath> path_in(OrderedStore& store) {
  const std::optional<Bytes> bytes = store.get(path_entry);
  return bytes ? std::optional(unpacked<ClusterPath>(*bytes)) : std::nullopt;
}

template <class Value>
bool read_entry(OrderedStore& store, ByteView key, Value& value) {
  const Bytes bytes = store.get(key).value_or(Bytes());
  Unpacker unpack(bytes);
  unpack(value);
  return unpack.ok();
}

bool is_sound(const ClusterDefinition& definition) try {
  return definition.kind <= ClusterKind::relative &&
         packed(completed(definition)) == packed(definition);
} catch (const Error&) {
  return false;
}

OrderedStore::Entry entry_of(ByteView key, const auto& value) {
  return {{key.begin(), key.end()}, packed(value)};
}

}  // namespace

bool is_cluster(const std::filesystem::path& path) { return is_store_file(path); }

void define_cluster(const std::filesystem::path& path, const ClusterDefinition& definition) {
  const OrderedStore::Entry entries[] = {entry_of(definition_entry, completed(definition)),
                                         entry_of(tally_entry, ClusterTally())};
  create_store_file(path, entries);
}

void define_path(const std::filesystem::path& path, const ClusterPath& target) {
  const OrderedStore::Entry entries[] = {entry_of(path_entry, target)};
  create_store_file(path, entries);
}

std::optional<ClusterPath> read_path(const std::filesystem::path& path) {
  return path_in(*open_store_file(path, false));
}

std::optional<ClusterPath> path_at(const std::filesystem::path& path) try {
  return is_cluster(path) ? read_path(path) : std::nullopt;
} catch (const Error&) {
  return std::nullopt;
}

std::filesystem::path cluster_behind(const std::filesystem::path& path, const ClusterPath& target) {
  const auto file = find_in_folder(real_path(path).parent_path(), target.cluster_file);
  if (!file) throw Error("{}: the cluster of this path is not in its folder", path.string());
  return path.parent_path() / file->filename();
}

Cluster::Cluster(const std::filesystem::path& path, Access access)
    : name_(path.string()), store_(open_store_file(path, access == Access::update)) {
  const std::optional<ClusterPath> target = path_in(*store_);
  if (target) {
    store_.reset();
    name_ = cluster_behind(path, *target).string();
    store_ = open_store_file(name_, access == Access::update);
  }
  if (!read_entry(*store_, definition_entry, definition_) || !is_sound(definition_) ||
      !read_entry(*store_, tally_entry, tally_) ||
      std::max(tally_.next_address, statistics().end_address) > max_cluster_size) {
    damaged();
  }
  const bool is_indexed = target && !target->index.empty();
  order_ = is_indexed ? order_of_index(target->index) : definition_.own_order();
}

Cluster::Cluster(const std::string& name, const ClusterDefinition& definition)
    : name_(name),
      store_(make_temporary_store(name)),
      definition_(completed(definition)),
      order_(definition_.own_order()) {}

void Cluster::commit() {
  if (!std::exchange(is_changed_, false)) return;
  store_->put(tally_entry, packed(tally_));
  store_->commit();
}

void Cluster::clear() {
  const Bytes first = entry_key(RecordOrder::address);
  for (Bytes key = first; notes_ != nullptr;) {
    std::optional<OrderedStore::Entry> entry = store_->first_from(key);
    if (!entry) break;
    Packer{*notes_}(FormerEntry{entry->key, true, entry->value});
    key = std::move(entry->key);
    key.push_back(0);
  }
  store_->erase_from(first);
  tally_ = {};
  is_changed_ = true;
}

void Cluster::note_changes_in(Bytes* notes) {
  notes_ = notes;
  if (notes != nullptr) Packer{*notes}(tally_);
}

void Cluster::undo(ByteView notes) {
  Unpacker unpack(notes);
  unpack(tally_);
  std::vector<FormerEntry> entries;
  while (!unpack.rest().empty()) unpack(entries.emplace_back());
  for (; !entries.empty(); entries.pop_back()) {
    const FormerEntry& entry = entries.back();
    set(entry.key, entry.was_there ? std::optional(entry.value) : std::nullopt);
  }
  is_changed_ = true;
}

void Cluster::set(ByteView key, std::optional<ByteView> value) {
  if (notes_ != nullptr) {
    const std::optional<Bytes> former = store_->get(key);
    Packer{*notes_}(FormerEntry{key, former.has_value(), former ? ByteView(*former) : ByteView()});
  }
  if (value) {
    store_->put(key, *value);
  } else {
    store_->erase(key);
  }
  is_changed_ = true;
}

void Cluster::damaged() const { throw Error("{}: the cluster's file is damaged", name_); }

}  // namespace s370::emulator
