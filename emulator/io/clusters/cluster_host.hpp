// The part of the file Host that answers VSAM's requests.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "emulator/host/cluster_requests.hpp"
#include "emulator/io/cluster.hpp"
#include "emulator/io/file_host.hpp"

namespace s370::emulator {

// So many changes are committed even if the program has not closed the cluster.
inline constexpr uint64_t changes_between_commits = 50'000;

class ClusterHost {
 public:
  // `host` is the one that this is part of. It reads what is to be copied, and is warned.
  ClusterHost(const HostOptions& options, Host& host) : options_(options), host_(host) {}

  // Empty for a kind that is not VSAM's.
  std::optional<Response> answer(const Request& request);
  bool is_open(const std::string& dd_name) const;
  void release_all();

 private:
  struct Known {
    DataSet data_set;  // of the cluster itself, never a path
    std::shared_ptr<Cluster> cluster = {};
    bool is_copy = false;
    bool is_writable = false;
    uint64_t uncommitted = 0;
    std::set<std::string> dd_names = {};  // that have opened it since it was last released
  };

  OpenedCluster open(const ClusterOpening& opening);
  std::optional<ClusterId> known_as(const DataSet& data_set) const;
  std::optional<Known> make_cluster(const ClusterOpening& opening, const DataSet& data_set);
  Cluster& use(ClusterId id, bool writes);

  void change(const Request& request);
  void undo(ByteView answer);
  void commit(ClusterId id, bool releases);

  const HostOptions& options_;
  Host& host_;
  std::vector<Known> known_;  // by ClusterId
};

}  // namespace s370::emulator
