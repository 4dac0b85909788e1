// What VSAM asks of a Host. The Host keeps the records and no position, so each request says all
// that it needs, and a snapshot of the machine holds nothing of a cluster however large it is. A
// change is made at once, and undone if the debugger changes the past before it.
#pragma once

#include <cstdint>
#include <string>

#include "emulator/host/cluster_terms.hpp"
#include "emulator/host/host.hpp"

namespace s370::emulator {

// One cluster has one number for the whole run, whichever DD or path leads to it.
using ClusterId = uint32_t;

namespace requests {
// The data is the packed struct below, or else a ClusterId.
inline constexpr RequestKind open_cluster{"open cluster"};  // the value is an OpenedCluster
inline constexpr RequestKind find_record{"find record"};    // answers a ClusterRecord, or nothing
inline constexpr RequestKind undo_cluster_change{"undo cluster change"};
inline constexpr RequestKind change_cluster{"change cluster", RequestKind::Effect::none, true,
                                            &undo_cluster_change};  // answers a ChangeResult
inline constexpr RequestKind count_records{"count records"};  // the value is a ClusterStatistics
inline constexpr RequestKind commit_cluster{"commit cluster"};
inline constexpr RequestKind release_cluster{"release cluster"};  // commits, and lets others in
}  // namespace requests

struct ClusterOpening {
  std::string dd_name;
  bool writes = false;

  // What the program seems to expect, for a DD that is no cluster and does not say how to make one.
  bool has_guessed = false;
  ClusterShape guess = {};
};

struct OpenedCluster {
  enum class State : uint8_t {
    stored,
    copied,  // from a data set that is no cluster, and stays as it is
    dummy,
    // It is not open:
    unbound,
    needs_guess,
    in_use,
    unusable,
  };

  State state = State::unusable;
  std::string reason;  // why it is not open
  ClusterId id = 0;
  ClusterDefinition definition;
  RecordOrder order = RecordOrder::address;  // an index's, if the DD names a path
  bool is_path = false;
  bool is_loaded = false;

  bool is_open() const { return state <= State::dummy; }
};

struct ClusterSearch {
  ClusterId id = 0;
  RecordSearch search;
};

struct ClusterChange {
  enum class Action : uint8_t { insert, load, replace, erase, clear };
  ClusterId id = 0;
  Action action = Action::insert;
  uint64_t where = 0;  // the slot's number for a new relative record; the RBA of an old record
  ByteView record = {};
};

void fields(auto& codec, ClusterOpening& opening) {
  ClusterShape& guess = opening.guess;
  codec(opening.dd_name, opening.writes, opening.has_guessed, guess.is_given, guess.kind,
        guess.key.length, guess.key.offset, guess.record_length);
}

void fields(auto& codec, ClusterSearch& asked) {
  codec(asked.id, asked.search.order, asked.search.way, asked.search.place);
}

void fields(auto& codec, ClusterChange& change) {
  codec(change.id, change.action, change.where, change.record);
}

void fields(auto& codec, ClusterRecord& record) {
  codec(record.data, record.address, record.place, record.order);
}

void fields(auto& codec, ChangeResult& result) {
  codec(result.refusal, result.address, result.shares_alternate_key);
}

}  // namespace s370::emulator
