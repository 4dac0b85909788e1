// The three kinds of open DD: one that is read, one that is written and one that is updated.
#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "common/bytes.hpp"
#include "common/log.hpp"
#include "common/text/ebcdic.hpp"
#include "emulator/io/detection.hpp"
#include "emulator/io/failure.hpp"
#include "emulator/io/output.hpp"
#include "emulator/io/record_reader.hpp"

namespace s370::emulator {

// Each operation may throw IoFailure, as do those that a kind lacks.
class OpenFile {
 public:
  virtual ~OpenFile() = default;

  // False at the end.
  virtual bool read(Bytes& /*record*/) {
    fail_io(abends::io_error, "the file is not open for input");
  }
  virtual void write(ByteView /*record*/) {
    fail_io(abends::io_error, "the file is not open for output");
  }
  virtual void replace_last_read(ByteView /*record*/) {
    fail_io(abends::io_error, "the file is not open for update");
  }
  virtual void close() {}
};

struct FileContext {
  std::string dd_name;
  RecordFormat format;
  const CodePage& code_page;
  Warn warn;
  Log log;
};

// A data set of a concatenation, opened when its turn comes.
struct InputPart {
  std::function<std::shared_ptr<RecordReader>()> open;
  FileFormat format = FileFormat::detect;
  RecordFormat written_with = {};  // where that is known
};

std::unique_ptr<OpenFile> make_input_file(std::vector<InputPart> parts, const RecordFormat& format);

// A null output discards the records.
std::unique_ptr<OpenFile> make_output_file(FileContext context, std::shared_ptr<Output> output,
                                           const Encoding& encoding, bool obey_carriage_control);

// EBCDIC records are changed in place. A text file is replaced, at its path, when it is closed.
std::unique_ptr<OpenFile> make_updated_file(FileContext context, std::shared_ptr<File> file,
                                            std::filesystem::path path, FileFormat declared);

}  // namespace s370::emulator
