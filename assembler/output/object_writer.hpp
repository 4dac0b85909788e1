#pragma once

#include <deque>
#include <set>
#include <string>
#include <vector>

#include "assembler/diagnostics/limit.hpp"
#include "assembler/layout/section.hpp"
#include "common/deck/object_module.hpp"

namespace s370::assembler {

// Builds the module in the second pass. Whatever is placed outside a control section is dropped.
class ObjectWriter {
 public:
  ObjectWriter(Allowance& text, Allowance& relocations) : text_(text), relocations_(relocations) {}

  void begin(const std::deque<Section>& sections);
  void write(SectionOffset at, ByteView bytes);
  // The target is null for CXD.
  void relocate(SectionOffset at, const Section* target, RelocationType type, uint8_t length,
                bool subtract = false);
  void add_entry(std::string name, SectionOffset at);
  void set_start(SectionOffset at);
  // The card comes before the module's records unless there is text already.
  void punch(Bytes text);

  // 0 for a section that is not in the dictionary.
  EsdId id_of(const Section& section) const { return ids_[section.index]; }
  ObjectModule finish(std::string file);

 private:
  EsdId enter(const Section& section);

  Allowance& text_;
  Allowance& relocations_;
  ObjectModule module_;
  std::vector<EsdId> ids_;
  std::vector<const Section*> entered_;
  std::set<std::string> entry_names_;
};

}  // namespace s370::assembler
