#include "emulator/history/calls.hpp"

#include <algorithm>
#include <iterator>
#include <span>

#include "emulator/system/system_state.hpp"

namespace s370::emulator {
namespace {

namespace call_opcode {
constexpr uint8_t pr = 0x01, balr = 0x05, bcr = 0x07, svc = 0x0A, bsm = 0x0B, bassm = 0x0C;
constexpr uint8_t basr = 0x0D, bal = 0x45, bc = 0x47, bas = 0x4D, bras = 0xA7, brasl = 0xC0;
}  // namespace call_opcode

constexpr uint8_t exit_svc_number = 3, link_svc_number = 6, synch_svc_number = 12;

constexpr uint32_t max_return_offset = 32;

bool calls_through_register(const InstructionBytes& bytes) {
  using namespace call_opcode;
  return (bytes[0] == balr || bytes[0] == basr || bytes[0] == bassm) && (bytes[1] & 0xF) != 0;
}

bool may_call(const InstructionBytes& bytes) {
  using namespace call_opcode;
  if (bytes[0] == bras || bytes[0] == brasl) return (bytes[1] & 0xF) == 5;
  if (bytes[0] == svc) return bytes[1] == link_svc_number || bytes[1] == synch_svc_number;
  return bytes[0] == bal || bytes[0] == bas || calls_through_register(bytes);
}

// As in BAL 1,*+12, which only makes R1 point at the parameter list that it jumps over.
bool only_skips_data(const Step& step, const ProgramMap& map) {
  const uint32_t skipped = step.following_address();
  if (step.next_ia < skipped) return false;
  if (!map.statement_at(step.before.ia)) {
    const int link_register = step.bytes[1] >> 4;
    return (link_register <= 1 || link_register == 13 || link_register == 15) &&
           step.next_ia - skipped <= 256;
  }
  const auto statements = map.statements();
  auto next = std::ranges::lower_bound(statements, skipped, {}, &StatementAt::address);
  for (; next != statements.end() && next->address < step.next_ia; ++next) {
    if (next->statement->kind == DebugStatementKind::instruction) return false;
  }
  return true;
}

bool returns_from(const Step& call, const Step& step) {
  const uint32_t link = call.following_address();
  if (!return_addresses(call).contains(step.next_ia)) return false;
  if (step.bytes[0] != call_opcode::bc) return true;
  // B 4(R14) returns, but not a branch to a label that happens to follow the call.
  const auto holds_link = [&](int number) {
    return number != 0 && (step.before.gpr[number] & address_mask) == link;
  };
  return holds_link(step.bytes[1] & 0xF) || holds_link(step.bytes[2] >> 4);
}

void follow_calls(std::vector<Step>& calls, const Step& step, const ProgramMap& map) {
  constexpr size_t max_depth = CallStack::max_depth;
  if (step.next_depth < step.depth) {
    std::erase_if(calls, [&](const Step& call) {
      return call.next_depth > step.next_depth ||
             call.before.instructions >= step.abandons_calls_from;
    });
  } else if (is_call(step, map)) {
    if (calls.size() >= max_depth) {
      calls.erase(calls.begin() + max_depth / 4, calls.begin() + max_depth / 2);
    }
    calls.push_back(step);
  } else if (may_return(step.bytes) && step.next_ia != step.following_address()) {
    // Tables of branches overlap, so the call with the nearest return address is the one.
    auto returned = calls.end();
    for (auto call = calls.begin(); call != calls.end(); ++call) {
      if (call->depth == step.depth && returns_from(*call, step) &&
          (returned == calls.end() || call->following_address() >= returned->following_address())) {
        returned = call;
      }
    }
    calls.erase(returned, calls.end());
  }
}

}  // namespace

bool may_return(const InstructionBytes& bytes) {
  using namespace call_opcode;
  if (bytes[0] == bc) return (bytes[2] & 0xF) == 0 && bytes[3] <= max_return_offset;
  if (bytes[0] == svc) return bytes[1] == exit_svc_number;
  return bytes[0] == bcr || bytes[0] == bsm || bytes[0] == pr;
}

bool may_call_or_return(const InstructionBytes& bytes) {
  return may_call(bytes) || may_return(bytes);
}

bool is_call(const Step& step, const ProgramMap& map) {
  // A service that enters an exit, as OPEN may, has called it.
  if (step.bytes[0] == call_opcode::svc && step.next_depth > step.depth) return true;
  if (!may_call(step.bytes) || step.next_ia == step.following_address()) return false;
  if (step.bytes[0] == call_opcode::svc) return false;
  // A system routine, such as GET's, is over within the instruction, even if it leaves by EODAD.
  if (calls_through_register(step.bytes)) {
    return !is_gate(step.before.gpr[step.bytes[1] & 0xF] & address_mask);
  }
  return !only_skips_data(step, map);
}

Range return_addresses(const Step& call) {
  const uint32_t link = call.following_address();
  const uint32_t end = link + max_return_offset + 1;
  // The routine itself may follow its call closely.
  return {link, call.next_ia > link ? std::min(end, call.next_ia) : end};
}

uint32_t running_task(const Machine& machine) { return machine.system().tasks.running.id; }

void CallStack::observe(const Step& step, const ProgramMap& map) {
  if (step.task == task_) return follow_calls(calls_, step, map);
  has_seen_other_tasks_ = true;
  std::vector<Step>& calls = other_tasks_[step.task];
  follow_calls(calls, step, map);
  if (calls.empty()) other_tasks_.erase(step.task);
  // Tasks that abend leave their calls behind. The job step's comes first, and stays.
  if (other_tasks_.size() > 2 * max_tasks) other_tasks_.erase(std::next(other_tasks_.begin()));
}

std::vector<Step> CallStack::calls_in(const Machine& machine) const {
  const Task& task = machine.system().tasks.running;
  const auto other = other_tasks_.find(task.id);
  std::vector<Step> calls = task.id == task_              ? calls_
                            : other != other_tasks_.end() ? other->second
                                                          : std::vector<Step>();
  const std::span<const RequestBlock> blocks = task.requests.all();
  for (uint32_t depth = 1; depth < blocks.size(); ++depth) {
    const RequestBlock& block = blocks[depth];
    const auto place =
        std::ranges::find_if(calls, [=](const Step& call) { return call.next_depth >= depth; });
    if (block.gate == gate::program_return || (place != calls.end() && place->depth < depth)) {
      continue;
    }
    Step entry{block.saved,   instruction_at(machine.storage(), block.caller),
               task.id,       depth - 1,
               block.routine, depth};
    entry.before.ia = block.caller;
    --entry.before.instructions;
    calls.insert(place, entry);
  }
  return calls;
}

std::vector<Step> calls_open_after(const std::vector<Step>& steps, const Machine& machine,
                                   const ProgramMap& map) {
  CallStack stack;
  for (const Step& step : steps) stack.observe(step, map);
  return stack.calls_in(machine);
}

}  // namespace s370::emulator
