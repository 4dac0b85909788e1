// Every external symbol of every input gets a Placement in the output. Its address constants then
// change by the distance from its assembled address to that place. A linked module records its
// places as assembled addresses, so it can be linked again.
#include "emulator/loader/linker.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <bit>
#include <map>
#include <set>
#include <utility>

#include "common/deck/translator_id.hpp"
#include "common/error.hpp"
#include "emulator/cpu/storage.hpp"
#include "emulator/loader/first_release.hpp"
#include "emulator/loader/gathering.hpp"
#include "emulator/loader/placed_module.hpp"

namespace s370::emulator {
namespace {

constexpr uint32_t section_alignment = 8;
constexpr uint32_t page_alignment = 4096;

std::string long_common_message(const std::string& name, const ObjectModule& module) {
  return fmt::format("common area {} is longer than its definition in module {}", name,
                     module_title(module));
}

class Linker {
 public:
  Linker(std::vector<ObjectModule> modules, const LinkOptions& options) : options_(options) {
    for (ObjectModule& module : modules) {
      const size_t count = module.symbols.size();
      inputs_.push_back({std::move(module), std::vector<Placement>(count)});
    }
  }

  ObjectModule link() {
    fit_sections_to_commons();
    for (const std::string& name : options_.order) place_first(name);
    for (Input& input : inputs_) place_sections(input);
    if (output_.symbols.empty())
      throw Error("{}: there is no control section to load", output_file());
    place_shared(EsdType::common, length_);
    place_shared(EsdType::pseudo_register, pseudo_register_length_);
    for (Input& input : inputs_) resolve_references(input);
    choose_start(options_.entry);
    if (!problems_.empty()) throw Error("{}", fmt::join(problems_, "\n"));

    bind_text(inputs_, length_, pseudo_register_length_, output_);
    for (Input& input : inputs_) move_debug_info(input);
    output_.file = output_file();
    choose_translator();
    return std::move(output_);
  }

 private:
  using Input = PlacedModule;

  struct Definition {
    Placement placement;
    const ObjectModule* module = nullptr;
    bool is_entry = false;
  };

  std::string output_file() const {
    return inputs_.empty() ? "the program" : inputs_.front().module.file;
  }

  void choose_translator() {
    bool is_first = true;
    for (const Input& input : inputs_) {
      const std::optional<TranslatorId>& own = input.module.translator;
      if (input.module.symbols.empty()) continue;
      output_.translator =
          std::exchange(is_first, false) ? own : older_translator(output_.translator, own);
    }
  }

  // Appends the symbol to the area that now ends at `end`.
  Placement add_symbol(ExternalSymbol symbol, uint32_t& end) {
    const bool pseudo = symbol.type == EsdType::pseudo_register;
    const uint32_t boundary = symbol.on_quadword ? 2 * section_alignment : section_alignment;
    symbol.address = align_up(end, pseudo ? std::bit_ceil((symbol.flags & 15U) + 1) : boundary);
    end = symbol.address + symbol.length;
    if (end >= storage_size)
      throw Error("{}: the linked program is larger than 16 MiB", output_file());
    if (output_.symbols.size() == UINT16_MAX) {
      throw Error("{}: more than the limit of {} external symbols", output_file(), UINT16_MAX);
    }
    output_.symbols.push_back(symbol);
    return {static_cast<EsdId>(output_.symbols.size()), symbol.address};
  }

  // The section before a new page is lengthened, so that linking again keeps the gap.
  Placement place_section(const ExternalSymbol& symbol) {
    if (length_ > 0 && std::ranges::count(options_.page_aligned, symbol.name) > 0) {
      length_ = align_up(length_, page_alignment);
      output_.symbols.back().length = length_ - output_.symbols.back().address;
    }
    return add_symbol(symbol, length_);
  }

