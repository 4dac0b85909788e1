// The linkage editor and the loader, as steps. The editor itself is in driver/linking.
#include <algorithm>
#include <functional>
#include <iterator>
#include <set>
#include <utility>

#include "common/deck/object_deck.hpp"
#include "common/text/strings.hpp"
#include "driver/catalog/io_errors.hpp"
#include "driver/jobs/cards.hpp"
#include "driver/jobs/programs.hpp"
#include "driver/jobs/step_kinds.hpp"
#include "driver/linking/link_input.hpp"
#include "driver/linking/module_file.hpp"
#include "driver/linking/module_store.hpp"

namespace s370::driver::jcl {
namespace {

using Modules = std::vector<ObjectModule>;

// ASSIST's PARM is not the linker's, and a loader's ends at the slash.
std::string link_parm(const JobStep& step) {
  const std::string parm = kind_of(step) == StepKind::assist ? "" : parm_of(step);
  return parm.substr(0, parm.find('/'));
}

class StepLinker {
 public:
  StepLinker(const JobStep& step, const StepFiles& files, const RunState& state)
      : step_(step),
        files_(files),
        state_(state),
        code_page_(*state.settings.host.code_page),
        choices_(chosen()),
        input_(
            choices_,
            {[this](const std::string& dd) { return has_dd(dd); },
             [this](const std::string& dd, const std::string& member) { return read(dd, member); }},
            [this](uint32_t code, std::string_view message) {
              card_code_ = std::max(card_code_, code);
              tell(code, message);
            }) {}

  // Of all statements, with those of the members that were called.
  uint32_t card_code() const { return card_code_; }

  std::vector<LinkUnit> read_input() {
    input_.add(*read("SYSLIN", ""));
    return input_.take_units();
  }

  void for_each_unit(const std::function<void(LinkUnit)>& finish) {
    input_.finish_units_with(finish);
    for (LinkUnit& unit : read_input()) finish(std::move(unit));
  }

  LinkUnit unit_of(Modules modules) {
    input_.add(std::move(modules));
    return std::move(input_.take_units().front());
  }

  // Nothing after a severe error, which has been shown, or when an earlier one has left nothing.
  std::optional<LinkedUnit> link(LinkUnit unit, bool is_to_be_stored) {
    if (unit.modules.empty()) {
      if (!state_.build_failed) {
        state_.console.error(
            message_at(step_.place, "step {} has no object deck to link", step_.title()));
      }
      return std::nullopt;
    }
    choices_ = unit.choices;
    unit.options.stays_editable = is_to_be_stored;
    unit.options.library = [this, libraries = unit.libraries](std::string_view name) {
      return as_subroutines(call(name, libraries));
    };
    unit.options.search = [this](std::string_view name) { return as_subroutines(search(name)); };
    try {
      return link_unit(std::move(unit), complain());
    } catch (const Error& error) {
      for (const std::string_view line : split(error.what(), '\n')) {
        complain()(link_code::severe, line);
      }
      return std::nullopt;
    }
  }

  Complain complain() const {
    return [this](uint32_t code, std::string_view message) {
      tell(code, message_at(step_.place, "step {}: {}", step_.title(), message));
    };
  }

 private:
  LinkChoices chosen() const {
    LinkChoices choices{.is_binder = step_.program().starts_with("IEWB") ||
                                     state_.assembled_dialect == Dialect::hlasm};
    choices.read(link_parm(step_));
    choices.let |= state_.settings.let;
    choices.no_call |= state_.settings.no_call;
    return choices;
  }

  void tell(uint32_t code, std::string_view message) const {
    if (code == link_code::remark) return state_.settings.log("{}", message);
    const bool stops = code > (choices_.let ? link_code::error : link_code::warning);
    stops ? state_.console.error(message) : state_.console.warn(message);
  }

