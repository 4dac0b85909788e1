// A record's new shape, as INREC, OUTREC and OUTFIL give it.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "driver/utilities/sort/field.hpp"

namespace s370::driver::utilities::sort {

class Layout {
 public:
  // The operand is BUILD, FIELDS, OUTREC or OVERLAY. Throws Error.
  Layout(const Operand& operand, const FileLine& place, const CodePage& code_page);

  // Returns the longest that a new record can be. Throws Error if it cannot suit this format.
  uint32_t length_for(const emulator::RecordFormat& input) const;

  // Leaves the RDW for the caller to mend. Throws BadRecord.
  Bytes apply(ByteView record);

 private:
  struct Piece {
    enum class Kind : uint8_t { constant, field, rest_of_record, sequence_number };
    Kind kind = Kind::constant;
    uint32_t at = 0;
    Bytes constant = {};
    Field field = {};  // where it comes from, or the format of a sequence number
  };

  Piece take_piece(std::string_view word, Items& items, const CodePage& code_page) const;

  FileLine place_;
  bool overlays_;
  std::vector<Piece> pieces_;
  uint64_t records_ = 0;
};

}  // namespace s370::driver::utilities::sort
