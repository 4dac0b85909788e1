#include "common/deck/load_module.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>
#include <vector>

#include "common/deck/load_records.hpp"
#include "common/deck/record_layout.hpp"
#include "common/deck/relocation_items.hpp"
#include "common/error.hpp"

namespace s370 {
namespace {

constexpr uint8_t cesd_type_mask = 0x0F, cesd_entry = 0x03, cesd_null = 0x07;
constexpr uint8_t cesd_overlay_table = 0x14;
constexpr uint32_t smallest_page = 2048;

class LoadModuleBuilder {
 public:
  LoadModuleBuilder(LoadRecords records, const std::optional<ModuleEntry>& entry)
      : records_(std::move(records)), entry_(entry.value_or(ModuleEntry{})) {
    for (const auto& [id, item] : records_.symbols) {
      entry_.is_overlay |= item.type == cesd_overlay_table && item.length > 0;
    }
    module_.attributes = entry_.attributes;
    module_.translator = records_.editor.value_or(unknown_translator());
  }

  ObjectModule build() {
    if (records_.symbols.empty()) add_only_section();
    add_symbols();
    add_text();
    for (const Relocation& item : records_.relocations) add_relocation(item);
    choose_start();
    return std::move(module_);
  }

 private:
  using Place = std::pair<uint8_t, uint32_t>;  // an overlay segment, or 0, and an address

  uint8_t segment_of(const CesdItem& item) const { return entry_.is_overlay ? item.segment : 0; }

  const CesdItem& item_of(EsdId id) const {
    const auto found = records_.symbols.find(id);
    if (found == records_.symbols.end()) throw Error("external symbol id {} is not defined", id);
    return found->second;
  }

  // A module that is not editable has no CESD, so all of it counts as one section.
  void add_only_section() {
    if (entry_.is_overlay) throw Error("an overlay module that is not editable is not supported");
    CesdItem whole{"", static_cast<uint8_t>(EsdType::private_code), 0, 0, entry_.length};
    for (const LoadText& text : records_.text) {
      whole.length = std::max<uint32_t>(whole.length, text.address + text.bytes.size());
    }
    records_.symbols[1] = whole;
    std::erase_if(records_.relocations, [](const Relocation& item) {
      return item.type > RelocationType::v || item.target == 0;
    });
    for (Relocation& item : records_.relocations) item.target = item.position = 1;
  }

  EsdId add_symbol(ExternalSymbol symbol) {
    if (symbol.address + symbol.length > record::address_space) {
      throw Error("section {} ends beyond 16 MiB", symbol.name);
    }
    module_.symbols.push_back(std::move(symbol));
    return static_cast<EsdId>(module_.symbols.size());
  }

  void add_symbols() {
    std::vector<std::tuple<Place, uint32_t, EsdId>> placed;
    for (const auto& [id, item] : records_.symbols) {
      const uint8_t type = item.type & cesd_type_mask;
      if (type == cesd_entry || type == cesd_null || item.type == cesd_overlay_table) continue;
      placed.emplace_back(Place{segment_of(item), item.address}, item.length, id);
    }
    std::ranges::sort(placed);
    for (const auto& [place, length, id] : placed) {
      const CesdItem& item = item_of(id);
      const uint8_t code = item.type & cesd_type_mask;
      ExternalSymbol symbol{item.name, record::esd::type_of(code)};
      if (!symbol.is_reference()) {
        const bool has_flags = !entry_.is_overlay || symbol.type == EsdType::pseudo_register;
        symbol = {item.name,
                  symbol.type,
                  item.address,
                  item.length,
                  has_flags ? item.segment : uint8_t{0},
                  code >= record::esd::quadword_section};
      }
      ids_[id] = add_symbol(symbol);
      if (symbol.occupies_storage()) keep_page_gap(place);
      if (symbol.holds_text()) sections_[place] = ids_[id];
      if (symbol.occupies_storage()) last_placed_ = ids_[id];
    }
    for (const auto& [id, item] : records_.symbols) {
      if ((item.type & cesd_type_mask) == cesd_entry) add_entry(item);
    }
  }

