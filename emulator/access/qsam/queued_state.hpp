// What QSAM knows of an open DCB.
#pragma once

#include <cstdint>
#include <optional>

#include "common/bytes.hpp"
#include "emulator/access/qsam/block_counter.hpp"

namespace s370::emulator {

// A record in the program's storage, with its RDW if it has one.
struct StoredRecord {
  uint32_t address = 0;
  uint32_t length = 0;
};

struct QueuedState {
  enum class Mode : uint8_t {
    move,
    locate,
    segments,    // locate mode for spanned records, without BFTEK=A
    data,        // variable-length records are moved without their RDWs
    substitute,  // as on MVS, move mode that hands the program its own area back
    refused,     // MACRF=R or W, in a dialect that keeps those for BSAM
  };

  Mode mode = Mode::move;
  std::optional<uint32_t> buffer;  // of LRECL bytes, in the two locate modes
  bool buffer_given_out = false;   // by PUT, so the next PUT or CLOSE writes it
  std::optional<StoredRecord> last_read;
  bool at_end = false;

  BlockCounter blocks;
  bool block_is_released = false;

  // Of a spanned record: what GET has yet to give, or what PUT has had so far.
  std::optional<Bytes> unfinished_record;
};

}  // namespace s370::emulator
