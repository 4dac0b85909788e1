// A message travels as bytes, so that the journal can count it and tell when it is repeated.
#include "emulator/host/block_requests.hpp"

#include <utility>

namespace s370::emulator {

BlockAnswer ask(Host& host, const RequestKind& kind, const BlockMessage& question) {
  Bytes answer;
  const Bytes data = packed(question);
  Response response = host.request({.kind = &kind, .data = data, .record = &answer});
  return {unpacked<BlockMessage>(answer), std::move(response.status)};
}

}  // namespace s370::emulator
