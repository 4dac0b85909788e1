#include <algorithm>
#include <iterator>
#include <map>
#include <utility>

#include "common/deck/debug_codec.hpp"
#include "common/deck/object_deck.hpp"
#include "common/deck/record_fields.hpp"
#include "common/deck/relocation_items.hpp"
#include "common/error.hpp"
#include "common/text/ebcdic.hpp"
#include "common/text/strings.hpp"

namespace s370 {
namespace {

// Assemblers leave an unused field blank or zero.
bool is_unused(ByteView bytes, record::Field field) {
  return std::ranges::all_of(field_of(bytes, field),
                             [](uint8_t byte) { return byte == ebcdic_blank; }) ||
         read_big_endian(field_of(bytes, field)) == 0;
}

// One of PUNCH, or a statement for the linkage editor. A damaged record does not pass for one.
bool is_text_card(ByteView card) {
  return std::ranges::all_of(card, [](uint8_t byte) { return byte >= ebcdic_blank; });
}

// The first release of s370 numbered its records so, and named no translator.
bool is_numbered_plainly(ByteView card) {
  const std::string sequence = name_in(card, record::sequence);
  return sequence.size() == record::sequence.length && std::ranges::all_of(sequence, is_digit);
}

// Reads the records of one module. Its errors do not name the record; read_deck adds that.
class ModuleReader {
 public:
  // True once the END record has been read.
  bool read(ByteView card, uint32_t number) {
    if (is_text_card(card)) {
      const auto place = has_begun_ ? DeckCard::Place::inside : DeckCard::Place::before;
      module_.cards.push_back({place, {card.begin(), card.end()}, number});
      return false;
    }
    if (!has_begun_ && std::ranges::count(card, 0) == record::length) return false;  // padding
    has_begun_ = true;
    const std::string type = name_in(card, record::type);
    if (card[0] == record::marker && type == "END") {
      read_end(card);
      return true;
    }
    if (card[0] != record::marker ||
        (type != "ESD" && type != "TXT" && type != "RLD" && type != "SYM")) {
      throw Error("this is not an ESD, TXT, RLD, SYM or END record");
    }
    const uint32_t count = number_in(card, record::byte_count);
    if (count > record::data.length) throw Error("{} bytes of data do not fit a record", count);
    const ByteView data = card.subspan(record::data.offset, count);
    if (type == "ESD") read_esd(card, count);
    if (type == "TXT") read_text(card, data);
    if (type == "RLD") read_rld(data);
    if (type == "SYM") symbol_data_ += as_chars(data);
    return false;
  }

  bool has_begun() const { return has_begun_; }
  ObjectModule take() { return std::move(module_); }

 private:
  // The last item's blank tail may be left out of the count.
  void read_esd(ByteView card, uint32_t count) {
    if (count > record::esd::items_per_record * record::esd::item_length) {
      throw Error("an ESD record holds at most {} items", record::esd::items_per_record);
    }
    uint32_t id = number_in(card, record::esd_id);
    for (size_t at = 0; at < count; at += record::esd::item_length) {
      const ByteView item = card.subspan(record::data.offset + at, record::esd::item_length);
      if (number_in(item, record::esd::type) == record::esd::entry_type) {
        module_.entries.push_back({name_in(item, record::esd::name),
                                   static_cast<EsdId>(number_in(item, record::esd::owner)),
                                   number_in(item, record::esd::address)});
      } else {
        add_symbol(id++, item);
      }
    }
  }

  void add_symbol(uint32_t id, ByteView item) {
    ExternalSymbol symbol{name_in(item, record::esd::name),
                          record::esd::type_of(number_in(item, record::esd::type))};
    symbol.on_quadword = number_in(item, record::esd::type) >= record::esd::quadword_section;
    if (!symbol.is_reference()) {
      const bool placed = symbol.holds_text() || !is_unused(item, record::esd::address);
      symbol.address = placed ? number_in(item, record::esd::address) : 0;
      symbol.length = is_unused(item, record::esd::size) ? 0 : number_in(item, record::esd::size);
      symbol.flags = static_cast<uint8_t>(number_in(item, record::esd::flags));
    }
    module_.symbols.push_back(std::move(symbol));
    if (id == 0 || id > UINT16_MAX || !ids_.emplace(id, module_.symbols.size()).second) {
      throw Error("external symbol id {} is not valid, or is used twice", id);
    }
  }

  // Other assemblers may leave gaps between their ids.
  EsdId own_id(uint64_t id) const {
    const auto found = ids_.find(id);
    if (found == ids_.end()) throw Error("external symbol id {} is not defined", id);
    return found->second;
  }

  void read_text(ByteView card, ByteView data) {
    const EsdId section = own_id(number_in(card, record::esd_id));
    const uint32_t address = number_in(card, record::address);
    std::vector<Text>& text = module_.text;
    if (text.empty() || text.back().section != section ||
        text.back().address + text.back().bytes.size() != address) {
      text.push_back({section, address, {}});
    }
    text.back().bytes.insert(text.back().bytes.end(), data.begin(), data.end());
  }

