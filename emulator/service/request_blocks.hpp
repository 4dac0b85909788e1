// What a task is in the middle of. Each time the system passes control to a routine of the program
// and expects it back (LINK, SYNCH, an exit, a recovery routine), it stacks a request block.
//
// A service never waits for such a routine. It calls `call` and returns, leaving a note of where it
// had got to. The routine returns to the service's gate, and the service goes on from the note:
//
//   context.cpu.gpr[1] = dcb;                              // in OPEN
//   return context.requests.call(context, exit, open_gate, Progress{entry}, registers_at_svc);
//
//   RequestBlock block = context.requests.finish(context, open_gate);   // at the gate
//   block.restore(context.cpu);
//   go_on(std::any_cast<Progress>(block.note));
//
// A retry after an abend discards blocks without a word to their services, so a service keeps what
// it has half done in the note and nowhere else. A routine that need not return, as SYNAD, gets no
// block.
#pragma once

#include <any>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "emulator/cpu/cpu.hpp"
#include "emulator/service/gates.hpp"
#include "emulator/service/service_context.hpp"

namespace s370::emulator {

inline constexpr size_t max_request_depth = 1000;

struct RequestBlock {
  uint32_t gate = gate::program_return;  // where the routine returns, by R14 or by SVC 3
  std::any note = {};                    // a plain value, since snapshots copy it
  Cpu saved = {};                        // what goes on afterwards
  uint32_t caller = 0;                   // the instruction that called the service
  uint64_t serial = 0;                   // tells it from the task's other blocks, past and future
  uint32_t routine = 0;                  // where it was entered
  uint32_t module = 0;  // the base of the one that LINK, XCTL or ATTACH has fetched for it

  // All of `saved` but the count of instructions and the floating-point registers.
  void restore(Cpu& cpu) const;
};

// The blocks of one task. The first stands for the task's own program, and is always there.
class RequestBlocks {
 public:
  // Branches to the routine, with its address in R15 and the gate in R14. The other registers are
  // passed as they are. Abends with S878 at the limit.
  void call(ServiceContext& context, uint32_t routine, uint32_t gate, std::any note,
            const Cpu& saved);

  // The newest block that waits at this gate, or null. A service that may have to wait for input
  // uses this, and calls `finish` once it has the input.
  const RequestBlock* waiting_at(uint32_t gate) const;
  // Removes that block, and any above it whose routines have never returned. The registers stay as
  // the routine has left them. Abends with S0C4 if there is none: the branch was a wild one.
  RequestBlock finish(ServiceContext& context, uint32_t gate);

  std::span<const RequestBlock> all() const { return blocks_; }
  std::span<RequestBlock> all() { return blocks_; }
  void keep_first(size_t count) { blocks_.resize(count); }

 private:
  std::vector<RequestBlock> blocks_ = {RequestBlock()};
  uint64_t last_serial_ = 0;
};

}  // namespace s370::emulator
