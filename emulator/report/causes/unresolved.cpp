#include <fmt/format.h>

#include <algorithm>

#include "emulator/report/causes/causes.hpp"
#include "emulator/report/causes/origins.hpp"
#include "emulator/report/wording.hpp"

namespace s370::emulator {
namespace {

const ExternalSymbol* unresolved_constant_at(uint32_t address, const Scene& scene) {
  for (const LoadedModule& loaded : scene.machine.modules()) {
    for (const Relocation& item : loaded.module->relocations) {
      if (item.target == 0 || loaded.base + item.address + item.length != address + 4) continue;
      const ExternalSymbol& target = loaded.module->symbol(item.target);
      if (target.is_reference()) return &target;
    }
  }
  return nullptr;
}

std::string register_from_unresolved_name(const Scene& scene, uint8_t number) {
  if (number == 0 || (scene.step.before.gpr[number] & address_mask) >= page_size) return "";
  const LastWrite write = scene.last_set(number);
  if (!write.step) return "";
  const auto word = loaded_word(examine(write.step->before, write.step->bytes, scene.map), number);
  const ExternalSymbol* name = word ? unresolved_constant_at(word->begin, scene) : nullptr;
  if (name == nullptr) return "";
  return fmt::format(
      "R{0} holds the address of {1}, which is 0 because no module of the link defines {1}. It was "
      "loaded by\n{2}{3}\n",
      number, name->name, citation(*write.step, scene.map),
      name->type == EsdType::weak_external
          ? "A weak name (WXTRN) is not looked for in libraries. Test its address before using it."
          : "Add the module that has it to the link, or its library to SYSLIB or -L.");
}

}  // namespace

std::string unresolved_name(const Scene& scene) {
  if (scene.abend.interruption != Interruption::protection) return "";
  for (const AddressOperand& operand : scene.culprit().operands) {
    if (scene.is_reachable(operand)) continue;
    for (const uint8_t number : {operand.base, operand.index}) {
      if (std::string text = register_from_unresolved_name(scene, number); !text.empty())
        return text;
    }
  }
  return "";
}

}  // namespace s370::emulator
