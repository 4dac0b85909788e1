#include "common/xmit/netdata.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <utility>

#include "common/error.hpp"
#include "common/text/strings.hpp"

namespace s370::xmit {
namespace {

constexpr uint8_t first_segment = 0x80, last_segment = 0x40, control_segment = 0x20;
constexpr size_t control_name_length = 6;
constexpr size_t max_sent_files = 100;

// The keys of text units.
namespace inm {
constexpr uint16_t dsnam = 0x0002, term = 0x0028, blksz = 0x0030, lrecl = 0x0042, recfm = 0x0049;
constexpr uint16_t fnode = 0x1011, fuid = 0x1012, ftime = 0x1024, utiln = 0x1028;
}  // namespace inm

// The fields of a control record: each has a key, and any number of values.
class TextUnits {
 public:
  explicit TextUnits(ByteView data) {
    const auto take = [&data](size_t length) {
      if (data.size() < length) throw Error("a control record is cut short");
      return std::exchange(data, data.subspan(length)).first(length);
    };
    while (!data.empty()) {
      std::vector<ByteView>& values = units_[static_cast<uint16_t>(read_big_endian(take(2)))];
      for (uint64_t count = read_big_endian(take(2)); count > 0; --count) {
        values.push_back(take(read_big_endian(take(2))));
      }
    }
  }

  bool has(uint16_t key) const { return units_.contains(key); }

  // The values of a data set's name are its qualifiers.
  std::string text(uint16_t key) const {
    std::vector<std::string> parts;
    for (const ByteView value : values(key)) {
      parts.emplace_back(trim(code_page_037().display(value)));
    }
    return fmt::format("{}", fmt::join(parts, "."));
  }

  uint64_t number(uint16_t key) const {
    return values(key).empty() ? 0 : read_big_endian(values(key).front());
  }

  SentFormat format() const {
    constexpr uint64_t longest = 32760;
    return {static_cast<uint8_t>(number(inm::recfm) >> 8),
            static_cast<uint16_t>(std::min(number(inm::lrecl), longest)),
            static_cast<uint16_t>(std::min(number(inm::blksz), longest))};
  }

 private:
  std::span<const ByteView> values(uint16_t key) const {
    const auto found = units_.find(key);
    return found == units_.end() ? std::span<const ByteView>() : found->second;
  }

  std::map<uint16_t, std::vector<ByteView>> units_;
};

class NetdataReader {
 public:
  explicit NetdataReader(ByteView content) : content_(content) {}

  Transmission read(std::string_view title) {
    try {
      while (!read_record()) {
      }
    } catch (const Error& error) {
      throw Error("{}: at byte {} of the XMIT file: {}", title, at_, error.what());
    }
    return std::move(result_);
  }

 private:
  // True after the trailer.
  bool read_record() {
    record_.clear();
    uint8_t flags = 0;
    for (bool is_first = true; (flags & last_segment) == 0; is_first = false) {
      if (at_ + 2 > content_.size() || at_ + content_[at_] > content_.size()) {
        throw Error("it is cut short, and has no trailer");
      }
      const size_t length = content_[at_];
      flags = content_[at_ + 1];
      if (length < 2 || ((flags & first_segment) != 0) != is_first) {
        throw Error("a segment is damaged; the file must be copied in binary, not as text");
      }
      const ByteView data = content_.subspan(at_ + 2, length - 2);
      record_.insert(record_.end(), data.begin(), data.end());
      at_ += length;
    }
    if ((flags & control_segment) != 0) return read_control();
    if (begun_ == 0) throw Error("data comes before the record that announces it");
    budget_.add(result_.files[begun_ - 1].data, record_);
    return false;
  }

  bool read_control() {
    if (record_.size() < control_name_length) throw Error("a control record is cut short");
    const std::string name = code_page_037().decode(ByteView(record_).first(control_name_length));
    const ByteView data = ByteView(record_).subspan(control_name_length);
    if (name == "INMR01") {
      const TextUnits units(data);
      result_.sender = fmt::format("{} at {}", units.text(inm::fuid), units.text(inm::fnode));
      result_.time = units.text(inm::ftime).substr(0, 14);
    } else if (name == "INMR02") {
      if (data.size() < 4) throw Error("a control record is cut short");
      describe_file(read_big_endian(data.first(4)), TextUnits(data.subspan(4)));
    } else if (name == "INMR03" && ++begun_ > result_.files.size()) {
      throw Error("there is data for a file that is not described");
    }
    return name == "INMR06";
  }

  // There is one of these for each program that the file went through, the earliest first.
  void describe_file(uint64_t number, const TextUnits& units) {
    const std::string utility = units.text(inm::utiln);
    if (utility != "INMCOPY" && utility != "IEBCOPY") {
      throw Error("its data needs {}, which is not supported",
                  utility == "AMSCIPHR" ? "deciphering" : "the program " + utility);
    }
    if (number == result_.files.size() && number > 0) return;
    if (result_.files.size() == max_sent_files) {
      throw Error("it has more than the limit of {} files", max_sent_files);
    }
    const bool is_unload = utility == "IEBCOPY";
    result_.files.push_back({units.text(inm::dsnam),
                             units.has(inm::term),
                             is_unload,
                             {is_unload ? SentFormat{} : units.format()}});
  }

  ByteView content_;
  size_t at_ = 0;
  Bytes record_;
  size_t begun_ = 0;  // how many files' data
  RecordBudget budget_;
  Transmission result_;
};

}  // namespace

bool is_netdata(std::string_view content) {
  return content.size() >= 2 + control_name_length && (content[1] & control_segment) != 0 &&
         code_page_037().decode(as_bytes(content.substr(2, control_name_length))) == "INMR01";
}

Transmission read_netdata(std::string_view content, std::string_view title) {
  if (!is_netdata(content)) throw Error("{}: this is not an XMIT file", title);
  return NetdataReader(as_bytes(content)).read(title);
}

}  // namespace s370::xmit
