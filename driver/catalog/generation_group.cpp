#include "driver/catalog/generation_group.hpp"

#include <fmt/format.h>

#include <system_error>
#include <vector>

#include "common/error.hpp"
#include "common/files.hpp"
#include "common/text/strings.hpp"

namespace s370::driver {
namespace {

constexpr std::string_view group_heading = "s370-generation-group";
constexpr uintmax_t longest_base_file = 200;

}  // namespace

std::optional<GenerationGroup> read_group(const std::filesystem::path& base) {
  std::error_code error;
  if (!is_regular_file(base, error) || file_size(base, error) > longest_base_file) {
    return std::nullopt;
  }
  const std::string text = read_file(base);
  if (!text.starts_with(group_heading)) return std::nullopt;
  const std::vector<std::string_view> words =
      split(std::string_view(text).substr(0, text.find_first_of("\r\n")), ' ');
  const auto number = [&words](size_t at, std::string_view key) -> std::optional<uint32_t> {
    if (at >= words.size() || !words[at].starts_with(key)) return std::nullopt;
    return parse_integer<uint32_t>(words[at].substr(key.size()));
  };
  const auto limit = number(2, "limit=");
  const auto scratch = number(3, "scratch=");
  const auto empty = number(4, "empty=");
  const auto rolled_off = number(5, "rolled-off=");
  if (number(1, "") != 1U || !limit || *limit == 0 || !scratch || !empty || !rolled_off) {
    throw Error("{}: this base of a generation data group is damaged, or is a later s370's",
                base.string());
  }
  return GenerationGroup{*limit, *scratch != 0, *empty != 0, *rolled_off};
}

void write_group(const std::filesystem::path& base, const GenerationGroup& group) {
  write_file(base,
             fmt::format("{} 1 limit={} scratch={:d} empty={:d} rolled-off={}\n", group_heading,
                         group.limit, group.scratch, group.empty, group.rolled_off));
}

std::string generation_name(std::string_view base, uint32_t number) {
  return fmt::format("{}.G{:04}V00", base, number);
}

std::optional<Generation> parse_generation(std::string_view name) {
  constexpr size_t suffix_length = 9;
  if (name.size() <= suffix_length) return std::nullopt;
  const std::string_view suffix = name.substr(name.size() - suffix_length);
  const auto number = parse_integer<uint32_t>(suffix.substr(2, 4));
  if (!suffix.starts_with(".G") || suffix[6] != 'V' || number.value_or(0) == 0 ||
      !parse_integer<uint32_t>(suffix.substr(7))) {
    return std::nullopt;
  }
  return Generation{std::string(name.substr(0, name.size() - suffix_length)), *number};
}

}  // namespace s370::driver
