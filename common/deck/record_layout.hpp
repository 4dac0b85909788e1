// Where things are in the 80-byte records of an object deck. Offsets count from 0.
#pragma once

#include <cstddef>
#include <cstdint>

#include "common/deck/object_module.hpp"
#include "common/error.hpp"
#include "common/text/source_form.hpp"

namespace s370::record {

struct Field {
  size_t offset;
  size_t length;
};

inline constexpr size_t length = card_width;
inline constexpr uint8_t marker = 0x02;
inline constexpr uint32_t address_space = 1 << 24;

inline constexpr Field type{1, 3};
inline constexpr Field address{5, 3};
inline constexpr Field byte_count{10, 2};
inline constexpr Field esd_id{14, 2};
inline constexpr Field data{16, 56};
inline constexpr Field sequence{72, 8};
inline constexpr Field end_name{16, 8};
inline constexpr Field end_section_length{28, 4};

// The first of the END record's identification items, of which there may be two.
namespace idr {
inline constexpr Field count{32, 1};  // as a character, or blank
inline constexpr Field name{33, 10};
inline constexpr Field version{43, 4};
inline constexpr Field date{47, 5};
}  // namespace idr

namespace esd {
inline constexpr size_t item_length = 16;
inline constexpr size_t items_per_record = 3;
inline constexpr uint8_t entry_type = 0x01;
// The types of a section, of private code and of a common area that ask for a quadword boundary.
inline constexpr uint8_t quadword_section = 0x0D;
inline constexpr uint8_t quadword_private_code = 0x0E;
inline constexpr uint8_t quadword_common = 0x0F;
inline constexpr Field name{0, 8};
inline constexpr Field type{8, 1};
inline constexpr Field address{9, 3};
inline constexpr Field flags{12, 1};
inline constexpr Field size{13, 3};
inline constexpr Field owner{14, 2};  // of an entry

inline EsdType type_of(uint32_t code) {
  switch (code) {
    case 0x00:
    case quadword_section: return EsdType::section;
    case 0x04:
    case quadword_private_code: return EsdType::private_code;
    case 0x05:
    case quadword_common: return EsdType::common;
    case 0x02: return EsdType::external;
    case 0x06: return EsdType::pseudo_register;
    case 0x0A: return EsdType::weak_external;
    default: throw Error("X'{:02X}' is not a type of external symbol", code);
  }
}
}  // namespace esd

// An item is the target's and the position's ids, then flags and an address.
namespace rld {
inline constexpr uint8_t same_ids_follow = 0x01;
inline constexpr uint8_t subtract = 0x02;
inline constexpr uint8_t four_bytes_longer = 0x40;
// With a length code of 0 for two bytes, or of 2 for four.
inline constexpr uint8_t relative = 0x70;
inline constexpr uint8_t relative_mask = 0x74;
// IBM's format reserves this bit, and has no item for a QY constant.
inline constexpr uint8_t long_displacement = 0x80;
inline constexpr int length_shift = 2;
inline constexpr int type_shift = 4;
}  // namespace rld

}  // namespace s370::record
