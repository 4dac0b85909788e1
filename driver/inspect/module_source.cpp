#include "driver/inspect/module_source.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "common/deck/esd_type_code.hpp"
#include "common/isa/disassembler.hpp"
#include "common/text/ebcdic.hpp"
#include "common/text/source_form.hpp"
#include "common/text/strings.hpp"
#include "common/text/unicode.hpp"

namespace s370::driver {
namespace {

constexpr size_t longest_operand = last_statement_column - 15;
constexpr size_t longest_constant = 8;

// What is known about one section, by assembled address.
struct SectionContents {
  std::map<uint32_t, Bytes> text;  // runs that do not touch
  std::multimap<uint32_t, const Relocation*> relocations;
  std::multimap<uint32_t, std::string_view> entries;
  std::map<uint32_t, bool> is_code;  // from each address on, by the debug information

  void add_text(const std::vector<const Text*>& pieces) {
    std::vector<const Text*> sorted = pieces;
    std::ranges::sort(sorted, {}, &Text::address);
    for (const Text* piece : sorted) {
      if (text.empty() || piece->address > text.rbegin()->first + text.rbegin()->second.size()) {
        text[piece->address];
      }
      auto& [start, run] = *text.rbegin();
      run.resize(std::max(run.size(), piece->address - start + piece->bytes.size()));
    }
    for (const Text* piece : pieces) {
      auto& [start, run] = *std::prev(text.upper_bound(piece->address));
      std::ranges::copy(piece->bytes, run.begin() + (piece->address - start));
    }
  }

  bool may_be_code(uint32_t address) const {
    const auto after = is_code.upper_bound(address);
    return address % 2 == 0 && (after == is_code.begin() || std::prev(after)->second);
  }

  // The bytes up to the next place where a statement must start.
  ByteView undivided(uint32_t address, ByteView bytes) const {
    const auto cut_at_next = [&](const auto& places) {
      const auto next = places.upper_bound(address);
      if (next != places.end())
        bytes = bytes.first(std::min<size_t>(bytes.size(), next->first - address));
    };
    cut_at_next(relocations);
    cut_at_next(entries);
    cut_at_next(is_code);
    return bytes;
  }
};

std::vector<SectionContents> contents_by_id(const ObjectModule& module) {
  std::vector<SectionContents> all(module.symbols.size() + 1);
  std::vector<std::vector<const Text*>> pieces(all.size());
  for (const Text& text : module.text) pieces.at(text.section).push_back(&text);
  for (size_t id = 1; id < all.size(); ++id) all[id].add_text(pieces[id]);
  for (const Relocation& item : module.relocations) {
    if (item.type == RelocationType::relative) continue;  // it is a part of an instruction
    all.at(item.position).relocations.emplace(item.address, &item);
  }
  for (const EntryName& entry : module.entries) {
    all.at(entry.section).entries.emplace(entry.address, entry.name);
  }
  for (const DebugUnit& unit : module.debug) {
    for (const DebugStatement& statement : unit.statements) {
      const DebugSection& section = unit.sections.at(statement.section);
      all.at(section.esd_id).is_code[section.address + statement.offset] =
          statement.kind == DebugStatementKind::instruction;
    }
  }
  return all;
}

class ModuleSource {
 public:
  explicit ModuleSource(const ObjectModule& module)
      : module_(module), contents_(contents_by_id(module)) {}

  std::string write() && {
    list_symbols();
    list_relocations();
    list_translator();
    list_attributes_and_cards();
    for (size_t id = 1; id < contents_.size(); ++id) {
      if (module_.symbol(id).occupies_storage()) write_section(id);
    }
    write_external_names();
    statement("", "END", start_operand());
    return printable(source_);
  }

 private:
  // Remarks are cut short of the continuation column.
  void line(std::string_view text) {
    source_.append(trim_right(text.substr(0, last_statement_column))) += '\n';
  }

