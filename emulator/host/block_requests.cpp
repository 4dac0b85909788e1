// A message travels as bytes, so that the journal can count it and tell when it is repeated.
#include "emulator/host/block_requests.hpp"

#include <algorithm>
#include <span>
#include <utility>

namespace s370::emulator {
namespace {

constexpr size_t packed_number_size = 4;

struct MessagePacker {
  Bytes bytes;

  void number(size_t value) {
    bytes.resize(bytes.size() + packed_number_size);
    write_big_endian(std::span(bytes).last(packed_number_size), value);
  }
  void field(ByteView value) {
    number(value.size());
    bytes.insert(bytes.end(), value.begin(), value.end());
  }
};

// What is missing counts as zero, as in the empty answer of a Host that has failed.
struct MessageUnpacker {
  ByteView rest;

  ByteView take(size_t count) {
    const ByteView taken = rest.first(std::min(count, rest.size()));
    rest = rest.subspan(taken.size());
    return taken;
  }
  uint32_t number() { return static_cast<uint32_t>(read_big_endian(take(packed_number_size))); }
  Bytes field() {
    const ByteView value = take(number());
    return {value.begin(), value.end()};
  }
};

}  // namespace

Bytes packed(const BlockMessage& message) {
  MessagePacker out;
  out.field(as_bytes(message.dd_name));
  out.number(message.format.recfm);
  out.number(message.format.lrecl);
  out.number(message.format.blksize);
  out.number(message.number);
  out.field(message.entry);
  out.number(message.tracks.size());
  for (const uint16_t track : message.tracks) out.number(track);
  out.number(message.early_block_ends.size());
  for (const uint64_t end : message.early_block_ends) out.number(end);
  for (const Bytes& record : message.records) out.field(record);
  return std::move(out.bytes);
}

BlockMessage unpacked_message(ByteView bytes) {
  MessageUnpacker in{bytes};
  BlockMessage message;
  message.dd_name = as_chars(in.field());
  message.format.recfm = static_cast<uint8_t>(in.number());
  message.format.lrecl = static_cast<uint16_t>(in.number());
  message.format.blksize = static_cast<uint16_t>(in.number());
  message.number = in.number();
  message.entry = in.field();
  message.tracks.resize(in.number());
  for (uint16_t& track : message.tracks) track = static_cast<uint16_t>(in.number());
  message.early_block_ends.resize(in.number());
  for (uint64_t& end : message.early_block_ends) end = in.number();
  while (!in.rest.empty()) message.records.push_back(in.field());
  return message;
}

BlockAnswer ask(Host& host, const RequestKind& kind, const BlockMessage& question) {
  Bytes answer;
  const Bytes data = packed(question);
  Response response = host.request({.kind = &kind, .data = data, .record = &answer});
  return {unpacked_message(answer), std::move(response.status)};
}

}  // namespace s370::emulator
