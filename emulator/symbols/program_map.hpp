// The running program in its author's terms. A ProgramMap lays the debug information of the loaded
// modules over their addresses, and answers both ways: the statement or label at an address, and
// the address of a name. Beside it, field_value gives a field's bytes the type that they were
// declared with, and executed_instruction finds and names an instruction's operands. None of this
// needs a Machine or its history, so the debugger, the reports and an engine can all use it.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "emulator/loader/loader.hpp"

namespace s370::emulator {

class ControlBlocks;

// One assembly's debug information, at the place where it is loaded.
struct LoadedUnit {
  const DebugUnit* debug = nullptr;
  uint32_t base = 0;
  std::vector<std::vector<std::string_view>> lines;  // by file

  uint32_t address(int32_t section, int32_t offset) const;
  const std::string& file_name(DebugPosition position) const;
  std::string_view source_line(DebugPosition position) const;
  std::string where(DebugPosition position) const;  // FILE:LINE
};

struct StatementAt {
  const LoadedUnit* unit = nullptr;
  const DebugStatement* statement = nullptr;
  uint32_t address = 0;
};

struct SymbolAt {
  const LoadedUnit* unit = nullptr;
  const DebugSymbol* symbol = nullptr;
  std::optional<uint32_t> address;  // empty for an absolute symbol and for a DSECT's
};

// The bytes that it declares: DS 0CL80 has 80, but DS 0F only aligns.
uint64_t declared_size(const DebugSymbol& symbol);

// Translates between run-time addresses and the user's statements and symbols. It keeps the
// modules alive; make a new one when they change.
class ProgramMap {
 public:
  // With the blocks, which must outlive it, it describes addresses in those too.
  explicit ProgramMap(std::span<const LoadedModule> modules, const ControlBlocks* blocks = nullptr);
  ProgramMap(const ProgramMap&) = delete;
  ProgramMap& operator=(const ProgramMap&) = delete;

  std::span<const LoadedModule> modules() const { return modules_; }
  std::span<const LoadedUnit> units() const { return units_; }
  std::span<const StatementAt> statements() const { return statements_; }  // by address

  // The statement whose bytes include the address.
  std::optional<StatementAt> statement_at(uint32_t address) const;

  // In any letter case; `preferred` is searched first.
  std::optional<SymbolAt> find_symbol(std::string_view name,
                                      const LoadedUnit* preferred = nullptr) const;
  // The address of a symbol or, in a deck without debug information, of an external name.
  std::optional<uint32_t> address_of(std::string_view name) const;

  // The nearest symbol at or below the address in the same section.
  std::optional<SymbolAt> symbol_at(uint32_t address) const;
  // The labels whose fields include the address, the longest first.
  std::vector<SymbolAt> fields_around(uint32_t address) const;

  // Such as TABLE+25; empty if the address is in no module. Where a record and its first field
  // start together, it is the record.
  std::string describe(uint32_t address) const;

 private:
  std::vector<SymbolAt>::const_iterator first_symbol_after(uint32_t address) const;

  std::vector<LoadedModule> modules_;
  const ControlBlocks* blocks_;
  std::vector<LoadedUnit> units_;
  std::vector<StatementAt> statements_;
  std::vector<uint32_t> statements_reach_;  // the highest end among the statements up to each
  std::vector<SymbolAt> symbols_by_address_;
};

}  // namespace s370::emulator
