#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "common/bytes.hpp"
#include "common/text/ebcdic.hpp"

namespace s370::xmit {

inline constexpr size_t max_records = 2'000'000;

struct SentFormat {
  uint8_t recfm = 0;  // the bits of DCBRECFM
  uint16_t lrecl = 0;
  uint16_t blksize = 0;

  bool is_fixed() const { return (recfm & 0xC0) == 0x80; }
  bool is_variable() const { return (recfm & 0xC0) == 0x40; }
};

// A sequential data set or a member. Variable-length records have no RDW.
struct SentRecords {
  SentFormat format;
  std::vector<Bytes> records = {};

  std::string joined() const;
  // UTF-8, a line for each record.
  std::string text(const CodePage& code_page) const;
};

// Keeps all that one file unpacks to within max_records and max_file_size. Throws Error.
class RecordBudget {
 public:
  // With fixed-length records, the data may be a block of them, or one that lacks its last blanks.
  void add(SentRecords& to, ByteView data);

  // Variable-length records with their descriptor words; those that are spanned are joined.
  void add_segments(SentRecords& to, ByteView data);
  // The same, in the block that the data starts with. Returns its length.
  size_t add_block(SentRecords& to, ByteView data);

 private:
  size_t records_ = 0;
  size_t bytes_ = 0;
};

}  // namespace s370::xmit
