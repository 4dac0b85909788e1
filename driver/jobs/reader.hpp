#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "driver/jobs/card_text.hpp"
#include "driver/jobs/statement.hpp"

namespace s370::driver::jcl {

inline constexpr size_t max_statements = 20000;

// What is left of a file of jobs.
struct UnreadJobs {
  FileLine last;  // the line before the text
  std::string_view text;
  std::string_view cards = {};  // of the whole file: see JobFile
};

// Takes the statements up to the null statement or the next JOB, each DD * with its data. What it
// leaves is empty, or starts with a JOB statement. Throws Error.
std::vector<Statement> take_statements(UnreadJobs& unread, std::vector<std::string>& warnings);

// The same for a procedure or an INCLUDE group.
std::vector<Statement> read_statements(const std::string& file, std::string_view text,
                                       std::vector<std::string>& warnings);

// The text is as decode_text returns it.
bool is_job(std::string_view text);

}  // namespace s370::driver::jcl
