#include "emulator/symbols/program_map.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <tuple>

#include "common/text/strings.hpp"
#include "common/text/text_file.hpp"
#include "emulator/cpu/cpu.hpp"
#include "emulator/service/control_blocks.hpp"

namespace s370::emulator {
namespace {

SymbolAt locate_symbol(const LoadedUnit& unit, const DebugSymbol& symbol) {
  if (symbol.section == no_index || unit.debug->sections[symbol.section].dummy) {
    return {&unit, &symbol, std::nullopt};
  }
  return {&unit, &symbol, unit.address(symbol.section, symbol.value)};
}

constexpr int field_quality = 3;

// Of the names for one address, a field's says the most and a section's the least.
int name_quality(const DebugSymbol& symbol) {
  if (symbol.type == 'J') return 0;
  if (symbol.type == 'U') return 1;
  return symbol.count == 0 ? 2 : field_quality;
}

// A label that a macro made up for its own branches means nothing to the user.
bool is_macro_label(const LoadedUnit& unit, const DebugSymbol& symbol) {
  const bool names_a_field = name_quality(symbol) == field_quality && symbol.type != 'I';
  return !names_a_field && symbol.type != 'J' &&
         !to_upper(unit.source_line(symbol.position)).starts_with(symbol.name);
}

std::string name_plus(std::string_view name, uint32_t offset) {
  return offset == 0 ? std::string(name) : fmt::format("{}+{}", name, offset);
}

std::string describe_by_external_names(const LoadedModule& loaded, uint32_t address) {
  const uint32_t offset = address - loaded.base;
  for (const ExternalSymbol& section : loaded.module->symbols) {
    if (!section.occupies_storage() || offset - section.address >= section.length) continue;
    EntryName nearest{section.name.empty() ? "unnamed section" : section.name, 0, section.address};
    for (const EntryName& entry : loaded.module->entries) {
      if (entry.address > nearest.address && entry.address <= offset) nearest = entry;
    }
    return name_plus(nearest.name, offset - nearest.address);
  }
  return {};
}

}  // namespace

uint64_t declared_size(const DebugSymbol& symbol) {
  const auto is_among = [&](std::string_view types) {
    return types.find(symbol.type) != types.npos;
  };
  if (is_among("IJU") || (symbol.count == 0 && is_among("AYVFHEDL") && symbol.length <= 16))
    return 0;
  return uint64_t{symbol.length} * std::max(symbol.count, 1U);
}

uint32_t LoadedUnit::address(int32_t section, int32_t offset) const {
  return (base + debug->sections[section].address + static_cast<uint32_t>(offset)) & address_mask;
}

const std::string& LoadedUnit::file_name(DebugPosition position) const {
  return debug->files[position.file].name;
}

std::string_view LoadedUnit::source_line(DebugPosition position) const {
  const uint32_t index = position.line - debug->files[position.file].first_line;
  return index < lines[position.file].size() ? lines[position.file][index] : std::string_view{};
}

std::string LoadedUnit::where(DebugPosition position) const {
  return fmt::format("{}:{}", file_name(position), position.line);
}

ProgramMap::ProgramMap(std::span<const LoadedModule> modules, const ControlBlocks* blocks)
    : modules_(modules.begin(), modules.end()), blocks_(blocks) {
  for (const LoadedModule& loaded : modules_) {
    for (const DebugUnit& debug : loaded.module->debug) {
      units_.push_back({&debug, loaded.base, {}});
      for (const DebugFile& file : debug.files)
        units_.back().lines.push_back(split_lines(file.text));
    }
  }
  for (const LoadedUnit& unit : units_) {
    for (const DebugStatement& statement : unit.debug->statements) {
      const auto offset = static_cast<int32_t>(statement.offset);
      statements_.push_back({&unit, &statement, unit.address(statement.section, offset)});
    }
    for (const DebugSymbol& symbol : unit.debug->symbols) {
      const SymbolAt at = locate_symbol(unit, symbol);
      if (at.address && !is_macro_label(unit, symbol)) symbols_by_address_.push_back(at);
    }
  }
  std::ranges::stable_sort(statements_, {}, &StatementAt::address);
  std::ranges::stable_sort(symbols_by_address_, {}, [](const SymbolAt& at) {
    return std::tuple(*at.address, name_quality(*at.symbol));
  });

  uint32_t reach = 0;
  for (const StatementAt& at : statements_) {
    reach = std::max(reach, at.address + at.statement->length);
    statements_reach_.push_back(reach);
  }
}

std::optional<StatementAt> ProgramMap::statement_at(uint32_t address) const {
  // After an ORG, statements overlap: one that starts further back may be the one that covers it.
  size_t i = std::ranges::upper_bound(statements_, address, {}, &StatementAt::address) -
             statements_.begin();
  while (i > 0 && statements_reach_[--i] > address) {
    if (address - statements_[i].address < statements_[i].statement->length) return statements_[i];
  }
  return std::nullopt;
}

std::optional<SymbolAt> ProgramMap::find_symbol(std::string_view name,
                                                const LoadedUnit* preferred) const {
  const auto find_in = [name](const LoadedUnit& unit) -> std::optional<SymbolAt> {
    for (const DebugSymbol& symbol : unit.debug->symbols) {
      if (equals_ignoring_case(symbol.name, name)) return locate_symbol(unit, symbol);
    }
    return std::nullopt;
  };
  if (preferred != nullptr) {
    if (auto found = find_in(*preferred)) return found;
  }
  for (const LoadedUnit& unit : units_) {
    if (auto found = find_in(unit)) return found;
  }
  return std::nullopt;
}

std::optional<uint32_t> ProgramMap::address_of(std::string_view name) const {
  if (const auto found = find_symbol(name); found && found->address) return found->address;
  for (const LoadedModule& loaded : modules_) {
    if (const auto offset = find_external(*loaded.module, to_upper(name)))
      return loaded.base + *offset;
  }
  return std::nullopt;
}

std::vector<SymbolAt>::const_iterator ProgramMap::first_symbol_after(uint32_t address) const {
  return std::ranges::upper_bound(symbols_by_address_, address, {},
                                  [](const SymbolAt& at) { return *at.address; });
}

std::vector<SymbolAt> ProgramMap::fields_around(uint32_t address) const {
  constexpr int most_fields_in_record = 256;
  std::vector<SymbolAt> fields;
  auto at = first_symbol_after(address);
  for (int seen = 0; seen < most_fields_in_record && at != symbols_by_address_.begin(); ++seen) {
    --at;
    if (address - *at->address < declared_size(*at->symbol)) fields.push_back(*at);
  }
  // Of two that are as long, the one declared first is the record.
  std::ranges::sort(fields, std::greater(), [](const SymbolAt& field) {
    return std::tuple(declared_size(*field.symbol), -int64_t{field.symbol->position.line},
                      field.symbol);
  });
  return fields;
}

std::optional<SymbolAt> ProgramMap::symbol_at(uint32_t address) const {
  const auto after = first_symbol_after(address);
  if (after == symbols_by_address_.begin()) return std::nullopt;
  const SymbolAt& nearest = *std::prev(after);
  const int32_t section = nearest.symbol->section;
  // The address just past a section's end still belongs to it: a table pointer stops there.
  const uint32_t offset = address - nearest.unit->address(section, 0);
  if (offset > nearest.unit->debug->sections[section].length) return std::nullopt;
  return nearest;
}

std::string ProgramMap::describe(uint32_t address) const {
  address &= address_mask;
  if (std::optional<SymbolAt> at = symbol_at(address)) {
    const uint32_t start = *at->address;
    const bool is_past_it = address - start >= declared_size(*at->symbol);
    const std::vector<SymbolAt> fields =
        at->symbol->type == 'I' ? std::vector<SymbolAt>() : fields_around(address);
    const auto record = std::ranges::find(fields, start, &SymbolAt::address);
    if (record != fields.end()) {
      at = *record;
    } else if (is_past_it && address != start && !fields.empty()) {
      at = fields.back();
    }
    return name_plus(at->symbol->name, address - *at->address);
  }
  for (const LoadedModule& loaded : modules_) {
    if (std::string name = describe_by_external_names(loaded, address); !name.empty()) return name;
  }
  return blocks_ != nullptr ? blocks_->name_of(address) : "";
}

}  // namespace s370::emulator
