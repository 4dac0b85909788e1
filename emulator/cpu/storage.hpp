#pragma once

#include <cstdint>
#include <cstring>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "common/bytes.hpp"
#include "common/numeric/words.hpp"
#include "common/platform/zero_pages.hpp"
#include "emulator/cpu/cpu.hpp"

namespace s370::emulator {

inline constexpr uint32_t page_size = 4096;
inline constexpr uint32_t storage_size = address_mask + 1;

// A gate is an address outside the region that a program may branch to but not access: its return
// address, or a system routine. This is the page that ASSIST's return address is in.
inline constexpr uint32_t gate_page = 0xFE7000;
constexpr bool is_gate(uint32_t address) { return address - gate_page < page_size; }

struct Range {
  uint32_t begin = 0;
  uint32_t end = 0;

  uint32_t size() const { return end - begin; }
  bool contains(uint32_t address) const { return address >= begin && address < end; }
  bool operator==(const Range&) const = default;
};

// Where the system keeps its control blocks, which a program may fetch but not change. The last
// page is left out, since small negative addresses are mistakes.
inline constexpr Range system_area{gate_page + page_size, storage_size - page_size};
inline constexpr Range low_storage{0, 2048};

// The words of low storage that lead to the CVT, the TCB and the ASCB.
constexpr bool is_anchor_word(uint32_t address) {
  return address == 16 || address == 76 || (address >= 536 && address <= 548 && address % 4 == 0);
}

struct StorageAccesses {
  std::vector<Range> reads;
  std::vector<Range> stores;
};

// Every byte of storage has a byte of marks: the reasons why a store into it needs attention.
// Programs keep data beside code, so anything coarser would slow their ordinary stores.
namespace mark {
inline constexpr uint8_t decoded = 1;     // set by the interpreter; a store clears it
inline constexpr uint8_t translated = 2;  // set and cleared by the translator
inline constexpr uint8_t watched = 4;
inline constexpr uint8_t unchanged = 8;
}  // namespace mark

class CodeObserver {
 public:
  // Called after a store that hit a byte with the observer's mark.
  virtual void overwritten(Range stored) = 0;

 protected:
  ~CodeObserver() = default;
};

// 16 MiB of address space, of which the program may touch its region. Untouched pages cost nothing.
class Storage {
 public:
  Storage();
  Storage(const Storage&) = delete;
  Storage& operator=(const Storage&) = delete;

  Range region() const {
    return {region_begin_, region_begin_ + static_cast<uint32_t>(region_size_)};
  }
  void set_region(Range pages);

  // Checked access for services and tools. Addresses are taken modulo 16 MiB. A failed access
  // changes nothing. A store over decoded code makes the engines forget it.
  bool accessible(uint32_t address, uint32_t length) const;  // for a store too
  bool readable(uint32_t address, uint32_t length) const;
  std::optional<ByteView> view(uint32_t address, uint32_t length) const;
  std::optional<uint64_t> load(uint32_t address, uint32_t length) const;  // up to 8 bytes
  [[nodiscard]] bool write(uint32_t address, ByteView bytes);
  [[nodiscard]] bool store(uint32_t address, uint32_t length, uint64_t value);
  [[nodiscard]] bool fill(uint32_t address, uint32_t length, uint8_t byte);

  // The system's storage: low storage, and as much of the system area as is in use. `build` brings
  // both up to date before each fetch from low storage. Unless that is open, only its anchor words
  // can be fetched.
  struct SystemImage {
    Bytes low, blocks;
  };
  void provide_low_storage(bool is_open, std::function<void()> build);
  // Whether an instruction or a service may fetch these bytes of low storage, which are then there.
  bool fetches_low_storage(uint32_t address, uint32_t length, bool has_no_base = false);
  Range system_blocks() const { return system_blocks_; }
  void extend_system_blocks(uint32_t end);  // to a whole line of a dump
  // Does nothing outside the system's storage.
  void write_for_system(uint32_t address, ByteView bytes);
  SystemImage system_image() const;
  void restore(const SystemImage& image);

