// Finding a cluster's records. Each is checked against its index before anyone relies on it.
#include <algorithm>
#include <utility>

#include "emulator/io/cluster.hpp"

namespace s370::emulator {

std::optional<ClusterRecord> Cluster::find(const RecordSearch& search) {
  using Way = RecordSearch::Way;
  Bytes key = entry_key(search.order, search.place);
  const uint8_t part = key.front();
  const bool passes_place = search.place.empty()
                                ? search.goes_back()
                                : search.way == Way::after || search.way == Way::at_or_before;
  if (passes_place) key = key_after(std::move(key));
  std::optional<OrderedStore::Entry> entry =
      search.goes_back() ? store_->last_before(key) : store_->first_from(key);
  if (!entry || entry->key.empty() || entry->key.front() != part) return std::nullopt;

  const ByteView place = ByteView(entry->key).subspan(1);
  if (search.order == RecordOrder::key) return keyed_record(place, entry->value);
  if (place.size() < address_place_length) damaged();
  const uint64_t address = read_big_endian(place.last(address_place_length));
  std::optional<ClusterRecord> record = record_at(address);
  if (!record) damaged();
  if (search.order != RecordOrder::address) {
    const size_t index = index_of_order(search.order);
    if (record->data.size() < definition_.indexes.at(index).key.end() ||
        entry->key != alternate_entry_key(definition_, index, record->data, address)) {
      damaged();
    }
  } else if (place.size() != address_place_length) {
    damaged();
  }
  record->place.assign(place.begin(), place.end());
  record->order = search.order;
  return record;
}

ClusterRecord Cluster::keyed_record(ByteView key, ByteView value) const {
  if (value.size() < address_place_length) damaged();
  const ByteView data = value.subspan(address_place_length);
  if (!fits(data) || !std::ranges::equal(definition_.key.of(data), key)) damaged();
  return {{data.begin(), data.end()},
          read_big_endian(value.first(address_place_length)),
          {key.begin(), key.end()},
          RecordOrder::key};
}

std::optional<ClusterRecord> Cluster::record_with_key(ByteView key) {
  const std::optional<Bytes> value = store_->get(entry_key(RecordOrder::key, key));
  return value ? std::optional(keyed_record(key, *value)) : std::nullopt;
}

std::optional<ClusterRecord> Cluster::record_at(uint64_t address) {
  Bytes place = place_of_address(address);
  std::optional<Bytes> value = store_->get(entry_key(RecordOrder::address, place));
  if (!value) return std::nullopt;
  if (definition_.kind != ClusterKind::keyed) {
    if (!fits(*value)) damaged();
    return ClusterRecord{std::move(*value), address, std::move(place)};
  }
  std::optional<ClusterRecord> record = record_with_key(*value);
  if (!record || record->address != address) damaged();
  return record;
}

bool Cluster::fits(ByteView record) const {
  const uint32_t least = definition_.kind == ClusterKind::relative
                             ? definition_.maximum_length
                             : std::max<uint32_t>(definition_.key.end(), 1);
  return record.size() >= least && record.size() <= definition_.maximum_length;
}

std::optional<ClusterRecord> Cluster::first() { return find({order_}); }

std::optional<ClusterRecord> Cluster::from_key(ByteView key) {
  return find({order_, RecordSearch::Way::at_or_after, {key.begin(), key.end()}});
}

std::optional<ClusterRecord> Cluster::from_number(uint32_t number) {
  return from_address(definition_.address_of_slot(std::max<uint32_t>(number, 1)));
}

std::optional<ClusterRecord> Cluster::from_address(uint64_t address) {
  return find({RecordOrder::address, RecordSearch::Way::at_or_after, place_of_address(address)});
}

std::optional<ClusterRecord> Cluster::next(const ClusterRecord& record) {
  return find({record.order, RecordSearch::Way::after, record.place});
}

}  // namespace s370::emulator
