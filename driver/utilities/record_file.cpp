#include "driver/utilities/record_file.hpp"

#include <utility>

#include "common/error.hpp"

namespace s370::driver::utilities {
namespace {

void require_transfer(const emulator::IoStatus& status) {
  if (status.kind == emulator::IoStatus::Kind::would_block) {
    throw Error("a utility can read standard input only once all of it has come");
  }
  if (!status.ok()) throw Error("{}", status.reason);
}

}  // namespace

RecordFile::RecordFile(std::shared_ptr<emulator::Host> host, const std::string& dd_name,
                       emulator::OpenMode mode, emulator::RecordFormat wanted)
    : host_(std::move(host)) {
  const emulator::OpenResult opened = host_->open({dd_name, mode, wanted});
  require_transfer(opened.status);
  handle_ = opened.file;
  format_ = opened.format;
}

RecordFile::~RecordFile() {
  if (host_) host_->close(handle_);
}

bool RecordFile::read(Bytes& record) {
  const emulator::IoStatus status = host_->read(handle_, record);
  if (status.kind == emulator::IoStatus::Kind::end_of_data) return false;
  require_transfer(status);
  ++count_;
  return true;
}

void RecordFile::write(ByteView record) {
  require_transfer(host_->write(handle_, record));
  ++count_;
}

void RecordFile::close() {
  if (host_) require_transfer(std::exchange(host_, nullptr)->close(handle_));
}

}  // namespace s370::driver::utilities
