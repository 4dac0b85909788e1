#include "emulator/history/call_loops.hpp"

#include <algorithm>

#include "emulator/history/work_budget.hpp"

namespace s370::emulator {
namespace {

// Fewer pauses than this take no longer than finding the loop's end.
constexpr uint64_t arrivals_worth_saving = 1000;

// Calls that never return pile up until the stack forgets one for each that it gains.
bool is_overflowing(size_t depth) { return depth >= CallStack::max_depth * 3 / 4; }

}  // namespace

bool CallLoopSpotter::Streak::goes_on(uint64_t count, const std::vector<Step>& open) const {
  if (count - last > WorkBudget::slice) return false;
  const bool has_new_call = !open.empty() && open.back().before.instructions >= last;
  return has_new_call ? is_overflowing(depth) && is_overflowing(open.size()) : open.size() == depth;
}

std::optional<CallLoop> CallLoopSpotter::arrive(const Cpu& cpu, const CallStack& open) {
  // A leap might land with another task in the middle of a call.
  if (open.has_seen_other_tasks()) return std::nullopt;
  const uint64_t now = cpu.instructions;
  const size_t depth = open.calls().size();
  const auto [found, is_new] = streaks_.try_emplace(cpu.ia);
  Streak& streak = found->second;
  ++arrivals_;
  if (is_new || !streak.goes_on(now, open.calls())) {
    streak = {.first = now, .last = now, .depth = depth, .arrivals_before = arrivals_};
    return std::nullopt;
  }
  streak.period = std::max(streak.period, now - streak.last);
  streak.last = now;
  streak.depth = depth;
  if (++streak.rounds < 2 || arrivals_ - streak.arrivals_before < arrivals_worth_saving) return {};

  streak.arrivals_before = arrivals_;
  CallLoop loop{cpu.ia, streak.period};
  for (const auto& [address, other] : streaks_) {
    if (other.last >= streak.first) loop.sites.push_back(address);
  }
  std::ranges::sort(loop.sites);
  // In a recursion, the loop's own instructions could close an open call and make it again.
  const bool recurses = std::ranges::any_of(open.calls(), [&](const Step& call) {
    return std::ranges::binary_search(loop.sites, call.before.ia);
  });
  return recurses && !is_overflowing(depth) ? std::nullopt : std::optional(loop);
}

void CallLoopSpotter::pass_over(const CallLoop& loop, uint64_t count) {
  for (const uint32_t address : loop.sites) {
    Streak& streak = streaks_[address];
    streak.last = count;
    streak.rounds = 0;
    streak.arrivals_before = arrivals_;
  }
}

}  // namespace s370::emulator
