// What sequential data sets and libraries have in common: the attributes that a DCB leaves open,
// and the failures.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "emulator/access/dcb.hpp"
#include "emulator/host/host.hpp"

namespace s370::emulator {

// The P in either half of MACRF.
inline constexpr uint8_t macrf_points = 0x04;

inline constexpr DcbField dcb_key_length{16, 1};

// BSAM needs no LRECL, so the default must not cut a fixed block where no record can end.
RecordFormat with_whole_records(RecordFormat format);

// RECFM=U reads any data set's blocks as they are, so its records are of its own format.
RecordFormat format_to_read(Host& host, std::string_view dd_name, const RecordFormat& declared);

// A failure that goes to SYNAD, or else is S001.
IoStatus block_error(std::string reason);

[[noreturn]] void abend_for_held_bytes(std::string_view dd_name);

}  // namespace s370::emulator
