#include "driver/catalog/allocation.hpp"

#include <algorithm>

#include "common/text/strings.hpp"

namespace s370::driver {

std::string Allocation::title() const {
  if (name.empty()) return data_set.path.string();
  return member.empty() ? name : fmt::format("{}({})", name, member);
}

bool is_name(std::string_view text) {
  return !text.empty() && text.size() <= 8 && starts_symbol(text.front()) &&
         std::ranges::all_of(text, continues_symbol);
}

void read_member_or_generation(Allocation& allocation, std::string_view text) {
  if (is_name(text)) {
    allocation.member = text;
    allocation.is_library = true;
    return;
  }
  const bool has_sign = text.starts_with('+') || text.starts_with('-');
  const auto distance = parse_integer<uint8_t>(text.substr(has_sign ? 1 : 0));
  if (!distance || (!has_sign && *distance != 0)) {
    fail(allocation.place, "({}) is neither a member's name nor a generation such as (+1)", text);
  }
  allocation.generation = text.starts_with('-') ? -*distance : *distance;
}

}  // namespace s370::driver
