#include "emulator/system/screen.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace s370::emulator {
namespace {

namespace screen_order {
constexpr uint8_t program_tab = 0x05, graphic_escape = 0x08, set_address = 0x11, erase_to = 0x12;
constexpr uint8_t insert_cursor = 0x13, start_field = 0x1D, escape = 0x27, set_attribute = 0x28;
constexpr uint8_t start_extended_field = 0x29, modify_field = 0x2C, repeat_to = 0x3C;
}  // namespace screen_order

class Screen {
 public:
  explicit Screen(ByteView stream) : stream_(stream) {
    if (take() == screen_order::escape) skip(2);
    while (!stream_.empty()) obey(take());
  }

  std::vector<Bytes> rows() const {
    const auto shows = [](uint8_t byte) { return byte != blank; };
    const size_t first = std::ranges::find_if(cells_, shows) - cells_.begin();
    const size_t end = cells_.rend() - std::find_if(cells_.rbegin(), cells_.rend(), shows);
    std::vector<Bytes> rows;
    for (size_t at = first / columns * columns; at < end; at += columns) {
      const ByteView row = ByteView(cells_).subspan(at, columns);
      rows.emplace_back(row.begin(), row.end());
    }
    return rows;
  }

 private:
  static constexpr size_t columns = 80, size = 24 * columns;
  static constexpr uint8_t blank = 0x40;

  void obey(uint8_t byte) {
    using namespace screen_order;
    switch (byte) {
      case set_address:
      case erase_to: at_ = take_address(); break;
      case set_attribute: skip(2); break;
      case modify_field: skip(2 * size_t{take()}); break;
      case start_field:
      case start_extended_field:
        skip(byte == start_field ? 1 : 2 * size_t{take()});
        put(blank);
        break;
      case repeat_to: repeat(); break;
      case program_tab:
      case graphic_escape:
      case insert_cursor: break;
      default: put(byte);
    }
  }

  void repeat() {
    const size_t stop = take_address();
    uint8_t byte = take();
    if (byte == screen_order::graphic_escape) byte = take();
    do put(byte);
    while (at_ != stop);
  }

  void put(uint8_t byte) {
    cells_[at_] = std::max(byte, blank);
    at_ = (at_ + 1) % size;
  }

  // Six bits in each byte, unless the first two bits are zero.
  size_t take_address() {
    const size_t high = take(), low = take();
    return (high < 0x40 ? high << 8 | low : (high & 0x3F) << 6 | (low & 0x3F)) % size;
  }

  uint8_t take() {
    const uint8_t byte = stream_.empty() ? 0 : stream_.front();
    skip(1);
    return byte;
  }
  void skip(size_t count) { stream_ = stream_.subspan(std::min(count, stream_.size())); }

  ByteView stream_;
  Bytes cells_ = Bytes(size, blank);
  size_t at_ = 0;
};

}  // namespace

std::vector<Bytes> rows_on_screen(ByteView stream) { return Screen(stream).rows(); }

}  // namespace s370::emulator