  void place_first(const std::string& name) {
    bool is_known = false;
    for (Input& input : inputs_) {
      for (size_t i = 0; i < input.placements.size(); ++i) {
        const ExternalSymbol& symbol = input.module.symbols[i];
        if (symbol.name != name || !symbol.occupies_storage()) continue;
        is_known = true;
        if (symbol.holds_text() && input.placements[i].id == 0)
          input.placements[i] = place_section(symbol);
      }
    }
    if (is_known) return;
    report({LinkNotice::Kind::missing_section, name,
            fmt::format("ORDER names {}, but no module has such a section", name)});
  }

  // It is an error unless someone takes notice.
  void report(const LinkNotice& notice) {
    options_.notice ? options_.notice(notice) : problems_.push_back(notice.message);
  }

  // A control section gives the common area of its name its initial values, so it must hold it.
  void fit_sections_to_commons() {
    std::map<std::string, uint32_t> lengths;
    for_each_symbol(EsdType::common, [&](const ExternalSymbol& symbol, Placement&) {
      lengths[symbol.name] = std::max(lengths[symbol.name], symbol.length);
    });
    for (Input& input : inputs_) {
      for (ExternalSymbol& symbol : input.module.symbols) {
        const auto common = lengths.find(symbol.name);
        if (symbol.type != EsdType::section || common == lengths.end() ||
            common->second <= symbol.length)
          continue;
        symbol.length = common->second;
        report({LinkNotice::Kind::long_common, symbol.name,
                long_common_message(symbol.name, input.module)});
      }
    }
  }

  void place_sections(Input& input) {
    const ObjectModule& module = input.module;
    for (size_t i = 0; i < module.symbols.size(); ++i) {
      const ExternalSymbol& symbol = module.symbols[i];
      if (!symbol.holds_text()) continue;
      if (input.placements[i].id == 0) input.placements[i] = place_section(symbol);
      if (!symbol.name.empty()) definitions_[symbol.name] = {input.placements[i], &module};
    }
    for (const EntryName& entry : module.entries) {
      const Placement placement{input.new_id(entry.section),
                                input.moved(entry.section, entry.address)};
      output_.entries.push_back({entry.name, placement.id, placement.address});
      definitions_[entry.name] = {placement, &module, true};
    }
  }

  // Common areas of one name share the storage of the longest, and so do pseudo-registers.
  void place_shared(EsdType type, uint32_t& end) {
    std::map<std::string, ExternalSymbol> merged;
    for_each_symbol(type, [&](const ExternalSymbol& symbol, Placement&) {
      ExternalSymbol& longest = merged.emplace(symbol.name, symbol).first->second;
      longest.length = std::max(longest.length, symbol.length);
      longest.flags = std::max(longest.flags, symbol.flags);
      longest.on_quadword |= symbol.on_quadword;
    });
    std::map<std::string, Placement> placed;
    for_each_symbol(type, [&](const ExternalSymbol& symbol, Placement& placement) {
      if (!placed.contains(symbol.name)) placed[symbol.name] = place_once(merged[symbol.name], end);
      placement = placed[symbol.name];
    });
  }

  Placement place_once(const ExternalSymbol& symbol, uint32_t& end) {
    if (symbol.type != EsdType::common || symbol.name.empty()) return add_symbol(symbol, end);
    const auto found = definitions_.find(symbol.name);
    if (found == definitions_.end()) {
      return (definitions_[symbol.name] = {add_symbol(symbol, end)}).placement;
    }
    const Placement placement = found->second.placement;
    const ExternalSymbol& section = output_.symbol(placement.id);
    if (placement.address + symbol.length > section.address + section.length) {
      problems_.push_back(long_common_message(symbol.name, *found->second.module));
    }
    return placement;
  }

  template <class Visitor>
  void for_each_symbol(EsdType type, Visitor visit) {
    for (Input& input : inputs_) {
      for (size_t i = 0; i < input.placements.size(); ++i) {
        if (input.module.symbols[i].type == type)
          visit(input.module.symbols[i], input.placements[i]);
      }
    }
  }

