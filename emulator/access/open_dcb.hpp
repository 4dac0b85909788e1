// The table of open DCBs, which OPEN and CLOSE keep and the access methods look into.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "emulator/access/qsam/queued_state.hpp"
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

// The values of DCBDEVT. SYSOUT, in-stream data and the standard streams are spooled.
enum class Device : uint8_t { dummy = 0x00, spool = 0x02, disk = 0x2B };

// What SYNADAF tells of the error for which SYNAD was last entered.
struct NotedError {
  bool is_output = false;
  bool has_wrong_length = false;
  uint32_t area = 0;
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
  bool is_excp = false;             // and basic too. Its DCB ends with MACRF
  FileHandle file = 0;
  RecordFormat format;
  RecordCount records;

  uint16_t macrf = 0;
  Bytes closed_dcb;  // for CLOSE to put back

  Device device = Device::spool;
  uint16_t part = 0;   // the data set of a concatenation that is being read
  uint16_t parts = 1;  // up to any dummy
  uint32_t deb = 0;
  uint32_t task = 0;  // the TCB of the task that has opened it
  uint32_t status_indicators = 0;
  std::optional<NotedError> last_error;

  bool uses_save_area = false;
  QueuedState queued;

  bool writes() const { return only_writes(mode); }
  // The half of MACRF for the direction in which it is opened.
  uint8_t macrf_in_use() const { return static_cast<uint8_t>(writes() ? macrf : macrf >> 8); }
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
