#include "common/deck/module_entry.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "common/deck/record_fields.hpp"

namespace s370 {
namespace {

namespace pds2 {
constexpr record::Field zero{3, 1}, attributes{8, 2}, length{10, 3}, first_text_length{13, 2};
constexpr record::Field entry_point{15, 3}, flags{18, 1};
constexpr size_t basic_length = 21, scatter_length = 8, alias_length = 11;

constexpr uint32_t reenterable = 0x8000, reusable = 0x4000, overlay = 0x2000;
constexpr uint32_t only_loadable = 0x0800, scatter = 0x0400, executable = 0x0200;
constexpr uint32_t level_f = 0x0082, origin_zero = 0x0040, entry_zero = 0x0020;
constexpr uint32_t no_relocations = 0x0010, refreshable = 0x0001;

constexpr uint32_t has_flags = 0x80, has_status_index = 0x10, has_authorization = 0x08;
}  // namespace pds2

constexpr uint32_t longest_text_record = 32760;

// Each is there only if a flag says so, and one that is cut short counts as missing.
void decode_optional_parts(ByteView data, bool is_alias, ModuleEntry& entry) {
  size_t at = pds2::basic_length;
  if ((number_in(data, pds2::attributes) & pds2::scatter) != 0) at += pds2::scatter_length;
  if (is_alias && at + pds2::alias_length <= data.size()) {
    entry.member_entry_point = number_in(data, {at, 3});
    entry.attributes.alias_of = name_in(data, {at + 3, 8});
    at += pds2::alias_length;
  }
  const uint32_t flags = number_in(data, pds2::flags);
  if ((flags & pds2::has_flags) == 0) return;
  if ((flags & pds2::has_status_index) != 0) {
    at = align_up(at, 2) + 4;
    if (at <= data.size()) entry.attributes.status_index = number_in(data, {at - 4, 4});
  }
  if ((flags & pds2::has_authorization) != 0 && at + 2 <= data.size()) {
    entry.attributes.authorization = data[at + 1];
  }
}

}  // namespace

std::optional<ModuleEntry> decode_module_entry(ByteView user_data, bool is_alias) {
  if (user_data.size() < pds2::basic_length || number_in(user_data, pds2::zero) != 0) return {};
  // ISPF's statistics have a packed date where a module has the address of its note list.
  constexpr size_t statistics_length = 30, extended_statistics_length = 40;
  if ((user_data.size() == statistics_length || user_data.size() == extended_statistics_length) &&
      (user_data[7] & 0x0C) == 0x0C && (user_data[11] & 0x0C) == 0x0C) {
    return {};
  }
  const auto has = [bits = number_in(user_data, pds2::attributes)](uint32_t bit) {
    return (bits & bit) != 0;
  };
  ModuleEntry entry{.attributes = {.reenterable = has(pds2::reenterable),
                                   .reusable = has(pds2::reusable | pds2::reenterable),
                                   .refreshable = has(pds2::refreshable),
                                   .only_loadable = has(pds2::only_loadable),
                                   .executable = has(pds2::executable)},
                    .length = number_in(user_data, pds2::length),
                    .entry_point = number_in(user_data, pds2::entry_point),
                    .has_relocations = !has(pds2::no_relocations),
                    .is_overlay = has(pds2::overlay)};
  decode_optional_parts(user_data, is_alias, entry);
  return entry;
}

Bytes encode_module_entry(const ModuleEntry& entry) {
  const ModuleAttributes& attributes = entry.attributes;
  Bytes data(pds2::basic_length);
  const auto set = [&data](record::Field field, uint32_t value) {
    write_big_endian(std::span(data).subspan(field.offset, field.length), value);
  };
  const auto bit = [](bool is_set, uint32_t mask) { return is_set ? mask : 0; };
  set(pds2::attributes,
      bit(attributes.reenterable, pds2::reenterable) | bit(attributes.reusable, pds2::reusable) |
          bit(attributes.only_loadable, pds2::only_loadable) |
          bit(attributes.executable, pds2::executable) |
          bit(attributes.refreshable, pds2::refreshable) |
          bit(entry.entry_point == 0, pds2::entry_zero) |
          bit(!entry.has_relocations, pds2::no_relocations) | pds2::level_f | pds2::origin_zero);
  set(pds2::length, entry.length);
  set(pds2::first_text_length, std::min(entry.length, longest_text_record));
  set(pds2::entry_point, entry.entry_point);
  set(pds2::flags, pds2::has_flags | pds2::has_authorization |
                       bit(attributes.status_index.has_value(), pds2::has_status_index));
  if (!attributes.alias_of.empty()) {
    append_number(data, 3, entry.member_entry_point);
    const Bytes name = code_page_037().encode(fmt::format("{:8.8}", attributes.alias_of));
    data.insert(data.end(), name.begin(), name.end());
  }
  if (attributes.status_index) {
    data.resize(align_up(data.size(), 2));
    append_number(data, 4, *attributes.status_index);
  }
  append_number(data, 1, 1);
  append_number(data, 1, attributes.authorization);
  data.resize(align_up(data.size(), 2));
  return data;
}

ModuleEntry module_entry_of(const ObjectModule& linked) {
  ModuleEntry entry{.attributes = linked.attributes.value_or(ModuleAttributes{}),
                    .entry_point = linked.start ? linked.start->address : 0,
                    .has_relocations = !linked.relocations.empty()};
  entry.member_entry_point = entry.entry_point;
  for (const ExternalSymbol& symbol : linked.symbols) {
    if (!symbol.occupies_storage()) continue;
    entry.length = std::max(entry.length, align_up(symbol.address + symbol.length, 8));
  }
  return entry;
}

}  // namespace s370