  // As the linker does for PAGE, so that linking again keeps the boundary.
  void keep_page_gap(Place next) {
    if (last_placed_ == 0 || entry_.is_overlay || next.second % smallest_page != 0) return;
    ExternalSymbol& before = module_.symbols[last_placed_ - 1];
    if (next.second > align_up(before.address + before.length, 8)) {
      before.length = next.second - before.address;
    }
  }

  void add_entry(const CesdItem& item) {
    const auto section = ids_.find(static_cast<EsdId>(item.length));
    if (section == ids_.end() || !module_.symbol(section->second).holds_text()) {
      throw Error("entry {} is in no section", item.name);
    }
    module_.entries.push_back({item.name, section->second, item.address});
  }

  // The section that holds the place or, failing that, the first after it.
  std::map<Place, EsdId>::const_iterator section_from(Place place) const {
    const auto after = sections_.upper_bound(place);
    if (after == sections_.begin() || std::prev(after)->first.first != place.first) return after;
    const ExternalSymbol& before = module_.symbol(std::prev(after)->second);
    return place.second < before.address + before.length ? std::prev(after) : after;
  }

  // A record runs on from one section to the next, with padding between them.
  void add_text() {
    uint32_t covered = 0;
    for (const LoadText& text : records_.text) {
      const uint8_t segment = entry_.is_overlay ? item_of(text.first_section).segment : 0;
      const uint32_t end = text.address + text.bytes.size();
      for (auto at = section_from({segment, text.address});
           at != sections_.end() && at->first < Place{segment, end}; ++at) {
        const ExternalSymbol& section = module_.symbol(at->second);
        const uint32_t from = std::max(section.address, text.address);
        const uint32_t to = std::min(section.address + section.length, end);
        if (from >= to) continue;
        if ((covered += to - from) > record::address_space)
          throw Error("it has over 16 MiB of text");
        const ByteView part = text.bytes.subspan(from - text.address, to - from);
        module_.text.push_back({at->second, from, {part.begin(), part.end()}});
      }
    }
  }

  // A constant for an entry stays a reference by name, in case its section is replaced.
  EsdId target_of(EsdId id) {
    if (const auto known = ids_.find(id); known != ids_.end()) return known->second;
    const CesdItem& item = item_of(id);
    if ((item.type & cesd_type_mask) != cesd_entry) {
      throw Error("an address constant refers to symbol {}, which has been deleted", id);
    }
    return ids_[id] = add_symbol({item.name, EsdType::external, item.address});
  }

  void add_relocation(Relocation item) {
    const CesdItem& holder = item_of(item.position);
    if (holder.type == cesd_overlay_table) return;
    const auto at = section_from({segment_of(holder), item.address});
    if (at == sections_.end() || at->first > Place{segment_of(holder), item.address} ||
        item.address + item.length > at->first.second + module_.symbol(at->second).length) {
      throw Error("the address constant at {:06X} is outside every section", item.address);
    }
    item.position = at->second;
    if (item.target != 0) item.target = target_of(item.target);
    check_relocation_target(module_, item);
    module_.relocations.push_back(item);
    // A call of another segment went by way of an entry table.
    if (entry_.is_overlay && item.type == RelocationType::v) {
      Text& direct =
          module_.text.emplace_back(Text{item.position, item.address, Bytes(item.length)});
      write_big_endian(direct.bytes, module_.symbol(item.target).address);
    }
  }

  void choose_start() {
    const Place place{entry_.is_overlay ? 1 : 0, entry_.entry_point};
    const auto at = section_from(place);
    if (at != sections_.end() && at->first <= place) {
      module_.start = {at->second, place.second};
    } else if (entry_.entry_point != 0) {
      throw Error("its entry point, {:06X}, is outside every section", entry_.entry_point);
    }
  }

  LoadRecords records_;
  ModuleEntry entry_;
  ObjectModule module_;
  std::map<EsdId, EsdId> ids_;
  std::map<Place, EsdId> sections_;
  EsdId last_placed_ = 0;
};

}  // namespace

ObjectModule read_load_module(std::string_view content, std::string_view file_name,
                              const std::optional<ModuleEntry>& entry) try {
  ObjectModule module = LoadModuleBuilder(read_load_records(as_bytes(content)), entry).build();
  module.file = file_name;
  return module;
} catch (const Error& error) {
  throw Error("{}: {}", file_name, error.what());
}

}  // namespace s370
