#include "common/xmit/sent_records.hpp"

#include <algorithm>
#include <string_view>

#include "common/error.hpp"
#include "common/files.hpp"
#include "common/text/card_images.hpp"

namespace s370::xmit {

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
  const size_t length = to.format.is_fixed() && to.format.lrecl != 0 ? to.format.lrecl : data.size();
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

}  // namespace s370::xmit
