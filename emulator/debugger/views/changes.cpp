#include "emulator/debugger/views/changes.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "emulator/access/dcb.hpp"
#include "emulator/debugger/views/save_areas.hpp"
#include "emulator/debugger/views/values.hpp"

namespace s370::emulator {
namespace {

// After a long run nearly everything has changed, and the line that it stopped at matters more.
constexpr size_t most_register_lines = 5;
constexpr size_t most_field_lines = 8;
constexpr size_t most_fields_named = 8;  // after those
constexpr size_t most_elements_told = 2;
constexpr size_t most_system_lines = 6;
constexpr size_t most_bytes_compared = 16;

bool is_told_by(const std::vector<Hit>& hits, const Place& place) {
  return std::ranges::any_of(hits, [&](const Hit& hit) {
    return hit.breakpoint.watch && hit.breakpoint.watch->place == place;
  });
}

// By the fields that OPEN goes by, so that it does not matter which macro has made it.
bool holds_dcb(Range block, const Storage& storage) {
  if (block.size() < dcb::lrecl.offset + dcb::lrecl.length) return false;
  const auto field = [&](DcbField wanted) {
    return storage.load(block.begin + wanted.offset, wanted.length).value_or(0);
  };
  return (field(dcb::dsorg) & dcb::sequential) != 0 &&
         (field(dcb::open_flags) & ~(dcb::is_open | dcb::last_was_write | dcb::unlike_data_sets)) ==
             dcb::flags_when_closed;
}

// The system's bookkeeping in a DCB is of little interest byte by byte.
std::optional<Range> dcb_around(uint32_t address, const Scope& scope) {
  const auto at = scope.map.statement_at(address);
  if (!at || at->statement->macro.empty()) return std::nullopt;
  const auto of_same_call = [&](uint32_t other) {
    const auto there = scope.map.statement_at(other);
    const bool same =
        there && there->unit == at->unit && there->statement->position == at->statement->position;
    return same ? there : std::nullopt;
  };
  Range block{address, address};
  while (const auto earlier = of_same_call(block.begin - 1)) block.begin = earlier->address;
  while (const auto later = of_same_call(block.end)) {
    block.end = later->address + later->statement->length;
  }
  return holds_dcb(block, scope.machine.storage()) ? std::optional(block) : std::nullopt;
}

bool is_text(ByteView bytes, const Scope& scope) {
  return std::ranges::all_of(bytes,
                             [&](uint8_t byte) { return scope.code_page().is_printable(byte); });
}

// A card or a print line is mostly blanks, which would push its new text off the screen.
std::string without_padding(std::string text) {
  constexpr size_t most_blanks_shown = 20;
  if (!text.ends_with(" '")) return text;
  const size_t kept = text.find_last_not_of(' ', text.size() - 2) + 1;
  const size_t blanks = text.size() - 1 - kept;
  if (blanks <= most_blanks_shown) return text;
  return kept == 1 ? "blanks" : text.substr(0, kept) + "' and blanks";
}

// A fullword often holds a saved address, which would mean nothing in decimal.
std::string fullword_text(ByteView bytes, const Scope& scope) {
  const auto word = static_cast<uint32_t>(read_big_endian(bytes));
  const uint32_t address = word & address_mask;
  const auto at = scope.map.statement_at(address);
  const bool is_link = word != address && at && at->address == address &&
                       at->statement->kind == DebugStatementKind::instruction;
  if (is_link) return fmt::format("X'{:08X}' ({})", word, scope.map.describe(address));
  const std::string name = word == address && word >= page_size ? scope.map.describe(word) : "";
  return name.empty() ? std::to_string(static_cast<int32_t>(word))
                      : fmt::format("{} ({})", word, name);
}

}  // namespace

std::string change_text(std::string_view name, const Place& place, FieldType type, ByteView before,
                        ByteView after, const Scope& scope) {
  // A long run of bytes is shown from its first difference, which would otherwise be cut off.
  const size_t same = std::ranges::mismatch(before, after).in1 - before.begin();
  if (same >= 32 && type.letter != 'C' && same < before.size()) {
    return change_text(fmt::format("{}, from byte {}", name, same), place, {}, before.subspan(same),
                       after.subspan(same), scope);
  }
  return fmt::format("  {}: {} -> {}\n", name,
                     without_padding(contents_text(place, type, before, scope)),
                     without_padding(contents_text(place, type, after, scope)));
}

std::string register_change_text(const Place& place, const Cpu& before, const Scope& scope) {
  return change_text(place_name(place, scope.map), place, {'D'}, register_bytes(before, place),
                     contents(scope.machine, place), scope);
}

Baseline::Baseline(const Scope& scope)
    : cpu_(scope.machine.cpu()),
      save_areas_(save_area_chain(scope.machine.storage(), cpu_)),
      region_(scope.machine.storage().region()),
      storage_(contents(scope.machine, region_)),
      dsect_fields_(positioned_fields(scope)) {}

std::string Baseline::changes_text(const Scope& scope, const std::vector<Hit>& hits) const {
  return register_changes(scope, hits) + storage_changes(scope, hits);
}

std::vector<Baseline::Field> Baseline::positioned_fields(const Scope& scope) {
  std::vector<Field> fields;
  for (const Member& dsect : positioned_dsects(scope)) {
    const std::string qualifier = dsect.name.substr(0, dsect.name.find('.') + 1);
    for (const Member& member : members_of(dsect.value, scope)) {
      if (member.value.count != 1) continue;
      fields.push_back(
          {qualifier + member.name, std::get<Range>(place_of(member.value)), member.value.type});
    }
  }
  return fields;
}

std::string Baseline::register_changes(const Scope& scope, const std::vector<Hit>& hits) const {
  std::vector<Place> places(all_registers().begin(), all_registers().end());
  std::erase_if(places, [&](const Place& place) {
    return register_value(cpu_, place) == register_value(scope.machine.cpu(), place) ||
           is_told_by(hits, place);
  });

  const bool briefly = places.size() > most_register_lines;
  std::string text;
  for (size_t i = 0; i < places.size(); ++i) {
    if (briefly) {
      const Bytes after = contents(scope.machine, places[i]);
      const bool ends_line = i % 6 == 5 || i + 1 == places.size();
      text += fmt::format("  {}={:0{}X}{}", place_name(places[i], scope.map),
                          read_big_endian(after), after.size() / 2 * 4, ends_line ? "\n" : "");
    } else {
      text += register_change_text(places[i], cpu_, scope);
    }
  }
  return text;
}

std::string Baseline::storage_changes(const Scope& scope, const std::vector<Hit>& hits) const {
  const Storage& storage = scope.machine.storage();
  const Range compared{std::max(region_.begin, storage.region().begin),
                       std::min(region_.end, storage.region().end)};
  // A DSECT that has moved no longer names what was stored through it.
  std::vector<Field> mapped = positioned_fields(scope);
  std::erase_if(mapped, [&](const Field& field) {
    return std::ranges::count(dsect_fields_, field) == 0 || field.range.begin < compared.begin ||
           field.range.end > compared.end;
  });

  std::vector<uint32_t> chain = save_area_chain(storage, scope.machine.cpu());
  chain.insert(chain.end(), save_areas_.begin(), save_areas_.end());

  std::vector<Field> fields;
  std::vector<std::string> system_lines;
  for (Range rest = compared;
       rest.begin < rest.end && fields.size() <= most_field_lines + most_fields_named;) {
    const ByteView before = old_bytes(rest);
    const ByteView after = *storage.view(rest.begin, rest.size());
    const size_t same = std::ranges::mismatch(before, after).in1 - before.begin();
    if (same == before.size()) break;
    const auto address = static_cast<uint32_t>(rest.begin + same);

    const auto is_compared = [&](Range range) {
      return range.begin >= compared.begin && range.end <= compared.end;
    };
    if (const auto area = save_area_around(address, chain, scope);
        area && is_compared({*area, *area + save_area::size})) {
      rest.begin = *area + save_area::size;
      system_lines.push_back(save_area_change_text(*area, old_bytes({*area, rest.begin}), scope));
      continue;
    }
    if (const auto block = dcb_around(address, scope); block && is_compared(*block)) {
      rest.begin = block->end;
      system_lines.push_back(fmt::format("  {} has changed\n", scope.map.describe(block->begin)));
      continue;
    }
    Field field = field_changed_at(address, compared, scope);
    for (const Field& candidate : mapped) {
      const bool better = field.type.letter == 'X' || candidate.range.size() < field.range.size();
      if (candidate.range.contains(address) && better) field = candidate;
    }
    rest.begin = field.range.end;
    if (!is_told_by(hits, field.range)) fields.push_back(std::move(field));
  }

  std::string text;
  std::vector<std::string_view> untold;
  for (size_t i = 0; i < fields.size(); ++i) {
    if (i < most_field_lines) {
      text += field_change_text(fields[i], scope);
    } else {
      untold.push_back(untold.size() < most_fields_named ? std::string_view(fields[i].name)
                                                         : "more");
    }
  }
  if (!untold.empty()) text += fmt::format("  and {}\n", fmt::join(untold, ", "));
  if (system_lines.size() > most_system_lines) {
    system_lines.resize(most_system_lines);
    system_lines.back() = "  and more DCBs or save areas\n";
  }
  return fmt::format("{}{}", text, fmt::join(system_lines, ""));
}

std::string Baseline::field_change_text(const Field& field, const Scope& scope) const {
  const ByteView before = old_bytes(field.range);
  const Bytes after = contents(scope.machine, field.range);
  if (field.type.letter == 'X' && field.range.size() > most_bytes_compared) {
    return fmt::format("  {} has changed\n", field.name);
  }
  if (field.type.letter == 'F' && field.type.scale == 0 && field.range.size() == 4) {
    return fmt::format("  {}: {} -> {}\n", field.name, fullword_text(before, scope),
                       fullword_text(after, scope));
  }
  return change_text(field.name, field.range, field.type, before, after, scope);
}

// The field or array element that the changed byte is in, or the line of text whose fields have
// changed together; failing those, the run of changed bytes.
Baseline::Field Baseline::field_changed_at(uint32_t address, Range compared,
                                           const Scope& scope) const {
  uint32_t limit = compared.end;
  if (const auto at = scope.map.statement_at(address)) {
    limit = std::min(limit, at->address + at->statement->length);
  }
  constexpr uint32_t widest_gap = 4;
  uint32_t end = address + 1;
  for (uint32_t next = end; next < limit && next - end < widest_gap; ++next) {
    if (differs({next, next + 1}, scope)) end = next + 1;
  }

  std::optional<Field> found;
  std::vector<SymbolAt> shortest_first = scope.map.fields_around(address);
  std::ranges::reverse(shortest_first);
  for (const SymbolAt& at : shortest_first) {
    const Value whole = as_one_text(field_of(at, *at.address));
    const uint32_t offset = (address - whole.address()) / whole.length * whole.length;
    const Range element{whole.address() + offset, whole.address() + offset + whole.length};
    if (!found && whole.count > 1) {
      if (auto elements = many_elements_from(element, whole, compared, scope)) return *elements;
    }
    if (element.begin < compared.begin || element.end > compared.end) continue;
    const bool is_line =
        whole.type.letter == 'C' &&
        (is_text(contents(scope.machine, element), scope) || is_text(old_bytes(element), scope));
    const bool is_record =
        whole.type.letter == 'C' && !is_line && whole.length > most_bytes_compared;
    if ((end > element.end && whole.count <= 1) || whole.length > 256 || is_record) continue;
    if (!found || (is_line && found->range.end < element.end &&
                   differs({found->range.end, element.end}, scope))) {
      const std::string& name = at.symbol->name;
      found = {offset == 0 ? name : fmt::format("{}+{}", name, offset), element, whole.type};
    }
  }
  if (found) return *found;
  return {place_name(Range{address, end}, scope.map), {address, end}, {}};
}

// A table that has been filled takes one line.
std::optional<Baseline::Field> Baseline::many_elements_from(Range first, const Value& array,
                                                            Range compared,
                                                            const Scope& scope) const {
  const uint32_t end = std::min(std::get<Range>(place_of(array)).end, compared.end);
  Range last = first;
  size_t count = 0;
  for (Range element = first; element.end <= end;
       element = {element.end, element.end + array.length}) {
    if (!differs(element, scope)) continue;
    last = element;
    ++count;
  }
  if (count <= most_elements_told) return std::nullopt;
  const auto index = [&](Range element) {
    return (element.begin - array.address()) / array.length;
  };
  return Field{fmt::format("{}[{}] to [{}]", array.symbol.symbol->name, index(first), index(last)),
               {first.begin, last.end},
               {}};
}

bool Baseline::differs(Range range, const Scope& scope) const {
  return !std::ranges::equal(old_bytes(range),
                             *scope.machine.storage().view(range.begin, range.size()));
}

ByteView Baseline::old_bytes(Range range) const {
  return ByteView(storage_).subspan(range.begin - region_.begin, range.size());
}

}  // namespace s370::emulator
