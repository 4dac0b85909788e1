// The records of a load module, taken apart but not yet made sense of.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "common/deck/object_module.hpp"

namespace s370 {

struct CesdItem {
  std::string name;
  uint8_t type = 0;
  uint32_t address = 0;
  uint8_t segment = 0;  // or the modes of a section, or the alignment of a pseudo-register
  uint32_t length = 0;  // or the id of an entry's section
};

struct LoadText {
  uint32_t address = 0;
  ByteView bytes;
  EsdId first_section = 0;
};

struct LoadRecords {
  std::map<EsdId, CesdItem> symbols;
  std::vector<LoadText> text;
  std::vector<Relocation> relocations;
  std::optional<TranslatorId> editor;
};

// It views the content. Throws Error, naming the record.
LoadRecords read_load_records(ByteView content);

}  // namespace s370
