// How a cluster lies in its store. The first byte of a key says what the entry is:
//
//   0                          the definition
//   1                          the tally
//   2                          in the file of a path, which has nothing else: where it leads
//   8, RBA                     the record, or in a keyed cluster its key
//   9, key                     the RBA and the record
//   10 + n, alternate key, RBA nothing: the key says all
//
// A change of any of these needs a new format version (see sqlite_store.cpp).
#pragma once

#include <cstdint>

#include "common/bytes.hpp"
#include "emulator/host/cluster_terms.hpp"

namespace s370::emulator {

inline constexpr uint8_t definition_entry[] = {0};
inline constexpr uint8_t tally_entry[] = {1};
inline constexpr uint8_t path_entry[] = {2};

Bytes entry_key(RecordOrder order, ByteView place = {});
Bytes alternate_entry_key(const ClusterDefinition& definition, size_t index, ByteView record,
                          uint64_t address);

// The lowest key above all that start with this one.
Bytes key_after(Bytes key);

// What changes with every record.
struct ClusterTally {
  ClusterStatistics statistics;

  // Of the last control interval.
  uint64_t next_address = 0;
  uint32_t control_bytes = 0;
  uint32_t last_length = 0;
  bool is_run = false;  // the last two records were as long, so they share a pair of RDFs

  // Returns the RBA that VSAM gives a record that is added at the end.
  uint64_t allot(uint32_t length, uint32_t interval_size);
};

void fields(auto& codec, KeyField& key) { codec(key.length, key.offset); }

void fields(auto& codec, AlternateIndex& index) {
  codec(index.name, index.key, index.is_unique, index.is_built);
}

void fields(auto& codec, ClusterDefinition& cluster) {
  codec(cluster.name, cluster.kind, cluster.key, cluster.average_length, cluster.maximum_length,
        cluster.interval_size, cluster.space, cluster.is_reusable, cluster.is_spanned,
        cluster.indexes);
}

void fields(auto& codec, ClusterTally& tally) {
  ClusterStatistics& counts = tally.statistics;
  codec(counts.records, counts.inserted, counts.deleted, counts.updated, counts.end_address,
        tally.next_address, tally.control_bytes, tally.last_length, tally.is_run);
}

}  // namespace s370::emulator
