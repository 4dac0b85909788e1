// Text is recognised by having nothing in it but text. EBCDIC records may hold any bytes at all, so
// they are what is left, provided that they divide into records or read as EBCDIC.
#include "emulator/io/detection.hpp"

#include <fmt/format.h>

#include <optional>

#include "common/text/census.hpp"
#include "emulator/io/failure.hpp"
#include "emulator/io/record_format.hpp"

namespace s370::emulator {
namespace {

bool is_plain_text(const ByteCensus& census) {
  return census.controls == 0 && census.utf8 &&
         (census.has_line_end || census.ebcdic_words * 2 <= census.total);
}

bool divides_into_records(std::string_view sample, std::optional<uint64_t> size,
                          const RecordFormat& records) {
  if (sample.size() < census_size) size = sample.size();
  if (is_fixed(records)) return !size || *size % records.lrecl == 0;
  if (sample.size() < rdw_length) return false;
  const uint64_t length = read_big_endian(as_bytes(sample.substr(0, 2)));
  return length >= rdw_length && length <= size.value_or(max_lrecl) && sample[2] == 0 &&
         sample[3] == 0;
}

// Binary halfwords have the zeros of UTF-16, and may start with its mark, but do not read as text.
Utf16 utf16_text_order(std::string_view sample, const CodePage& code_page) {
  const Utf16 order = utf16_order(sample);
  if (order == Utf16::no) return order;
  const std::string text = from_utf16(sample, order);
  const ByteCensus census = take_census(text, code_page);
  const bool marked = text.starts_with(utf8_byte_order_mark);
  const bool reads_as_text =
      census.controls == 0 &&
      (census.has_line_end || census.ascii_words * 2 > census.total || (marked && text.size() < 8));
  return reads_as_text ? order : Utf16::no;
}

std::optional<FileFormat> judge_format(const ByteCensus& census, bool divides) {
  if (is_plain_text(census)) return FileFormat::text;
  const bool mostly_ascii = census.ascii_words * 2 > census.total;
  if (census.controls == 0 && census.ascii_words >= census.ebcdic_words) return FileFormat::text;
  if (mostly_ascii && census.has_line_end && (census.utf8 || !census.has_many_controls())) {
    return FileFormat::text;
  }
  const bool could_be_text = census.controls == 0 && (census.has_line_end || census.utf8);
  if (could_be_text) return divides ? std::nullopt : std::optional(FileFormat::text);
  if (divides || census.ebcdic_words * 2 > census.total) return FileFormat::ebcdic;
  return std::nullopt;
}

}  // namespace

std::string describe_encoding(const Encoding& encoding) {
  if (encoding.format == FileFormat::ebcdic) return "EBCDIC records";
  const char* characters = encoding.utf16 != Utf16::no ? "UTF-16"
                           : encoding.windows_1252     ? "Windows-1252"
                                                       : "UTF-8";
  return fmt::format("text in {}{}", characters, encoding.crlf ? ", with CR LF" : "");
}

Encoding detect_encoding(Input& input, FileFormat declared, const RecordFormat& records,
                         const CodePage& code_page) {
  if (declared == FileFormat::ebcdic) return {.format = declared};
  if (declared == FileFormat::exact_text) {
    Encoding encoding = detect_encoding(input, FileFormat::text, records, code_page);
    encoding.keeps_blanks = true;
    return encoding;
  }
  // A line from a terminal must do, for the next may never come.
  std::string_view sample = input.peek_line(census_size);
  ByteCensus census = take_census(sample, code_page);
  if (!is_plain_text(census) && (census.controls > 0 || declared == FileFormat::detect)) {
    sample = input.peek(census_size).substr(0, census_size);
    census = take_census(sample, code_page);
  }

  const bool is_text = declared == FileFormat::text || records.text;
  Encoding encoding{.utf16 = is_text ? utf16_order(sample) : utf16_text_order(sample, code_page),
                    .windows_1252 = !census.utf8,
                    .crlf = census.crlf};
  if (declared == FileFormat::text || encoding.utf16 != Utf16::no) return encoding;

  const auto format = judge_format(census, divides_into_records(sample, input.size(), records));
  // The T of FT and VT is text to z390 but track overflow to MVS, so the bytes may overrule it.
  const bool is_unlike_text = census.controls > 0 || !census.utf8;
  if (records.text && !(is_unlike_text && format == FileFormat::ebcdic)) return encoding;
  if (!format) {
    fail_io(abends::open_failed,
            fmt::format("{}: cannot tell whether this is text or EBCDIC records with "
                        "LRECL={}; add format=text or format=ebcdic to its --dd",
                        input.name(), records.lrecl));
  }
  encoding.format = *format;
  return encoding;
}

}  // namespace s370::emulator
