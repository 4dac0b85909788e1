#pragma once

#include <string>

#include "common/text/ebcdic.hpp"
#include "common/text/unicode.hpp"
#include "emulator/io/data_set.hpp"
#include "emulator/io/input.hpp"

namespace s370::emulator {

// How a data set is stored.
struct Encoding {
  FileFormat format = FileFormat::text;
  Utf16 utf16 = Utf16::no;
  bool windows_1252 = false;
  bool crlf = false;
  bool keeps_blanks = false;
};

// Such as "text in UTF-8".
std::string describe_encoding(const Encoding& encoding);

// Looks at the start of the input, and consumes nothing. Fails with S013 if no format is declared
// and the content leaves a doubt.
Encoding detect_encoding(Input& input, FileFormat declared, const RecordFormat& records,
                         const CodePage& code_page);

}  // namespace s370::emulator
