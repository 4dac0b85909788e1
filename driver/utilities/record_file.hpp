// A utility reaches its data sets through a Host, as a program does. Records are EBCDIC, and a
// variable one comes and goes without its RDW. Every failure throws Error.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "common/text/ebcdic.hpp"
#include "emulator/io/data_set.hpp"
#include "emulator/io/record_format.hpp"

namespace s370::driver::utilities {

// Is called for each record: with 0 if it is read, and its length, at least 1, if it is written.
// It stops the utility by throwing Error.
using Meter = std::function<void(size_t written)>;

class RecordFile {
 public:
  // `wanted` stands where a DCB would: what it lacks comes from the DD and the data set.
  RecordFile(std::shared_ptr<emulator::Host> host, Meter meter, const std::string& dd_name,
             emulator::OpenMode mode, emulator::RecordFormat wanted);
  RecordFile(RecordFile&&) = default;
  RecordFile& operator=(RecordFile&&) = delete;
  ~RecordFile();

  const emulator::RecordFormat& format() const { return format_; }
  uint64_t count() const { return count_; }

  // False at the end.
  bool read(Bytes& record);
  void write(ByteView record);

  // The destructor closes it too, but cannot tell of a failure.
  void close();

 private:
  std::shared_ptr<emulator::Host> host_;  // null once closed
  Meter meter_;
  emulator::FileHandle handle_ = 0;
  emulator::RecordFormat format_;
  uint64_t count_ = 0;
};

inline constexpr emulator::RecordFormat listing_format{
    .recfm = emulator::recfm::fixed | emulator::recfm::blocked | emulator::recfm::asa,
    .lrecl = 133};

// To a file opened with listing_format. The line is Latin-1, and a long one is folded.
void print_line(RecordFile& listing, std::string_view line, const CodePage& code_page);

// Latin-1, with a full stop for each control character.
std::string printable_text(ByteView bytes, const CodePage& code_page);

// What the data set says of itself comes first, and `fallback` supplies the rest.
emulator::RecordFormat format_or(const emulator::DataSet& data_set,
                                 const emulator::RecordFormat& fallback);

}  // namespace s370::driver::utilities
