// A Host keeps records, and blocks are taken to be full. For a temporary data set it also remembers
// where the writer has ended one early. A Host that does not may fail both requests.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "emulator/host/host.hpp"

namespace s370::emulator {

// The numbers of records before each early end, in order. Null if there are none.
using EarlyBlockEnds = std::shared_ptr<const std::vector<uint64_t>>;

namespace requests {
// On an output file. Its data is the number of records written so far, in eight bytes.
inline constexpr RequestKind end_block{"end block", RequestKind::Effect::changes};
// On an input file. Its value is an EarlyBlockEnds.
inline constexpr RequestKind early_block_ends{"early block ends"};
}  // namespace requests

void end_block_early(Host& host, FileHandle file, uint64_t records);
EarlyBlockEnds early_block_ends(Host& host, FileHandle file);

}  // namespace s370::emulator
