// What the readers and writers of decks, load modules and their directory entries share.
#pragma once

#include <cstdint>
#include <string>

#include "common/bytes.hpp"
#include "common/deck/record_layout.hpp"
#include "common/text/ebcdic.hpp"
#include "common/text/strings.hpp"

namespace s370 {

// The caller has checked that the field is there.
inline ByteView field_of(ByteView bytes, record::Field field) {
  return bytes.subspan(field.offset, field.length);
}

inline uint32_t number_in(ByteView bytes, record::Field field) {
  return static_cast<uint32_t>(read_big_endian(field_of(bytes, field)));
}

inline std::string name_in(ByteView bytes, record::Field field) {
  const std::string name = code_page_037().decode(field_of(bytes, field));
  return std::string(trim_right(name.c_str()));
}

inline void append_number(Bytes& bytes, size_t length, uint64_t value) {
  bytes.resize(bytes.size() + length);
  write_big_endian(std::span(bytes).last(length), value);
}

}  // namespace s370
