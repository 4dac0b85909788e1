#include "driver/linking/link_control.hpp"

#include <algorithm>
#include <utility>

#include "common/text/source_form.hpp"
#include "common/text/strings.hpp"
#include "driver/catalog/allocation.hpp"

namespace s370::driver {
namespace {

constexpr size_t longest_link_operands = 8192;
constexpr uint32_t most_expansion = 4095;

// Overlays are laid out flat, modes are not obeyed, and nothing reads identification records.
constexpr std::string_view idle_link_verbs = "OVERLAY INSERT MODE IDENTIFY HIARCHY";
constexpr std::string_view naming_link_verbs =
    "INCLUDE LIBRARY CHANGE REPLACE ENTRY NAME ALIAS ORDER PAGE";

std::string take_link_field(std::string_view& card) {
  card.remove_prefix(std::min(card.size(), card.find_first_not_of(" \t")));
  const std::string_view field = card.substr(0, card.find_first_of(" \t"));
  card.remove_prefix(field.size());
  return to_upper(field);
}

bool has_number_up_to(const LinkOperand& operand, uint32_t most) {
  return operand.values.size() == 1 &&
         parse_integer<uint32_t>(operand.values.front()).value_or(most + 1) <= most;
}

// What the verb takes, if this operand is not that.
std::string_view needed_form(std::string_view verb, const LinkOperand& operand) {
  if (verb == "SETOPT") return operand.name == "PARM" ? "" : "PARM(OPTION,...)";
  if (verb == "SETCODE") {
    return operand.name == "AC" && has_number_up_to(operand, UINT8_MAX) ? "" : "AC(0) to AC(255)";
  }
  if (verb == "SETSSI") {
    return operand.name.size() == 8 && parse_integer<uint32_t>(operand.name, 16)
               ? ""
               : "eight hexadecimal digits";
  }
  if (verb == "EXPAND") {
    return is_name(operand.name) && has_number_up_to(operand, most_expansion)
               ? ""
               : "SECTION(BYTES), with at most 4095 bytes";
  }
  if (verb == "CHANGE" && operand.values.size() != 1) return "OLD(NEW)";
  if (verb == "REPLACE" && operand.values.size() > 1) return "OLD or OLD(NEW)";
  const bool is_no_call = verb == "LIBRARY" && operand.name.empty();
  return (is_no_call || is_name(operand.name)) && std::ranges::all_of(operand.values, is_name)
             ? ""
             : "a name, or a name with others in parentheses";
}

}  // namespace

std::vector<LinkOperand> link_operands(std::string_view text) {
  std::vector<LinkOperand> operands(1);
  int depth = 0;
  for (const char c : text) {
    LinkOperand& last = operands.back();
    if (c == ')' && depth > 0 && --depth == 0) continue;
    if (c == ',' && depth == 0) {
      operands.emplace_back();
    } else if ((c == '(' && ++depth == 1) || (c == ',' && depth == 1) || (c == '=' && depth == 0)) {
      last.values.emplace_back();
    } else {
      (last.values.empty() ? last.name : last.values.back()) += c;
    }
  }
  if (depth > 0) operands.back().values.back() += '(';  // so that it is no name
  return operands;
}

std::optional<LinkControl> LinkControlReader::read(std::string_view card, const FileLine& place) {
  const bool is_continued =
      card.size() > last_statement_column && !trim(card.substr(last_statement_column, 1)).empty();
  card = card.substr(0, last_statement_column);
  if (verb_.empty()) {
    if (trim(card).empty() || trim(card).starts_with('*')) return std::nullopt;
    verb_ = take_link_field(card);
    operands_.clear();
    place_ = place;
  }
  operands_ += take_link_field(card);
  const bool is_too_long = operands_.size() > longest_link_operands;
  if (is_continued && !is_too_long &&
      (operands_.ends_with(',') || card.empty() || verb_ == "IDENTIFY")) {
    return std::nullopt;
  }

  LinkControl control{std::exchange(verb_, ""), link_operands(operands_), place_};
  const auto refuse = [this](std::string_view why) { throw Error("{}", about_card(place_, why)); };
  if (is_too_long) {
    refuse(fmt::format("the operands are longer than the limit of {} characters",
                       longest_link_operands));
  }
  if (is_one_of(control.verb, idle_link_verbs)) return std::nullopt;
  if (!is_one_of(control.verb, naming_link_verbs) &&
      !is_one_of(control.verb, "EXPAND SETCODE SETSSI SETOPT")) {
    refuse(fmt::format("{} is not a statement of the linkage editor", control.verb));
  }
  if (operands_.empty()) refuse(control.verb + " needs a name");
  for (LinkOperand& operand : control.operands) {
    if (control.verb == "LIBRARY" && operand.name == "*") operand.name.clear();
    if (const std::string_view form = needed_form(control.verb, operand); !form.empty()) {
      refuse(fmt::format("{} needs {}, not {}", control.verb, form, operands_));
    }
  }
  return control;
}

void LinkControlReader::finish() {
  if (verb_.empty()) return;
  throw Error(
      "{}", about_card(place_, std::exchange(verb_, "") + " is continued, but no card follows it"));
}

std::string about_card(const FileLine& place, std::string_view message) {
  return place.line == 0 ? fmt::format("{}: a punched card: {}", place.file, message)
                         : message_at(place, "{}", message);
}

}  // namespace s370::driver
