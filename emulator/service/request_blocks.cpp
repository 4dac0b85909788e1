#include "emulator/service/request_blocks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace s370::emulator {

void RequestBlock::restore(Cpu& cpu) const {
  cpu.gpr = saved.gpr;
  cpu.ia = saved.ia;
  cpu.cc = saved.cc;
  cpu.mask = saved.mask;
}

void RequestBlocks::call(ServiceContext& context, uint32_t routine, uint32_t gate, std::any note,
                         const Cpu& saved) {
  // The number of recovery routines has a limit of its own, and they must serve for this abend too.
  if (blocks_.size() > max_request_depth && gate != gate::recovery_return) {
    abend(abends::too_many_links,
          fmt::format("entering the routine at {:06X} would pass the limit of {} programs and "
                      "exits that have not returned",
                      routine & address_mask, max_request_depth));
  }
  blocks_.push_back(
      {gate, std::move(note), saved, context.caller, ++last_serial_, routine & address_mask});
  context.cpu.gpr[14] = gate;
  context.cpu.gpr[15] = routine;
  context.branch(routine);
}

const RequestBlock* RequestBlocks::waiting_at(uint32_t gate) const {
  const auto first = blocks_.rend() - 1;
  const auto found = std::ranges::find(blocks_.rbegin(), first, gate, &RequestBlock::gate);
  return found == first ? nullptr : &*found;
}

RequestBlock RequestBlocks::finish(ServiceContext& context, uint32_t gate) {
  const RequestBlock* waiting = waiting_at(gate);
  if (waiting == nullptr) {
    abend(Interruption::protection,
          fmt::format("the branch is to {:06X}, where an exit routine returns, but none is running",
                      context.cpu.ia));
  }
  const auto depth = static_cast<size_t>(waiting - blocks_.data());
  RequestBlock block = std::move(blocks_[depth]);
  keep_first(depth);
  return block;
}

}  // namespace s370::emulator
