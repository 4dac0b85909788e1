// Changing a cluster's records. Every check comes before the first write.
#include <algorithm>

#include "emulator/io/cluster.hpp"

namespace s370::emulator {

ChangeResult Cluster::insert(ByteView record, uint32_t number) {
  if (!fits(record)) return {Refusal::wrong_length};
  const bool is_relative = definition_.kind == ClusterKind::relative;
  if (is_relative && number == 0) number = slot_after_last();
  const bool is_last = is_behind_all(record, number);
  if (!is_last && address_of_equal(record, number)) return {Refusal::duplicate};
  ChangeResult result = check_alternate_keys(record, {});
  if (!result.ok()) return result;

  ClusterTally tally = tally_;
  const uint32_t interval = definition_.interval_size;
  uint64_t& end = tally.statistics.end_address;
  if (is_relative) {
    result.address = definition_.address_of_slot(number);
    end = std::max(end, (result.address / interval + 1) * interval);
  } else {
    result.address = tally.allot(record.size(), interval);
  }
  if (end >= max_cluster_size) return {Refusal::full};

  if (definition_.kind == ClusterKind::keyed) {
    set(entry_key(RecordOrder::address, place_of_address(result.address)),
        definition_.key.of(record));
  }
  put_record(record, result.address);
  update_indexes(record, {}, result.address);
  tally_ = tally;
  ++tally_.statistics.records;
  if (!is_last) ++tally_.statistics.inserted;
  return result;
}

ChangeResult Cluster::load(ByteView record, uint32_t number) {
  if (fits(record) && !is_behind_all(record, number) && !address_of_equal(record, number)) {
    return {Refusal::out_of_sequence};
  }
  return insert(record, number);
}

ChangeResult Cluster::insert_or_replace(ByteView record, uint32_t number) {
  const ChangeResult result = insert(record, number);
  if (result.refusal != Refusal::duplicate) return result;
  return replace(address_of_equal(record, number).value(), record);
}

ChangeResult Cluster::replace(uint64_t address, ByteView record) {
  const std::optional<ClusterRecord> former = record_at(address);
  if (!former) return {Refusal::not_found};
  if (!fits(record)) return {Refusal::wrong_length};
  if (definition_.kind == ClusterKind::entry_sequenced && record.size() != former->data.size()) {
    return {Refusal::changed_length};
  }
  if (!std::ranges::equal(definition_.key.of(record), definition_.key.of(former->data))) {
    return {Refusal::changed_key};
  }
  ChangeResult result = check_alternate_keys(record, former->data);
  if (!result.ok()) return result;
  put_record(record, address);
  update_indexes(record, former->data, address);
  ++tally_.statistics.updated;
  result.address = address;
  return result;
}

ChangeResult Cluster::erase(uint64_t address) {
  const std::optional<ClusterRecord> former = record_at(address);
  if (!former) return {Refusal::not_found};
  set(entry_key(RecordOrder::address, place_of_address(address)), std::nullopt);
  if (definition_.kind == ClusterKind::keyed) {
    set(entry_key(RecordOrder::key, former->place), std::nullopt);
  }
  update_indexes({}, former->data, address);
  --tally_.statistics.records;
  ++tally_.statistics.deleted;
  return {Refusal::none, address};
}

void Cluster::put_record(ByteView record, uint64_t address) {
  Bytes value = place_of_address(address);
  if (definition_.kind != ClusterKind::keyed) {
    return set(entry_key(RecordOrder::address, value), record);
  }
  value.insert(value.end(), record.begin(), record.end());
  set(entry_key(RecordOrder::key, definition_.key.of(record)), value);
}

std::optional<uint64_t> Cluster::address_of_equal(ByteView record, uint32_t number) {
  const std::optional<ClusterRecord> equal = definition_.kind == ClusterKind::keyed
                                                 ? record_with_key(definition_.key.of(record))
                                                 : record_at(definition_.address_of_slot(number));
  return equal ? std::optional(equal->address) : std::nullopt;
}

uint32_t Cluster::slot_after_last() {
  const auto last = find({RecordOrder::address, RecordSearch::Way::at_or_before});
  return last ? definition_.slot_at(last->address) + 1 : 1;
}

bool Cluster::is_behind_all(ByteView record, uint32_t number) {
  if (definition_.kind == ClusterKind::keyed) {
    const ByteView key = definition_.key.of(record);
    return !find({RecordOrder::key, RecordSearch::Way::at_or_after, {key.begin(), key.end()}});
  }
  return definition_.kind == ClusterKind::entry_sequenced || number == 0 || !from_number(number);
}

}  // namespace s370::emulator
