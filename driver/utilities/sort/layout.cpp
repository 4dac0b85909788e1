#include "driver/utilities/sort/layout.hpp"

#include <algorithm>

#include "common/text/cursor.hpp"
#include "emulator/io/record_format.hpp"

namespace s370::driver::utilities::sort {
namespace {

uint32_t number_in(std::string_view digits, std::string_view what, const FileLine& place) {
  const Operand word[] = {{std::string(digits)}};
  return Items(word, place).take_number(what, 1, emulator::max_lrecl);
}

}  // namespace

Layout::Layout(const Operand& operand, const FileLine& place, const CodePage& code_page)
    : place_(place), overlays_(operand.word == "OVERLAY") {
  uint32_t end = 0;
  Items items(operand.items, place);
  do {
    TextCursor word(items.take("a field or a constant").word);
    uint32_t at = end;
    const std::string_view whole = word.rest();
    if (const std::string_view column = word.take_while(is_digit); word.accept(':')) {
      at = number_in(column, "a column", place) - 1;
      if (at < end && !overlays_) fail(place, "column {} is taken by what comes before it", column);
    } else {
      word.go_back_to(whole);
    }
    Piece& piece = pieces_.emplace_back(take_piece(word.rest(), items, code_page));
    piece.at = at;
    end = at + static_cast<uint32_t>(piece.constant.size()) + piece.field.length;
    if (end > emulator::max_lrecl) fail(place, "the record passes {} bytes", emulator::max_lrecl);
  } while (!items.at_end());
}

Layout::Piece Layout::take_piece(std::string_view word, Items& items,
                                 const CodePage& code_page) const {
  using Kind = Piece::Kind;
  if (word == "SEQNUM") {
    Field number{place_, 0, items.take_number("a length", 1, 8)};
    if (!is_one_of(items.peek(), "ZD PD BI")) items.fail_for_lack_of("ZD, PD or BI");
    number.format = format_named(items.take("").word).value_or(Format::zoned);
    return {.kind = Kind::sequence_number, .field = number};
  }
  TextCursor text(word);
  const std::string_view digits = text.take_while(is_digit);
  if (text.at_end()) {
    Field field{place_, number_in(digits, "a position", place_) - 1};
    if (items.at_end() && !overlays_) return {.kind = Kind::rest_of_record, .field = field};
    field.length = items.take_number("a length", 1, emulator::max_lrecl);
    return {.kind = Kind::field, .field = field};
  }
  const std::optional<Bytes> unit = text.rest() == "X" ? Bytes{ebcdic_blank}
                                    : text.rest() == "Z"
                                        ? Bytes{0}
                                        : string_constant(text.rest(), code_page, place_);
  if (!unit) {
    fail(place_,
         "{} is not supported in a new record, which takes fields as they are, columns, "
         "constants, X, Z and SEQNUM",
         word);
  }
  Piece piece;
  for (uint32_t count = digits.empty() ? 1 : number_in(digits, "a count", place_);
       count > 0 && piece.constant.size() <= emulator::max_lrecl; --count) {
    piece.constant.insert(piece.constant.end(), unit->begin(), unit->end());
  }
  return piece;
}

uint32_t Layout::length_for(const emulator::RecordFormat& input) const {
  const Piece& first = pieces_.front();
  const bool keeps_rdw =
      overlays_ ? std::ranges::min(pieces_, {}, &Piece::at).at >= emulator::rdw_length
                : first.at == 0 && first.kind == Piece::Kind::field && first.field.offset == 0 &&
                      first.field.length >= emulator::rdw_length;
  if (emulator::is_variable(input) && !keeps_rdw) {
    fail(place_, "the records are variable, so a new one must keep the RDW, 1,4, at its start");
  }
  uint32_t length = overlays_ ? input.lrecl : 0;
  for (const Piece& piece : pieces_) {
    const uint32_t rest = input.lrecl - std::min<uint32_t>(input.lrecl, piece.field.offset);
    const uint32_t size = piece.kind == Piece::Kind::rest_of_record ? rest : piece.field.length;
    length = std::max(length, piece.at + size + static_cast<uint32_t>(piece.constant.size()));
  }
  return std::min<uint32_t>(length, emulator::max_lrecl);
}

Bytes Layout::apply(ByteView record) {
  ++records_;
  Bytes result = overlays_ ? Bytes(record.begin(), record.end()) : Bytes();
  for (const Piece& piece : pieces_) {
    Bytes bytes = piece.constant;
    if (piece.kind == Piece::Kind::sequence_number) {
      bytes.resize(piece.field.length);
      if (!piece.field.store(records_, bytes)) throw BadRecord{place_, "SEQNUM's field is full"};
    } else if (piece.kind != Piece::Kind::constant) {
      const ByteView from = overlays_ ? ByteView(result) : record;
      const ByteView part = piece.kind == Piece::Kind::field
                                ? piece.field.in(from)
                                : from.subspan(std::min<size_t>(piece.field.offset, from.size()));
      bytes.assign(part.begin(), part.end());
    }
    result.resize(std::max(result.size(), piece.at + bytes.size()), ebcdic_blank);
    std::ranges::copy(bytes, result.begin() + piece.at);
  }
  return result;
}

}  // namespace s370::driver::utilities::sort
