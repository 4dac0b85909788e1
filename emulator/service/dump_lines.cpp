#include "emulator/service/dump_lines.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string>

#include "common/text/ebcdic.hpp"
#include "common/text/strings.hpp"

namespace s370::emulator {
namespace {

// Only blanks, capitals and digits show, and those are the same in every code page.
char dump_character(uint8_t byte) {
  const char c = code_page_037().decode(byte);
  return c == ' ' || is_digit(c) || (c >= 'A' && c <= 'Z') ? c : '.';
}

std::string storage_line(uint32_t address, ByteView bytes) {
  std::string line = fmt::format(" {:06X}  ", address);
  for (uint32_t offset = 0; offset < bytes_per_dump_line; offset += 4) {
    line += offset == bytes_per_dump_line / 2 ? "    " : " ";
    line += to_hex(bytes.subspan(offset, 4));
  }
  line += "   *";
  for (const uint8_t byte : bytes) line += dump_character(byte);
  return line + '*';
}

}  // namespace

void dump_general_registers(const Cpu& cpu, const PrintLine& print) {
  for (const unsigned first : {0U, 8U}) {
    std::string line = first == 0 ? "0 REGS 0-7  " : "  REGS 8-15 ";
    for (unsigned r = first; r < first + 8; ++r) line += fmt::format("    {:08X}", cpu.gpr[r]);
    print(line);
  }
}

void dump_float_registers(const Cpu& cpu, const PrintLine& print) {
  print(fmt::format("0 FLTR 0-6      {:016X}        {:016X}        {:016X}        {:016X}",
                    cpu.fpr[0], cpu.fpr[1], cpu.fpr[2], cpu.fpr[3]));
}

void dump_heading(Range range, const PrintLine& print) {
  print(fmt::format("0{:29}CORE ADDRESSES SPECIFIED-     {:06X} TO {:06X}", "", range.begin,
                    range.end));
}

void dump_storage(const Storage& storage, Range range, const PrintLine& print) {
  constexpr uint32_t step = bytes_per_dump_line;
  const auto line_at = [&](uint32_t address) {
    return storage.view(address, step).value_or(ByteView{});
  };
  const Range part =
      storage.system_blocks().contains(range.begin) ? storage.system_blocks() : storage.region();
  const uint32_t end = std::min(range.end, part.end / step * step);
  uint32_t address = std::max(range.begin, part.begin) / step * step;
  while (address < end) {
    const ByteView bytes = line_at(address);
    print(storage_line(address, bytes));
    const uint32_t first_repeat = address += step;
    while (address < end && std::ranges::equal(line_at(address), bytes)) address += step;
    if (address != first_repeat) {
      print(
          fmt::format("   LINES    {:06X}-{:06X}    SAME AS ABOVE", first_repeat, address - step));
    }
  }
}

}  // namespace s370::emulator