  void resolve_references(Input& input) {
    std::set<EsdId> branched_to;
    for (const Relocation& item : input.module.relocations) {
      if (item.type == RelocationType::relative) branched_to.insert(item.target);
    }
    for (size_t i = 0; i < input.placements.size(); ++i) {
      const ExternalSymbol& symbol = input.module.symbols[i];
      if (!symbol.is_reference()) continue;
      const auto found = definitions_.find(symbol.name);
      if (found == definitions_.end()) {
        if (symbol.type == EsdType::external) note_unresolved(symbol.name, input.module);
        input.placements[i] = open_reference(symbol);
      } else if (options_.stays_editable && found->second.is_entry &&
                 !branched_to.contains(i + 1)) {
        input.placements[i] = open_reference(symbol);
      } else {
        input.placements[i] = found->second.placement;
      }
    }
  }

  Placement open_reference(const ExternalSymbol& symbol) {
    const auto [known, is_new] = open_references_.try_emplace({symbol.name, symbol.type});
    uint32_t nowhere = 0;
    if (is_new) known->second = add_symbol(symbol, nowhere);
    return known->second;
  }

  void note_unresolved(const std::string& name, const ObjectModule& module) {
    std::string message = fmt::format(
        "unresolved name {}: module {} refers to it, and no module has it as a CSECT or ENTRY",
        name, module_title(module));
    if (!options_.may_be_missing || !options_.may_be_missing(name)) {
      problems_.push_back(std::move(message));
    } else if (options_.notice && !open_references_.contains({name, EsdType::external})) {
      options_.notice({LinkNotice::Kind::unresolved, name, std::move(message)});
    }
  }

  void start_at_name(const std::string& name, uint32_t offset, std::string_view asked_by) {
    const auto found = definitions_.find(name);
    if (found == definitions_.end() || !output_.symbol(found->second.placement.id).holds_text()) {
      problems_.push_back(
          fmt::format("unresolved name {}: {} names it as the entry point", name, asked_by));
      return;
    }
    const Placement place = found->second.placement;
    output_.start = {place.id, place.address + offset};
    const ExternalSymbol& section = output_.symbol(place.id);
    if (output_.start->address - section.address > section.length) {
      problems_.push_back(fmt::format("{} starts at {}+{}, which is outside section {}", asked_by,
                                      name, offset, section.name));
    }
  }

  // As the linkage editor does: the first END operand, or else the first byte.
  void choose_start(const std::string& entry) {
    if (!entry.empty()) return start_at_name(entry, 0, "the link");
    for (const Input& input : inputs_) {
      const std::optional<StartAddress>& start = input.module.start;
      if (!start) continue;
      if (start->section == 0)
        return start_at_name(start->name, start->address, "module " + module_title(input.module));
      output_.start = {input.new_id(start->section), input.moved(start->section, start->address)};
      return;
    }
    output_.start = {1, 0};
  }

  void move_debug_info(Input& input) {
    for (DebugUnit& unit : input.module.debug) {
      for (DebugSection& section : unit.sections) {
        if (section.esd_id == 0) continue;
        section.address = input.moved(section.esd_id, section.address) & address_mask;
        section.esd_id = input.new_id(section.esd_id);
      }
      output_.debug.push_back(std::move(unit));
    }
  }

  const LinkOptions& options_;
  std::vector<Input> inputs_;
  ObjectModule output_;
  std::map<std::string, Definition> definitions_;
  std::map<std::pair<std::string, EsdType>, Placement> open_references_;
  std::vector<std::string> problems_;
  uint32_t length_ = 0;
  uint32_t pseudo_register_length_ = 0;
};

}  // namespace

ObjectModule link(std::vector<ObjectModule> modules, const LinkOptions& options) {
  for (ObjectModule& module : modules) update_if_of_first_release(module);
  return Linker(gather_modules(std::move(modules), options), options).link();
}

}  // namespace s370::emulator
