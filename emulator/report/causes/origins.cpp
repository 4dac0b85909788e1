#include "emulator/report/causes/origins.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "common/text/plural.hpp"
#include "emulator/debugger/views/values.hpp"
#include "emulator/report/wording.hpp"

namespace s370::emulator {
namespace {

// As when the USING names the CSECT but BALR has loaded the address after itself.
constexpr int32_t largest_base_slip = 64;

bool is_linkage_register(uint8_t number) { return number <= 1 || number >= 14; }

std::string loaded_pointer_origin(const Scene& scene, const Step& step, uint8_t number) {
  const ExecutedInstruction load = examine(step.before, step.bytes, scene.map);
  const auto word = loaded_word(load, number);
  if (!word) return "";
  const DebugSymbol* symbol = load.operands[0].symbol;
  const LastWrite store = scene.timeline.last_write(*word);
  if (store.step && store.step->before.instructions > step.before.instructions) return "";
  const bool is_plain_data =
      symbol != nullptr && !symbol->name.starts_with('=') &&
      std::string_view("CPZHDEI").find(symbol->type) != std::string_view::npos;
  const auto definition = scene.map.statement_at(word->begin);
  const bool is_number = symbol != nullptr && symbol->type == 'F' &&
                         !symbol->name.starts_with('=') && !store.step && definition &&
                         definition->statement->kind == DebugStatementKind::constant;
  if ((is_plain_data || is_number) && load.operands[0].length == 4) {
    return fmt::format("That loads the contents of {}. If its address was meant, use LA.\n",
                       symbol->name);
  }
  if (symbol != nullptr && symbol->name.starts_with('=')) return "";
  return storage_origin(
      scene, "The word that it loaded, at " + address_text(word->begin, scene.map) + ",", *word);
}

// A store that was aimed at another field.
std::string stray_store(const Scene& scene, const Step& step, Range range) {
  const ExecutedInstruction store = examine(step.before, step.bytes, scene.map);
  for (const AddressOperand& operand : store.operands) {
    if (!operand.is_stored_into() || operand.symbol == nullptr || !operand.length) continue;
    const DebugSymbol& symbol = *operand.symbol;
    if (symbol.section == no_index || store.unit->debug->sections[symbol.section].dummy) continue;
    const uint64_t size = uint64_t{symbol.length} * std::max(symbol.count, 1U);
    const uint32_t begin = store.unit->address(symbol.section, symbol.value);
    if (symbol.type == 'U' || symbol.type == 'J' || begin >= range.begin ||
        begin + size > range.begin)
      continue;
    return fmt::format("That stored {} at {}, but {} is only {} long.\n",
                       counted(*operand.length, "byte"), address_text(operand.address, scene.map),
                       symbol.name, counted(size, "byte"));
  }
  return "";
}

}  // namespace

std::optional<Range> loaded_word(const ExecutedInstruction& load, uint8_t number) {
  const std::string_view mnemonic = load.mnemonic();
  if (mnemonic != "L" && mnemonic != "LY" && mnemonic != "LM" && mnemonic != "LMY") return {};
  const uint32_t address = load.operands[0].address + 4 * ((number - (load.bytes[1] >> 4)) & 15);
  return Range{address, address + 4};
}

std::string broken_base(const Scene& scene, const Step& step) {
  const ExecutedInstruction instruction = examine(step.before, step.bytes, scene.map);
  const auto at = instruction_statement(instruction.address, scene.map);
  for (const AddressOperand& operand : instruction.operands) {
    const DebugUsing* base = operand.chosen_by;
    if (!at || base == nullptr || base->section != at->statement->section || !base->label.empty())
      continue;
    // A USING that starts at data may be laying it over other storage, as a DSECT's would.
    const uint32_t promised =
        (at->unit->address(base->section, base->offset) - base->displacement) & address_mask;
    const auto start = scene.map.statement_at(promised);
    if (start && start->statement->kind != DebugStatementKind::instruction) continue;
    const uint32_t held = step.before.gpr[base->base_register];
    const auto slip = static_cast<int32_t>((held & address_mask) - promised);
    if (slip == 0) continue;
    const std::string fact = fmt::format(
        "{} ({}) tells the assembler that R{} holds {}, but it holds {:08X}{}.\n", base->text,
        at->unit->where(base->position), base->base_register, address_text(promised, scene.map),
        held,
        std::abs(slip) <= largest_base_slip
            ? fmt::format(", so every address is {} out", counted(std::abs(slip), "byte"))
            : "");
    const LastWrite write = scene.last_set(base->base_register);
    const bool is_set_since =
        write.step && write.step->before.instructions >= step.before.instructions;
    return is_set_since ? fact : fact + pointer_origin(scene, base->base_register);
  }
  return "";
}

std::string pointer_origin(const Scene& scene, uint8_t number) {
  const LastWrite write = scene.last_set(number);
  if (!write.step && write.searched_to_start) {
    return fmt::format("R{} was never loaded: it holds what it held when the program started.\n",
                       number);
  }
  std::string text = last_set_text(fmt::format("R{}", number), write, scene.map);
  if (!write.step) return text;
  if (const std::string base = broken_base(scene, *write.step); !base.empty()) return text + base;
  const auto at = scene.map.statement_at(write.step->before.ia);
  const bool is_elsewhere = place_of_code(write.step->before.ia, scene.map) !=
                            place_of_code(scene.abend.address, scene.map);
  const bool is_restored = write.step->bytes[0] == find_mnemonic("LM")->instruction->opcode;
  if (at && !at->statement->macro.empty() && is_linkage_register(number) && is_elsewhere &&
      !is_restored) {
    return text + fmt::format("Macros such as {} use R0, R1, R14 and R15 for themselves.\n",
                              at->statement->macro);
  }
  return text + loaded_pointer_origin(scene, *write.step, number);
}

std::string storage_origin(const Scene& scene, std::string_view name, Range range) {
  const LastWrite write = scene.timeline.last_write(range);
  const auto at = scene.map.statement_at(range.begin);
  if (write.step)
    return last_set_text(name, write, scene.map) + stray_store(scene, *write.step, range);
  if (!write.searched_to_start) return last_set_text(name, write, scene.map);
  if (!at) return fmt::format("{} was never stored into.\n", name);
  return fmt::format("{} {}\n{}", name,
                     at->statement->kind == DebugStatementKind::reserved
                         ? "was never given a value. Its storage is only reserved, by"
                         : "still holds what was assembled there by",
                     citation(*at->unit, at->statement->position));
}

}  // namespace s370::emulator
