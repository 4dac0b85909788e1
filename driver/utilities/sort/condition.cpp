#include "driver/utilities/sort/condition.hpp"

#include <algorithm>
#include <iterator>
#include <utility>
#include <vector>

#include "common/numeric/packed.hpp"
#include "common/text/strings.hpp"

namespace s370::driver::utilities::sort {
namespace {

// A test comes out in one of three ways, and an operator accepts some of them.
enum Result : uint8_t { low = 1, equal = 2, high = 4, no_bits = low, some_bits = 2, all_bits = 4 };

struct Operator {
  std::string_view names;
  int accepted;
  bool tests_bits = false;
};

constexpr Operator sort_operators[] = {
    {"EQ", equal},
    {"NE", low | high},
    {"LT", low},
    {"LE", low | equal},
    {"GT", high},
    {"GE", high | equal},
    {"ALL BO", all_bits, true},
    {"SOME BM", some_bits, true},
    {"NONE BZ", no_bits, true},
    {"NOTALL BNO", some_bits | no_bits, true},
    {"NOTSOME BNM", all_bits | no_bits, true},
    {"NOTNONE BNZ", all_bits | some_bits, true},
};

using Test = std::function<Result(ByteView record)>;

template <class Value>
Result order_of(const Value& a, const Value& b) {
  return a < b ? low : a == b ? equal : high;
}

Result order_of_padded(ByteView a, ByteView b, uint8_t pad) {
  for (size_t at = 0; at < std::max(a.size(), b.size()); ++at) {
    const Result result = order_of(at < a.size() ? a[at] : pad, at < b.size() ? b[at] : pad);
    if (result != equal) return result;
  }
  return equal;
}

std::optional<Number> decimal_constant(std::string_view word) {
  constexpr size_t most_digits = 31;
  const bool negative = word.starts_with('-');
  if (negative || word.starts_with('+')) word.remove_prefix(1);
  if (word.empty() || word.size() > most_digits || !std::ranges::all_of(word, is_digit)) return {};
  Number value = 0;
  for (const char digit : word) value = value * 10 + (digit - '0');
  return negative ? -value : value;
}

bool is_numeric(ByteView bytes, Format format) {
  const auto is_zoned_digit = [](int byte) { return byte >= 0xF0 && byte <= 0xF9; };
  const auto is_usual_sign = [](int code) { return code == 0xC || code == 0xD || code == 0xF; };
  if (format == Format::packed) {
    return numeric::test_packed(bytes.data(), static_cast<uint32_t>(bytes.size())) == 0 &&
           is_usual_sign(bytes.back() & 15);
  }
  if (format != Format::zoned) return std::ranges::all_of(bytes, is_zoned_digit);
  return std::ranges::all_of(bytes.first(bytes.size() - 1), is_zoned_digit) &&
         is_zoned_digit(bytes.back() | 0xF0) && is_usual_sign(bytes.back() >> 4);
}

class ConditionParser {
 public:
  ConditionParser(const Operand& list, const FileLine& place, const ConditionRules& rules)
      : items_(list.items, place), rules_(rules) {}

  // any = all {"OR" all}
  Condition any() {
    std::vector<Condition> terms{all()};
    while (items_.accept("OR |")) terms.push_back(all());
    if (!items_.at_end()) items_.fail_for_lack_of("AND or OR");
    return [terms](ByteView record) {
      return std::ranges::any_of(terms, [record](const Condition& term) { return term(record); });
    };
  }

 private:
  // all = relation {"AND" relation}
  Condition all() {
    std::vector<Condition> terms{relation()};
    while (items_.accept("AND &")) terms.push_back(relation());
    return [terms](ByteView record) {
      return std::ranges::all_of(terms, [record](const Condition& term) { return term(record); });
    };
  }

  // relation = "(" any ")" | field operator (field | constant)
  Condition relation() {
    if (items_.at_list()) return ConditionParser(items_.take(""), items_.place(), rules_).any();
    const Field field = take_field(items_, rules_.usual_format);
    const auto* found = std::ranges::find_if(
        sort_operators, [this](const Operator& row) { return items_.accept(row.names); });
    if (found == std::end(sort_operators)) items_.fail_for_lack_of("EQ, NE, GT, GE, LT or LE");
    const Test test = found->tests_bits ? test_of_bits(field) : comparison(field, *found);
    return [test, accepted = found->accepted](ByteView record) {
      return (test(record) & accepted) != 0;
    };
  }

