// The ACB, the RPL and the exit list, as they lie in the program's storage.
#pragma once

#include <cstdint>
#include <string_view>

#include "emulator/service/service_context.hpp"

namespace s370::emulator::vsam {

struct Field {
  uint8_t offset = 0;
  uint8_t length = 4;
};

struct Flag {
  uint8_t offset = 0;
  uint8_t mask = 0;
};

inline constexpr Field identifier{0, 1}, subtype{1, 1};
inline constexpr uint8_t vsam_subtype = 0x10;

namespace acb {
inline constexpr uint8_t id = 0xA0, size = 76;
inline constexpr Field length{2, 2}, routine{8}, macrf{12, 1}, base_strings{14, 1}, strings{15, 1},
    data_buffers{16, 2}, index_buffers{18, 2}, record_format{24, 1}, dsorg{26, 2}, message_area{28},
    password{32}, exit_list{36}, dd_name{40, 8}, open_flags{48, 1}, error{49, 1}, jfcb{52},
    buffer_space{56}, message_length{60, 2}, user_pointer{64};
// In place of the DD name, while it is open.
inline constexpr Field tiot_offset{40, 2}, method{42, 2}, deb{44};
inline constexpr Flag output{12, 0x02}, reset{13, 0x04}, as_index{13, 0x01}, open{48, 0x10};
}  // namespace acb

namespace rpl {
inline constexpr uint8_t id = 0x00, size = 76;
inline constexpr Field request{2, 1}, length{3, 1}, ecb{8}, feedback{12}, return_code{13, 1},
    component{14, 1}, reason{15, 1}, key_length{16, 2}, transaction{18, 2}, acb{24}, area{32},
    argument{36}, options{40, 2}, next{44}, record_length{48}, area_length{52},
    pointer_count{60, 2}, address{64}, exit_flags{68, 1}, active{69, 1}, message_length{70, 2},
    message_area{72};
inline constexpr Flag locate{40, 0x80}, direct{40, 0x40}, sequential{40, 0x20}, skip{40, 0x10},
    asynchronous{40, 0x08}, or_greater{40, 0x04}, generic{40, 0x02}, external_ecb{40, 0x01},
    keyed{41, 0x80}, addressed{41, 0x40}, by_interval{41, 0x20}, backward{41, 0x10},
    last_record{41, 0x08}, update{41, 0x02}, keeps_position{41, 0x01};
// For z/OS's XRBA, in a form of our own.
inline constexpr Flag wide_argument{43, 0x01};
inline constexpr Field wide_address{60, 8};
inline constexpr uint32_t posted = 0x40000000;
}  // namespace rpl

// Each entry is a byte of flags and an address. The list ends behind the last that was coded.
namespace exlst {
inline constexpr uint8_t id = 0x81, size = 40, entry_size = 5;
inline constexpr Field length{2, 2};
inline constexpr uint8_t end_of_data = 5, physical_error = 10, logical_error = 15, journal = 30;
inline constexpr uint8_t present = 0x80, active = 0x40, by_name = 0x20;
}  // namespace exlst

// A field outside the region is S0C4.
class Block {
 public:
  Block(ServiceContext& context, uint32_t address, std::string_view what)
      : context_(context), address_(address & address_mask), what_(what) {}

  uint32_t address() const { return address_; }
  uint32_t get(Field field) const {
    return context_.load(address_ + field.offset, field.length, what_);
  }
  uint64_t get_wide(Field field) const {
    return read_big_endian(context_.view(address_ + field.offset, field.length, what_));
  }
  uint32_t pointer(Field field) const { return get(field) & address_mask; }
  bool has(Flag flag) const { return (get({flag.offset, 1}) & flag.mask) != 0; }

  void set(Field field, uint64_t value) const {
    context_.store(address_ + field.offset, field.length, value, what_);
  }
  void set_bits(Flag flag, uint8_t bits) const {
    set({flag.offset, 1}, (get({flag.offset, 1}) & ~flag.mask) | (bits & flag.mask));
  }

 private:
  ServiceContext& context_;
  uint32_t address_;
  std::string_view what_;
};

inline Block acb_at(ServiceContext& context, uint32_t address) {
  return {context, address, "the ACB"};
}
inline Block rpl_at(ServiceContext& context, uint32_t address) {
  return {context, address, "the RPL"};
}
inline Block exit_list_at(ServiceContext& context, uint32_t address) {
  return {context, address, "the exit list"};
}

inline uint32_t ecb_of(const Block& list) {
  return list.has(rpl::external_ecb) ? list.pointer(rpl::ecb) : list.address() + rpl::ecb.offset;
}

}  // namespace s370::emulator::vsam
