// A utility reaches its data sets through a Host, as a program does. Records are EBCDIC, and a
// variable one comes and goes without its RDW. Every failure throws Error.
#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "emulator/host/host.hpp"

namespace s370::driver::utilities {

class RecordFile {
 public:
  // `wanted` stands where a DCB would: what it lacks comes from the DD and the data set.
  RecordFile(std::shared_ptr<emulator::Host> host, const std::string& dd_name,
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
  emulator::FileHandle handle_ = 0;
  emulator::RecordFormat format_;
  uint64_t count_ = 0;
};

}  // namespace s370::driver::utilities
