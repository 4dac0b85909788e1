#include "emulator/host/block_ends.hpp"

#include <any>
#include <array>

namespace s370::emulator {

void end_block_early(Host& host, FileHandle file, uint64_t records) {
  std::array<uint8_t, 8> data{};
  write_big_endian(data, records);
  host.request({&requests::end_block, file, data});
}

EarlyBlockEnds early_block_ends(Host& host, FileHandle file) {
  const Response response = host.request({&requests::early_block_ends, file});
  const auto* ends = std::any_cast<EarlyBlockEnds>(&response.value);
  return ends != nullptr ? *ends : nullptr;
}

}  // namespace s370::emulator
