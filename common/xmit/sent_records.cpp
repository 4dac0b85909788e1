#include "common/xmit/sent_records.hpp"

#include <algorithm>
#include <string_view>

#include "common/error.hpp"
#include "common/files.hpp"
#include "common/text/card_images.hpp"

namespace s370::xmit {
namespace {

constexpr size_t descriptor_length = 4;

// What the descriptor word at the start of the data covers, itself included.
ByteView described_by_word(ByteView data) {
  const size_t length = data.size() < descriptor_length ? 0 : read_big_endian(data.first(2));
  if (length < descriptor_length || length > data.size()) {
    throw Error("a block of variable-length records is damaged");
  }
  return data.first(length);
}

}  // namespace

std::string SentRecords::joined() const {
  std::string bytes;
  for (const Bytes& record : records) bytes += as_chars(record);
  return bytes;
}

std::string SentRecords::text(const CodePage& code_page) const {
  std::vector<std::string> lines;
  lines.reserve(records.size());
  for (const Bytes& record : records) lines.push_back(code_page.decode(record));
  return records_to_text(std::vector<std::string_view>(lines.begin(), lines.end()));
}

void RecordBudget::add(SentRecords& to, ByteView data) {
  const size_t length =
      to.format.is_fixed() && to.format.lrecl != 0 ? to.format.lrecl : data.size();
  do {
    if (++records_ > max_records || (bytes_ += length) > max_file_size) {
      throw Error("it holds more than the limit of {} records or {} MiB", max_records,
                  max_file_size >> 20);
    }
    const ByteView record = data.first(std::min(length, data.size()));
    to.records.emplace_back(record.begin(), record.end()).resize(length, ebcdic_blank);
    data = data.subspan(record.size());
  } while (!data.empty());
}

void RecordBudget::add_segments(SentRecords& to, ByteView data) {
  constexpr uint8_t continues_earlier = 0x02;
  while (!data.empty()) {
    const ByteView segment = described_by_word(data);
    const ByteView own = segment.subspan(descriptor_length);
    if ((segment[2] & continues_earlier) != 0 && !to.records.empty()) {
      to.records.back().insert(to.records.back().end(), own.begin(), own.end());
    } else {
      add(to, own);
    }
    data = data.subspan(segment.size());
  }
}

size_t RecordBudget::add_block(SentRecords& to, ByteView data) {
  const ByteView block = described_by_word(data);
  add_segments(to, block.subspan(descriptor_length));
  return block.size();
}

}  // namespace s370::xmit
