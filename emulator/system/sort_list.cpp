#include "emulator/system/sort_list.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <string_view>
#include <vector>

#include "emulator/io/record_format.hpp"

namespace s370::emulator {
namespace {

constexpr std::string_view the_sort_list = "SORT's parameter list";
constexpr uint32_t max_statement_length = 0x7FFF;

// Each word of `text` that no quotation holds is a verb or its operands, by turns. Operands that
// are too long for a card are continued after a comma.
std::string as_sort_cards(std::string_view text) {
  constexpr size_t room = 40;
  std::string cards;
  bool is_quoted = false, is_in_word = false, is_operands = true;
  size_t line = 0;
  for (const char c : text) {
    if (c == ' ' && !is_quoted) {
      is_in_word = false;
      continue;
    }
    if (!is_in_word) is_operands = !is_operands;
    const bool is_continued = is_in_word && !is_quoted && cards.back() == ',';
    if ((!is_in_word && !is_operands) || (is_continued && cards.size() - line > room)) {
      if (!cards.empty()) cards += '\n';
      line = cards.size();
      cards += ' ';
    } else if (!is_in_word) {
      cards += ' ';
    }
    is_in_word = true;
    is_quoted = is_quoted != (c == '\'');
    cards += c;
  }
  return cards.empty() ? cards : cards + '\n';
}

RecordFormat format_stated_in(std::string_view cards) {
  RecordFormat format;
  cards.remove_prefix(std::min(cards.find(" RECORD "), cards.size()));
  format.recfm = cards.find("TYPE=V") != std::string_view::npos ? recfm::variable : recfm::fixed;
  cards.remove_prefix(std::min(cards.find("LENGTH="), cards.size()));
  cards.remove_prefix(std::min(cards.find_first_not_of("LENGTH=("), cards.size()));
  std::from_chars(cards.data(), cards.data() + cards.size(), format.lrecl);
  return format;
}

std::string sort_cards_at(const ServiceContext& context, uint32_t start, uint32_t length) {
  if (length > max_statement_length) {
    abend(Interruption::protection,
          fmt::format("the SORT statement at {:06X} ends before it starts, or is longer than {}",
                      start, max_statement_length));
  }
  return as_sort_cards(context.code_page().decode(context.view(start, length, "a SORT statement")));
}

// A count of bytes, the first and last addresses of SORT and of RECORD, the exits, and then words
// that their first bytes tell apart.
SortList read_24_bit_list(const ServiceContext& context, uint32_t list) {
  constexpr uint32_t first_option = 26, user_constant = 0xF7, first_letter = 0xC1,
                     last_letter = 0xE9;
  const uint32_t end = list + 2 + context.load(list, 2, the_sort_list);
  const auto address = [&](uint32_t at) {
    return at + 4 <= end ? context.load(at + 1, 3, the_sort_list) : 0;
  };
  SortList found{.input_exit = address(list + 18), .output_exit = address(list + 22)};
  const auto add_statement = [&](uint32_t at) {
    if (address(at) == 0) return;
    found.statements += sort_cards_at(context, address(at), address(at + 4) - address(at) + 1);
  };
  add_statement(list + 2);
  add_statement(list + 10);
  for (uint32_t at = list + first_option; at + 4 <= end; at += 4) {
    const uint32_t code = context.load(at, 1, the_sort_list);
    if (code == 0x02 || (code >= 0x05 && code <= 0x0B)) {  // MODS, and DEBUG to OUTFIL
      add_statement(at);
      at += 4;
    } else if (code == user_constant) {
      found.user_constant = context.load(at, 4, the_sort_list);
    } else if (code == 0x04 || code == 0xF6) {
      abend(abends::unsupported_svc(109),
            "a call of SORT to merge by E32, or with a table for ALTSEQ, is not supported");
    } else if (code >= first_letter && code <= last_letter) {
      const std::string word = context.code_page().decode(context.view(at, 4, the_sort_list));
      constexpr std::string_view tuning = "BALN CRCX DIAG LIST OSCL PEER POLY";
      if (tuning.find(word) == std::string_view::npos) found.dd_prefix = word;
    }
  }
  return found;
}

// The address of the statements, the exits and the constant, as far as a word of -1.
SortList read_extended_list(const ServiceContext& context, uint32_t list) {
  constexpr uint32_t words_used = 4;
  std::vector<uint32_t> words;
  for (; words.size() < words_used; list += 4) {
    const uint32_t word = context.load(list, 4, the_sort_list);
    if (word == UINT32_MAX) break;
    words.push_back(word);
  }
  words.resize(words_used);
  SortList found{.input_exit = words[1] & address_mask,
                 .output_exit = words[2] & address_mask,
                 .user_constant = words[3]};
  if (const uint32_t text = words[0] & address_mask; text != 0) {
    found.statements = sort_cards_at(context, text + 2, context.load(text, 2, the_sort_list));
  }
  return found;
}

}  // namespace

SortList read_sort_list(const ServiceContext& context, uint32_t list) {
  if (list == 0) return {};
  const uint32_t first = context.load(list, 4, the_sort_list);
  SortList found = first >> 31 != 0 && first != UINT32_MAX
                       ? read_24_bit_list(context, first & address_mask)
                       : read_extended_list(context, list);
  found.stated_format = format_stated_in(found.statements);
  return found;
}

}  // namespace s370::emulator