  void statement(std::string_view name, std::string_view operation, std::string_view operands,
                 std::string_view remark = {}) {
    if (operands.empty() && !remark.empty()) operands = ",";
    line(fmt::format("{:<8} {:<5} {:<27} {}", name, operation, operands, remark));
  }

  // A section without a name gets a label, so that constants can refer to it.
  std::string name_of(EsdId id) const {
    const std::string& name = module_.symbol(id).name;
    return name.empty() ? fmt::format("@ESD{}", id) : name;
  }

  std::string address_in(EsdId id, uint32_t address) const {
    const int64_t offset = int64_t{address} - module_.symbol(id).address;
    return name_of(id) + (offset == 0 ? "" : fmt::format("{:+}", offset));
  }

  void list_attributes_and_cards() {
    if (const auto& attributes = module_.attributes) {
      line(fmt::format(
          "* Load module{}{}",
          attributes->alias_of.empty() ? "" : " " + attributes->alias_of + " by an alias",
          attribute_words(*attributes)));
    }
    for (const DeckCard& card : module_.cards) line("* Card " + code_page_037().decode(card.bytes));
  }

  void list_symbols() {
    line("* Symbol   Type Address Length");
    for (const ExternalSymbol& symbol : module_.symbols) {
      const std::string extent = fmt::format("{:06X}  {:06X}", symbol.address, symbol.length);
      line(fmt::format("* {:<8} {}   {}", symbol.name, esd_type_code(symbol.type),
                       symbol.is_reference() ? "" : extent));
    }
    for (const EntryName& entry : module_.entries) {
      line(fmt::format("* {:<8} LD   {:06X}", entry.name, entry.address));
    }
    line("*");
  }

  void list_relocations() {
    if (module_.relocations.empty()) return;
    line("* Relocation Section  Type Length Adds");
    for (const Relocation& item : module_.relocations) {
      line(fmt::format("* {:06X}     {:<8} {:<4} {:<6} {}{}", item.address, name_of(item.position),
                       item.target == 0 ? "CXD" : relocation_type_code(item.type), item.length,
                       item.subtract ? "-" : "", item.target == 0 ? "" : name_of(item.target)));
    }
    line("*");
  }

  void list_translator() {
    if (!module_.translator) return;
    const auto& [name, version, date] = *module_.translator;
    line("* Translator Version Date");
    line(latin1_to_utf8(fmt::format("* {:<10} {:<7} {}", name, version, date)));
    line("*");
  }

  void write_section(EsdId id) {
    const ExternalSymbol& section = module_.symbol(id);
    if (!section.holds_text()) {
      statement(section.name, "COM", "");
    } else if (!std::exchange(has_origin_, true) && section.address != 0) {
      statement(section.name, "START", fmt::format("X'{:X}'", section.address));
    } else {
      statement(section.name, section.flags & section_flags::read_only ? "RSECT" : "CSECT", "");
    }
    if (section.name.empty()) statement(name_of(id), "EQU", "*");

    const SectionContents& contents = contents_[id];
    uint32_t address = section.address;
    for (const auto& [start, run] : contents.text) {
      reserve(address, start);
      for (address = start; address < start + run.size();) {
        address += write_statement(contents, address, ByteView(run).subspan(address - start));
      }
    }
    reserve(address, section.address + section.length);
  }

  void reserve(uint32_t from, uint32_t to) {
    if (from < to) statement("", "DS", fmt::format("{}X", to - from), fmt::format("{:06X}", from));
  }

  // Returns the number of bytes covered.
  uint32_t write_statement(const SectionContents& contents, uint32_t address, ByteView bytes) {
    Disassembly found = address_constant(contents, address, bytes);
    if (found.length == 0)
      found = code_or_data(contents, address, contents.undivided(address, bytes));
    std::string_view label;
    if (const auto entry = contents.entries.find(address); entry != contents.entries.end()) {
      label = entry->second;
    }
    statement("", found.operation, found.operands,
              fmt::format("{:06X} {} {}", address, to_hex(bytes.first(found.length)), label));
    return found.length;
  }

