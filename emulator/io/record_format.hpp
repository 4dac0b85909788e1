#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "emulator/host/host.hpp"

namespace s370::emulator {

// The bits of DCBRECFM.
namespace recfm {
inline constexpr uint8_t fixed = 0x80, variable = 0x40, undefined = fixed | variable;
inline constexpr uint8_t track_overflow = 0x20, blocked = 0x10, spanned = 0x08;
inline constexpr uint8_t asa = 0x04, machine = 0x02;
}  // namespace recfm

inline constexpr uint16_t max_lrecl = 32760;
inline constexpr uint16_t rdw_length = 4;

// In the third byte of a segment's descriptor.
namespace segment_flag {
inline constexpr uint8_t not_last = 0x01, not_first = 0x02;
}

inline bool is_fixed(const RecordFormat& format) {
  return (format.recfm & recfm::undefined) == recfm::fixed;
}
inline bool is_variable(const RecordFormat& format) {
  return (format.recfm & recfm::undefined) == recfm::variable;
}
inline bool is_asa(const RecordFormat& format) { return (format.recfm & recfm::asa) != 0; }
inline bool is_undefined(const RecordFormat& format) {
  return (format.recfm & recfm::undefined) == recfm::undefined;
}

// The most that a record can hold, its RDW not counted.
inline uint16_t record_capacity(const RecordFormat& format) {
  return is_variable(format) ? format.lrecl - rdw_length : format.lrecl;
}

// Such as FBA, in either case.
std::optional<uint8_t> parse_recfm(std::string_view text);
std::string describe_recfm(const RecordFormat& format);

// Such as "RECFM=FB LRECL=80 BLKSIZE=800".
std::string describe_attributes(const RecordFormat& format);

// As OPEN merges attributes: `fallback` supplies those that `format` lacks.
RecordFormat merged(RecordFormat format, const RecordFormat& fallback);

RecordFormat with_defaults(RecordFormat format);

}  // namespace s370::emulator