  bool has_dd(const std::string& name) const {
    if (const auto& note = state_.settings.host.note_dd_name) note(name);
    return files_.contains(name);
  }

  std::optional<Modules> read(const std::string& dd, const std::string& member) const {
    if (!member.empty()) return read_member(dd, member);
    Modules all;
    for (const Allocation& part : files_.at(dd)) {
      const ModuleFile file = part.data_set.kind == emulator::DataSet::Kind::standard_stream
                                  ? module_file(part.title(), read_cards(part.data_set, state_))
                                  : read_module_file(part.data_set, part.title(), code_page_);
      std::ranges::move(file.modules(), std::back_inserter(all));
    }
    return all;
  }

  std::optional<Modules> read_member(std::string_view dd, std::string_view name) const {
    const auto member = find_member(files_, dd, name, state_);
    if (!member) return std::nullopt;
    return read_module_file(*member, std::string(name), code_page_).modules();
  }

  // NCAL is about the job's libraries, and not about what the user has named beside the job.
  Modules call(std::string_view name, const CallLibraries& libraries) const {
    std::vector<std::string> dds = libraries.before_syslib;
    dds.emplace_back("SYSLIB");
    if (const auto dd = libraries.dd_of_name.find(name); dd != libraries.dd_of_name.end()) {
      dds = {dd->second};
    }
    if (choices_.no_call) dds.clear();
    for (const std::string& dd : dds) {
      if (auto modules = read_member(dd, name)) return std::move(*modules);
    }
    return state_.settings.call_module ? state_.settings.call_module(name, false) : Modules();
  }

  // SYSLIB is searched only for a hint: a job may mean a name to stay unresolved.
  Modules search(std::string_view name) {
    Modules found =
        state_.settings.call_module ? state_.settings.call_module(name, true) : Modules();
    const auto syslib = files_.find("SYSLIB");
    if (!found.empty() || choices_.no_call || syslib == files_.end()) return found;
    if (!index_) {
      index_.emplace();
      for (const Allocation& library : syslib->second) {
        const std::filesystem::path& place = library.data_set.path;
        if (!place.empty()) index_->merge(index_of_decks(place, code_page_));
      }
    }
    if (const auto deck = index_->find(name); deck != index_->end()) {
      state_.console.note(message_at(step_.place,
                                     "step {}: {} is defined in SYSLIB's {}, but only the names of "
                                     "members and aliases are called",
                                     step_.title(), name, deck->second.filename().string()));
    }
    return {};
  }

  // They have no say in where the program starts.
  Modules as_subroutines(Modules found) const {
    Modules modules = input_.called(std::move(found));
    for (ObjectModule& module : modules) module.start.reset();
    return modules;
  }

