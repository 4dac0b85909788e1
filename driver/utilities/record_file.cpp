#include "driver/utilities/record_file.hpp"

#include <algorithm>
#include <utility>

#include "common/error.hpp"
#include "common/text/strings.hpp"

namespace s370::driver::utilities {
namespace {

void require_transfer(const emulator::IoStatus& status) {
  if (status.kind == emulator::IoStatus::Kind::would_block) {
    throw Error("a utility can read standard input only once all of it has come");
  }
  if (!status.ok()) throw Error("{}", status.reason);
}

}  // namespace

RecordFile::RecordFile(std::shared_ptr<emulator::Host> host, Meter meter,
                       const std::string& dd_name, emulator::OpenMode mode,
                       emulator::RecordFormat wanted)
    : host_(std::move(host)), meter_(std::move(meter)) {
  const emulator::OpenResult opened = host_->open({dd_name, mode, wanted});
  require_transfer(opened.status);
  handle_ = opened.file;
  format_ = opened.format;
}

RecordFile::~RecordFile() {
  if (host_) host_->close(handle_);
}

bool RecordFile::read(Bytes& record) {
  meter_(0);
  const emulator::IoStatus status = host_->read(handle_, record);
  if (status.kind == emulator::IoStatus::Kind::end_of_data) return false;
  require_transfer(status);
  ++count_;
  return true;
}

void RecordFile::write(ByteView record) {
  meter_(std::max<size_t>(record.size(), 1));
  require_transfer(host_->write(handle_, record));
  ++count_;
}

void RecordFile::close() {
  if (host_) require_transfer(std::exchange(host_, nullptr)->close(handle_));
}

void print_line(RecordFile& listing, std::string_view line, const CodePage& code_page) {
  const size_t width = listing_format.lrecl - 1;
  do {
    Bytes record = code_page.encode(" " + std::string(line.substr(0, width)));
    record.resize(listing_format.lrecl, ebcdic_blank);
    listing.write(record);
    line.remove_prefix(std::min(width, line.size()));
  } while (!trim_right(line).empty());
}

std::string printable_text(ByteView bytes, const CodePage& code_page) {
  std::string text;
  for (const uint8_t byte : bytes)
    text += code_page.is_printable(byte) ? code_page.decode(byte) : '.';
  return text;
}

emulator::RecordFormat format_or(const emulator::DataSet& data_set,
                                 const emulator::RecordFormat& fallback) {
  emulator::RecordFormat own = data_set.attributes;
  if (data_set.content) own = emulator::merged(own, data_set.content->attributes);
  emulator::RecordFormat format = emulator::merged(own, fallback);
  if (format.lrecl != fallback.lrecl) format.blksize = own.blksize;
  return format;
}

}  // namespace s370::driver::utilities
