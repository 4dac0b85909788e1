#include "emulator/io/exact_storage.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "emulator/io/label.hpp"
#include "emulator/io/line_encoder.hpp"
#include "emulator/io/plain_text.hpp"
#include "emulator/io/record_format.hpp"

namespace s370::emulator {
namespace {

// False if text cannot hold the record.
bool append_exact_line(std::string& text, ByteView record, const RecordFormat& format,
                       const CodePage& code_page, Encoding& encoding) {
  if (!append_as_text(text, record, code_page, encoding.windows_1252)) return false;
  if (const size_t blanks = record.size() - without_trailing_blanks(record).size();
      blanks > 0 && !is_fixed(format) && !is_asa(format)) {
    text.append(blanks, ' ');
    encoding.keeps_blanks = true;
  }
  text += encoding.crlf ? "\r\n" : "\n";
  return true;
}

// The text stays in place until its records are all written.
void turn_into_records(const std::filesystem::path& path, const FileContext& context,
                       bool keeps_blanks) {
  if (context.log) context.log("{} becomes EBCDIC records: text cannot hold one", path.string());
  RecordReader reader(Input::from_file(File::open(path, platform::Access::read)), context.code_page,
                      context.warn, {});
  const FileFormat text = keeps_blanks ? FileFormat::exact_text : FileFormat::text;
  const auto output = make_file_output(File::replacement_for(path), 0);
  std::string bytes;
  for (Bytes record; reader.read(text, context.format, record); bytes.clear()) {
    append_stored_record(bytes, record, context.format);
    output->write(bytes);
  }
  output->close();
}

class ExactOutput final : public Output {
 public:
  ExactOutput(std::shared_ptr<Output> output, DataSet data_set, FileContext context,
              const Encoding& encoding)
      : output_(std::move(output)),
        data_set_(std::move(data_set)),
        context_(std::move(context)),
        encoding_(encoding) {}

  bool keeps_records() const override { return true; }

  void write_record(ByteView record, const RecordFormat& format) override {
    bytes_.clear();
    if (encoding_.format == FileFormat::text) {
      if (append_exact_line(bytes_, record, format, context_.code_page, encoding_)) {
        return output_->write(bytes_);
      }
      bytes_.clear();
      leave_text();
    }
    append_stored_record(bytes_, record, context_.format);
    output_->write(bytes_);
  }

  void write(std::string_view bytes) override { output_->write(bytes); }
  void flush() override { output_->flush(); }

  void close() override {
    output_->close();
    label_written_file(data_set_, context_.format, encoding_, context_.code_page);
  }

 private:
  void leave_text() {
    const auto reopen = [this] {
      const auto file = File::open(data_set_.path, platform::Access::update);
      output_ = make_file_output(file, file->size().value_or(0));
    };
    output_->close();
    reopen();  // so that there is something to close if the rest fails
    turn_into_records(data_set_.path, context_, encoding_.keeps_blanks);
    encoding_ = {FileFormat::ebcdic};
    reopen();
  }

  std::shared_ptr<Output> output_;
  DataSet data_set_;
  FileContext context_;
  Encoding encoding_;
  std::string bytes_;
};

class ExactUpdate final : public OpenFile {
 public:
  ExactUpdate(DataSet data_set, FileContext context)
      : data_set_(std::move(data_set)), context_(std::move(context)) {
    open(stored_form(data_set_).format);
  }

  bool read(Bytes& record) override {
    ++reads_;
    return file_->read(record);
  }

  void replace_last_read(ByteView record) override {
    if (encoding_.format == FileFormat::text && !fits_a_line(record)) leave_text();
    file_->replace_last_read(record);
  }

  void close() override { file_->close(); }

 private:
  void open(FileFormat declared) {
    const auto file = File::open(data_set_.path, platform::Access::update);
    encoding_ = RecordReader(Input::from_file(file), context_.code_page, context_.warn, {})
                    .encoding(declared, context_.format);
    file_ = make_updated_file(context_, file, data_set_.path, declared);
  }

  bool fits_a_line(ByteView record) const {
    std::string line;
    Encoding needed;
    return append_exact_line(line, record, context_.format, context_.code_page, needed) &&
           !needed.keeps_blanks;
  }

  void leave_text() {
    file_->close();
    file_ = std::make_unique<OpenFile>();  // which refuses all, should the rest fail
    turn_into_records(data_set_.path, context_, encoding_.keeps_blanks);
    label_written_file(data_set_, context_.format, {FileFormat::ebcdic}, context_.code_page);
    open(FileFormat::ebcdic);
    Bytes skipped;
    for (uint64_t count = 0; count < reads_; ++count) file_->read(skipped);
  }

  DataSet data_set_;
  FileContext context_;
  Encoding encoding_;
  std::unique_ptr<OpenFile> file_;
  uint64_t reads_ = 0;
};

}  // namespace

Encoding store_exactly(const std::filesystem::path& path, const Records& records,
                       const CodePage& code_page) {
  std::string bytes;
  Encoding encoding;
  if (!std::ranges::all_of(records.records, [&](ByteView record) {
        return append_exact_line(bytes, record, records.format, code_page, encoding);
      })) {
    encoding = {FileFormat::ebcdic};
    bytes.clear();
    for (const Bytes& record : records.records) append_stored_record(bytes, record, records.format);
  }
  const auto file = File::replacement_for(path);
  file->write(0, bytes);
  file->close();
  return encoding;
}

std::shared_ptr<Output> make_exact_output(std::shared_ptr<Output> output, const DataSet& data_set,
                                          const FileContext& context, const Encoding& encoding) {
  return std::make_shared<ExactOutput>(std::move(output), data_set, context, encoding);
}

std::unique_ptr<OpenFile> make_exact_update(const DataSet& data_set, const FileContext& context) {
  return std::make_unique<ExactUpdate>(data_set, context);
}

}  // namespace s370::emulator
