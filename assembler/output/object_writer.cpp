#include "assembler/output/object_writer.hpp"

#include <algorithm>
#include <utility>

#include "assembler/diagnostics/assembly_limits.hpp"
#include "common/text/ebcdic.hpp"
#include "common/text/source_form.hpp"

namespace s370::assembler {
namespace {

bool is_kept(SectionOffset at, size_t size) {
  return size != 0 && at.section->holds_code() && at.offset >= 0 &&
         static_cast<size_t>(at.offset) + size <= at.section->length;
}

EsdType esd_type_of(const Section& section) {
  switch (section.kind) {
    case SectionKind::common: return EsdType::common;
    case SectionKind::external: return EsdType::external;
    case SectionKind::weak_external: return EsdType::weak_external;
    case SectionKind::dummy:
    case SectionKind::external_dummy: return EsdType::pseudo_register;
    default: return section.name.empty() ? EsdType::private_code : EsdType::section;
  }
}

ExternalSymbol external_symbol_of(const Section& section) {
  ExternalSymbol symbol{section.name.substr(0, max_external_name_size), esd_type_of(section),
                        section.address, section.length};
  if (symbol.type == EsdType::pseudo_register) {
    symbol.flags = static_cast<uint8_t>(std::min(section.alignment, widest_deck_boundary) - 1);
  } else {
    symbol.on_quadword = symbol.occupies_storage() && section.alignment >= widest_deck_boundary;
    symbol.flags = section.amode.value_or(0) | section.rmode.value_or(0) |
                   (section.kind == SectionKind::read_only ? section_flags::read_only : 0);
  }
  return symbol;
}

}  // namespace

// A DSECT, a tentative external symbol or an empty unnamed section is entered only if something
// refers to it.
void ObjectWriter::begin(const std::deque<Section>& sections) {
  ids_.resize(sections.size());
  for (const Section& section : sections) {
    if (section.kind == SectionKind::dummy || section.is_tentative) continue;
    if (section.length != 0 || !section.name.empty()) enter(section);
  }
}

EsdId ObjectWriter::enter(const Section& section) {
  EsdId& id = ids_[section.index];
  if (id == 0) {
    entered_.push_back(&section);
    id = static_cast<EsdId>(entered_.size());
  }
  return id;
}

void ObjectWriter::write(SectionOffset at, ByteView bytes) {
  if (!is_kept(at, bytes.size())) return;
  text_.spend(bytes.size());
  const EsdId id = id_of(*at.section);
  std::vector<Text>& text = module_.text;
  if (text.empty() || text.back().section != id ||
      text.back().address + text.back().bytes.size() != at.address()) {
    text.push_back({id, at.address()});
  }
  text.back().bytes.insert(text.back().bytes.end(), bytes.begin(), bytes.end());
}

void ObjectWriter::relocate(SectionOffset at, const Section* target, RelocationType type,
                            uint8_t length, bool subtract) {
  if (!is_kept(at, length)) return;
  relocations_.spend(1);
  module_.relocations.push_back({target != nullptr ? enter(*target) : EsdId{0}, id_of(*at.section),
                                 at.address(), length, type, subtract});
}

void ObjectWriter::add_entry(std::string name, SectionOffset at) {
  if (!entry_names_.insert(name).second) return;
  module_.entries.push_back({std::move(name), enter(*at.section), at.address()});
}

void ObjectWriter::set_start(SectionOffset at) {
  module_.start = at.section->is_external() ? StartAddress{.name = at.section->name}
                                            : StartAddress{enter(*at.section), at.address()};
}

void ObjectWriter::punch(Bytes text) {
  text_.spend(card_width);
  text.resize(card_width, ebcdic_blank);
  const bool is_inside = !module_.text.empty();
  module_.cards.push_back(
      {is_inside ? DeckCard::Place::inside : DeckCard::Place::before, std::move(text)});
}

ObjectModule ObjectWriter::finish(std::string file) {
  module_.file = std::move(file);
  for (const Section* section : entered_) module_.symbols.push_back(external_symbol_of(*section));
  return std::move(module_);
}

}  // namespace s370::assembler
