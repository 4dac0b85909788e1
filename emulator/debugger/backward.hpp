// The motions towards the program's start. Each is one leg or, to reach the start of a statement,
// several: choose a count to go back to, search the way there for hits, and seek.
#pragma once

#include <cstdint>
#include <optional>

#include "emulator/debugger/hit_search.hpp"
#include "emulator/debugger/motion.hpp"
#include "emulator/debugger/stepper.hpp"

namespace s370::emulator {

class BackwardMotion final : public MotionUnderWay {
 public:
  // For Motion::resume, `instructions` is how far to go.
  BackwardMotion(Stepper& stepper, Motion motion, uint64_t instructions = no_limit);

  std::optional<Halt> try_finish(WorkBudget& budget) override;
  void heed_breakpoints() override { search_.reset(); }
  Halt abandon() override;

 private:
  void begin_leg();
  std::optional<uint64_t> try_choose_target(WorkBudget& budget);
  std::optional<uint64_t> try_pass_over_call(WorkBudget& budget);
  bool try_search(WorkBudget& budget);
  std::optional<Halt> halt_after_leg();

  Stepper& stepper_;
  Motion motion_;
  uint64_t instructions_;
  bool overshoots_;  // it asks for more than is recorded

  // Of the present leg.
  uint64_t position_ = 0;  // how far it has surely got, wherever a replay has left the machine
  Step last_;              // only where the instruction before it has led
  std::optional<uint64_t> target_;
  std::optional<HitSearch> search_;
};

}  // namespace s370::emulator
