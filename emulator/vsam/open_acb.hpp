#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>

#include "common/bytes.hpp"
#include "emulator/host/cluster_requests.hpp"

namespace s370::emulator::vsam {

inline constexpr size_t max_strings = 255;

// Where an RPL is in the cluster. IBM calls it a string, or a placeholder.
struct Position {
  enum class State : uint8_t {
    start,  // it has not been used, and may read forwards in either order
    at,     // the record at `place`, if there is one, is the next: after POINT
    past,
    end,
    none,  // after a direct request or an error
  };

  // A record that has been read for update.
  struct Held {
    uint64_t address = 0;
    uint32_t length = 0;
    Bytes key;  // the one that it was found by
  };

  State state = State::start;
  RecordOrder order = RecordOrder::address;
  bool is_backward = false;
  Bytes place = {};
  std::optional<Held> held = {};
  bool has_met_end = false;  // only the first time goes to EODAD
  uint32_t buffer = 0;       // for OPTCD=LOC

  bool has_place() const { return state != State::start && state != State::none; }
};

struct OpenAcb {
  uint32_t address = 0;
  std::string dd_name;
  uint64_t dd_name_field = 0;  // as it was before OPEN
  uint32_t deb = 0;
  uint32_t tcb = 0;  // of the task that opened it
  OpenedCluster cluster;
  bool writes = false;
  bool is_loading = false;
  uint64_t retrieved = 0;
  std::map<uint32_t, Position> positions =
      {};  // by the address of the RPL, or the first of a chain

  const ClusterDefinition& definition() const { return cluster.definition; }
  bool is_dummy() const { return cluster.state == OpenedCluster::State::dummy; }
  // The index that it is read through, if any.
  const AlternateIndex* index() const {
    if (cluster.order < RecordOrder::first_alternate) return nullptr;
    return &definition().indexes[index_of_order(cluster.order)];
  }
  KeyField key() const { return index() != nullptr ? index()->key : definition().key; }
};

}  // namespace s370::emulator::vsam
