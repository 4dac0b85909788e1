#include "emulator/loader/editing.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

namespace s370::emulator {
namespace {

// Of an address constant, unless it spans several pieces of text.
std::optional<uint64_t> assembled_value(const ObjectModule& module, const Relocation& item) {
  for (size_t i = module.text.size(); i-- > 0;) {
    const Text& text = module.text[i];
    if (text.section != item.position || item.address < text.address) continue;
    const size_t offset = item.address - text.address;
    if (offset + item.length > text.bytes.size()) continue;
    return read_big_endian(std::span(text.bytes).subspan(offset, item.length));
  }
  return std::nullopt;
}

// In a linked deck a V constant for an entry is relative to the entry's section, but what replaces
// that section may have the entry elsewhere.
void aim_calls_at_entries(ObjectModule& module, const std::set<EsdId>& deleted) {
  std::map<std::pair<EsdId, uint64_t>, const EntryName*> entries;
  for (const EntryName& entry : module.entries) {
    if (deleted.contains(entry.section) && entry.address != module.symbol(entry.section).address) {
      entries.emplace(std::pair(entry.section, entry.address), &entry);
    }
  }
  if (entries.empty()) return;
  for (Relocation& item : module.relocations) {
    if (item.type != RelocationType::v || !deleted.contains(item.target)) continue;
    const auto entry = entries.find({item.target, assembled_value(module, item).value_or(0)});
    if (entry == entries.end() || module.symbols.size() == UINT16_MAX) continue;
    module.symbols.push_back({entry->second->name, EsdType::external, entry->second->address});
    item.target = static_cast<EsdId>(module.symbols.size());
  }
}

// The sections' names stay known to the debugger, as those of a DSECT are.
void forget_code(DebugUnit& unit, const std::set<EsdId>& deleted) {
  std::erase_if(unit.statements, [&](const DebugStatement& statement) {
    return deleted.contains(unit.sections[statement.section].esd_id);
  });
  for (DebugSection& section : unit.sections) {
    if (deleted.contains(section.esd_id)) section = {section.name, true, 0, 0, section.length};
  }
}

void remove_unused_references(ObjectModule& module, std::set<EsdId> references) {
  for (const Relocation& item : module.relocations) references.erase(item.target);
  std::vector<EsdId> new_ids{0};
  std::vector<ExternalSymbol> kept;
  for (ExternalSymbol& symbol : module.symbols) {
    const bool is_kept = !references.contains(static_cast<EsdId>(new_ids.size()));
    if (is_kept) kept.push_back(std::move(symbol));
    new_ids.push_back(is_kept ? static_cast<EsdId>(kept.size()) : 0);
  }
  module.symbols = std::move(kept);
  const auto renumber = [&new_ids](EsdId& id) { id = new_ids[id]; };
  for (EntryName& entry : module.entries) renumber(entry.section);
  for (Text& text : module.text) renumber(text.section);
  for (Relocation& item : module.relocations) {
    renumber(item.target);
    renumber(item.position);
  }
  if (module.start) renumber(module.start->section);
  for (DebugUnit& unit : module.debug) {
    for (DebugSection& section : unit.sections) renumber(section.esd_id);
  }
}

std::set<EsdId> symbols_named(const ObjectModule& module, const NewNames& names,
                              bool (ExternalSymbol::*is_of_kind)() const) {
  std::set<EsdId> ids;
  for (size_t i = 0; i < module.symbols.size(); ++i) {
    const ExternalSymbol& symbol = module.symbols[i];
    if ((symbol.*is_of_kind)() && names.contains(symbol.name)) ids.insert(i + 1);
  }
  return ids;
}

}  // namespace

void change_names(ObjectModule& module, const NewNames& names) {
  const auto change = [&names](std::string& name) {
    const auto found = names.find(name);
    if (found != names.end() && !found->second.empty()) name = found->second;
  };
  for (ExternalSymbol& symbol : module.symbols) change(symbol.name);
  for (EntryName& entry : module.entries) change(entry.name);
  if (module.start) change(module.start->name);
}

void replace_names(ObjectModule& module, const NewNames& names) {
  if (names.empty()) return;
  delete_sections(module, symbols_named(module, names, &ExternalSymbol::occupies_storage));
  std::erase_if(module.entries, [&](const EntryName& entry) { return names.contains(entry.name); });
  remove_unused_references(module, symbols_named(module, names, &ExternalSymbol::is_reference));
  if (module.start) {
    const auto started = names.find(module.start->name);
    if (started != names.end() && started->second.empty()) module.start.reset();
  }
  change_names(module, names);
}

void delete_sections(ObjectModule& module, const std::set<EsdId>& sections) {
  if (sections.empty()) return;
  std::erase_if(module.relocations,
                [&](const Relocation& item) { return sections.contains(item.position); });
  std::erase_if(module.text, [&](const Text& text) { return sections.contains(text.section); });
  aim_calls_at_entries(module, sections);
  std::erase_if(module.entries,
                [&](const EntryName& entry) { return sections.contains(entry.section); });
  for (DebugUnit& unit : module.debug) forget_code(unit, sections);
  if (module.start && sections.contains(module.start->section)) {
    const ExternalSymbol& section = module.symbol(module.start->section);
    module.start = {0, module.start->address - section.address, section.name};
  }
  // Each keeps its address, which the constants that point into it still include.
  for (const EsdId id : sections) {
    ExternalSymbol& symbol = module.symbols[id - 1];
    symbol = {symbol.name, EsdType::external, symbol.address};
  }
  remove_unused_references(module, sections);
}

bool expand_section(ObjectModule& module, const std::string& name, uint32_t bytes) {
  for (size_t i = 0; i < module.symbols.size(); ++i) {
    ExternalSymbol& symbol = module.symbols[i];
    if (!symbol.occupies_storage() || symbol.name != name) continue;
    if (symbol.holds_text()) {
      module.text.push_back(
          {static_cast<EsdId>(i + 1), symbol.address + symbol.length, Bytes(bytes)});
    }
    symbol.length += bytes;
    return true;
  }
  return false;
}

}  // namespace s370::emulator
