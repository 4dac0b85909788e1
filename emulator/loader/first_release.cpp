#include "emulator/loader/first_release.hpp"

#include <cstdint>

namespace s370::emulator {

void update_if_of_first_release(ObjectModule& module) {
  constexpr uint64_t old_call = 0x58F0'1030'45E0'F008;  // L 15,48(0,1) and BAL 14,8(0,15)
  constexpr uint8_t new_offset = 12;
  if (module.translator) return;
  module.translator = TranslatorId{"S370", "0100", ""};

  // A call may lie across two records.
  uint64_t last_bytes = 0;
  const Text* previous = nullptr;
  for (Text& text : module.text) {
    const bool follows = previous != nullptr && previous->section == text.section &&
                         previous->address + previous->bytes.size() == text.address;
    if (!follows) last_bytes = 0;
    uint32_t address = text.address;
    for (uint8_t& byte : text.bytes) {
      last_bytes = last_bytes << 8 | byte;
      if (++address % 2 == 0 && last_bytes == old_call) byte = new_offset;
    }
    previous = &text;
  }
}

}  // namespace s370::emulator
