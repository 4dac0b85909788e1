#include "emulator/bsam/blocking.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>

#include "emulator/io/record_format.hpp"
#include "emulator/service/service_context.hpp"

namespace s370::emulator {
namespace {

void set_descriptor(std::span<uint8_t> described, uint8_t code) {
  write_big_endian(described.first(rdw_length), described.size() << 16 | code << 8);
}

}  // namespace

void Blocker::add(ByteView record, BlockList& blocks) {
  if (is_variable(format_)) return add_variable(record, blocks);
  block_.insert(block_.end(), record.begin(), record.end());
  // A disk takes a block of no length for the end of the data.
  if (block_.empty()) block_.push_back(ebcdic_blank);
  if (!is_fixed(format_) || block_.size() + format_.lrecl > format_.blksize) end_block(blocks);
}

void Blocker::add_variable(ByteView record, BlockList& blocks) {
  const bool spans = (format_.recfm & recfm::spanned) != 0 && format_.blksize > 2 * rdw_length;
  const auto room = [&] {
    const size_t used = std::max<size_t>(block_.size(), rdw_length) + rdw_length;
    return static_cast<ptrdiff_t>(format_.blksize) - static_cast<ptrdiff_t>(used);
  };
  if (room() < (spans ? 1 : std::ssize(record))) end_block(blocks);
  uint8_t code = 0;
  for (; spans && room() < std::ssize(record); code = segment_flag::not_first) {
    const auto length = static_cast<size_t>(room());
    add_segment(record.first(length), code | segment_flag::not_last);
    record = record.subspan(length);
    end_block(blocks);
  }
  add_segment(record, code);
  if ((format_.recfm & recfm::blocked) == 0) end_block(blocks);
}

void Blocker::add_segment(ByteView data, uint8_t code) {
  const size_t start = std::max<size_t>(block_.size(), rdw_length);
  block_.resize(start + rdw_length);
  block_.insert(block_.end(), data.begin(), data.end());
  set_descriptor(std::span(block_).subspan(start), code);
  set_descriptor(block_, 0);
}

void Blocker::end_block(BlockList& blocks) {
  if (!block_.empty()) blocks.append(std::exchange(block_, {}));
}

void Deblocker::add(ByteView block, std::string_view dd_name, std::vector<Bytes>& records) {
  if (!is_variable(format_)) {
    while (!block.empty()) {
      const size_t length = is_fixed(format_) ? format_.lrecl : block.size();
      const ByteView record = block.first(std::min(length, block.size()));
      records.emplace_back(record.begin(), record.end());
      block = block.subspan(record.size());
    }
    return;
  }
  for (size_t at = rdw_length, length = 0; at < block.size(); at += length) {
    const ByteView rest = block.subspan(at);
    length = rest.size() < rdw_length ? 0 : read_big_endian(rest.first(2));
    if (length < rdw_length || length > rest.size()) {
      abend(abends::bad_record_length,
            fmt::format("DD {}: in a block of {} bytes, the record at offset {} gives its length "
                        "as {}",
                        dd_name, block.size(), at, length));
    }
    const ByteView data = rest.first(length).subspan(rdw_length);
    spanned_.insert(spanned_.end(), data.begin(), data.end());
    if (spanned_.size() + rdw_length > max_lrecl) {
      abend(abends::bad_record_length,
            fmt::format("DD {}: a record is longer than the limit of {}", dd_name, max_lrecl));
    }
    if ((format_.recfm & recfm::spanned) == 0 || (rest[2] & segment_flag::not_last) == 0) {
      records.push_back(std::exchange(spanned_, {}));
    }
  }
}

bool ends_early(const RecordFormat& format, size_t length) {
  if (is_fixed(format)) return length + format.lrecl <= format.blksize;
  return is_variable(format) && (format.recfm & recfm::blocked) != 0 &&
         length + rdw_length <= format.blksize;
}

BlockMessage message_of(const BlockList& blocks, const RecordFormat& format,
                        const std::string& dd_name) {
  BlockMessage message{dd_name, format};
  Deblocker deblocker(format);
  for (uint32_t n = blocks.first(); n < blocks.size(); ++n) {
    deblocker.add(*blocks[n], dd_name, message.records);
    if (ends_early(format, blocks[n]->size()))
      message.early_block_ends.push_back(message.records.size());
  }
  const size_t prefix = is_variable(format) ? rdw_length : 0;
  RecordFormat& widened = message.format;
  for (const Bytes& record : message.records) {
    if (record.size() + prefix <= widened.lrecl) continue;
    widened.lrecl = static_cast<uint16_t>(record.size() + prefix);
    widened.blksize = std::max(widened.blksize, static_cast<uint16_t>(widened.lrecl + prefix));
  }
  return message;
}

BlockList blocks_of(const BlockMessage& message) {
  BlockList blocks;
  Blocker blocker(message.format);
  for (size_t n = 0; n < message.records.size(); ++n) {
    blocker.add(message.records[n], blocks);
    if (std::ranges::binary_search(message.early_block_ends, n + 1)) blocker.end_block(blocks);
  }
  blocker.end_block(blocks);
  return blocks;
}

}  // namespace s370::emulator
