// From the Host's records to the program's blocks, and back. A block is as full as BLKSIZE lets it
// be, so that a data set is cut the same way each time it is read.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "common/bytes.hpp"
#include "emulator/bsam/block_list.hpp"
#include "emulator/host/block_requests.hpp"

namespace s370::emulator {

class Blocker {
 public:
  explicit Blocker(const RecordFormat& format = {}) : format_(format) {}

  // Appends each block to `blocks` as it is completed.
  void add(ByteView record, BlockList& blocks);
  void end_block(BlockList& blocks);

 private:
  void add_variable(ByteView record, BlockList& blocks);
  void add_segment(ByteView data, uint8_t code);

  RecordFormat format_;
  Bytes block_;
};

class Deblocker {
 public:
  explicit Deblocker(const RecordFormat& format = {}) : format_(format) {}

  // Appends the records that the block completes. A damaged one is S002.
  void add(ByteView block, std::string_view dd_name, std::vector<Bytes>& records);

 private:
  RecordFormat format_;
  Bytes spanned_;  // the segments so far
};

// Whether another record might have gone into a block of this length.
bool ends_early(const RecordFormat& format, size_t length);

// Their records and format, for the Host. LRECL and BLKSIZE are raised to fit, since MVS lets BSAM
// write more than they promise.
BlockMessage message_of(const BlockList& blocks, const RecordFormat& format,
                        const std::string& dd_name);

BlockList blocks_of(const BlockMessage& message);

}  // namespace s370::emulator