  Test comparison(const Field& field, const Operator& relation) {
    if (parse_integer<uint32_t>(items_.peek()) && parse_integer<uint32_t>(items_.peek(1))) {
      return comparison_of_fields(field, take_field(items_, rules_.usual_format));
    }
    const std::string& word = items_.take("a constant or a second field").word;
    const bool is_equality = is_one_of(relation.names, "EQ NE");
    if (word == "NUM" && is_equality && field.format >= Format::packed) {
      return [field](ByteView record) {
        return is_numeric(field.in(record), field.format) ? equal : low;
      };
    }
    if (const auto value = decimal_constant(word); value && field.has_value()) {
      return [field, value](ByteView record) { return order_of(field.value_in(record), *value); };
    }
    std::optional<Bytes> text = string_constant(word, rules_.code_page, field.place);
    if (!text || !field.is_text() || (field.format == Format::substring && !is_equality)) {
      fail(field.place,
           "{} cannot be compared by {} with {} in its format; CH takes C'..' or "
           "X'..', and ZD, PD and FI take a number",
           field.title(), relation.names, word);
    }
    if (field.format == Format::substring) return search(field, *text);
    text->resize(field.length, word.starts_with('X') ? 0 : ebcdic_blank);
    Field constant = field;
    constant.offset = 0;
    return [field, wanted = key_of(constant, *text, rules_.code_page),
            &code_page = rules_.code_page](ByteView record) {
      return order_of(key_of(field, record, code_page), wanted);
    };
  }

  static Bytes key_of(const Field& field, ByteView record, const CodePage& code_page) {
    Bytes key;
    field.append_key(record, code_page, key);
    return key;
  }

  Test comparison_of_fields(const Field& a, const Field& b) const {
    if (a.has_value() && b.has_value()) {
      return [a, b](ByteView record) { return order_of(a.value_in(record), b.value_in(record)); };
    }
    if (!a.is_text() || !b.is_text() || a.format == Format::substring ||
        (a.format == Format::ascii_order) != (b.format == Format::ascii_order)) {
      fail(a.place, "{} and {} have formats that cannot be compared", a.title(), b.title());
    }
    const Format shorter = a.length < b.length ? a.format : b.format;
    const uint8_t pad = shorter == Format::binary        ? 0
                        : shorter == Format::ascii_order ? ' '
                                                         : ebcdic_blank;
    return [a, b, pad, &code_page = rules_.code_page](ByteView record) {
      return order_of_padded(key_of(a, record, code_page), key_of(b, record, code_page), pad);
    };
  }

  // The shorter is sought in the longer.
  static Test search(const Field& field, const Bytes& text) {
    return [field, text](ByteView record) {
      std::string_view part = as_chars(text), whole = as_chars(field.in(record));
      if (part.size() > whole.size()) std::swap(part, whole);
      return whole.find(part) != std::string_view::npos ? equal : low;
    };
  }

  Test test_of_bits(const Field& field) {
    const std::string& word = items_.take("a mask").word;
    std::optional<Bytes> mask = string_constant(word, rules_.code_page, field.place);
    if (word.starts_with("B'") && word.size() == 11) {
      if (const auto bits = parse_integer<uint8_t>(word.substr(2, 8), 2)) mask = Bytes{*bits};
    }
    if (!mask) fail(field.place, "expected a mask such as X'80' or B'10000000', not {}", word);
    mask->resize(field.length);
    return [field, mask = *mask](ByteView record) {
      Bytes chosen = mask;
      std::ranges::transform(mask, field.in(record), chosen.begin(), std::bit_and<uint8_t>());
      return chosen == mask ? all_bits : chosen == Bytes(mask.size()) ? no_bits : some_bits;
    };
  }

  Items items_;
  const ConditionRules& rules_;
};

}  // namespace

Condition parse_condition(const Operand& operand, const FileLine& place,
                          const ConditionRules& rules) {
  if (operand.holds("ALL") || operand.holds("NONE")) {
    return [all = operand.holds("ALL")](ByteView) { return all; };
  }
  Condition condition = ConditionParser(operand, place, rules).any();
  if (!rules.short_record_is_false) return condition;
  return [condition](ByteView record) {
    try {
      return condition(record);
    } catch (const BadRecord& fault) {
      if (!fault.is_short) throw;
      return false;
    }
  };
}

}  // namespace s370::driver::utilities::sort
