#include "emulator/report/state_sections.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "common/isa/effects.hpp"
#include "common/text/plural.hpp"
#include "common/text/strings.hpp"
#include "emulator/debugger/views/columns.hpp"
#include "emulator/debugger/views/values.hpp"
#include "emulator/history/calls.hpp"
#include "emulator/report/wording.hpp"

namespace s370::emulator {
namespace {

constexpr size_t branches_read = 64;
constexpr size_t call_sample = 10'000;
constexpr uint64_t most_replayed_calls = 500'000;
constexpr size_t most_history_rows = 8;
constexpr size_t most_operand_bytes = 256;
constexpr size_t bytes_per_row = 32;
constexpr size_t text_bytes_per_row = 20;

// The source line, what a macro made of it, and its bytes.
std::string shown_instruction(const ExecutedInstruction& instruction, const Scene& scene) {
  const auto at = scene.map.statement_at(instruction.address);
  const std::string address = address_text(instruction.address, scene.map);
  if (!scene.machine.storage().accessible(instruction.address, 1))
    return fmt::format("      | at {}\n", address);
  std::string text;
  if (at) {
    const DebugStatement& statement = *at->statement;
    text = fmt::format("{:5} | {}\n", statement.position.line,
                       trim_right(at->unit->source_line(statement.position)));
    if (!statement.generated.empty())
      text += fmt::format("    + | {}\n", trim_right(statement.generated));
  }
  const bool source_tells = instruction.unit != nullptr;
  return text + fmt::format("      | {} at {}{}\n", to_hex(instruction.used_bytes()), address,
                            source_tells || !instruction.decoded
                                ? ""
                                : ", which is " + disassembled(instruction.bytes));
}

std::string address_arithmetic(const AddressOperand& operand, const Scene& scene) {
  const auto term = [&](uint8_t number) {
    return fmt::format("R{} ({:08X})", number, scene.step.before.gpr[number]);
  };
  if (operand.spec.kind == OperandKind::relative) return "relative to the instruction";
  if (operand.spec.kind == OperandKind::gpr) return "the address in " + term(operand.base);
  std::string text = operand.base != 0 ? "base " + term(operand.base) : "no base";
  if (operand.index != 0) text += " + index " + term(operand.index);
  text += fmt::format(" + displacement {}", operand.displacement);
  return text;
}

void add_content_rows(std::vector<Cells>& rows, const AddressOperand& operand, const Scene& scene) {
  if (!scene.is_reachable(operand)) {
    const Range region = scene.machine.storage().region();
    rows.push_back({"", fmt::format("{} the program's storage, which is {:06X} to {:06X}",
                                    region.contains(operand.address) ? "partly outside" : "outside",
                                    region.begin, region.end - 1)});
    return;
  }
  const auto all = scene.bytes_of(operand);
  if (!all || !operand.length || all->empty()) return;
  const ByteView bytes = all->first(std::min(all->size(), most_operand_bytes));
  // What is only about to be overwritten need not be valid.
  const FieldValue value =
      show_field(bytes, shown_type(operand), scene.scope.code_page(), scene.map);
  const std::string meaning = value.valid || operand.is_fetched() ? value.text : "";
  if (bytes.size() + meaning.size() / 2 <= bytes_per_row) {
    rows.push_back({"", to_hex(bytes) + "  " + meaning});
    return;
  }
  const bool is_text = shown_type(operand).letter == 'C';
  const size_t width = is_text ? text_bytes_per_row : bytes_per_row;
  for (size_t offset = 0; offset < bytes.size(); offset += width) {
    const ByteView piece = bytes.subspan(offset, std::min(width, bytes.size() - offset));
    const std::string text = is_text ? "'" + scene.scope.code_page().display(piece) + "'" : "";
    rows.push_back({"", fmt::format("{:<5}{:<{}}  {}", fmt::format("+{}", offset), to_hex(piece),
                                    2 * width, text)});
  }
  if (bytes.size() < all->size()) rows.push_back({"", "..."});
  if (!is_text && !meaning.empty()) rows.push_back({"", meaning});
}

void add_operand_rows(std::vector<Cells>& rows, const AddressOperand& operand,
                      const ExecutedInstruction& instruction, const Scene& scene) {
  const std::string where = scene.map.describe(operand.address) == operand.text
                                ? fmt::format("{:06X}", operand.address)
                                : address_text(operand.address, scene.map);
  const std::string size = operand.length ? counted(*operand.length, "byte") + " " : "";
  rows.push_back({operand.text, operand.spec.access == Access::branch ? "goes to " + where
                                                                      : size + "at " + where});
  add_content_rows(rows, operand, scene);
  rows.push_back({"", address_arithmetic(operand, scene)});
  if (const DebugUsing* chosen = operand.chosen_by) {
    rows.push_back({"", fmt::format("chosen by {} at {}", chosen->text,
                                    instruction.unit->where(chosen->position))});
  }
}

std::string register_contents(const Place& place, const Cpu& cpu, const Scene& scene) {
  const bool is_float = std::holds_alternative<FloatRegister>(place);
  const Bytes bytes = register_bytes(cpu, place);
  // An address that has no name means no more in decimal.
  const auto word = static_cast<uint32_t>(read_big_endian(bytes));
  if (!is_float && word >= page_size && scene.machine.storage().region().contains(word) &&
      scene.map.describe(word).empty()) {
    return to_hex(bytes);
  }
  const std::string text = contents_text(place, {'D'}, bytes, scene.scope);
  return is_float ? fmt::format("{} ({})", to_hex(bytes), text) : text;
}

void add_register_rows(std::vector<Cells>& rows, const DecodedInstruction& decoded,
                       const Scene& scene) {
  const auto add = [&](const Place& place) {
    Cells row{place_name(place, scene.map), register_contents(place, scene.step.before, scene)};
    if (std::ranges::count(rows, row) == 0) rows.push_back(std::move(row));
  };
  if (!has_valid_operands(decoded) || decoded.instruction->register_range) return;
  for (size_t n = 0; n < decoded.instruction->operand_count; ++n) {
    const OperandSpec& spec = decoded.instruction->operand_specs[n];
    const auto number = static_cast<uint8_t>(decoded.operands[n].value);
    if (spec.access != Access::read && spec.access != Access::update) continue;
    if (decoded.instruction->mnemonic == "EX" && number == 0) continue;
    if (spec.kind == OperandKind::gpr || spec.kind == OperandKind::gpr_pair)
      add(GeneralRegister{number});
    if (spec.kind == OperandKind::gpr_pair) add(GeneralRegister{static_cast<uint8_t>(number + 1)});
    if (spec.kind == OperandKind::fpr || spec.kind == OperandKind::fpr_pair)
      add(FloatRegister{number});
  }
}

// A macro's jumps over its own parameters, or within itself, are not the user's concern.
bool is_internal_to_macro(const Step& step, const ProgramMap& map) {
  const auto from = map.statement_at(step.before.ia);
  if (!from || from->statement->macro.empty() || step.next_ia <= step.before.ia ||
      is_call(step, map))
    return false;
  // A byte of padding may follow the parameters.
  const auto last_skipped = map.statement_at(step.next_ia - 2);
  return last_skipped && last_skipped->unit == from->unit &&
         last_skipped->statement->position == from->statement->position;
}

// A row for each step, with the rows of a run of repeats made one. Only the last rows are kept.
std::string history_rows(const std::vector<Step>& steps, std::string_view verb, bool may_be_more,
                         const ProgramMap& map) {
  std::vector<Cells> rows;
  for (auto step = steps.begin(); step != steps.end();) {
    const auto next = std::find_if(step, steps.end(), [&](const Step& other) {
      return other.before.ia != step->before.ia || other.next_ia != step->next_ia;
    });
    const bool open_ended = may_be_more && step == steps.begin();
    rows.push_back({place_of_code(step->before.ia, map), statement_of(*step, map),
                    fmt::format("{} {}", verb, address_text(step->next_ia, map)),
                    next - step > 1
                        ? fmt::format("{} times{}", next - step, open_ended ? " or more" : "")
                        : ""});
    step = next;
  }
  if (rows.size() > most_history_rows) {
    rows.erase(rows.begin(), rows.end() - most_history_rows);
    rows.insert(rows.begin(), {"..."});
  }
  return in_columns(rows, "  ");
}

}  // namespace

std::string statement_section(const Scene& scene) {
  std::string text = shown_instruction(scene.instruction, scene);
  if (!scene.has_failing_instruction()) return "It was about to run\n" + text;
  if (scene.target) {
    text += fmt::format("which executes {}\n{}", place_of_code(scene.target->address, scene.map),
                        shown_instruction(*scene.target, scene));
  }
  return text;
}

std::string operands_section(const Scene& scene) {
  const ExecutedInstruction& culprit = scene.culprit();
  // The call of a system routine has none that would mean anything to the user.
  const bool is_system_call =
      !scene.abend.reason.empty() && culprit.find_operand(Access::branch) != nullptr;
  if (!scene.has_failing_instruction() || !culprit.decoded || is_system_call) return "";
  std::vector<Cells> rows;
  add_register_rows(rows, *culprit.decoded, scene);
  for (const AddressOperand& operand : culprit.operands) {
    const AddressOperand& first = culprit.operands.front();
    const bool is_repeated = &operand != &first && first.is_fetched() &&
                             operand.text == first.text && operand.range() == first.range();
    if (!is_repeated) add_operand_rows(rows, operand, culprit, scene);
  }
  return rows.empty() ? "" : "Operands\n" + in_columns(rows, "  ");
}

std::string branches_section(const Scene& scene) {
  std::vector<Step> branches = scene.timeline.recent_branches(branches_read);
  const bool may_be_more = branches.size() == branches_read;
  std::erase_if(branches, [&](const Step& step) {
    const bool has_failed = scene.has_failing_instruction() &&
                            step.before.instructions + 1 == scene.machine.cpu().instructions &&
                            step.before.ia == scene.abend.address;
    return has_failed || is_internal_to_macro(step, scene.map);
  });
  if (branches.empty()) return "";
  return "Last branches, oldest first\n" + history_rows(branches, "to", may_be_more, scene.map);
}

std::string calls_section(const Scene& scene) {
  // The whole chain takes a replay that stops at every call and return, which may be millions.
  const std::vector<Step> recent = scene.timeline.recent_steps(call_sample);
  const uint64_t stops = std::ranges::count_if(recent, may_call_or_return, &Step::bytes);
  const bool too_many =
      stops * (scene.machine.cpu().instructions / call_sample) > most_replayed_calls;
  std::vector<Step> calls =
      too_many ? calls_open_after(recent, scene.machine, scene.map) : scene.timeline.open_calls();
  // The recovery routine has been entered, but nothing of it has run.
  if (!scene.machine.outcome() && !calls.empty()) calls.pop_back();
  if (calls.empty()) return "";
  return fmt::format(
      "Call chain{}, outermost first\n{}",
      too_many ? fmt::format(" within the last {} instructions", call_sample) : "",
      history_rows(calls, "called", calls.size() > CallStack::max_depth / 2, scene.map));
}

std::string registers_section(const Scene& scene) {
  const Cpu& cpu = scene.machine.cpu();
  const auto cells = [&](const Place& left, const Place& right) {
    return Cells{place_name(left, scene.map), register_contents(left, cpu, scene),
                 "  " + place_name(right, scene.map), register_contents(right, cpu, scene)};
  };
  std::vector<Cells> rows;
  for (uint8_t number = 0; number < 8; ++number) {
    rows.push_back(
        cells(GeneralRegister{number}, GeneralRegister{static_cast<uint8_t>(number + 8)}));
  }
  const auto& decoded = scene.culprit().decoded;
  if (decoded && (registers_read(*decoded).fpr | registers_written(*decoded).fpr) != 0) {
    rows.push_back(cells(FloatRegister{0}, FloatRegister{4}));
    rows.push_back(cells(FloatRegister{2}, FloatRegister{6}));
  }
  return fmt::format("Registers\n{}  Condition code {}, program mask {:X}, after {}\n",
                     in_columns(rows, "  "), cpu.cc, cpu.mask,
                     counted(cpu.instructions, "instruction"));
}

}  // namespace s370::emulator
