#include "driver/linking/link_unit.hpp"

#include <algorithm>
#include <utility>

#include "common/text/strings.hpp"
#include "driver/linking/link_control.hpp"
#include "emulator/loader/editing.hpp"

namespace s370::driver {
namespace {

void read_reusability(std::string_view level, ModuleAttributes& attributes) {
  attributes.refreshable = level == "REFR";
  attributes.reenterable = is_one_of(level, "REFR RENT");
  attributes.reusable = level != "NONE";
}

// The editor gives a module no more than each of the load modules in it has.
void limit_attributes(LinkChoices& choices, const std::vector<ObjectModule>& parts) {
  for (const ObjectModule& part : parts) {
    if (!part.attributes || choices.is_binder) continue;
    choices.attributes.reenterable &= part.attributes->reenterable;
    choices.attributes.reusable &= part.attributes->reusable;
    choices.attributes.refreshable &= part.attributes->refreshable;
  }
}

class UnitLinker {
 public:
  UnitLinker(LinkUnit unit, const Complain& complain)
      : unit_(std::move(unit)), complain_(complain) {}

  LinkedUnit link() {
    emulator::LinkOptions options = unit_.options;
    options.library = [this](std::string_view name) { return call(unit_.options.library, name); };
    options.search = [this](std::string_view name) { return call(unit_.options.search, name); };
    options.may_be_missing = [](const std::string&) { return true; };
    options.notice = [this](const emulator::LinkNotice& notice) { grade(notice); };
    prepare(unit_.modules);
    ObjectModule module = emulator::link(std::move(unit_.modules), options);
    for (const auto& [name, bytes] : unit_.expansions) {
      tell(link_code::error,
           fmt::format("EXPAND names {}, but no module has such a section", name));
    }
    module.attributes = unit_.choices.attributes;
    module.attributes->executable = unit_.code < link_code::error || unit_.choices.let;
    return {std::move(module), unit_.code};
  }

 private:
  using Library = decltype(emulator::LinkOptions::library);

  std::vector<ObjectModule> call(const Library& library, std::string_view name) {
    if (!library || unit_.libraries.uncalled.contains(name)) return {};
    std::vector<ObjectModule> modules = library(name);
    prepare(modules);
    return modules;
  }

  void prepare(std::vector<ObjectModule>& modules) {
    limit_attributes(unit_.choices, modules);
    for (ObjectModule& module : modules) {
      std::erase_if(unit_.expansions, [&module](const auto& expansion) {
        return emulator::expand_section(module, expansion.first, expansion.second);
      });
    }
  }

  void grade(const emulator::LinkNotice& notice) {
    using Kind = emulator::LinkNotice::Kind;
    const bool is_uncalled =
        unit_.choices.no_call || unit_.libraries.uncalled.contains(notice.name);
    switch (notice.kind) {
      case Kind::duplicate_section: return tell(link_code::remark, notice.message);
      case Kind::duplicate_name: return tell(link_code::warning, notice.message);
      case Kind::missing_section:
      case Kind::long_common: return tell(link_code::error, notice.message);
      case Kind::unresolved:
        return tell(
            is_uncalled ? link_code::warning : link_code::error,
            is_uncalled || unit_.choices.let ? unresolved_warning(notice.name) : notice.message);
    }
  }

  void tell(uint32_t code, std::string_view message) {
    unit_.code = std::max(unit_.code, code);
    complain_(code, message);
  }

  LinkUnit unit_;
  const Complain& complain_;
};

}  // namespace

void LinkChoices::read(std::string_view options) {
  for (const LinkOperand& option : link_operands(to_upper(options))) {
    const std::string_view name = trim(option.name);
    const std::string value = option.values.empty() ? "" : option.values.front();
    const bool is_on = value != "NO";
    if (is_one_of(name, "LET NOLET")) let = name == "LET" && !is_one_of(value, "0 4");
    if (is_one_of(name, "NCAL NOCALL CALL")) no_call = (name == "CALL") != is_on;
    if (name == "OL") attributes.only_loadable = is_on;
    if (name == "AC") attributes.authorization = parse_integer<uint8_t>(value).value_or(0);
    if (name == "REFR") attributes.refreshable = true;
    if (name == "RENT") attributes.reenterable = attributes.reusable = true;
    if (name == "REUS" && value.empty()) attributes.reusable = true;
    if (name == "REUS" && !value.empty()) read_reusability(value, attributes);
    if (name == "NORENT") attributes.reenterable = false;
    if (name == "NOREUS") read_reusability("NONE", attributes);
  }
}

LinkedUnit link_unit(LinkUnit unit, const Complain& complain) {
  return UnitLinker(std::move(unit), complain).link();
}

std::string unresolved_warning(std::string_view name) {
  return fmt::format("no module defines {}, so its address is 0 and a call of it would abend",
                     name);
}

}  // namespace s370::driver
