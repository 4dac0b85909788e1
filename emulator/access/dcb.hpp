// The data control block, as DCBD maps it.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "emulator/host/host.hpp"
#include "emulator/service/service_context.hpp"

namespace s370::emulator {

struct DcbField {
  uint8_t offset;
  uint8_t length;
};

namespace dcb {
inline constexpr DcbField extension{0, 4}, dsorg{26, 1}, extension_flags{32, 1}, eodad{33, 3};
inline constexpr DcbField recfm{36, 1}, exit_list{37, 3};
inline constexpr DcbField ddname{40, 8}, open_flags{48, 1}, synad{57, 3};
inline constexpr DcbField blksize{62, 2}, record_area{77, 3}, lrecl{82, 2}, error_option{84, 1};

inline constexpr DcbField key_length{16, 1}, device_type{17, 1}, conditions{61, 1};
inline constexpr DcbField buffer_count{20, 1}, buffer_pool{21, 3}, buffer_length{24, 2};
inline constexpr DcbField check_routine{53, 3}, control_routine{85, 3};

// OPEN lays these three over the DD name, and the routine's address over MACRF.
inline constexpr DcbField tiot_offset{40, 2}, open_macrf{42, 2}, deb{44, 4};
inline constexpr DcbField routine{49, 3}, macrf{50, 2};

// Only QSAM's DCB has these.
inline constexpr DcbField end_of_buffer{73, 3}, data_length{90, 2};

inline constexpr uint8_t sequential = 0x40, partitioned = 0x02;  // dsorg
inline constexpr uint8_t has_extension = 0x84;                   // extension_flags
inline constexpr uint8_t flags_when_closed = 0x02, is_open = 0x10,
                         last_was_write = 0x80;  // open_flags
inline constexpr uint8_t unlike_data_sets = 0x08, not_in_exit = 0x02,
                         being_opened = 0x01;                         // the same
inline constexpr uint8_t uses_qsam = 0x01, pool_was_obtained = 0x08;  // conditions
inline constexpr uint8_t record_interface = 0x60;                     // BFTEK=A, in extension_flags
inline constexpr uint16_t any_length = 0x8000;                        // LRECL=X
inline constexpr uint8_t accept_errors = 0x80, skip_errors = 0x40;    // error_option

// MACRF has a byte of these for input, then one for output.
inline constexpr uint8_t queued = 0x40, basic = 0x20, move_mode = 0x10, locate_mode = 0x08;
inline constexpr uint8_t substitute_mode = 0x04, data_mode = 0x01;  // with `queued`
inline constexpr uint8_t control = 0x02;
inline constexpr uint16_t excp = 0x8000;
}  // namespace dcb

// A DCB in the program's storage.
class Dcb {
 public:
  Dcb(ServiceContext& context, uint32_t address) : context_(context), address_(address) {}

  uint32_t get(DcbField field) const {
    return context_.load(address_ + field.offset, field.length, "the DCB");
  }
  void set(DcbField field, uint32_t value) {
    context_.store(address_ + field.offset, field.length, value, "the DCB");
  }

  bool has(DcbField field, uint32_t bits) const { return (get(field) & bits) == bits; }
  void turn(DcbField field, uint32_t bits, bool on) {
    set(field, on ? get(field) | bits : get(field) & ~bits);
  }

  bool is_open() const { return (get(dcb::open_flags) & dcb::is_open) != 0; }
  std::string dd_name() const;  // while it is closed

  RecordFormat format() const;
  void set_format(const RecordFormat& format);

  std::optional<uint32_t> extension() const;  // its DCBE

  // A DCBE's exits come before the DCB's own.
  std::optional<uint32_t> end_of_data_exit() const;
  std::optional<uint32_t> error_exit() const;

  // That of RECORD=.
  std::optional<uint32_t> record_area() const;

 private:
  std::optional<uint32_t> exit(DcbField field, uint32_t offset_in_extension) const;

  ServiceContext& context_;
  uint32_t address_;
};

}  // namespace s370::emulator
