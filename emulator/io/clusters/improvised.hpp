// A cluster for a DD that names none, so that a program can be run without a job that defines one.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "emulator/host/cluster_requests.hpp"
#include "emulator/io/cluster.hpp"
#include "emulator/io/data_set.hpp"

namespace s370::emulator {

bool is_yet_to_be_written(const DataSet& data_set);
std::string title_of_source(const DataSet& data_set);

// What `keys=`, `recorg=` and `lrecl=`, or their likes in JCL, define. Throws Error.
ClusterDefinition definition_from_dd(const DataSet& data_set);

// Its shape is what the DD says, or else what has been guessed, of which the user is warned. Every
// function throws Error.
class Improvised {
 public:
  Improvised(const ClusterOpening& opening, const DataSet& data_set, Host& host);

  ClusterDefinition new_definition() const;
  // A temporary cluster with the DD's records, which may come in any order.
  std::shared_ptr<Cluster> copy() const;

 private:
  std::vector<Bytes> read_all() const;
  std::string shape_in_words() const;

  const ClusterOpening& opening_;
  DataSet data_set_;  // with the shape filled in
  bool is_guessed_;
  Host& host_;
};

}  // namespace s370::emulator
