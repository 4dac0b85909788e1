// The job file control block: what a DD statement says of one data set, as IEFJFCBN maps it.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "common/bytes.hpp"
#include "common/text/ebcdic.hpp"
#include "emulator/host/dd_description.hpp"

namespace s370::emulator {

inline constexpr uint32_t jfcb_size = 176;
inline constexpr uint32_t data_set_name_length = 44;

Bytes jfcb_of(const DataSetDescription& data_set, const CodePage& code_page);

// Its name, member, status and attributes.
DataSetDescription read_jfcb(ByteView jfcb, const CodePage& code_page);

// JFCNWRIT: the changes are for this OPEN alone.
bool is_for_one_opening(ByteView jfcb);

// The two bytes of DSORG, as a JFCB, a DSCB and DYNALLOC have them.
uint16_t dsorg_of(Organization organization);

// Without the blanks or zeros after it, and safe to print.
std::string padded_name(ByteView field, const CodePage& code_page);
void put_padded_name(std::span<uint8_t> field, std::string_view name, const CodePage& code_page);

}  // namespace s370::emulator