  const JobStep& step_;
  const StepFiles& files_;
  const RunState& state_;
  const CodePage& code_page_;
  LinkChoices choices_;
  LinkInput input_;
  uint32_t card_code_ = 0;
  std::optional<DeckIndex> index_;
};

void remember_module(const std::string& name, ObjectModule module, RunState& state) {
  state.linked[name] = std::make_shared<const ObjectModule>(std::move(module));
  state.dialects[name] = state.assembled_dialect;
}

// One that cannot run does not take the place of one that may. Returns the highest code.
uint32_t store_module(const ObjectModule& module, const LinkUnit& unit, const Allocation& library,
                      const Complain& complain, RunState& state) {
  if (!module.attributes->executable && state.catalog.find_member(library, unit.name)) {
    complain(link_code::warning, fmt::format("{} is left as it was", unit.name));
    return link_code::warning;
  }
  const Allocation member = state.catalog.member_to_write(library, unit.name);
  write_cards(member, "SYSLMOD", write_deck({&module, 1}), state);
  const auto directory = as_error(
      [&] { return emulator::open_library(member.data_set, *state.settings.host.code_page); });
  return directory ? enter_in_directory(*directory, unit.name, module, unit.aliases, complain) : 0;
}

// The module as it would be fetched, with its references to entries resolved.
ObjectModule ready_to_run(const ObjectModule& stored) {
  ObjectModule module =
      emulator::link({stored}, {.may_be_missing = [](const std::string&) { return true; }});
  module.attributes = stored.attributes;
  return module;
}

// No library has said what such a module is.
std::shared_ptr<const ObjectModule> link_in_storage(StepLinker& linker, LinkUnit unit,
                                                    uint32_t& code) {
  std::optional<LinkedUnit> linked = linker.link(std::move(unit), false);
  code = linked ? linked->code : link_code::severe;
  if (!linked || !linked->module.attributes->executable) return nullptr;
  linked->module.attributes.reset();
  return std::make_shared<const ObjectModule>(std::move(linked->module));
}

}  // namespace

std::optional<emulator::DataSet> find_member(const StepFiles& files, std::string_view dd_name,
                                             std::string_view member, const RunState& state) {
  const auto dd = files.find(dd_name);
  if (dd == files.end()) return std::nullopt;
  for (const Allocation& library : dd->second) {
    if (auto data_set = state.catalog.find_member(library, member)) return data_set;
  }
  return std::nullopt;
}

std::shared_ptr<const ObjectModule> link_modules(std::vector<ObjectModule> modules,
                                                 std::string entry, const JobStep& step,
                                                 const StepFiles& files, RunState& state) {
  StepLinker linker(step, files, state);
  for (ObjectModule& module : modules) module.cards.clear();
  LinkUnit unit = linker.unit_of(std::move(modules));
  unit.options.entry = std::move(entry);
  uint32_t code = 0;
  return link_in_storage(linker, std::move(unit), code);
}

std::set<std::string> unresolved_names(const ObjectModule& module) {
  std::set<std::string> names;
  for (const ExternalSymbol& symbol : module.symbols) {
    if (symbol.type == EsdType::external) names.insert(symbol.name);
  }
  return names;
}

StepResult run_linker(const JobStep& step, const StepFiles& files, RunState& state) {
  const Allocation& library = files.at("SYSLMOD").front();
  const std::string member = library.member.empty() ? std::string(unnamed_module) : library.member;
  StepLinker linker(step, files, state);
  uint32_t code = 0;
  linker.for_each_unit([&](LinkUnit unit) {
    if (unit.name.empty()) unit.name = member;
    const std::optional<LinkedUnit> linked = linker.link(unit, true);
    state.build_failed |= !linked || !linked->module.attributes->executable;
    code = std::max(code, linked ? linked->code : link_code::severe);
    if (!linked) return;
    code = std::max(code, store_module(linked->module, unit, library, linker.complain(), state));
    const ObjectModule module = ready_to_run(linked->module);
    for (const std::string& name : {unit.name, member, std::string(last_linked_module)}) {
      remember_module(name, module, state);
    }
    for (const LinkAlias& alias : unit.aliases) {
      remember_module(alias.name, entered_by_alias(module, unit.name, alias), state);
    }
  });
  return {true, std::max(code, linker.card_code())};
}

// The loader's PARM is its own options, then a slash and the program's.
StepStart start_loader(const JobStep& step, const StepFiles& files, RunState& state) {
  const std::string parm = parm_of(step);
  const size_t slash = parm.find('/');
  StepLinker linker(step, files, state);
  LinkUnit unit = std::move(linker.read_input().front());
  if (const auto entry = tool_option(link_parm(step), "EP")) unit.options.entry = *entry;
  Launch launch =
      launch_for(step, slash == std::string::npos ? "" : parm.substr(slash + 1), files, state);
  uint32_t code = 0;
  launch.program = link_in_storage(linker, std::move(unit), code);
  if (!launch.program) return failed_build(state, code);
  imply_run_dialect(launch, state.assembled_dialect);
  return launch;
}

}  // namespace s370::driver::jcl
