#include "emulator/io/record_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <tuple>
#include <utility>

#include "common/text/census.hpp"
#include "emulator/io/plain_text.hpp"
#include "emulator/io/record_format.hpp"

namespace s370::emulator {
namespace {

constexpr char32_t data_byte_order_mark = 0xFEFF;
constexpr uint8_t ebcdic_substitute = 0x3F;

// Appends what fits. False if more than blanks is left over.
bool append_plain(std::string_view text, size_t capacity, const CodePage& code_page,
                  Bytes& record) {
  const size_t start = record.size();
  const size_t count = std::min(text.size(), capacity - start);
  record.resize(start + count);
  translate_bytes(as_bytes(text).first(count), record.data() + start, code_page.from_latin1.data());
  return text.find_first_not_of(' ', count) == std::string_view::npos;
}

// A fixed record is padded. Any other ends with its text, but RECFM=U has no empty records.
void shape_line(const RecordFormat& format, bool keeps_blanks, Bytes& record) {
  const size_t shortest = is_fixed(format) ? format.lrecl : is_variable(format) ? 0 : 1;
  if (!is_fixed(format) && !keeps_blanks) record.resize(without_trailing_blanks(record).size());
  if (record.size() < shortest) record.resize(shortest, ebcdic_blank);
}

}  // namespace

RecordReader::RecordReader(Input input, const CodePage& code_page, Warn warn, Log log,
                           uint64_t first_line)
    : input_(std::move(input)),
      code_page_(code_page),
      warn_(std::move(warn)),
      log_(std::move(log)),
      number_(first_line - 1) {}

const Encoding& RecordReader::encoding(FileFormat declared, const RecordFormat& format) {
  if (!encoding_) {
    encoding_ = detect_encoding(input_, declared, format, code_page_);
    if (encoding_->utf16 != Utf16::no) {
      input_ = Input::transcoded(std::move(input_), encoding_->utf16);
      encoding_->windows_1252 = false;
    }
    if (log_) log_("{} is read as {}", input_.name(), describe_encoding(*encoding_));
  }
  return *encoding_;
}

std::string RecordReader::place() const {
  const bool raw = encoding_ && encoding_->format == FileFormat::ebcdic;
  return fmt::format("{}{}{}", input_.name(), raw ? ": record " : ":", number_);
}

bool RecordReader::read(FileFormat declared, const RecordFormat& format, Bytes& record) {
  encoding(declared, format);
  return input_.is_fed() ? read_or_take_back(format, record) : read_record(format, record);
}

bool RecordReader::read_or_take_back(const RecordFormat& format, Bytes& record) {
  const std::tuple before(number_, extent_, inside_line_);
  input_.mark();
  try {
    return read_record(format, record);
  } catch (const IoFailure& failure) {
    if (failure.status.kind == IoStatus::Kind::would_block) {
      std::tie(number_, extent_, inside_line_) = before;
      input_.return_to_mark();
      record.clear();
    }
    throw;
  }
}

bool RecordReader::read_record(const RecordFormat& format, Bytes& record) {
  if (encoding_->format == FileFormat::ebcdic) return read_raw(format, record);
  if (std::exchange(inside_line_, false)) skip_rest_of_line();
  if (read_plain_line(format, record)) return true;
  record.clear();
  const Line line = read_line(record_capacity(format), record);
  if (line == Line::none) return false;
  shape_line(format, encoding_->keeps_blanks, record);
  if (line == Line::too_long) {
    inside_line_ = true;
    fail_record(abends::bad_record_length,
                fmt::format("{}: the line is longer than the {} characters that LRECL={} "
                            "allows",
                            place(), record_capacity(format), format.lrecl));
  }
  return true;
}

// The usual case: a fixed record from a whole line of ASCII that is already at hand.
bool RecordReader::read_plain_line(const RecordFormat& format, Bytes& record) {
  if (!is_fixed(format)) return false;
  const std::string_view text = input_.peek().substr(0, format.lrecl + 1);
  const size_t length = plain_prefix(text);
  if (length == text.size() || (text[length] != '\n' && text[length] != '\r')) return false;
  record.resize(format.lrecl);
  translate_bytes(as_bytes(text).first(length), record.data(), code_page_.from_latin1.data());
  std::fill(record.begin() + length, record.end(), ebcdic_blank);
  ++number_;
  extent_ = {input_.offset(), input_.offset() + length};
  input_.skip(length);
  skip_line_end();
  return true;
}

// Byte-order marks and ^Z are dropped wherever they stand, since files get joined.
RecordReader::Line RecordReader::read_line(size_t capacity, Bytes& record) {
  ++number_;
  extent_.begin = input_.offset();
  bool after_end_mark = false;
  for (std::string_view text; !(text = input_.peek()).empty();) {
    if (const size_t plain = plain_prefix(text)) {
      if (!append_plain(text.substr(0, plain), capacity, code_page_, record)) return Line::too_long;
      input_.skip(plain);
    } else if (text.front() == '\n' || text.front() == '\r') {
      extent_.end = input_.offset();
      skip_line_end();
      if (!after_end_mark || !record.empty()) return Line::read;
      ++number_;
      extent_.begin = input_.offset();
      after_end_mark = false;
    } else if (const char32_t character = take_character(); character == data_byte_order_mark ||
                                                            character == dos_end_of_file ||
                                                            (character == 0 && after_end_mark)) {
      after_end_mark |= character == dos_end_of_file;
      if (record.empty()) extent_.begin = input_.offset();
    } else if (record.size() < capacity) {
      record.push_back(encode(character));
    } else if (character != '\t') {
      return Line::too_long;
    }
  }
  extent_.end = input_.offset();
  return record.empty() ? Line::none : Line::read;
}

// What is not UTF-8 is Windows-1252. It looks no further than it must, for the next line may be
// long in coming.
char32_t RecordReader::take_character() {
  const char lead = input_.peek().front();
  const size_t longest = std::min(std::countl_one(static_cast<uint8_t>(lead)), 4);
  const auto continues = [this](size_t at) {
    const std::string_view bytes = input_.peek(at + 1);
    return at < bytes.size() && (bytes[at] & 0xC0) == 0x80;
  };
  size_t length = 1;
  while (length < longest && continues(length)) ++length;
  const std::string_view text = input_.peek().substr(0, length);
  std::string_view rest = text;
  const auto character = take_utf8(rest);
  input_.skip(text.size() - rest.size());
  if (character) return *character;
  encoding_->windows_1252 = true;
  return from_windows_1252(lead);
}

uint8_t RecordReader::encode(char32_t character) {
  if (const auto latin1 = latin1_of(character)) return code_page_.from_latin1[*latin1];
  if (!std::exchange(warned_, true)) {
    warn_(fmt::format("{}: code page {} has no character U+{:04X}; any such is read as X'3F'",
                      place(), code_page_.name, static_cast<uint32_t>(character)));
  }
  return ebcdic_substitute;
}

// LF, CR, CR LF, or the CR CR LF of a file that has been converted twice.
void RecordReader::skip_line_end() {
  size_t length = 1;
  if (input_.peek().front() == '\r') {
    if (input_.peek(2).starts_with("\r\n")) {
      length = 2;
    } else if (input_.peek().starts_with("\r\r") && input_.peek(3).starts_with("\r\r\n")) {
      length = 3;
    }
  }
  input_.skip(length);
}

void RecordReader::skip_rest_of_line() {
  for (std::string_view text; !(text = input_.peek()).empty();) {
    const size_t end = text.find_first_of("\r\n");
    input_.skip(std::min(end, text.size()));
    if (end != std::string_view::npos) return skip_line_end();
  }
}

bool RecordReader::read_raw(const RecordFormat& format, Bytes& record) {
  record.clear();
  if (input_.peek().empty()) return false;
  ++number_;
  const size_t length = is_fixed(format) ? format.lrecl : take_rdw() - rdw_length;
  const ByteView data = as_bytes(input_.peek(length).substr(0, length));
  record.assign(data.begin(), data.end());
  extent_ = {input_.offset(), input_.offset() + data.size()};
  input_.skip(data.size());
  if (data.size() < length) {
    record.resize(std::min<size_t>(length, record_capacity(format)), ebcdic_blank);
    fail_record(abends::io_error,
                fmt::format("{}: the file ends after {} of the record's {} bytes; is "
                            "LRECL={} right?",
                            place(), data.size(), length, format.lrecl));
  }
  if (length > record_capacity(format)) {
    record.resize(record_capacity(format));
    fail_record(abends::bad_record_length,
                fmt::format("{}: its {} bytes of data are more than LRECL={} allows", place(),
                            length, format.lrecl));
  }
  return true;
}

size_t RecordReader::take_rdw() {
  const ByteView rdw = as_bytes(input_.peek(rdw_length).substr(0, rdw_length));
  const uint64_t word = rdw.size() == rdw_length ? read_big_endian(rdw) : 0;
  const size_t length = word >> 16;
  if (length < rdw_length || length > max_lrecl || (word & 0xFFFF) != 0) {
    fail_io(abends::bad_record_length,
            fmt::format("{}: X'{}' is not a record descriptor word; is RECFM right?", place(),
                        to_hex(rdw)));
  }
  input_.skip(rdw_length);
  return length;
}

}  // namespace s370::emulator
