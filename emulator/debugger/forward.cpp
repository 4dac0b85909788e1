#include "emulator/debugger/forward.hpp"

#include <algorithm>
#include <utility>

namespace s370::emulator {

Goal until_goal(std::vector<uint32_t> addresses, const Scope& scope) {
  const uint32_t here = scope.machine.cpu().ia;
  const bool in_any_routine = !addresses.empty();
  if (addresses.empty()) {
    if (!scope.statement()) addresses = {step_about_to_run(scope.machine).following_address()};
    for (const StatementAt& at : scope.map.statements()) {
      if (at.address > here && at.statement->kind == DebugStatementKind::instruction &&
          starts_statement(at.address, scope)) {
        addresses.push_back(at.address);
      }
    }
  }
  std::ranges::sort(addresses);
  return {Motion::finish, std::move(addresses), in_any_routine, false};
}

ForwardMotion::ForwardMotion(Stepper& stepper, Goal goal)
    : stepper_(stepper), goal_(std::move(goal)) {
  if (goal_.motion != Motion::finish)
    calls_.emplace(std::vector<Step>(), running_task(stepper.machine()));
}

ForwardMotion::ForwardMotion(Stepper& stepper, Halt halt)
    : stepper_(stepper), halt_(std::move(halt)) {}

std::optional<Halt> ForwardMotion::try_finish(WorkBudget& budget) {
  if (!halt_) {
    if (!try_find_calls(budget)) return std::nullopt;
    std::optional<Halt> halt = try_run(budget);
    if (!halt || halt->reason == Halt::Reason::needs_input) return halt;
    halt_ = std::move(halt);
  }
  return stepper_.try_settle(budget) ? halt_ : std::nullopt;
}

Halt ForwardMotion::abandon() {
  WorkBudget unlimited(no_limit);
  stepper_.try_retrace(unlimited);
  stepper_.try_settle(unlimited);
  return halt_.value_or(Halt{Halt::Reason::interrupted});
}

bool ForwardMotion::try_find_calls(WorkBudget& budget) {
  if (calls_) return true;
  std::optional<std::vector<Step>> open = stepper_.timeline().try_open_calls(budget);
  if (!open) return false;
  if (goal_.needs_open_call) require_open_call(*open);
  depth_ = open->size() - std::min(goal_.inner_calls, open->size());
  calls_.emplace(std::move(*open), running_task(stepper_.machine()));
  return true;
}

std::optional<Halt> ForwardMotion::try_run(WorkBudget& budget) {
  if (!stepper_.try_retrace(budget)) return std::nullopt;
  if (!std::exchange(armed_, true)) arm();
  while (const auto pause =
             stepper_.try_advance(is_stepping() ? stepper_.now() + 1 : no_limit, budget)) {
    const bool has_moved_on = pause != Pause::ended && pause != Pause::needs_input;
    const bool pauses_change =
        has_moved_on && awaits_only_returns() && return_watch_.update(stepper_, *calls_);
    if (std::optional<Halt> halt = halt_after(*pause)) return halt;
    if (pauses_change) arm();
  }
  return std::nullopt;
}

void ForwardMotion::arm() {
  std::vector<uint32_t> pauses = return_watch_.addresses();
  pauses.insert(pauses.end(), goal_.addresses.begin(), goal_.addresses.end());
  stepper_.arm(pauses, follows_calls() && !return_watch_.is_narrow() ? &*calls_ : nullptr);
}

std::optional<Halt> ForwardMotion::halt_after(Pause pause) {
  if (pause == Pause::ended) return Halt{Halt::Reason::ended};

  Breakpoints& breakpoints = stepper_.breakpoints();
  std::vector<Hit> hits = stepper_.watch_hits(pause == Pause::watch);
  // An instruction that waits has been reached before, and its breakpoint counted then.
  const bool waits = pause == Pause::needs_input;
  if (!waits) {
    for (Hit& hit : breakpoints.reached(stepper_.scope())) hits.push_back(std::move(hit));
  }
  if (!hits.empty()) hits = stopping_hits(breakpoints.count(std::move(hits)), stepper_.scope());
  if (!hits.empty()) return Halt{Halt::Reason::hit, std::move(hits)};
  if (waits) return Halt{Halt::Reason::needs_input};
  return has_arrived() ? std::optional(Halt{}) : std::nullopt;
}

bool ForwardMotion::follows_calls() const {
  return goes_over_calls(goal_.motion) || depth_ > 0 || needs_exact_depth();
}

bool ForwardMotion::needs_exact_depth() const {
  return !goal_.addresses.empty() && !goal_.in_any_routine;
}

bool ForwardMotion::awaits_only_returns() const {
  return follows_calls() && !needs_exact_depth() && !is_stepping();
}

bool ForwardMotion::is_stepping() const {
  return goal_.motion != Motion::resume && goal_.motion != Motion::finish &&
         calls_->calls().empty();
}

bool ForwardMotion::has_arrived() const {
  const uint32_t address = stepper_.machine().cpu().ia;
  if (goal_.motion != Motion::finish) {
    return is_stepping() &&
           (goes_by_instruction(goal_.motion) || starts_statement(address, stepper_.scope()));
  }
  const size_t depth = calls_->calls().size();
  return depth < depth_ || ((goal_.in_any_routine || depth == depth_) &&
                            std::ranges::binary_search(goal_.addresses, address));
}

}  // namespace s370::emulator
