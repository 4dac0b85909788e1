// On a disk there are only blocks, so RECFM=U can read any data set, and the blocks that it writes
// can be read as F or V. A file of EBCDIC records has no blocks, and gets them here.
#pragma once

#include <cstddef>

#include "emulator/io/record_reader.hpp"

namespace s370::emulator {

class BlockView {
 public:
  // Whether just one of the two is RECFM=U.
  static bool is_needed(const RecordFormat& stored, const RecordFormat& wanted);

  BlockView(const RecordFormat& stored, const RecordFormat& wanted);

  // As RecordReader::read, but in the wanted format.
  bool read(RecordReader& reader, Bytes& record);

 private:
  bool read_block(RecordReader& reader, Bytes& block);
  bool read_from_block(RecordReader& reader, Bytes& record);

  RecordFormat stored_;
  RecordFormat wanted_;
  Bytes held_;        // a record that is left over, or the block in hand
  size_t taken_ = 0;  // of that block
};

}  // namespace s370::emulator
