#include "emulator/debugger/views/units.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "emulator/debugger/views/columns.hpp"
#include "emulator/debugger/views/values.hpp"

namespace s370::emulator {
namespace {

constexpr uint32_t longest_string_shown = 200;

uint32_t units_to_a_row(UnitFormat format) {
  if (format.letter == 's') return 1;
  return std::clamp((format.letter == 't' ? 8 : 16) / format.size, 1U, 8U);
}

}  // namespace

std::string unit_text(ByteView bytes, char letter, const Scope& scope) {
  const auto as_type = [&](char type) {
    return show_field(bytes, {type}, scope.code_page(), scope.map).text;
  };
  const uint64_t number = read_big_endian(bytes);
  switch (letter) {
    case 'u': return std::to_string(number);
    case 'o': return fmt::format("{:#o}", number);
    case 't': return fmt::format("{:0{}b}", number, 8 * bytes.size());
    case 'a': return address_text(number & address_mask, scope.map);
    case 'f': return as_type('D');
    case 'c': return fmt::format("{} {}", to_hex(bytes), as_type('C'));
    case 's': return bytes.empty() ? "''" : as_type('C');
    default: return as_type('F');
  }
}

std::string units_text(uint32_t& address, uint32_t count, UnitFormat format, const Scope& scope) {
  const Storage& storage = scope.machine.storage();
  const bool is_string = format.letter == 's';
  const uint32_t size = is_string ? 1 : format.size;
  require_in_region(field_at(address, {}, size), scope);

  std::vector<Cells> rows;
  uint32_t done = 0;
  for (; done < count && address < storage_size && storage.readable(address, size); ++done) {
    if (done % units_to_a_row(format) == 0) rows.push_back({address_text(address, scope.map)});
    ByteView bytes = *storage.view(
        address, is_string ? storage.readable_length(address, longest_string_shown) : size);
    const size_t length = is_string ? std::ranges::find(bytes, 0) - bytes.begin() : size;
    address += std::min(length + 1, bytes.size());
    rows.back().push_back(unit_text(bytes.first(length), format.letter, scope));
  }
  return in_columns(rows) + (done < count ? "The region ends here.\n" : "");
}

}  // namespace s370::emulator
