#include "tests/fuzz/mainframe_seeds.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string_view>

#include "common/deck/module_entry.hpp"
#include "common/text/ebcdic.hpp"
#include "emulator/loader/loader.hpp"

namespace s370::fuzz {
namespace {

constexpr size_t longest_seed_text = 4096;

std::string hex_name(std::string_view name, size_t width = 8) {
  return to_hex(code_page_037().encode(fmt::format("{:{}}", name, width)));
}

std::string segments_of(std::string_view hex, uint8_t flags) {
  constexpr size_t longest = 253;
  const Bytes record = from_hex(hex).value();
  std::string out;
  for (size_t at = 0; at < record.size(); at += longest) {
    const std::string_view part = as_chars(record).substr(at, longest);
    out += static_cast<char>(part.size() + 2);
    out += static_cast<char>(flags | (at == 0 ? 0x80 : 0) |
                             (at + longest >= record.size() ? 0x40 : 0));
    out += part;
  }
  return out;
}

}  // namespace

std::vector<Bytes> load_records_of(const ObjectModule& linked) {
  std::string symbols;
  for (const ExternalSymbol& symbol : linked.symbols) {
    symbols += fmt::format("{}{:02X}{:06X}01{:06X}", hex_name(symbol.name),
                           static_cast<int>(symbol.type), symbol.address, symbol.length);
  }
  for (const EntryName& entry : linked.entries) {
    symbols +=
        fmt::format("{}03{:06X}01{:06X}", hex_name(entry.name), entry.address, entry.section);
  }
  std::string items;
  for (const Relocation& item : linked.relocations) {
    if (item.type > RelocationType::cxd || item.length > 4) continue;
    items += fmt::format("{:04X}{:04X}{:X}{:X}{:06X}", item.target, item.position,
                         static_cast<int>(item.type), (item.length - 1) * 4, item.address);
  }
  Bytes text = emulator::load_image(linked, 0, 0);
  text.resize(std::clamp<size_t>(text.size(), 8, longest_seed_text));
  const auto record = [](const std::string& hex) { return from_hex(hex).value(); };
  return {
      record(fmt::format("20000000 0001 {:04X} {}", symbols.size() / 2 & 0xFFFF, symbols)),
      record(fmt::format("01000000 0004 0000 06000000 4000 {0:04X} 0001 {0:04X}", text.size())),
      text,
      record(fmt::format("0E000000 0000 {:04X} {:016} {}", items.size() / 2 & 0xFFFF, 0, items))};
}

std::string xmit_file_of(const ObjectModule& linked) {
  ModuleEntry entry = module_entry_of(linked);
  std::string directory;
  for (const char* name : {"SEED", "TWIN"}) {
    const Bytes data = encode_module_entry(entry);
    directory += fmt::format("{}000101{:02X}{}", hex_name(name),
                             (directory.empty() ? 0x20 : 0xA0) | data.size() / 2, to_hex(data));
    entry.attributes.alias_of = "SEED";
  }
  std::string file =
      segments_of(hex_name("INMR01", 6), 0x20) +
      segments_of(hex_name("INMR02", 6) + "00000001 1028 0001 0007" + hex_name("IEBCOPY", 7),
                  0x20) +
      segments_of(hex_name("INMR03", 6), 0x20) +
      segments_of(fmt::format("00CA6D0F 0200 1800 0000 C0 {:030} 000F {:048}", 0, 0), 0) +
      segments_of(fmt::format("{:0552}", 0), 0) +
      segments_of(fmt::format("{:018}080100 {:016} {:04X}{:0<508} {:024}", 0, 0,
                              directory.size() / 2 + 2, directory, 0),
                  0);
  std::vector<Bytes> blocks = load_records_of(linked);
  blocks.emplace_back();
  for (size_t i = 0; i < blocks.size(); ++i) {
    file += segments_of(fmt::format("{:016X}{:02X}00{:04X}{}", 1, i + 1, blocks[i].size() & 0xFFFF,
                                    to_hex(blocks[i])),
                        0);
  }
  return file + segments_of(hex_name("INMR06", 6), 0x20);
}

}  // namespace s370::fuzz
