#include "emulator/debugger/backward.hpp"

#include <algorithm>
#include <vector>

namespace s370::emulator {

BackwardMotion::BackwardMotion(Stepper& stepper, Motion motion, uint64_t instructions)
    : stepper_(stepper), motion_(motion), instructions_(instructions) {
  const uint64_t available = stepper.now() - stepper.timeline().earliest();
  if (available == 0) motion_ = Motion::resume;
  overshoots_ = motion_ == Motion::resume && instructions > available;
  instructions_ = std::min(instructions, available);
  begin_leg();
}

std::optional<Halt> BackwardMotion::try_finish(WorkBudget& budget) {
  while (true) {
    if (!target_) target_ = try_choose_target(budget);
    if (!target_ || !try_search(budget) || !stepper_.try_seek(search_->count(), budget)) {
      return std::nullopt;
    }
    if (std::optional<Halt> halt = halt_after_leg()) return halt;
    begin_leg();
  }
}

Halt BackwardMotion::abandon() {
  stepper_.seek(position_);
  return {Halt::Reason::interrupted};
}

void BackwardMotion::begin_leg() {
  position_ = stepper_.now();
  complete_step(last_, stepper_.machine());
  target_.reset();
  search_.reset();
}

std::optional<uint64_t> BackwardMotion::try_choose_target(WorkBudget& budget) {
  if (motion_ == Motion::resume) return position_ - instructions_;
  if (goes_over_calls(motion_)) return try_pass_over_call(budget);
  if (motion_ != Motion::finish) return position_ - 1;
  const std::optional<std::vector<Step>> calls = stepper_.timeline().try_open_calls(budget);
  if (!calls) return std::nullopt;
  require_open_call(*calls);
  return calls->back().before.instructions;
}

// If the last instruction was a return, the target is its call.
std::optional<uint64_t> BackwardMotion::try_pass_over_call(WorkBudget& budget) {
  const uint64_t previous = position_ - 1;
  if (!stepper_.try_seek(previous, budget)) return std::nullopt;
  Step last = step_about_to_run(stepper_.machine());
  last.next_ia = last_.next_ia;
  last.next_depth = last_.next_depth;
  last.abandons_calls_from = last_.abandons_calls_from;
  if (!may_return(last.bytes)) return previous;

  const std::optional<std::vector<Step>> calls = stepper_.timeline().try_open_calls(budget);
  if (!calls) return std::nullopt;
  CallStack after(*calls, last.task);
  after.observe(last, stepper_.map());
  const size_t depth = after.calls().size();
  return depth < calls->size() ? (*calls)[depth].before.instructions : previous;
}

bool BackwardMotion::try_search(WorkBudget& budget) {
  if (!search_) search_.emplace(stepper_, Window{*target_, position_});
  if (search_->try_finish(budget)) return true;
  position_ = search_->cleared_from();
  return false;
}

std::optional<Halt> BackwardMotion::halt_after_leg() {
  if (!search_->hits().empty()) {
    for (const Hit& hit : search_->hits()) {
      if (hit.breakpoint.temporary) stepper_.breakpoints().remove(hit.breakpoint.number);
    }
    return Halt{Halt::Reason::hit, search_->hits()};
  }
  if (overshoots_) return Halt{Halt::Reason::start_of_history};
  const bool by_statement = motion_ == Motion::step || motion_ == Motion::next;
  if (!by_statement || starts_statement(stepper_.machine().cpu().ia, stepper_.scope())) {
    return Halt{};
  }
  if (stepper_.now() > stepper_.timeline().earliest()) return std::nullopt;
  return Halt{Halt::Reason::start_of_history};
}

}  // namespace s370::emulator
