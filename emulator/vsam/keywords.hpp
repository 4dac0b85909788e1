// The keywords of GENCB, MODCB, SHOWCB and TESTCB, by the numbers that their lists give them.
#pragma once

#include <cstdint>
#include <span>

#include "emulator/vsam/blocks.hpp"
#include "emulator/vsam/open_acb.hpp"

namespace s370::emulator::vsam {

enum class BlockType : uint8_t { none = 0, acb = 0xA0, exit_list = 0xB0, rpl = 0xC0 };

// One of a keyword's values, such as DIR. It holds if the flag's bits are `bits`.
struct Option {
  Flag flag;
  uint8_t bits = 0;
};

// What an open ACB has to tell.
struct ClusterFacts {
  const OpenAcb& file;
  ClusterStatistics statistics;
  bool is_of_index = false;  // OBJECT=INDEX
};

struct Keyword {
  enum class Kind : uint8_t {
    field,
    shown_field,  // which GENCB and MODCB cannot set
    options,
    exit,       // `field.offset` is that of its entry
    fact,       // a number
    fact_bits,  // a bit for each of its values
    completion,
  };

  uint8_t number = 0;
  BlockType block = BlockType::none;
  Kind kind = Kind::field;
  Field field = {};
  std::span<const Option> options = {};  // in the order of their bits in the list
  uint64_t (*fact)(const ClusterFacts&) = nullptr;
};

namespace keyword {
inline constexpr uint8_t acb_length = 3, dd_name = 9, macrf = 18, exit_list_length = 42, ecb = 47,
                         rpl_length = 55, method = 64;
}

// Null if this type of block has no such keyword.
const Keyword* find_keyword(BlockType block, uint32_t number);

}  // namespace s370::emulator::vsam
