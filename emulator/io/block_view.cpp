#include "emulator/io/block_view.hpp"

#include <fmt/format.h>

#include <span>
#include <string>

#include "emulator/io/record_format.hpp"
#include "emulator/io/records.hpp"

namespace s370::emulator {
namespace {

bool has_only_blocks(const RecordFormat& format) {
  return (format.recfm & recfm::undefined) == recfm::undefined;
}

}  // namespace

bool BlockView::is_needed(const RecordFormat& stored, const RecordFormat& wanted) {
  return (stored.recfm & recfm::undefined) != 0 &&
         has_only_blocks(stored) != has_only_blocks(wanted);
}

BlockView::BlockView(const RecordFormat& stored, const RecordFormat& wanted)
    : stored_(with_defaults(stored)), wanted_(wanted) {}

bool BlockView::read(RecordReader& reader, Bytes& record) {
  return has_only_blocks(wanted_) ? read_block(reader, record) : read_from_block(reader, record);
}

bool BlockView::read_block(RecordReader& reader, Bytes& block) {
  const size_t descriptor = is_variable(stored_) ? rdw_length : 0;
  block.assign(descriptor, 0);
  for (Bytes record; !held_.empty() || reader.read(FileFormat::ebcdic, stored_, record);) {
    if (held_.empty()) {
      std::string bytes;
      append_stored_record(bytes, record, stored_);
      held_.assign(bytes.begin(), bytes.end());
    }
    const bool is_blocked = (stored_.recfm & recfm::blocked) != 0;
    if (block.size() > descriptor &&
        (!is_blocked || block.size() + held_.size() > stored_.blksize)) {
      break;
    }
    block.insert(block.end(), held_.begin(), held_.end());
    held_.clear();
  }
  if (block.size() == descriptor) return false;
  if (descriptor > 0) write_big_endian(std::span(block).first(2), block.size());
  if (block.size() <= wanted_.lrecl) return true;
  const size_t length = block.size();
  block.resize(wanted_.lrecl);
  fail_record(abends::io_error, fmt::format("{}: its block of {} bytes is longer than BLKSIZE={}",
                                            reader.place(), length, wanted_.lrecl));
}

bool BlockView::read_from_block(RecordReader& reader, Bytes& record) {
  const size_t descriptor = is_variable(wanted_) ? rdw_length : 0;
  while (taken_ >= held_.size()) {
    taken_ = descriptor;
    if (!reader.read(FileFormat::ebcdic, stored_, held_)) return false;
  }
  const ByteView rest = ByteView(held_).subspan(taken_);
  const size_t length = descriptor == 0            ? wanted_.lrecl
                        : rest.size() < descriptor ? 0
                                                   : read_big_endian(rest.first(2));
  if (length < descriptor || length > rest.size() || length > wanted_.lrecl) {
    taken_ = held_.size();
    record.assign(is_fixed(wanted_) ? wanted_.lrecl : 0, ebcdic_blank);
    fail_record(abends::io_error,
                fmt::format("{}: this block was written as RECFM=U, and does not divide into "
                            "records of {}",
                            reader.place(), describe_attributes(wanted_)));
  }
  record.assign(rest.begin() + descriptor, rest.begin() + length);
  taken_ += length;
  return true;
}

}  // namespace s370::emulator
