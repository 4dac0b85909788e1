#pragma once

#include <cstdint>
#include <iosfwd>
#include <memory>
#include <string>
#include <string_view>

#include "common/bytes.hpp"
#include "emulator/host/host.hpp"
#include "emulator/io/file.hpp"

namespace s370::emulator {

// Where bytes go. DD names that lead to one place share its Output, which keeps them in order.
class Output {
 public:
  virtual ~Output() = default;

  virtual void write(std::string_view bytes) = 0;
  virtual void flush() = 0;

  // One that chooses for itself how to store records is given them as they are.
  virtual bool keeps_records() const { return false; }
  virtual void write_record(ByteView /*record*/, const RecordFormat& /*format*/) {}

  // When the last user has finished.
  virtual void close() = 0;
};

// Writes from the offset on.
std::shared_ptr<Output> make_file_output(std::shared_ptr<File> file, uint64_t offset);

std::shared_ptr<Output> make_stream_output(std::string name, std::ostream& stream);

}  // namespace s370::emulator
