#include "emulator/host/cluster_terms.hpp"

#include <algorithm>

#include "common/error.hpp"

namespace s370::emulator {
namespace {

constexpr uint32_t max_interval_size = 32768;

// Multiples of 512 up to 8K, and of 2K beyond.
uint32_t valid_interval_size(uint32_t wanted) {
  wanted = std::min(wanted, max_interval_size);
  return align_up(wanted, wanted <= 8192 ? 512 : 2048);
}

uint32_t slots_in_interval(const ClusterDefinition& definition) {
  return (definition.interval_size - cidf_length) / (definition.maximum_length + rdf_length);
}

void check_key_field(const KeyField& key, uint32_t record_length) {
  if (key.length == 0 || key.length > max_key_length) {
    throw Error("a key has 1 to {} bytes, not {}", max_key_length, key.length);
  }
  if (key.offset > record_length || key.end() > record_length) {
    throw Error("a key of {} bytes at offset {} does not fit a record of {} bytes", key.length,
                key.offset, record_length);
  }
}

}  // namespace

uint64_t ClusterDefinition::address_of_slot(uint32_t number) const {
  const uint32_t slots = slots_in_interval(*this);
  return uint64_t{(number - 1) / slots} * interval_size + (number - 1) % slots * maximum_length;
}

uint32_t ClusterDefinition::slot_at(uint64_t address) const {
  return address / interval_size * slots_in_interval(*this) +
         address % interval_size / maximum_length + 1;
}

ClusterDefinition completed(ClusterDefinition definition) {
  const bool is_relative = definition.kind == ClusterKind::relative;
  const uint32_t length = definition.maximum_length;
  if (is_relative && definition.is_spanned) throw Error("relative records cannot be spanned");
  const uint32_t limit = definition.is_spanned ? max_spanned_length : max_unspanned_length;
  if (length == 0 || length > limit) {
    throw Error("a record has 1 to {} bytes, not {}", limit, length);
  }
  definition.average_length = is_relative ? length : std::min(definition.average_length, length);
  if (definition.kind == ClusterKind::keyed) {
    check_key_field(definition.key, length);
  } else {
    definition.key = {};
  }
  if (is_relative && !definition.indexes.empty()) {
    throw Error("a relative cluster cannot have an alternate index");
  }
  if (definition.indexes.size() > max_alternate_indexes) {
    throw Error("a cluster may have {} alternate indexes at most", max_alternate_indexes);
  }
  for (const AlternateIndex& index : definition.indexes) check_key_field(index.key, length);
  const uint32_t least = definition.is_spanned ? 1 : length + cidf_length + rdf_length;
  const uint32_t wanted = definition.interval_size != 0 ? definition.interval_size : 4096;
  definition.interval_size = valid_interval_size(std::max(wanted, least));
  return definition;
}

std::string_view name_of(ClusterKind kind) {
  if (kind == ClusterKind::keyed) return "keyed";
  return kind == ClusterKind::relative ? "relative" : "entry-sequenced";
}

Bytes place_of_address(uint64_t address) {
  Bytes place(address_place_length);
  write_big_endian(place, address);
  return place;
}

std::string_view describe(Refusal refusal) {
  switch (refusal) {
    case Refusal::none: break;
    case Refusal::duplicate: return "the cluster has a record with that key or number already";
    case Refusal::duplicate_alternate: return "a unique alternate index has that key already";
    case Refusal::out_of_sequence: return "the key or number is lower than the one before it";
    case Refusal::wrong_length: return "the record's length is not one that the cluster allows";
    case Refusal::changed_length: return "an entry-sequenced record cannot change its length";
    case Refusal::changed_key: return "an update cannot change the record's key";
    case Refusal::not_found: return "there is no such record";
    case Refusal::full: return "the cluster has reached its limit of 4 GiB";
  }
  return "";
}

}  // namespace s370::emulator
