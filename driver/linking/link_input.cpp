#include "driver/linking/link_input.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "common/files.hpp"
#include "common/text/ebcdic.hpp"
#include "common/text/source_form.hpp"
#include "common/text/strings.hpp"

namespace s370::driver {
namespace {

constexpr int max_include_depth = 10;
constexpr size_t max_inclusions = 10000;

size_t size_as_input(const ObjectModule& module) {
  size_t size = card_width * (module.cards.size() + module.symbols.size() + module.entries.size()) +
                sizeof(Relocation) * module.relocations.size();
  for (const Text& text : module.text) size += text.bytes.size();
  for (const DebugUnit& unit : module.debug) {
    for (const DebugFile& file : unit.files) size += file.text.size();
    size += card_width * (unit.statements.size() + unit.symbols.size());
  }
  return size;
}

}  // namespace

LinkInput::LinkInput(const LinkChoices& choices, Sources sources, Complain complain)
    : choices_(choices),
      sources_(std::move(sources)),
      complain_(std::move(complain)),
      units_{{choices}} {}

std::vector<LinkUnit> LinkInput::take_units() {
  if (has_named_unit_ && units_.back().modules.empty() && units_.back().code == 0) {
    units_.pop_back();
  }
  return std::move(units_);
}

// A subroutine that has been linked has no say in where the program starts.
std::vector<ObjectModule> LinkInput::called(std::vector<ObjectModule> modules) const {
  LinkInput input(choices_, sources_, complain_);
  input.add(std::move(modules), 1);
  std::vector<ObjectModule> all;
  for (LinkUnit& unit : input.take_units())
    std::ranges::move(unit.modules, std::back_inserter(all));
  for (ObjectModule& module : all) {
    if (module.attributes) module.start.reset();
  }
  return all;
}

// A card among a module's records comes too late for that module, but not for its unit.
void LinkInput::add(std::vector<ObjectModule> modules, int depth) {
  for (ObjectModule& module : modules) {
    if (depth > 0) check_file_size(module.file, size_ += size_as_input(module));
    const std::vector<DeckCard> cards = std::exchange(module.cards, {});
    const std::string file = module.file;
    obey_cards(cards, file, true, depth);
    if (!module.symbols.empty() || module.start) add_module(std::move(module));
    obey_cards(cards, file, false, depth);
  }
}

void LinkInput::add_module(ObjectModule module) {
  emulator::replace_names(module, std::exchange(replacements_, {}));
  emulator::change_names(module, std::exchange(changes_, {}));
  std::vector<ObjectModule>& modules = units_.back().modules;
  if (module.attributes && !modules.empty()) module.start.reset();
  modules.push_back(std::move(module));
}

void LinkInput::obey_cards(const std::vector<DeckCard>& cards, const std::string& file,
                           bool leading, int depth) {
  LinkControlReader reader;
  for (const DeckCard& card : cards) {
    if ((card.place == DeckCard::Place::before) != leading) continue;
    std::optional<LinkControl> control;
    try {
      control = reader.read(code_page_037().decode(card.bytes), {file, card.line});
    } catch (const Error& error) {
      reject(error.what());
    }
    if (!control) continue;
    if (is_one_of(control->verb, "ENTRY NAME")) control->operands.resize(1);
    for (const LinkOperand& operand : control->operands) obey(*control, operand, depth);
  }
  try {
    reader.finish();
  } catch (const Error& error) {
    reject(error.what());
  }
}

void LinkInput::obey(const LinkControl& control, const LinkOperand& operand, int depth) {
  const std::string& verb = control.verb;
  const std::string& name = operand.name;
  const std::string value = operand.values.empty() ? "" : operand.values.front();
  if (verb == "INCLUDE") return include(control, operand, depth + 1);
  if (verb == "LIBRARY") return direct_calls(control, operand);

  LinkUnit& unit = units_.back();
  if (verb == "CHANGE") changes_[name] = value;
  if (verb == "REPLACE") replacements_[name] = value;
  if (verb == "ENTRY" && (unit.options.entry.empty() || choices_.is_binder)) {
    unit.options.entry = name;
  }
  if (verb == "ORDER") unit.options.order.push_back(name);
  if (verb == "PAGE" || (verb == "ORDER" && !value.empty())) {
    unit.options.page_aligned.push_back(name);
  }
  if (verb == "EXPAND") unit.expansions[name] = parse_integer<uint32_t>(value).value_or(0);
  if (verb == "ALIAS") unit.aliases.push_back({name, value.empty() ? name : value});
  if (verb == "SETCODE") unit.choices.read("AC=" + value);
  if (verb == "SETOPT") unit.choices.read(fmt::format("{}", fmt::join(operand.values, ",")));
  if (verb == "SETSSI") unit.choices.attributes.status_index = parse_integer<uint32_t>(name, 16);
  if (verb == "NAME") {
    unit.name = name;
    has_named_unit_ = true;
    if (finish_) return finish_(std::exchange(unit, {choices_}));
    units_.push_back({choices_});
  }
}

void LinkInput::include(const LinkControl& control, const LinkOperand& operand, int depth) {
  if (!check_dd(control, operand.name)) return;
  for (const std::string& member :
       operand.values.empty() ? std::vector<std::string>(1) : operand.values) {
    if (depth > max_include_depth || ++inclusions_ > max_inclusions) {
      throw Error("{}",
                  about_card(control.place,
                             fmt::format("INCLUDE passes the limit of {} levels or {} members",
                                         max_include_depth, max_inclusions)));
    }
    if (auto modules = sources_.read(operand.name, member)) {
      add(std::move(*modules), depth);
    } else {
      reject(about_card(control.place,
                        member.empty() ? fmt::format("there is no DD {} to include", operand.name)
                                       : fmt::format("no library of DD {} has a member {}",
                                                     operand.name, member)));
    }
  }
}

void LinkInput::direct_calls(const LinkControl& control, const LinkOperand& operand) {
  CallLibraries& libraries = units_.back().libraries;
  if (operand.name.empty()) {
    libraries.uncalled.insert(operand.values.begin(), operand.values.end());
  } else if (check_dd(control, operand.name)) {
    if (operand.values.empty()) libraries.before_syslib.push_back(operand.name);
    for (const std::string& member : operand.values) libraries.dd_of_name[member] = operand.name;
  }
}

bool LinkInput::check_dd(const LinkControl& control, const std::string& dd) {
  if (sources_.has_dd && sources_.has_dd(dd)) return true;
  reject(about_card(control.place, fmt::format("the step has no DD {} to include from", dd)));
  return false;
}

void LinkInput::reject(std::string_view message) {
  units_.back().code = link_code::error;
  complain_(link_code::error, message);
}

}  // namespace s370::driver
