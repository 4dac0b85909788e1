#include "common/deck/load_records.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "common/deck/load_module.hpp"
#include "common/deck/record_fields.hpp"
#include "common/deck/relocation_items.hpp"
#include "common/error.hpp"

namespace s370 {
namespace {

// The first byte of a record.
namespace load_record {
constexpr uint8_t control = 0x01, rld = 0x02, end_of_module = 0x08, control_or_rld = 0x0F;
constexpr uint8_t scatter = 0x10, cesd = 0x20, sym = 0x40, idr = 0x80;
}  // namespace load_record

constexpr size_t cesd_header_length = 8, control_header_length = 16;
constexpr record::Field cesd_first_id{4, 2}, cesd_byte_count{6, 2};
constexpr record::Field control_byte_count{4, 2}, rld_byte_count{6, 2};
constexpr record::Field text_address{9, 3}, text_length{14, 2};
constexpr uint8_t read_command = 0x06;
constexpr uint8_t editor_idr = 0x02;

class LoadRecordReader {
 public:
  explicit LoadRecordReader(ByteView content) : rest_(content) {}

  LoadRecords read() {
    try {
      while (!read_record()) {
      }
    } catch (const Error& error) {
      throw Error("record {}: {}", number_, error.what());
    }
    return std::move(records_);
  }

 private:
  ByteView take(size_t length) {
    if (rest_.size() < length) throw Error("the load module is cut short");
    return std::exchange(rest_, rest_.subspan(length)).first(length);
  }

  // True after the last. An overlay module's note list may follow that.
  bool read_record() {
    ++number_;
    const uint8_t kind = rest_.empty() ? take(1)[0] : rest_[0];
    if (kind == load_record::cesd) {
      read_cesd();
    } else if (kind == load_record::idr) {
      read_idr(take(std::max(take(2)[1] - 1, 0)));
    } else if (kind == load_record::sym || kind == load_record::scatter) {
      take(number_in(take(4), {2, 2}));
    } else if (kind <= load_record::control_or_rld &&
               (kind & (load_record::control | load_record::rld)) != 0) {
      read_control(kind);
      return (kind & load_record::end_of_module) != 0;
    } else {
      throw Error("X'{:02X}' starts no record of a load module", kind);
    }
    return false;
  }

  void read_cesd() {
    const ByteView header = take(cesd_header_length);
    const ByteView items = take(number_in(header, cesd_byte_count));
    uint32_t id = number_in(header, cesd_first_id);
    for (size_t at = 0; at + record::esd::item_length <= items.size();
         at += record::esd::item_length, ++id) {
      const ByteView item = items.subspan(at);
      const CesdItem symbol{name_in(item, record::esd::name), item[record::esd::type.offset],
                            number_in(item, record::esd::address), item[record::esd::flags.offset],
                            number_in(item, record::esd::size)};
      if (id == 0 || id > UINT16_MAX || !records_.symbols.emplace(id, symbol).second) {
        throw Error("external symbol id {} is not valid, or is used twice", id);
      }
    }
  }

  // The editor's own has its name, its release and the date in packed digits.
  void read_idr(ByteView data) {
    if (data.size() < 16 || (data[0] & 0x0F) != editor_idr) return;
    records_.editor = {name_in(data, {1, 10}), to_hex(field_of(data, {11, 2})),
                       to_hex(field_of(data, {13, 3})).substr(0, 5)};
  }

  // The items are those of the text before, and the list names the sections of the text after.
  void read_control(uint8_t kind) {
    const ByteView header = take(control_header_length);
    if ((kind & load_record::rld) != 0) {
      std::ranges::move(read_relocation_items(take(number_in(header, rld_byte_count))),
                        std::back_inserter(records_.relocations));
    }
    if ((kind & load_record::control) == 0) return;
    const ByteView sections = take(number_in(header, control_byte_count));
    ++number_;
    records_.text.push_back(
        {number_in(header, text_address), take(number_in(header, text_length)),
         static_cast<EsdId>(sections.size() < 2 ? 0 : number_in(sections, {0, 2}))});
  }

  ByteView rest_;
  size_t number_ = 0;
  LoadRecords records_;
};

}  // namespace

// One that is not editable has no CESD. No text has the zeros of these headers.
bool is_load_module(std::string_view content) {
  const ByteView bytes = as_bytes(content);
  if (bytes.size() < control_header_length) return false;
  switch (bytes[0]) {
    case load_record::cesd:
      return number_in(bytes, {2, 4}) == 1 &&
             number_in(bytes, cesd_byte_count) % record::esd::item_length == 0;
    case load_record::sym: return bytes[1] % 0x80 == 0 && bytes[2] == 0 && bytes[3] != 0;
    case load_record::idr: return bytes[1] == 0xFA && bytes[2] == 0x01;
    default:
      return bytes[0] <= load_record::control_or_rld && (bytes[0] & 3) == load_record::control &&
             number_in(bytes, rld_byte_count) == 0 && bytes[8] == read_command;
  }
}

LoadRecords read_load_records(ByteView content) { return LoadRecordReader(content).read(); }

}  // namespace s370
