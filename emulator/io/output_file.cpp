#include <fmt/format.h>

#include <utility>

#include "emulator/io/carriage_control.hpp"
#include "emulator/io/line_encoder.hpp"
#include "emulator/io/open_file.hpp"
#include "emulator/io/record_format.hpp"
#include "emulator/io/records.hpp"

namespace s370::emulator {
namespace {

constexpr uint8_t ebcdic_form_feed = 0x0C;
constexpr std::string_view ebcdic_crlf = "\x0D\x25";

class OutputFile final : public OpenFile {
 public:
  OutputFile(FileContext context, std::shared_ptr<Output> output, const Encoding& encoding,
             bool obey_carriage_control)
      : context_(std::move(context)),
        output_(std::move(output)),
        encoding_(encoding),
        obey_(obey_carriage_control),
        is_exact_(output_ && output_->keeps_records() && !obey_ && !is_asa(context_.format) &&
                  !context_.format.text) {}

  void write(ByteView record) override {
    if (!output_) return;
    bytes_.clear();
    if (encoding_.format == FileFormat::ebcdic) {
      check_length(record);
      append_stored_record(bytes_, record, context_.format);
    } else if (is_exact_) {
      check_length(record);
      return output_->write_record(record, context_.format);
    } else {
      add_line(record);
    }
    output_->write(bytes_);
  }

  void close() override {
    if (output_.use_count() == 1) {
      output_->close();
    } else if (output_) {
      output_->flush();
    }
  }

 private:
  void check_length(ByteView record) const {
    const RecordFormat& format = context_.format;
    if (record.size() > record_capacity(format)) {
      fail_io(abends::bad_record_length,
              fmt::format("DD {}: a record of {} bytes is longer than LRECL={} allows",
                          context_.dd_name, record.size(), format.lrecl));
    }
  }

  void add_line(ByteView record) {
    // Programs written for PCs end their own lines.
    if (as_chars(record).ends_with(ebcdic_crlf)) record = record.first(record.size() - 2);
    const PaperMotion motion = take_control(record);
    for (const char c : motion.before) bytes_ += c;
    if (motion.prints &&
        !append_as_text(bytes_, record, context_.code_page, encoding_.windows_1252)) {
      warn_of_binary();
    }
    for (int line = 0; line < motion.line_ends; ++line) {
      if (encoding_.crlf) bytes_ += '\r';
      bytes_ += '\n';
    }
    if (motion.new_page_after) bytes_ += '\f';
  }

  PaperMotion take_control(ByteView& record) const {
    if (record.empty()) return {};
    const uint8_t control = record.front();
    const bool starts_page = context_.format.text && control == ebcdic_form_feed;
    if (!obey_ && !starts_page) return {};
    record = record.subspan(1);
    if (starts_page) return asa_motion('1');
    if ((context_.format.recfm & recfm::machine) != 0) return machine_motion(control);
    return asa_motion(context_.code_page.decode(control));
  }

  void warn_of_binary() {
    if (std::exchange(warned_, true)) return;
    context_.warn(
        fmt::format("DD {0} has bytes that are not text, written as '.'; "
                    "--dd {0}=PATH,format=ebcdic would keep them",
                    context_.dd_name));
  }

  FileContext context_;
  std::shared_ptr<Output> output_;
  Encoding encoding_;
  bool obey_;
  bool is_exact_;  // what is printed stays text, whatever is in it
  std::string bytes_;
  bool warned_ = false;
};

}  // namespace

std::unique_ptr<OpenFile> make_output_file(FileContext context, std::shared_ptr<Output> output,
                                           const Encoding& encoding, bool obey_carriage_control) {
  return std::make_unique<OutputFile>(std::move(context), std::move(output), encoding,
                                      obey_carriage_control);
}

}  // namespace s370::emulator
