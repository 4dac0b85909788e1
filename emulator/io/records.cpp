#include "emulator/io/records.hpp"

#include <fmt/format.h>

#include <array>
#include <memory>
#include <utility>

#include "common/files.hpp"
#include "emulator/io/label.hpp"
#include "emulator/io/output.hpp"
#include "emulator/io/record_format.hpp"
#include "emulator/io/record_reader.hpp"

namespace s370::emulator {
namespace {

std::optional<Input> stored_input(const DataSet& data_set) {
  if (data_set.kind == DataSet::Kind::in_stream) {
    return Input::from_text(data_set.path.string(), data_set.text);
  }
  if (data_set.kind == DataSet::Kind::file) {
    return Input::from_file(File::open(data_set.path, platform::Access::read));
  }
  if (!data_set.content || !data_set.content->file) return std::nullopt;
  return Input::from_file(data_set.content->file);
}

}  // namespace

Records read_records(const DataSet& data_set, const RecordFormat& wanted,
                     const CodePage& code_page) {
  Records all{with_defaults(attributes_for(wanted, data_set)), {}};
  std::optional<Input> input = stored_input(data_set);
  if (!input) return all;
  RecordReader reader(
      std::move(*input), code_page, [](std::string_view) {}, {}, data_set.first_line);
  const FileFormat stored = stored_form(data_set).format;
  size_t size = 0;
  for (Bytes record; reader.read(stored, all.format, record);) {
    size += record.size() + rdw_length;
    if (size > max_file_size) {
      fail_io(abends::io_error, fmt::format("{}: what is read whole has a limit of {} MiB",
                                            reader.place(), max_file_size >> 20));
    }
    all.records.push_back(record);
  }
  return all;
}

DataSet temporary_data_set(const Records& records) {
  DataSet data_set;
  data_set.kind = DataSet::Kind::temporary;
  data_set.content = std::make_shared<TemporaryContent>(
      TemporaryContent{File::temporary("a temporary data set"), records.format});
  std::string bytes;
  for (const Bytes& record : records.records) append_stored_record(bytes, record, records.format);
  data_set.content->file->write(0, bytes);
  return data_set;
}

void append_stored_record(std::string& bytes, ByteView record, const RecordFormat& format) {
  const size_t start = bytes.size();
  if (!is_fixed(format)) {
    std::array<uint8_t, rdw_length> rdw{};
    write_big_endian(rdw, (record.size() + rdw_length) << 16);
    bytes += as_chars(rdw);
  }
  bytes += as_chars(record);
  if (is_fixed(format)) bytes.resize(start + format.lrecl, static_cast<char>(ebcdic_blank));
}

}  // namespace s370::emulator
