// A file of jobs. One that is a deck of EBCDIC cards may have binary data in-stream, such as an
// object deck or an XMIT file, which no text could hold.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "assembler/assembler.hpp"
#include "common/text/ebcdic.hpp"

namespace s370::driver::jcl {

struct JobFile {
  assembler::Source source;
  std::string cards = {};  // one for each line of the source; empty if the text says it all
};

JobFile job_file_of_cards(const std::string& name, std::string_view cards,
                          const CodePage& code_page);

// Nothing unless the content is a job with binary data.
std::optional<JobFile> read_binary_job(const std::string& name, std::string_view content,
                                       const CodePage& code_page);

// Whether any of these cards has a byte that is not a character.
bool has_binary_card(std::string_view cards);

}  // namespace s370::driver::jcl