  // Until it is called with null, those accesses are added to the log.
  void log_accesses(StorageAccesses* log) { log_ = log; }

  // Any store into a watched byte, by an instruction or a service and even of the same value, is
  // remembered until it is taken; an engine stops after such an instruction.
  void set_watches(std::span<const Range> ranges);
  bool has_watches() const { return !watches_.empty(); }
  bool take_watch_hit();

  // From now on, stores into the present region are recorded, by blocks of change_block bytes.
  static constexpr uint32_t change_block = 256;
  void track_changes();
  // Sets every block that was stored into to zeros, and tracks it again.
  void erase_changes();

  // The rest is for engines. Both arrays may be read, though not written, `slack` bytes beyond
  // either end. The distance between them is no multiple of a page, since the host would take a
  // byte and its marks for the same address.
  static constexpr uint32_t slack = 64;
  static constexpr uint32_t marks_offset = storage_size + page_size + page_size / 2 + slack;
  uint8_t* bytes() const { return bytes_; }
  uint8_t* marks() const { return bytes_ + marks_offset; }

  void add_observer(uint8_t code_mark, CodeObserver& observer);
  void remove_observer(const CodeObserver& observer);

  // For a 24-bit address: in the region, without wrapping.
  bool contains(uint32_t address, uint32_t length) const {
    return uint64_t{address - region_begin_} + length <= region_size_;
  }
  // How many of these bytes come before the first that is not accessible.
  uint32_t accessible_length(uint32_t address, uint32_t length) const {
    if (contains(address, length) || region_size_ == storage_size) return length;
    return contains(address, 1) ? region().end - address : 0;
  }
  uint32_t readable_length(uint32_t address, uint32_t length) const {
    const uint32_t own = accessible_length(address, length);
    return own != 0 ? own : system_length(address, length);
  }
  // The length is at least 1.
  bool is_marked(uint32_t address, uint32_t length) const {
    const uint8_t* next = marks() + address;
    if (__builtin_constant_p(length) && length <= 8) {
      uint64_t found = 0;
      std::memcpy(&found, next, length);
      return found != 0;
    }
    for (; length > 8; length -= 8, next += 8) {
      if (numeric::load_native<uint64_t>(next) != 0) return true;
    }
    return numeric::load<uint64_t>(next) >> (64 - 8 * length) != 0;
  }

  // An operand that wraps from the top of storage to the bottom is made contiguous by copying the
  // first `overhang` bytes to just beyond the top.
  static constexpr uint32_t overhang = 512;
  void fill_overhang() const;
  // Follows a store through bytes(), and brings back any part of it that went into the overhang.
  // Returns whether it hit a watched byte.
  bool note_store(Range stored);

 private:
  struct Observer {
    uint8_t code_mark;
    CodeObserver* observer;
  };

  template <class Store>
  bool store_pieces(uint32_t address, uint32_t length, Store store_piece);
  bool has_low_storage() const { return build_ && region_begin_ >= low_storage.end; }
  [[gnu::cold]] uint32_t system_length(uint32_t address, uint32_t length) const;
  void set_mark(Range range, uint8_t bit);
  void clear_mark(Range range, uint8_t bit);
  void record_change(Range stored);

  platform::ZeroPages memory_;
  uint8_t* bytes_;
  uint32_t region_begin_ = 0;
  uint64_t region_size_ = 0;  // as wide as what contains() compares it with
  std::vector<Observer> observers_;
  std::vector<Range> watches_;
  bool watch_hit_ = false;
  StorageAccesses* log_ = nullptr;
  std::vector<uint32_t> changed_blocks_;
  Range system_blocks_{system_area.begin, system_area.begin};
  bool low_storage_is_open_ = false;
  std::function<void()> build_;
};

}  // namespace s370::emulator