  static Disassembly code_or_data(const SectionContents& contents, uint32_t address,
                                  ByteView bytes) {
    size_t length = 0;
    while (length < std::min(bytes.size(), longest_constant)) {
      if (contents.may_be_code(address + length)) {
        Disassembly instruction = disassemble(bytes.subspan(length));
        if (instruction.operation != "DC" && length == 0) return instruction;
        if (instruction.operation != "DC") break;
      }
      ++length;
    }
    return {"DC", fmt::format("X'{}'", to_hex(bytes.first(length))), static_cast<uint8_t>(length)};
  }

  // Of length 0 if there is none here that an A or V constant can express.
  Disassembly address_constant(const SectionContents& contents, uint32_t address,
                               ByteView bytes) const {
    const auto [first, last] = contents.relocations.equal_range(address);
    if (first == last) return {};
    const uint8_t length = first->second->length;
    if (length > std::min<size_t>(bytes.size(), 4)) return {};

    auto constant = static_cast<uint32_t>(read_big_endian(bytes.first(length)));
    std::string terms;
    for (auto at = first; at != last; ++at) {
      const Relocation& item = *at->second;
      if (item.length != length || item.type > RelocationType::v) return {};
      const uint32_t origin = module_.symbol(item.target).address;
      constant += item.subtract ? origin : -origin;
      terms += (item.subtract ? "-" : terms.empty() ? "" : "+") + name_of(item.target);
    }
    const bool is_v = first->second->type == RelocationType::v && std::next(first) == last &&
                      constant == 0 && length >= 3 && !first->second->subtract;
    if (constant >> 24 != 0) {
      terms += fmt::format("+X'{:08X}'", constant);
    } else if (constant != 0) {
      terms += fmt::format("+{}", constant);
    }
    const std::string operand = fmt::format("{}L{}({})", is_v ? 'V' : 'A', length, terms);
    return operand.size() > longest_operand ? Disassembly{} : Disassembly{"DC", operand, length};
  }

  // A V constant makes a reference even to a name that its own module defines.
  void write_external_names() {
    std::set<std::string_view> declared;
    for (const EntryName& entry : module_.entries) declared.insert(entry.name);
    for (const ExternalSymbol& symbol : module_.symbols) {
      if (symbol.occupies_storage()) declared.insert(symbol.name);
    }
    for (const ExternalSymbol& symbol : module_.symbols) {
      if (!symbol.is_reference() || !declared.insert(symbol.name).second) continue;
      statement("", symbol.type == EsdType::external ? "EXTRN" : "WXTRN", symbol.name);
    }
    for (const EntryName& entry : module_.entries) {
      statement(entry.name, "EQU", address_in(entry.section, entry.address));
      statement("", "ENTRY", entry.name);
    }
  }

  std::string start_operand() const {
    if (!module_.start) return "";
    const StartAddress& start = *module_.start;
    return start.section == 0 ? start.name : address_in(start.section, start.address);
  }

  const ObjectModule& module_;
  std::vector<SectionContents> contents_;
  bool has_origin_ = false;
  std::string source_;
};

}  // namespace

std::string disassemble_module(const ObjectModule& module) { return ModuleSource(module).write(); }

std::string attribute_words(const ModuleAttributes& attributes) {
  std::string words;
  if (attributes.refreshable) words += ", REFR";
  if (attributes.reenterable) words += ", RENT";
  if (attributes.reusable) words += ", REUS";
  if (attributes.only_loadable) words += ", OL";
  if (attributes.authorization != 0) words += fmt::format(", AC={}", attributes.authorization);
  if (attributes.status_index) words += fmt::format(", SSI={:08X}", *attributes.status_index);
  if (!attributes.executable) words += ", not executable";
  return words;
}

}  // namespace s370::driver