  void read_rld(ByteView data) {
    for (Relocation item : read_relocation_items(data)) {
      if (item.target != 0) item.target = own_id(item.target);
      item.position = own_id(item.position);
      check_relocation_target(module_, item);
      module_.relocations.push_back(item);
    }
  }

  void read_end(ByteView card) {
    if (!is_unused(card, record::esd_id)) {
      module_.start = {own_id(number_in(card, record::esd_id)), number_in(card, record::address)};
      const ExternalSymbol& symbol = module_.symbol(module_.start->section);
      if (symbol.is_reference()) module_.start = {0, 0, symbol.name};
    } else if (!is_unused(card, record::end_name)) {
      module_.start = {0, 0, name_in(card, record::end_name)};
    }
    if (const std::string count = name_in(card, record::idr::count); count == "1" || count == "2") {
      module_.translator = {name_in(card, record::idr::name), name_in(card, record::idr::version),
                            name_in(card, record::idr::date)};
    } else if (!is_numbered_plainly(card)) {
      module_.translator = unknown_translator();
    }
    supply_lengths(card[record::end_section_length.offset] == 0
                       ? number_in(card, record::end_section_length)
                       : 0);
    for (EntryName& entry : module_.entries) entry.section = own_id(entry.section);
    check_addresses();
    module_.debug = decode_debug_info(symbol_data_, module_);
  }

  // A compiler may hold back one section's length until the END record, or give none at all.
  void supply_lengths(uint32_t held_back) {
    std::map<EsdId, uint32_t> ends;
    for (const Text& text : module_.text) {
      if (module_.symbol(text.section).length != 0) continue;
      ends[text.section] = std::max<uint32_t>(ends[text.section], text.address + text.bytes.size());
    }
    for (const auto& [id, end] : ends) {
      ExternalSymbol& section = module_.symbols[id - 1];
      if (!section.holds_text() || end < section.address) continue;
      section.length = std::max(std::exchange(held_back, 0), end - section.address);
    }
    for (ExternalSymbol& symbol : module_.symbols) {
      if (symbol.holds_text() && symbol.length == 0) symbol.length = std::exchange(held_back, 0);
    }
  }

  void check_inside(EsdId id, uint32_t address, size_t length, std::string_view what) const {
    const ExternalSymbol& section = module_.symbol(id);
    if (!section.holds_text() || address < section.address ||
        address - section.address + length > section.length) {
      throw Error("the module has {} at {:06X}, outside its section {}", what, address,
                  section.name);
    }
  }

  void check_addresses() const {
    for (const ExternalSymbol& symbol : module_.symbols) {
      if (symbol.address + symbol.length > record::address_space) {
        throw Error("section {} ends beyond 16 MiB", symbol.name);
      }
    }
    for (const Text& text : module_.text) {
      check_inside(text.section, text.address, text.bytes.size(), "text");
    }
    for (const Relocation& item : module_.relocations) {
      check_inside(item.position, item.address, item.length, "an address constant");
    }
    for (const EntryName& entry : module_.entries) {
      check_inside(entry.section, entry.address, 0, "an entry");
    }
    if (module_.start && module_.start->section != 0) {
      check_inside(module_.start->section, module_.start->address, 0, "its start");
    }
  }

  ObjectModule module_;
  std::map<uint64_t, EsdId> ids_;
  std::string symbol_data_;
  bool has_begun_ = false;
};

}  // namespace

// A job in EBCDIC may have a deck among its data, and is none.
bool is_object_deck(std::string_view content) {
  ByteView rest = as_bytes(content);
  if (rest.size() >= 2 && name_in(rest, {0, 2}) == "//") return false;
  while (rest.size() > record::length && is_text_card(rest.first(record::length))) {
    rest = rest.subspan(record::length);
  }
  if (rest.size() < 4 || rest[0] != record::marker) return false;
  const std::string type = name_in(rest, record::type);
  return type == "ESD" || type == "SYM" || type == "TXT" || type == "RLD" || type == "END";
}

std::vector<ObjectModule> read_deck(std::string_view content, std::string_view file_name) {
  if (!is_object_deck(content)) throw Error("{}: this is not an object deck", file_name);
  return read_link_cards(content, file_name);
}

std::vector<ObjectModule> read_link_cards(std::string_view content, std::string_view file_name) {
  std::vector<ObjectModule> modules;
  ModuleReader reader;
  for (size_t at = 0; at < content.size(); at += record::length) {
    const auto number = static_cast<uint32_t>(at / record::length + 1);
    try {
      const std::string_view card = content.substr(at, record::length);
      if (card.size() < record::length) {
        throw Error("the deck is truncated: this record has {} of its 80 bytes", card.size());
      }
      if (reader.read(as_bytes(card), number)) modules.push_back(std::exchange(reader, {}).take());
    } catch (const Error& error) {
      throw Error("{}: record {}: {}", file_name, number, error.what());
    }
  }
  if (reader.has_begun()) throw Error("{}: the deck is truncated: it has no END record", file_name);
  for (DeckCard& card : reader.take().cards) {
    if (modules.empty()) modules.emplace_back();
    card.place = DeckCard::Place::after;
    modules.back().cards.push_back(std::move(card));
  }
  for (ObjectModule& module : modules) module.file = file_name;
  return modules;
}

}  // namespace s370
