#include "emulator/io/record_format.hpp"

#include <fmt/format.h>

#include <array>
#include <utility>

#include "common/text/source_form.hpp"
#include "common/text/strings.hpp"

namespace s370::emulator {
namespace {

constexpr uint16_t card_lrecl = card_width;
constexpr uint16_t printer_lrecl = 133;

// In the order in which they are written.
constexpr auto recfm_options =
    std::to_array<std::pair<char, uint8_t>>({{'B', recfm::blocked},
                                             {'S', recfm::spanned},
                                             {'T', recfm::track_overflow},
                                             {'A', recfm::asa},
                                             {'M', recfm::machine}});

uint16_t default_lrecl(const RecordFormat& format) {
  if (is_variable(format)) {
    return (format.blksize > 2 * rdw_length ? format.blksize : max_lrecl) - rdw_length;
  }
  if (!is_fixed(format)) return format.blksize != 0 ? format.blksize : max_lrecl;
  if (format.blksize != 0 && (format.recfm & recfm::blocked) == 0) return format.blksize;
  return (format.recfm & (recfm::asa | recfm::machine)) != 0 ? printer_lrecl : card_lrecl;
}

}  // namespace

std::optional<uint8_t> parse_recfm(std::string_view text) {
  const auto take = [&text](char letter, uint8_t bits) -> uint8_t {
    if (text.empty() || to_upper(text.front()) != letter) return 0;
    text.remove_prefix(1);
    return bits;
  };
  uint8_t bits = take('F', recfm::fixed);
  if (bits == 0) bits = take('V', recfm::variable);
  if (bits == 0) bits = take('U', recfm::undefined);
  if (bits == 0) return std::nullopt;
  for (const auto& [letter, bit] : recfm_options) bits |= take(letter, bit);
  const bool two_controls = (bits & recfm::asa) != 0 && (bits & recfm::machine) != 0;
  return text.empty() && !two_controls ? std::optional(bits) : std::nullopt;
}

std::string describe_recfm(const RecordFormat& format) {
  std::string letters = is_fixed(format) ? "F" : is_variable(format) ? "V" : "U";
  for (const auto& [letter, bit] : recfm_options) {
    if ((format.recfm & bit) != 0) letters += letter;
  }
  return letters;
}

std::string describe_attributes(const RecordFormat& format) {
  return fmt::format("RECFM={} LRECL={} BLKSIZE={}", describe_recfm(format), format.lrecl,
                     format.blksize);
}

RecordFormat merged(RecordFormat format, const RecordFormat& fallback) {
  if ((format.recfm & recfm::undefined) == 0) format.recfm |= fallback.recfm;
  if (format.lrecl == 0) format.lrecl = fallback.lrecl;
  if (format.blksize == 0) format.blksize = fallback.blksize;
  return format;
}

RecordFormat with_defaults(RecordFormat format) {
  if ((format.recfm & recfm::undefined) == 0) format.recfm |= recfm::fixed | recfm::blocked;
  if (is_undefined(format) && format.blksize != 0) format.lrecl = format.blksize;
  if (format.lrecl == 0) format.lrecl = default_lrecl(format);
  if (format.blksize == 0) format.blksize = format.lrecl + (is_variable(format) ? rdw_length : 0);
  return format;
}

}  // namespace s370::emulator
