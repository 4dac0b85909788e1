#include "common/deck/translator_id.hpp"

#include <fmt/format.h>

#include <string_view>
#include <tuple>

#include "common/text/calendar.hpp"
#include "common/text/strings.hpp"
#include "common/version.hpp"

namespace s370 {
namespace {

constexpr std::string_view own_translator_name = "S370";
constexpr std::string_view pc370_translator_name = "S370PC370";

}  // namespace

TranslatorId this_translator(int64_t time) {
  const auto numbers = split(release_version(), '.');
  const CalendarTime today = calendar_time(time);
  return {std::string(own_translator_name), fmt::format("{:0>2}{:0>2}", numbers[0], numbers[1]),
          fmt::format("{:02}{:03}", today.year % 100, today.day_of_year)};
}

void mark_dialect(TranslatorId& translator, Dialect dialect) {
  if (dialect == Dialect::pc370) translator.name = pc370_translator_name;
}

Dialect marked_dialect(const std::optional<TranslatorId>& translator) {
  return translator && translator->name == pc370_translator_name ? Dialect::pc370 : Dialect::none;
}

std::optional<TranslatorId> older_translator(const std::optional<TranslatorId>& a,
                                             const std::optional<TranslatorId>& b) {
  if (!a || !b) return std::nullopt;
  const auto rank = [](const TranslatorId& id) {
    return std::tuple(id.name != pc370_translator_name, id.name != own_translator_name, id.version);
  };
  return rank(*b) < rank(*a) ? b : a;
}

}  // namespace s370
