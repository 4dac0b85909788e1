#include "emulator/host/utility_call.hpp"

#include <cstddef>

#include "emulator/host/block_requests.hpp"

namespace s370::emulator {

Bytes packed(const UtilityCall& call) {
  BlockMessage message{.dd_name = call.program, .entry = call.parm};
  const auto add = [&](const std::string& text) {
    message.records.emplace_back(text.begin(), text.end());
  };
  add(call.statements);
  for (const auto& [own, given] : call.dd_names) {
    add(own);
    add(given);
  }
  return packed(message);
}

UtilityCall unpacked_call(ByteView bytes) {
  const BlockMessage message = unpacked_message(bytes);
  const auto text = [&](size_t n) { return std::string(as_chars(message.records.at(n))); };
  UtilityCall call{message.dd_name, message.entry, {}, text(0)};
  for (size_t n = 1; n < message.records.size(); n += 2) call.dd_names[text(n)] = text(n + 1);
  return call;
}

}  // namespace s370::emulator
