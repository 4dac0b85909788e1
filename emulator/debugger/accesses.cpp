#include "emulator/debugger/accesses.hpp"

#include <algorithm>
#include <utility>

#include "emulator/history/step.hpp"
#include "emulator/symbols/executed_instruction.hpp"

namespace s370::emulator {
namespace {

ByteView bytes_from(uint32_t address, const Storage& storage) {
  return storage.view(address, storage.readable_length(address, storage_size - address))
      .value_or(ByteView());
}

ByteView operand_bytes(const AddressOperand& operand, const Storage& storage) {
  return storage.view(operand.address, operand.length.value_or(0)).value_or(ByteView());
}

// Up to and with the character in R0.
uint32_t string_length(uint32_t address, const Machine& machine) {
  const ByteView bytes = bytes_from(address, machine.storage());
  return std::ranges::find(bytes, machine.cpu().gpr[0] & 0xFF) - bytes.begin() + 1;
}

// TR and TRT read only the entries that their arguments select, and TRT stops at one that is set.
void add_translation(ExecutedInstruction& instruction, const Storage& storage,
                     std::vector<Range>& reads) {
  AddressOperand& arguments = instruction.operands[0];
  uint32_t used = 0;
  for (const uint8_t argument : operand_bytes(arguments, storage)) {
    const uint32_t entry = (instruction.operands[1].address + argument) & address_mask;
    reads.push_back({entry, entry + 1});
    ++used;
    if (instruction.mnemonic() == "TRT" && storage.load(entry, 1) != 0) break;
  }
  arguments.length = used;
}

void add_search(const ExecutedInstruction& instruction, const Machine& machine,
                std::vector<Range>& reads) {
  const auto address_in = [&](size_t operand) {
    return machine.cpu().gpr[instruction.decoded->operands[operand].value] & address_mask;
  };
  const uint32_t begin = address_in(1);
  const uint32_t found = begin + string_length(begin, machine);
  reads.push_back({begin, address_in(0) >= begin ? std::min(address_in(0), found) : found});
}

// Gives a length to the operands whose data decides it.
void measure_operands(ExecutedInstruction& instruction, const Machine& machine,
                      std::vector<Range>& reads) {
  const std::string_view mnemonic = instruction.mnemonic();
  std::vector<AddressOperand>& operands = instruction.operands;
  if (mnemonic == "SRST") return add_search(instruction, machine, reads);
  if (operands.size() != 2) return;
  if (mnemonic == "TR" || mnemonic == "TRT") {
    add_translation(instruction, machine.storage(), reads);
  } else if (mnemonic.starts_with("ED")) {
    operands[1].length = edited_source_length(operand_bytes(operands[0], machine.storage()));
  } else if (mnemonic == "MVST" || mnemonic == "CLST") {
    operands[0].length = operands[1].length = string_length(operands[1].address, machine);
  } else if (mnemonic == "MVCL") {
    operands[1].length = std::min(operands[0].length, operands[1].length);
  }
}

bool calls_service(const ExecutedInstruction& instruction) {
  const AddressOperand* target = instruction.find_operand(Access::branch);
  return instruction.mnemonic() == "SVC" || (target != nullptr && is_gate(target->address)) ||
         (instruction.decoded && instruction.decoded->instruction->level == Level::assist);
}

}  // namespace

AccessRecorder::AccessRecorder(Machine& machine)
    : storage_(machine.storage()), address_(machine.cpu().ia) {
  const ProgramMap no_source({});
  ExecutedInstruction instruction =
      examine(machine.cpu(), instruction_at(storage_, address_), no_source);
  if (auto target = examine_target(instruction, machine.cpu(), storage_, no_source)) {
    instruction = std::move(*target);
    foreseen_.reads.push_back(
        {instruction.address, instruction.address + instruction_length(instruction.bytes[0])});
  }
  measure_operands(instruction, machine, foreseen_.reads);
  for (const AddressOperand& operand : instruction.operands) {
    if (operand.length.value_or(0) == 0) continue;
    if (operand.is_fetched()) foreseen_.reads.push_back(operand.range());
    if (operand.is_stored_into()) foreseen_.stores.push_back(operand.range());
  }
  if (calls_service(instruction)) storage_.log_accesses(&by_service_);
}

AccessRecorder::~AccessRecorder() { storage_.log_accesses(nullptr); }

StorageAccesses AccessRecorder::take() {
  storage_.log_accesses(nullptr);
  StorageAccesses all = std::move(foreseen_);
  all.stores.insert(all.stores.end(), by_service_.stores.begin(), by_service_.stores.end());
  // A service looks at an area before it fills it, and an engine at the instruction itself.
  for (const Range read : by_service_.reads) {
    const auto is_filled = [=](Range stored) { return stored.begin == read.begin; };
    if (read.begin != address_ && std::ranges::none_of(all.stores, is_filled)) {
      all.reads.push_back(read);
    }
  }
  return all;
}

}  // namespace s370::emulator
