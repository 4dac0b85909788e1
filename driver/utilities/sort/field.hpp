// A field of a record, in one of SORT's formats.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "common/numeric/words.hpp"
#include "driver/utilities/sort/statements.hpp"

namespace s370::driver::utilities::sort {

__extension__ using Number = __int128;

enum class Format : uint8_t {
  character,
  ascii_order,
  substring,
  binary,
  fixed_point,
  floating_point,
  packed,
  zoned,
  sign_in_first_zone,
  leading_sign,
  trailing_sign,
  floating_sign,
  unsigned_free_form,
  signed_free_form,
};

// Thrown for one record, whose number the catcher knows.
struct BadRecord {
  FileLine place;
  std::string reason;
  bool is_short = false;
};

struct Field {
  FileLine place;
  uint32_t offset = 0;
  uint32_t length = 0;
  Format format = Format::character;

  bool is_text() const { return format <= Format::binary; }
  bool has_value() const;
  bool is_within(ByteView record) const { return offset + length <= record.size(); }
  std::string title() const;

  // Both throw BadRecord.
  ByteView in(ByteView record) const;
  Number value_in(ByteView record) const;

  // Adds bytes that order as the field does. Their number depends on the field alone.
  void append_key(ByteView record, const CodePage& code_page, Bytes& key) const;

  // For binary, fixed-point, packed and zoned fields. False, and no change, if it does not fit.
  bool store(Number value, std::span<uint8_t> record) const;
};

std::optional<Format> format_named(std::string_view name);

// Takes a position, a length, and a format unless FORMAT= has given one. Throws Error.
Field take_field(Items& items, std::optional<Format> usual);

}  // namespace s370::driver::utilities::sort
