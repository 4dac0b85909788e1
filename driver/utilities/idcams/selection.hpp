// The records that REPRO or PRINT is to take from its input. Every failure throws Error.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string_view>

#include "driver/utilities/idcams/endpoints.hpp"
#include "driver/utilities/record_stream.hpp"

namespace s370::driver::utilities::idcams {

inline constexpr std::string_view selection_keywords =
    "INFILE/IFILE INDATASET/IDS FROMKEY/FKEY TOKEY/TKEY FROMADDRESS/FADDR TOADDRESS/TADDR "
    "FROMNUMBER/FNUM TONUMBER/TNUM SKIP COUNT";

class Selection {
 public:
  // `fallback` is for a sequential input with no attributes of its own.
  Selection(const Invocation& call, const Keywords& keywords, const Endpoint& input,
            const emulator::RecordFormat& fallback);

  RecordSource& source() { return source_; }
  bool read(emulator::ClusterRecord& record);

 private:
  void limit_cluster(const Keywords& keywords, const CodePage& code_page);

  RecordSource source_;
  uint64_t to_skip_;
  uint64_t to_take_;
  std::function<bool(const emulator::ClusterRecord&)> is_past_end_;
};

// 0 unless the cluster is relative.
uint32_t number_of_record(RecordSource& source, const emulator::ClusterRecord& record);

// That by which it is being read; empty if there is none.
ByteView key_of_record(const emulator::Cluster& cluster, const emulator::ClusterRecord& record);

}  // namespace s370::driver::utilities::idcams
