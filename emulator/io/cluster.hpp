// A VSAM cluster in a file of its own. It lays its definition, its records and their indexes out in
// an OrderedStore, so a look-up or a change reads a few pages whatever the size.
//
// Changes become permanent together, at commit(). If that is never reached, because of a kill or
// because the Cluster is destroyed first, the file is as it was at the last one. Every function
// throws an Error that names the file if it is damaged, cannot be read or written, or is in use.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "common/bytes.hpp"
#include "emulator/host/cluster_terms.hpp"
#include "emulator/io/clusters/layout.hpp"
#include "emulator/io/clusters/ordered_store.hpp"

namespace s370::emulator {

// By its first bytes. False for what is missing, unreadable or no regular file.
bool is_cluster(const std::filesystem::path& path);

// Makes an empty cluster, at one stroke, in place of whatever file is there.
void define_cluster(const std::filesystem::path& path, const ClusterDefinition& definition);

// An alternate index lives in the file of its cluster, so that the two change together. Its own
// data set, and that of a path, is a small file that names a cluster in the same folder.
struct ClusterPath {
  std::string cluster_file;
  std::string index;      // empty for a path to the cluster itself
  bool is_index = false;  // the file stands for the index itself
};
void define_path(const std::filesystem::path& path, const ClusterPath& target);
// Of a file that is_cluster(). Empty for a cluster proper.
std::optional<ClusterPath> read_path(const std::filesystem::path& path);
// Of any file. Empty too if it cannot be read, which whoever opens it will be told.
std::optional<ClusterPath> path_at(const std::filesystem::path& path);
std::filesystem::path cluster_behind(const std::filesystem::path& path, const ClusterPath& target);

class Cluster {
 public:
  // Many may read a cluster at once, but one that updates it has it alone. Opened by a path, it
  // is read in the order of that path's index.
  enum class Access : uint8_t { read, update };
  Cluster(const std::filesystem::path& path, Access access);

  // An empty one that goes when it is destroyed. Messages call it by this name.
  Cluster(const std::string& name, const ClusterDefinition& definition);

  const ClusterDefinition& definition() const { return definition_; }
  const ClusterStatistics& statistics() const { return tally_.statistics; }

  std::optional<ClusterRecord> find(const RecordSearch& search);

  // Reading in the cluster's own order: by key, by number or as entered.
  //   for (auto record = cluster.first(); record; record = cluster.next(*record))
  // Each `from` gives the first record at or after its argument. A key may be generic. A relative
  // record's number is definition().slot_at(record.address).
  RecordOrder order() const { return order_; }
  std::optional<ClusterRecord> first();
  std::optional<ClusterRecord> from_key(ByteView key);
  std::optional<ClusterRecord> from_number(uint32_t number);
  std::optional<ClusterRecord> from_address(uint64_t address);
  std::optional<ClusterRecord> next(const ClusterRecord& record);

  // The number is for a relative cluster, where 0 is the slot after the last record.
  ChangeResult insert(ByteView record, uint32_t number = 0);
  // As `insert`, but only behind every other record.
  ChangeResult load(ByteView record, uint32_t number = 0);
  // As `insert`, but it takes the place of a record with its key or number.
  ChangeResult insert_or_replace(ByteView record, uint32_t number = 0);
  ChangeResult replace(uint64_t address, ByteView record);
  ChangeResult erase(uint64_t address);
  void clear();

  // They throw Error for a name that is taken, or unknown. Building returns how many records were
  // left out, being too short for the key or having a unique one that is taken.
  void add_index(const AlternateIndex& index);
  uint64_t build_index(std::string_view name);
  void remove_index(std::string_view name);
  RecordOrder order_of_index(std::string_view name) const;

  void commit();

  // From now on, changes append to these bytes what undo() needs to take them back, even after a
  // commit. Null stops that.
  void note_changes_in(Bytes* notes);
  void undo(ByteView notes);

 private:
  std::optional<ClusterRecord> record_at(uint64_t address);
  std::optional<ClusterRecord> record_with_key(ByteView key);
  ClusterRecord keyed_record(ByteView key, ByteView value) const;
  std::optional<uint64_t> address_of_equal(ByteView record, uint32_t number);
  uint32_t slot_after_last();
  bool is_behind_all(ByteView record, uint32_t number);
  bool fits(ByteView record) const;
  void put_record(ByteView record, uint64_t address);

  bool has_alternate_key(size_t index, ByteView record);
  ChangeResult check_alternate_keys(ByteView record, ByteView former);
  void update_indexes(ByteView record, ByteView former, uint64_t address);
  void write_definition();

  void set(ByteView key, std::optional<ByteView> value);
  [[noreturn]] void damaged() const;

  std::string name_;
  std::unique_ptr<OrderedStore> store_;
  ClusterDefinition definition_;
  RecordOrder order_ = RecordOrder::address;
  ClusterTally tally_;
  bool is_changed_ = false;
  Bytes* notes_ = nullptr;
};

}  // namespace s370::emulator
