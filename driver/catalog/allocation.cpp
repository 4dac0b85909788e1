#include "driver/catalog/allocation.hpp"

#include <algorithm>

#include "common/text/strings.hpp"
#include "emulator/host/catalog_requests.hpp"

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
  allocation.generation = emulator::parse_relative_generation(text);
  if (!allocation.generation) {
    fail(allocation.place, "({}) is neither a member's name nor a generation such as (+1)", text);
  }
}

}  // namespace s370::driver
