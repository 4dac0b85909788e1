#include "emulator/debugger/stepper.hpp"

#include <algorithm>

#include "emulator/debugger/accesses.hpp"
#include "emulator/history/register_writes.hpp"
#include "emulator/system/system_state.hpp"

namespace s370::emulator {
namespace {

namespace stepped_opcode {
constexpr uint8_t svc = 0x0A, ex = 0x44;
}  // namespace stepped_opcode

// LINK, XCTL, LOAD and ATTACH, after which a breakpoint may have a new address.
bool loads_module(const InstructionBytes& bytes) {
  return bytes[0] == stepped_opcode::svc && ((bytes[1] >= 6 && bytes[1] <= 8) || bytes[1] == 42);
}

bool may_write_register(const InstructionBytes& bytes, const Place& place) {
  return bytes[0] == stepped_opcode::svc || bytes[0] == stepped_opcode::ex ||
         writes_register(bytes, place);
}

}  // namespace

Stepper::Stepper(Timeline& timeline, Breakpoints& breakpoints)
    : timeline_(timeline), machine_(timeline.machine()), breakpoints_(breakpoints) {
  follow_modules();
}

void Stepper::arm(std::span<const uint32_t> goals, CallStack* calls) {
  goals_.assign(goals.begin(), goals.end());
  calls_ = calls;
  doubted_ = {};
  accesses_.reset();
  if (breakpoints_.watch_reads()) accesses_.emplace();
  set_pauses();
  breakpoints_.read_watched_values(machine_);
}

std::optional<Pause> Stepper::try_advance(uint64_t until, WorkBudget& budget) {
  while (try_retrace(budget) && !budget.is_spent()) {
    const uint64_t from = now();
    const bool stepping = until == from + 1 || accesses_ || from < doubted_.end ||
                          std::ranges::binary_search(stepped_, machine_.cpu().ia);
    const Pause pause = stepping ? step(budget) : timeline_.run_within(until, budget);
    if (now() - from <= 1 || !breakpoints_.a_register_differs(machine_.cpu())) {
      if (follow_modules()) set_pauses();
      return pause;
    }
    // Code that has been altered or moved has done it: go over that stretch again, slowly.
    doubted_ = {from, now()};
    retracing_ = true;
  }
  return std::nullopt;
}

std::vector<Hit> Stepper::watch_hits(bool stored) {
  std::vector<Hit> hits = breakpoints_.changed(scope(), stored);
  if (!accesses_) return hits;
  for (Hit& hit : breakpoints_.accessed(scope(), *accesses_)) hits.push_back(std::move(hit));
  return hits;
}

bool Stepper::try_retrace(WorkBudget& budget) {
  retracing_ = retracing_ && !timeline_.try_seek(doubted_.begin, budget);
  return !retracing_;
}

bool Stepper::try_seek(uint64_t count, WorkBudget& budget) {
  retracing_ = false;
  machine_.set_breakpoints({});
  machine_.storage().set_watches({});
  if (timeline_.try_seek(count, budget)) return try_settle(budget);
  follow_modules();
  last_instruction_.reset();
  return false;
}

void Stepper::seek(uint64_t count) {
  WorkBudget unlimited(no_limit);
  try_seek(count, unlimited);
}

bool Stepper::try_settle(WorkBudget& budget) {
  follow_modules();
  last_instruction_.reset();
  if (!machine_.outcome() || machine_.outcome()->abend) return true;
  const std::optional<std::vector<Step>> last = timeline_.try_recent_steps(1, budget);
  if (last && !last->empty()) last_instruction_ = last->back().before.ia;
  return last.has_value();
}

Pause Stepper::step(WorkBudget& budget) {
  if (calls_ == nullptr) return run_one(budget);
  Step step = step_about_to_run(machine_);
  const Pause pause = run_one(budget);
  complete_step(step, machine_);
  if (pause != Pause::needs_input) calls_->observe(step, *map_);
  return pause;
}

Pause Stepper::run_one(WorkBudget& budget) {
  if (!accesses_) return timeline_.run_within(now() + 1, budget);
  AccessRecorder recorder(machine_);
  const Pause pause = timeline_.run_within(now() + 1, budget);
  accesses_ = pause == Pause::needs_input ? StorageAccesses() : recorder.take();
  return pause;
}

void Stepper::set_pauses() {
  const auto add = [](std::vector<uint32_t>& to, const std::vector<uint32_t>& more) {
    to.insert(to.end(), more.begin(), more.end());
  };
  const std::vector<Place> registers = breakpoints_.watched_registers();
  stepped_ = module_loaders_;
  if (calls_ != nullptr || !registers.empty()) add(stepped_, calls_and_returns_);
  for (const Place& watched : registers) {
    add(stepped_, find_instructions(machine_, [&](const InstructionBytes& bytes) {
          return may_write_register(bytes, watched);
        }));
  }
  std::ranges::sort(stepped_);

  std::vector<uint32_t> pauses = breakpoints_.addresses();
  add(pauses, stepped_);
  add(pauses, goals_);
  machine_.set_breakpoints(pauses);
  machine_.storage().set_watches(breakpoints_.watched_ranges());
}

bool Stepper::follow_modules() {
  if (map_ && std::ranges::equal(map_->modules(), machine_.modules())) return false;
  map_ = std::make_unique<ProgramMap>(machine_.modules(), &machine_.system().blocks);
  breakpoints_.locate(*map_);
  module_loaders_ = find_instructions(machine_, loads_module);
  calls_and_returns_ = find_instructions(machine_, may_call_or_return);
  return true;
}

}  // namespace s370::emulator
