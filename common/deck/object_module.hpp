#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "common/bytes.hpp"
#include "common/deck/debug_info.hpp"
#include "common/deck/translator_id.hpp"

namespace s370 {

// Numbers an ExternalSymbol: its index in ObjectModule::symbols, plus 1.
using EsdId = uint16_t;

// The values are the type codes of ESD items.
enum class EsdType : uint8_t {
  section = 0x00,
  external = 0x02,
  private_code = 0x04,
  common = 0x05,
  pseudo_register = 0x06,
  weak_external = 0x0A,
};

namespace section_flags {
inline constexpr uint8_t amode_24 = 0x01, amode_31 = 0x02, amode_any = 0x03;
inline constexpr uint8_t rmode_any = 0x04, read_only = 0x08;
}  // namespace section_flags

struct ExternalSymbol {
  std::string name;  // at most 8 characters; empty for private code and blank common
  EsdType type = EsdType::section;
  uint32_t address = 0;
  uint32_t length = 0;
  uint8_t flags = 0;         // section_flags; for a pseudo-register, its alignment less 1
  bool on_quadword = false;  // a section that the linker must align so

  bool holds_text() const { return type == EsdType::section || type == EsdType::private_code; }
  bool occupies_storage() const { return holds_text() || type == EsdType::common; }
  bool is_reference() const { return type == EsdType::external || type == EsdType::weak_external; }
};

// An ENTRY name (an LD item).
struct EntryName {
  std::string name;
  EsdId section = 0;
  uint32_t address = 0;
};

// Later text overlays earlier text.
struct Text {
  EsdId section = 0;
  uint32_t address = 0;
  Bytes bytes;
};

// The first four values are the type codes of RLD items.
enum class RelocationType : uint8_t {
  a = 0,
  v = 1,
  q = 2,
  cxd = 3,   // the length of the target, a pseudo-register, or without one, of them all
  relative,  // the halfwords from an instruction, in its field two bytes further on
  qy,        // as q, in the form of a base of 0 and a 20-bit displacement
};

struct Relocation {
  EsdId target = 0;    // whose address is added; 0 for CXD
  EsdId position = 0;  // the section that holds the constant
  uint32_t address = 0;
  uint8_t length = 4;
  RelocationType type = RelocationType::a;
  bool subtract = false;
};

// The operand of END: an address in a section, or (with section 0) an offset from an external name.
struct StartAddress {
  EsdId section = 0;
  uint32_t address = 0;
  std::string name;
};

// A card that is none of a deck's records: one of PUNCH or REPRO, or a linkage editor's statement.
struct DeckCard {
  enum class Place : uint8_t { before, inside, after };  // its module's records

  Place place = Place::before;
  Bytes bytes;        // 80, in EBCDIC
  uint32_t line = 0;  // of its file, from 1; 0 for one that has just been punched
};

// What a library's directory says of a linked module.
struct ModuleAttributes {
  bool reenterable = false;
  bool reusable = false;  // set for a reenterable one too
  bool refreshable = false;
  bool only_loadable = false;
  bool executable = true;
  uint8_t authorization = 0;
  std::optional<uint32_t> status_index = {};  // of SETSSI
  std::string alias_of = {};                  // the member's own name, if an alias has found it
};

// One assembly, or the result of linking several. Addresses are assembled addresses.
struct ObjectModule {
  std::string file;  // where it came from, for messages
  std::vector<ExternalSymbol> symbols;
  std::vector<EntryName> entries;
  std::vector<Text> text;
  std::vector<Relocation> relocations;
  std::optional<StartAddress> start;
  std::vector<DebugUnit> debug;            // one for each assembly that kept its debug information
  std::optional<TranslatorId> translator;  // the decks of the first release of s370 name none
  std::vector<DeckCard> cards = {};        // link() passes over them; the driver obeys them
  std::optional<ModuleAttributes> attributes = {};  // of one that the linkage editor has stored

  const ExternalSymbol& symbol(EsdId id) const { return symbols.at(id - 1); }
};

}  // namespace s370
