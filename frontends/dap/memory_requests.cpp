#include <algorithm>
#include <array>
#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>

#include "common/error.hpp"
#include "common/text/strings.hpp"
#include "frontends/dap/requests.hpp"

namespace s370::frontends::dap {
namespace {

std::string to_base64(ByteView bytes) {
  namespace iterators = boost::archive::iterators;
  using Digits = iterators::base64_from_binary<iterators::transform_width<const uint8_t*, 6, 8>>;
  std::string text(Digits(bytes.data()), Digits(bytes.data() + bytes.size()));
  text.resize(align_up(text.size(), 4), '=');
  return text;
}

Json read_memory(RequestContext& context, const Json& arguments) {
  const emulator::Storage& storage = context.debugger().machine().storage();
  const emulator::Range region = storage.region();
  const uint32_t address = referenced_address(arguments, "memoryReference");
  const uint64_t count = arguments.at("count");
  Json answer{{"address", memory_reference(address)}};
  if (storage.readable(address, 1)) {
    const uint32_t readable = storage.readable_length(
        address, static_cast<uint32_t>(std::min<uint64_t>(count, emulator::storage_size)));
    answer["data"] = to_base64(storage.view(address, readable).value_or(ByteView()));
    if (readable < count) answer["unreadableBytes"] = count - readable;
  } else {
    answer["unreadableBytes"] =
        address < region.begin ? std::min<uint64_t>(count, region.begin - address) : count;
  }
  return answer;
}

constexpr std::array memory_request_table{Handler{"readMemory", read_memory}};

}  // namespace

std::span<const Handler> memory_requests() { return memory_request_table; }

std::string memory_reference(uint32_t address) {
  return fmt::format("0x{:06X}", address & emulator::address_mask);
}

uint32_t referenced_address(const Json& arguments, const char* reference_key) {
  const std::string text = arguments.at(reference_key);
  const auto address = to_lower(text).starts_with("0x")
                           ? parse_integer<uint32_t>(std::string_view(text).substr(2), 16)
                           : parse_integer<uint32_t>(text);
  if (!address) throw Error("{} is not an address", text);
  const auto offset = static_cast<uint32_t>(arguments.value("offset", int64_t{0}));
  return (*address + offset) & emulator::address_mask;
}

}  // namespace s370::frontends::dap
