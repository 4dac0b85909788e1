#include "driver/jobs/job_file.hpp"

#include <algorithm>
#include <utility>

#include "common/text/card_images.hpp"
#include "common/text/source_form.hpp"
#include "common/text/strings.hpp"
#include "driver/jobs/reader.hpp"

namespace s370::driver::jcl {

JobFile job_file_of_cards(const std::string& name, std::string_view cards,
                          const CodePage& code_page) {
  JobFile file{{name, ""}, std::string(cards)};
  for (const std::string_view card : fixed_records(cards)) {
    file.source.text.append(trim_right(code_page.display(as_bytes(card)))) += '\n';
  }
  return file;
}

// Zeros may also be in a string of the source, or pad the end of the file.
std::optional<JobFile> read_binary_job(const std::string& name, std::string_view content,
                                       const CodePage& code_page) {
  if (content.empty() || content.size() % card_width != 0 ||
      code_page.decode(static_cast<uint8_t>(content.front())) != '/') {
    return std::nullopt;
  }
  const auto is_data = [&code_page](std::string_view card) {
    return card.find('\0') != std::string_view::npos &&
           card.find_first_not_of('\0') != std::string_view::npos &&
           card.find(static_cast<char>(code_page.encode('\''))) == std::string_view::npos;
  };
  if (std::ranges::none_of(fixed_records(content), is_data)) return std::nullopt;
  JobFile file = job_file_of_cards(name, content, code_page);
  return is_job(file.source.text) ? std::optional(std::move(file)) : std::nullopt;
}

bool has_binary_card(std::string_view cards) {
  return std::ranges::any_of(as_bytes(cards),
                             [](uint8_t byte) { return !code_page_037().is_printable(byte); });
}

}  // namespace s370::driver::jcl
