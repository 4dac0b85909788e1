// What a VSAM cluster is, in the terms that the access method, the Host and the utilities share.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "common/bytes.hpp"

namespace s370::emulator {

enum class ClusterKind : uint8_t { keyed, entry_sequenced, relative };

inline constexpr uint32_t max_key_length = 255;
inline constexpr uint32_t max_unspanned_length = 32761;
inline constexpr uint32_t max_spanned_length = 1 << 20;
inline constexpr uint64_t max_cluster_size = uint64_t{1} << 32;  // an RBA has four bytes
inline constexpr size_t max_alternate_indexes = 125;
inline constexpr size_t address_place_length = 8;

// The fields at the end of a control interval, which leave gaps in the RBAs.
inline constexpr uint32_t cidf_length = 4;
inline constexpr uint32_t rdf_length = 3;

// Of a 3350, in control intervals of 4K.
inline constexpr uint32_t track_space = 4 * 4096;
inline constexpr uint32_t cylinder_space = 30 * track_space;

struct KeyField {
  uint32_t length = 0;
  uint32_t offset = 0;

  uint32_t end() const { return offset + length; }
  ByteView of(ByteView record) const { return record.subspan(offset, length); }
  bool operator==(const KeyField&) const = default;
};

struct AlternateIndex {
  std::string name;
  KeyField key;
  bool is_unique = false;
  bool is_built = false;  // until then it is empty, and changes of the records pass it by
};

// An order of the records. Each record has a place in it, and places compare as strings of bytes.
enum class RecordOrder : uint8_t {
  address,          // the place is the RBA
  key,              // the key
  first_alternate,  // the alternate key and then the RBA; the other indexes follow
};

constexpr RecordOrder alternate_order(size_t index) {
  return static_cast<RecordOrder>(static_cast<size_t>(RecordOrder::first_alternate) + index);
}

constexpr size_t index_of_order(RecordOrder order) {
  return static_cast<size_t>(order) - static_cast<size_t>(RecordOrder::first_alternate);
}

// The defaults are those of DEFINE CLUSTER.
struct ClusterDefinition {
  std::string name;  // only shown; may be empty
  ClusterKind kind = ClusterKind::keyed;
  KeyField key = {64, 0};  // none unless it is keyed
  uint32_t average_length = 4089;
  uint32_t maximum_length = 4089;   // of every record, if it is relative
  uint32_t interval_size = 0;       // of a control interval, which decides the RBAs; 0 to choose
  uint32_t space = cylinder_space;  // what it is said to be allocated at a time, in bytes of RBA
  bool is_reusable = false;
  bool is_spanned = false;
  std::vector<AlternateIndex> indexes = {};

  RecordOrder own_order() const {
    return kind == ClusterKind::keyed ? RecordOrder::key : RecordOrder::address;
  }

  // A relative cluster's slots, which are numbered from 1.
  uint64_t address_of_slot(uint32_t number) const;
  uint32_t slot_at(uint64_t address) const;
};

// What a DD statement or a program tells of a cluster that has to be made for it.
struct ClusterShape {
  bool is_given = false;
  ClusterKind kind = ClusterKind::keyed;
  KeyField key = {};
  uint32_t record_length = 0;
};

// With a control interval that is valid and holds a record. Throws Error for what VSAM refuses.
ClusterDefinition completed(ClusterDefinition definition);

// "keyed", "entry-sequenced" or "relative".
std::string_view name_of(ClusterKind kind);

struct ClusterStatistics {
  uint64_t records = 0;
  uint64_t inserted = 0;  // as VSAM counts them: not those added at the end
  uint64_t deleted = 0;
  uint64_t updated = 0;
  uint64_t end_address = 0;  // the high-used RBA: 0 until the cluster is loaded
};

Bytes place_of_address(uint64_t address);

// Asks for the nearest record. A place may be cut short, as a generic key is; an empty one asks for
// the first record, or going backwards for the last.
struct RecordSearch {
  enum class Way : uint8_t { at_or_after, after, at_or_before, before };
  RecordOrder order = RecordOrder::address;
  Way way = Way::at_or_after;
  Bytes place = {};

  bool goes_back() const { return way >= Way::at_or_before; }
};

struct ClusterRecord {
  Bytes data;
  uint64_t address = 0;  // its RBA, which it keeps for life
  Bytes place;
  RecordOrder order = RecordOrder::address;  // that it was found in
};

// What came of a change. Unless it is `none`, nothing has changed.
enum class Refusal : uint8_t {
  none,
  duplicate,            // the key or the slot is taken
  duplicate_alternate,  // in a unique alternate index
  out_of_sequence,
  wrong_length,
  changed_length,  // of an entry-sequenced record
  changed_key,
  not_found,
  full,
};

// A phrase in lower case, such as "the cluster has a record with that key already".
std::string_view describe(Refusal refusal);

struct ChangeResult {
  Refusal refusal = Refusal::none;
  uint64_t address = 0;
  bool shares_alternate_key = false;

  bool ok() const { return refusal == Refusal::none; }
};

}  // namespace s370::emulator
