#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "common/deck/debug_codec.hpp"
#include "common/deck/object_deck.hpp"
#include "common/deck/record_fields.hpp"
#include "common/text/ebcdic.hpp"

namespace s370 {
namespace {

// As many as fit.
void write_characters(std::span<uint8_t> field, std::string_view text) {
  const CodePage& code_page = code_page_037();
  for (size_t i = 0; i < std::min(field.size(), text.size()); ++i) {
    field[i] = code_page.encode(text[i]);
  }
}

// A record or an item, blank until its fields are set.
template <size_t Length>
struct Fields {
  std::array<uint8_t, Length> bytes;

  Fields() { bytes.fill(ebcdic_blank); }

  void set(record::Field field, uint64_t value) {
    write_big_endian(std::span(bytes).subspan(field.offset, field.length), value);
  }
  void set(record::Field field, std::string_view text) {
    write_characters(std::span(bytes).subspan(field.offset, field.length), text);
  }
};

using CardFields = Fields<record::length>;
using EsdItemFields = Fields<record::esd::item_length>;

CardFields make_card(std::string_view type, ByteView data = {}) {
  CardFields card;
  card.bytes[0] = record::marker;
  card.set(record::type, type);
  if (!data.empty()) card.set(record::byte_count, data.size());
  std::ranges::copy(data, card.bytes.begin() + record::data.offset);
  return card;
}

uint8_t esd_type_byte(const ExternalSymbol& symbol) {
  if (!symbol.on_quadword || !symbol.occupies_storage()) return static_cast<uint8_t>(symbol.type);
  if (symbol.type == EsdType::section) return record::esd::quadword_section;
  return symbol.holds_text() ? record::esd::quadword_private_code : record::esd::quadword_common;
}

EsdItemFields esd_item(const ExternalSymbol& symbol) {
  EsdItemFields item;
  item.set(record::esd::name, symbol.name);
  item.set(record::esd::type, esd_type_byte(symbol));
  item.set(record::esd::address, symbol.address);
  if (!symbol.is_reference()) {
    item.set(record::esd::flags, symbol.flags);
    item.set(record::esd::size, symbol.length);
  }
  return item;
}

EsdItemFields esd_item(const EntryName& entry) {
  EsdItemFields item;
  item.set(record::esd::name, entry.name);
  item.set(record::esd::type, record::esd::entry_type);
  item.set(record::esd::address, entry.address);
  item.set(record::esd::size, entry.section);
  return item;
}

uint8_t rld_flags(const Relocation& relocation) {
  const int sign = relocation.subtract ? record::rld::subtract : 0;
  if (relocation.type == RelocationType::relative) {
    return record::rld::relative | (relocation.length - 2) << record::rld::length_shift | sign;
  }
  const bool is_qy = relocation.type == RelocationType::qy;
  return static_cast<uint8_t>(is_qy ? RelocationType::q : relocation.type)
             << record::rld::type_shift |
         (relocation.length - 1) % 4 << record::rld::length_shift |
         (relocation.length > 4 ? record::rld::four_bytes_longer : 0) |
         (is_qy ? record::rld::long_displacement : 0) | sign;
}

class DeckWriter {
 public:
  explicit DeckWriter(std::span<const ObjectModule> modules) {
    size_t cards = 0;
    for (const ObjectModule& module : modules) {
      cards += module.symbols.size() + 1;
      for (const Text& text : module.text) cards += text.bytes.size() / record::data.length + 1;
    }
    deck_.reserve(cards * record::length);
  }

  void write(const ObjectModule& module) {
    sequence_ = 0;
    write_cards(module, DeckCard::Place::before);
    write_esd(module.symbols, true);
    write_esd(module.entries, false);
    for (const Text& text : module.text) write_text(text);
    write_cards(module, DeckCard::Place::inside);
    write_rld(module.relocations);
    if (!module.debug.empty()) write_sym(encode_debug_info(module.debug));
    write_end(module.start, module.translator);
    write_cards(module, DeckCard::Place::after);
  }

  std::string take() { return std::move(deck_); }

 private:
  void punch(CardFields card) {
    constexpr size_t leading_one = 100'000'000;  // dropped, which leaves the leading zeros
    const fmt::format_int digits(leading_one + ++sequence_);
    card.set(record::sequence, std::string_view(digits.data(), digits.size()).substr(1));
    deck_ += as_chars(card.bytes);
  }

  void write_cards(const ObjectModule& module, DeckCard::Place place) {
    for (const DeckCard& card : module.cards) {
      if (card.place == place) deck_ += as_chars(card.bytes);
    }
  }

  template <class Item>
  void write_esd(const std::vector<Item>& items, bool numbered) {
    for (size_t first = 0; first < items.size(); first += record::esd::items_per_record) {
      Bytes data;
      for (size_t i = first; i < std::min(items.size(), first + record::esd::items_per_record);
           ++i) {
        std::ranges::copy(esd_item(items[i]).bytes, std::back_inserter(data));
      }
      CardFields card = make_card("ESD", data);
      if (numbered) card.set(record::esd_id, first + 1);
      punch(card);
    }
  }

  static ByteView card_full(ByteView bytes, size_t at) {
    return bytes.subspan(at, std::min(record::data.length, bytes.size() - at));
  }

  void write_text(const Text& text) {
    for (size_t at = 0; at < text.bytes.size(); at += record::data.length) {
      CardFields card = make_card("TXT", card_full(text.bytes, at));
      card.set(record::address, text.address + at);
      card.set(record::esd_id, text.section);
      punch(card);
    }
  }

  void write_rld(const std::vector<Relocation>& relocations) {
    Bytes data;
    const Relocation* last = nullptr;
    for (const Relocation& relocation : relocations) {
      bool same_ids = last != nullptr && last->target == relocation.target &&
                      last->position == relocation.position;
      if (data.size() + (same_ids ? 4 : 8) > record::data.length) {
        punch(make_card("RLD", data));
        data.clear();
        same_ids = false;
      }
      if (same_ids) {
        data[data.size() - 4] |= record::rld::same_ids_follow;
      } else {
        append_number(data, 2, relocation.target);
        append_number(data, 2, relocation.position);
      }
      append_number(data, 1, rld_flags(relocation));
      append_number(data, 3, relocation.address);
      last = &relocation;
    }
    if (!data.empty()) punch(make_card("RLD", data));
  }

  void write_sym(std::string_view data) {
    for (size_t at = 0; at < data.size(); at += record::data.length) {
      punch(make_card("SYM", card_full(as_bytes(data), at)));
    }
  }

  void write_end(const std::optional<StartAddress>& start,
                 const std::optional<TranslatorId>& translator) {
    CardFields card = make_card("END");
    if (start && start->section != 0) {
      card.set(record::address, start->address);
      card.set(record::esd_id, start->section);
    } else if (start) {
      card.set(record::end_name, start->name);
    }
    if (translator) {
      card.set(record::idr::count, "1");
      card.set(record::idr::name, translator->name);
      card.set(record::idr::version, translator->version);
      card.set(record::idr::date, translator->date);
    }
    punch(card);
  }

  std::string deck_;
  size_t sequence_ = 0;
};

}  // namespace

std::string write_deck(std::span<const ObjectModule> modules) {
  DeckWriter writer(modules);
  for (const ObjectModule& module : modules) writer.write(module);
  return writer.take();
}

}  // namespace s370
