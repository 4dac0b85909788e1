#include "emulator/debugger/views/state.hpp"

#include <algorithm>
#include <array>

#include "common/error.hpp"
#include "common/text/plural.hpp"
#include "common/text/strings.hpp"
#include "emulator/debugger/expression/usings.hpp"
#include "emulator/debugger/views/code.hpp"
#include "emulator/debugger/views/columns.hpp"
#include "emulator/debugger/views/values.hpp"

namespace s370::emulator {
namespace {

Cells file_use_row(const FileUse& file) {
  constexpr std::array modes{"input", "output", "extend", "update"};
  const bool reads = !only_writes(file.request.mode);
  return {"DD " + file.request.dd_name, modes[static_cast<size_t>(file.request.mode)],
          fmt::format("LRECL={}", file.format.lrecl),
          fmt::format("{} {}", counted(file.records, "record"), reads ? "read" : "written"),
          file.closed   ? "closed"
          : file.at_end ? "at its end"
                        : "open"};
}

}  // namespace

std::string registers_text(const Scope& scope) {
  const Cpu& cpu = scope.cpu();
  std::vector<Cells> rows;
  for (size_t number = 0; number < cpu.gpr.size(); ++number) {
    const uint32_t word = cpu.gpr[number];
    rows.push_back({fmt::format("R{}", number), fmt::format("{:08X}", word),
                    fmt::format("{:11}", static_cast<int32_t>(word)),
                    word_as_symbol(word, scope.map)});
  }
  std::string text = in_columns(rows);
  for (uint8_t number = 0; number < 8; number += 2) {
    const Bytes bytes = register_bytes(cpu, FloatRegister{number});
    text += fmt::format("F{}   {}  {}\n", number, to_hex(bytes),
                        show_field(bytes, {'D'}, scope.code_page(), scope.map).text);
  }
  return text + fmt::format("PC   {}  CC {}  program mask {:X}  after {} instructions\n",
                            address_text(scope.address(), scope.map), cpu.cc, cpu.mask,
                            cpu.instructions);
}

std::string usings_text(const Scope& scope) {
  std::vector<Cells> rows;
  for (const ActiveUsing& active : active_usings(scope)) {
    const DebugUsing& statement = *active.statement;
    const bool labeled =
        !statement.label.empty() && !statement.text.starts_with(statement.label + " ");
    const std::string displacement =
        statement.displacement == 0 ? "" : fmt::format("{:+}", statement.displacement);
    const bool inside = scope.machine.storage().readable(active.address, 1);
    rows.push_back({(labeled ? statement.label + " " : "") + statement.text,
                    line_name({active.unit, statement.position}),
                    fmt::format("R{}{} = {}{}", statement.base_register, displacement,
                                address_text(active.address, scope.map),
                                inside ? "" : ", outside the region")});
  }
  return rows.empty() ? "No USING is in force here.\n" : in_columns(rows);
}

std::string_view breakpoint_kind(const Breakpoint& breakpoint) {
  constexpr std::array watches{"Watchpoint", "Read watchpoint", "Access watchpoint"};
  if (breakpoint.watch) return watches[static_cast<size_t>(breakpoint.watch->trigger)];
  return breakpoint.temporary ? "Temporary breakpoint" : "Breakpoint";
}

std::string breakpoint_target_text(const Breakpoint& breakpoint, const ProgramMap& map) {
  if (breakpoint.watch) return breakpoint.watch->expression;
  if (!breakpoint.addresses.empty()) return code_address_text(breakpoint.addresses[0], map);
  const Location& location = breakpoint.location;
  return (location.label.empty() ? fmt::format("{}:{}", location.file, location.line)
                                 : location.label) +
         " (not loaded)";
}

std::string breakpoints_text(const Breakpoints& breakpoints, const ProgramMap& map) {
  if (breakpoints.all().empty()) return "No breakpoints or watchpoints.\n";
  std::vector<Cells> rows{{"Num", "Type", "Enabled", "Hits", "What"}};
  for (const Breakpoint& breakpoint : breakpoints.all()) {
    std::string what = breakpoint_target_text(breakpoint, map);
    if (!breakpoint.condition.empty()) what += " if " + breakpoint.condition;
    if (breakpoint.hits_to_ignore > 0) {
      what += fmt::format(", ignoring {} more", breakpoint.hits_to_ignore);
    }
    rows.push_back({std::to_string(breakpoint.number),
                    breakpoint.temporary ? "temporary" : to_lower(breakpoint_kind(breakpoint)),
                    breakpoint.enabled ? "yes" : "no", std::to_string(breakpoint.hits), what});
    for (const std::string& command : breakpoint.commands)
      rows.push_back({"", "", "", "", "  " + command});
  }
  return in_columns(rows);
}

std::string files_text(const std::vector<FileUse>& files, const Scope& scope) {
  const Range region = scope.machine.storage().region();
  std::vector<Cells> rows{{"Region", fmt::format("{:06X}-{:06X}", region.begin, region.end - 1)}};
  for (const LoadedModule& loaded : scope.map.modules()) {
    for (const ExternalSymbol& section : loaded.module->symbols) {
      if (!section.occupies_storage() || section.length == 0) continue;
      const uint32_t begin = loaded.base + section.address;
      const auto place = source_place({.address = begin}, scope.map);
      rows.push_back({section.name.empty() ? "(unnamed)" : section.name,
                      fmt::format("{:06X}-{:06X}", begin, begin + section.length - 1),
                      place ? place->unit->file_name(place->position) : "no source"});
    }
  }
  std::vector<Cells> uses;
  std::ranges::transform(files, std::back_inserter(uses), file_use_row);
  return in_columns(rows) + (uses.empty() ? "No file has been opened.\n" : in_columns(uses));
}

std::string dump_text(uint32_t address, uint32_t length, const Scope& scope) {
  constexpr uint32_t bytes_per_line = 16;
  const uint32_t readable = scope.machine.storage().readable_length(address, length);
  const uint32_t available = readable != 0 ? readable : length;
  const Bytes bytes = bytes_of(field_at(address, {}, std::min(length, available)), scope);
  std::string text;
  for (size_t offset = 0; offset < bytes.size(); offset += bytes_per_line) {
    const ByteView line =
        ByteView(bytes).subspan(offset, std::min<size_t>(bytes_per_line, bytes.size() - offset));
    std::string hex = to_hex(line);
    for (size_t blank = 8; blank < hex.size(); blank += 9) hex.insert(blank, " ");
    const auto at = static_cast<uint32_t>(address + offset);
    text += fmt::format("{:06X}  {:<35}  *{}*{}\n", at, hex, scope.code_page().display(line),
                        system_area.contains(at) ? "  " + scope.map.describe(at) : "");
  }
  return length > available ? text + "The region ends here.\n" : text;
}

std::string code_address_text(uint32_t address, const ProgramMap& map) {
  const std::string name = name_or_hex(address, map);
  const auto place = source_place({.address = address}, map);
  return place ? name + ", " + line_name(*place) : name;
}

}  // namespace s370::emulator
