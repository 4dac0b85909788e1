// Records from or to either a sequential data set or a cluster. Every failure throws Error.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>

#include "driver/utilities/record_file.hpp"
#include "emulator/io/cluster.hpp"
#include "emulator/io/data_set.hpp"

namespace s370::driver::utilities {

bool is_cluster(const emulator::DataSet& data_set);

// That in which any of its records fits.
emulator::RecordFormat format_for(const emulator::ClusterDefinition& cluster);

class RecordSource {
 public:
  explicit RecordSource(RecordFile file) : file_(std::move(file)) {}
  RecordSource(const emulator::DataSet& cluster, Meter meter);

  // Null for a sequential data set.
  emulator::Cluster* cluster() { return cluster_ ? &*cluster_ : nullptr; }
  emulator::RecordFormat format() const;

  // In a cluster, the next `read` gives this one.
  void start_at(std::optional<emulator::ClusterRecord> record) { next_ = std::move(record); }

  // False at the end. Only a cluster's record has an address and a place.
  bool read(emulator::ClusterRecord& record);
  uint64_t count() const { return count_; }

 private:
  std::optional<RecordFile> file_;
  std::optional<emulator::Cluster> cluster_;
  Meter cluster_meter_;
  std::optional<emulator::ClusterRecord> next_;
  uint64_t count_ = 0;
};

class RecordTarget {
 public:
  struct ClusterUse {
    bool empties = false;
    bool replaces = false;
    bool empties_if_reusable = false;
  };

  explicit RecordTarget(RecordFile file) : file_(std::move(file)) {}
  RecordTarget(const emulator::DataSet& cluster, Meter meter, ClusterUse use);

  // Nothing for a cluster.
  std::optional<emulator::RecordFormat> format() const;

  // The number is of a relative record; 0 is the next slot.
  emulator::Refusal write(ByteView record, uint32_t number = 0);
  std::string explain(emulator::Refusal refusal) const;
  uint64_t count() const { return count_; }

  // Until then a cluster is unchanged.
  void close();

 private:
  emulator::Refusal write_to_cluster(ByteView record, uint32_t number);

  std::optional<RecordFile> file_;
  std::optional<emulator::Cluster> cluster_;
  Meter cluster_meter_;
  bool loads_ = false;
  bool replaces_ = false;
  uint64_t count_ = 0;
};

}  // namespace s370::driver::utilities
