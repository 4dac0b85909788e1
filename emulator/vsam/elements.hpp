// What one keyword of GENCB, MODCB or TESTCB does to a block. Each function may throw a Rejection.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "emulator/vsam/keywords.hpp"

namespace s370::emulator::vsam {

struct Rejection {
  uint8_t reason = 0;
  std::string_view words;
};

namespace rejection {
inline constexpr Rejection bad_function{1, "the list asks for no known function"};
inline constexpr Rejection bad_block_type{2, "the list names no known type of block"};
inline constexpr Rejection bad_keyword{3, "the list has a keyword that this block or macro lacks"};
inline constexpr Rejection wrong_block{4, "the block is not of the type that the macro names"};
inline constexpr Rejection acb_is_closed{5, "only an open ACB has that field"};
inline constexpr Rejection no_index{6, "OBJECT=INDEX needs a keyed cluster"};
inline constexpr Rejection no_such_exit{7, "the exit list was made too short for that exit"};
inline constexpr Rejection no_storage{8, "there is no storage for the block"};
inline constexpr Rejection small_area{9, "LENGTH is too small"};
inline constexpr Rejection no_exit_address{10, "the exit's address is missing"};
inline constexpr Rejection rpl_is_active{11, "the RPL is active; its request has had no CHECK"};
inline constexpr Rejection acb_is_open{12, "an open ACB cannot be changed"};
inline constexpr Rejection empty_exit{13, "an exit with no address cannot be made active"};
inline constexpr Rejection conflict{14, "two of the options exclude each other"};
inline constexpr Rejection unaligned_area{15, "the area is not on a fullword boundary"};
}  // namespace rejection

// A keyword's number, two bytes, and its value: four bytes, or eight.
struct Element {
  const Keyword& keyword;
  Block bytes;

  uint64_t value() const {
    return bytes.get_wide({4, keyword.field.length == 8 ? uint8_t{8} : uint8_t{4}});
  }
};

Block checked_block(ServiceContext& context, BlockType type, uint32_t address);

uint32_t size_of_new_block(BlockType type, std::span<const Element> elements);
void make_block(ServiceContext& context, BlockType type, uint32_t address,
                std::span<const Element> elements);

void set_keyword(const Block& target, const Element& element);
bool has_options(const Block& block, const Element& element);
bool has_exit(const Block& list, const Element& element);

}  // namespace s370::emulator::vsam
