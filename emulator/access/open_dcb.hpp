// The table of open DCBs, which OPEN and CLOSE keep and the access methods look into.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "emulator/host/host.hpp"
#include "emulator/service/file_log.hpp"

namespace s370::emulator {

// The low half of the option byte in OPEN's list.
enum class OpenOption : uint8_t {
  input = 0x0,
  read_backwards = 0x1,
  inout = 0x3,
  update = 0x4,
  outinx = 0x6,
  outin = 0x7,
  extend = 0xE,
  output = 0xF,
};

// A record in the program's storage, with its RDW if it has one.
struct StoredRecord {
  uint32_t address = 0;
  uint32_t length = 0;
};

// What OPEN remembers about a DCB. What a program may change while the file is open, such as
// DCBEODAD, is read from the DCB itself each time.
struct OpenDcb {
  uint32_t address = 0;
  std::string dd_name;
  std::string member;  // one that OPEN TYPE=J has named, in place of the DD's
  OpenOption option = OpenOption::input;
  OpenMode mode = OpenMode::input;  // how it starts: input for INOUT, output for OUTIN
  bool is_basic = false;            // BSAM or BPAM
  bool is_partitioned = false;      // DSORG=PO
  FileHandle file = 0;
  RecordFormat format;
  RecordCount records;

  // For CLOSE to put back.
  uint16_t macrf = 0;
  RecordFormat own_format;

  bool uses_save_area = false;

  // The rest is QSAM's.
  std::optional<uint32_t> buffer;  // in locate mode
  bool buffer_given_out = false;   // by PUT, so the next PUT or CLOSE writes it
  std::optional<StoredRecord> last_read;
  bool at_end = false;
  bool refuses_queued_calls = false;

  bool writes() const { return only_writes(mode); }
};

// A pointer into it lasts until the next OPEN or CLOSE.
struct OpenDcbs {
  std::vector<OpenDcb> all;  // in the order of their opening

  OpenDcb* find(uint32_t dcb) {
    for (OpenDcb& file : all) {
      if (file.address == dcb) return &file;
    }
    return nullptr;
  }
};

}  // namespace s370::emulator
