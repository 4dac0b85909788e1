// A cluster's alternate indexes. One that has been built follows every change. A record that is too
// short to have the key is not in it.
#include <algorithm>

#include "common/ascii.hpp"
#include "common/error.hpp"
#include "emulator/host/packing.hpp"
#include "emulator/io/cluster.hpp"

namespace s370::emulator {
namespace {

ByteView alternate_key_of(const AlternateIndex& index, ByteView record) {
  return index.is_built && record.size() >= index.key.end() ? index.key.of(record) : ByteView();
}

bool keeps_alternate_key(const AlternateIndex& index, ByteView record, ByteView former) {
  return std::ranges::equal(alternate_key_of(index, record), alternate_key_of(index, former));
}

}  // namespace

RecordOrder Cluster::order_of_index(std::string_view name) const {
  for (size_t index = 0; index < definition_.indexes.size(); ++index) {
    if (equals_ignoring_case(definition_.indexes[index].name, name)) return alternate_order(index);
  }
  throw Error("{}: the cluster has no alternate index {}", name_, name);
}

void Cluster::add_index(const AlternateIndex& index) {
  for (const AlternateIndex& other : definition_.indexes) {
    if (equals_ignoring_case(other.name, index.name)) {
      throw Error("{}: the cluster has an alternate index {} already", name_, index.name);
    }
  }
  ClusterDefinition wider = definition_;
  wider.indexes.push_back({index.name, index.key, index.is_unique});
  definition_ = completed(wider);
  write_definition();
}

uint64_t Cluster::build_index(std::string_view name) {
  const RecordOrder order = order_of_index(name);
  const size_t number = index_of_order(order);
  AlternateIndex& index = definition_.indexes[number];
  const Bytes start = entry_key(order);
  while (const auto entry = store_->first_from(start)) {
    if (entry->key.front() != start.front()) break;
    set(entry->key, std::nullopt);
    if (store_->get(entry->key)) damaged();
  }
  index.is_built = true;
  write_definition();
  uint64_t left_out = 0;
  for (auto record = from_address(0); record; record = next(*record)) {
    if (alternate_key_of(index, record->data).empty() ||
        (index.is_unique && has_alternate_key(number, record->data))) {
      ++left_out;
    } else {
      set(alternate_entry_key(definition_, number, record->data, record->address), ByteView());
    }
  }
  return left_out;
}

// Those behind it move up, and so are built anew.
void Cluster::remove_index(std::string_view name) {
  const RecordOrder order = order_of_index(name);
  std::vector<AlternateIndex>& indexes = definition_.indexes;
  store_->erase_from(entry_key(order));
  auto later = indexes.erase(indexes.begin() + static_cast<ptrdiff_t>(index_of_order(order)));
  for (; later != indexes.end(); ++later) {
    if (later->is_built) build_index(later->name);
  }
  write_definition();
  order_ = definition_.own_order();
}

void Cluster::write_definition() { set(definition_entry, packed(definition_)); }

bool Cluster::has_alternate_key(size_t index, ByteView record) {
  const Bytes key = entry_key(alternate_order(index), definition_.indexes[index].key.of(record));
  const auto entry = store_->first_from(key);
  return entry && as_chars(entry->key).starts_with(as_chars(key));
}

ChangeResult Cluster::check_alternate_keys(ByteView record, ByteView former) {
  ChangeResult result;
  for (size_t number = 0; number < definition_.indexes.size(); ++number) {
    const AlternateIndex& index = definition_.indexes[number];
    if (alternate_key_of(index, record).empty() || keeps_alternate_key(index, record, former) ||
        !has_alternate_key(number, record)) {
      continue;
    }
    if (index.is_unique) return {Refusal::duplicate_alternate};
    result.shares_alternate_key = true;
  }
  return result;
}

void Cluster::update_indexes(ByteView record, ByteView former, uint64_t address) {
  for (size_t number = 0; number < definition_.indexes.size(); ++number) {
    const AlternateIndex& index = definition_.indexes[number];
    if (keeps_alternate_key(index, record, former)) continue;
    if (!alternate_key_of(index, former).empty()) {
      set(alternate_entry_key(definition_, number, former, address), std::nullopt);
    }
    if (!alternate_key_of(index, record).empty()) {
      set(alternate_entry_key(definition_, number, record, address), ByteView());
    }
  }
}

}  // namespace s370::emulator
