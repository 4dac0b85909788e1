#include "emulator/history/recording.hpp"

#include <algorithm>
#include <stdexcept>
#include <string_view>
#include <utility>

namespace s370::emulator {

Player::Player(Recording& recording, const Log& log)
    : recording_(recording),
      host_(recording.journal_, recording.live_, recording.budget_.changeable_past),
      machine_(recording.program_, options_with(log), host_) {}

MachineOptions Player::options_with(const Log& log) {
  MachineOptions options = recording_.options_;
  options.log = !log ? Log() : Log([this, log](std::string_view line) {
    if (!began_in_past_ || count() > recording_.latest()) log("{}", line);
  });
  return options;
}

Pause Player::run(uint64_t until, WorkBudget& budget) {
  const uint64_t from = count();
  if (until > from) until = from + std::min(until - from, budget.left());
  const Checkpoint* change = recording_.checkpoints().next_change_after(from);
  if (change) until = std::min(until, change->count);

  began_in_past_ = from < recording_.latest();
  const Pause pause = machine_.run(until);
  began_in_past_ = false;
  const bool long_work = pause == Pause::count && count() < until;
  budget.spend(count() - from +
               (long_work ? WorkBudget::cost_of_long_work : WorkBudget::cost_of_pause));
  recording_.latest_ = std::max(recording_.latest_, count());
  if (change && count() == change->count) restore(*change);
  return pause;
}

Step Player::step() {
  Step step = step_about_to_run(machine_);
  WorkBudget unlimited(no_limit);
  while (count() == step.before.instructions && !machine_.outcome()) replay(count() + 1, unlimited);
  complete_step(step, machine_);
  return step;
}

bool Player::try_seek(uint64_t target, WorkBudget& budget) {
  while (count() != target) {
    if (budget.is_spent()) return false;
    const Checkpoint& start = recording_.checkpoints().at_or_before(target);
    // Copying a snapshot takes about as long as running this many instructions.
    const uint64_t cost_of_copy = 4096 + Machine::memory_used(*start.snapshot) / 8;
    if (target < count() || start.count > count()) {
      restore(start);
      budget.spend(cost_of_copy);
      continue;
    }
    if (machine_.outcome()) break;

    // Leave checkpoints ever closer to the target, since the next is likely to be just before it.
    const uint64_t gap = target - start.count;
    const uint64_t closer = target - gap / 8;
    const bool leaves_one = gap > cost_of_copy && count() < closer;
    replay(leaves_one ? closer : target, budget);
    if (leaves_one && count() == closer && !machine_.outcome()) {
      recording_.keep(checkpoint());
      budget.spend(cost_of_copy);
    }
  }
  machine_.storage().take_watch_hit();
  return true;
}

void Player::seek(uint64_t target) {
  WorkBudget unlimited(no_limit);
  try_seek(target, unlimited);
}

std::optional<InputRecord> Player::record_read_since(uint64_t position) const {
  const std::vector<InputTally>& inputs = host_.place().inputs;
  for (uint64_t number = journal_position(); number > position; --number) {
    const Journal::Entry entry = recording_.journal_.at(number - 1);
    const auto input = std::ranges::find(inputs, entry.file, &InputTally::file);
    if (entry.kind == &requests::read && entry.response->status.ok() && input != inputs.end()) {
      return {{input->dd_name, input->records, {entry.record.begin(), entry.record.end()}}};
    }
  }
  return std::nullopt;
}

Checkpoint Player::checkpoint() const { return {count(), host_.place(), machine_.snapshot()}; }

void Player::restore(const Checkpoint& checkpoint) {
  machine_.restore(*checkpoint.snapshot);
  host_.go_to(checkpoint.journal);
}

// The journal has every answer that a replay needs. Were it not so, the callers would never end.
void Player::replay(uint64_t until, WorkBudget& budget) {
  if (run(until, budget) == Pause::needs_input) {
    throw std::logic_error("a replay has asked for input that the recorded run did not");
  }
}

Recording::Recording(std::shared_ptr<const ObjectModule> program, MachineOptions options,
                     Host& host, const HistoryBudget& budget)
    : program_(std::move(program)),
      options_(std::move(options)),
      budget_(budget),
      live_(budget.changeable_past ? rewindable_.emplace(host, journal_) : host) {}

bool Recording::checkpoint_due(uint64_t work) const {
  const Checkpoint& last = checkpoints_.all().back();
  const size_t size = Machine::memory_used(*last.snapshot);
  return work >= std::max(budget_.checkpoint_spacing, size * budget_.spacing_per_byte) ||
         journal_.memory_from(last.journal.position) >= std::max(budget_.journal_memory / 8, size);
}

void Recording::keep(Checkpoint checkpoint) {
  const uint64_t focus = checkpoint.count;
  checkpoints_.add(std::move(checkpoint));
  checkpoints_.thin(focus, budget_.checkpoints, budget_.checkpoint_memory);
}

bool Recording::is_journal_full() const {
  return journal_.memory_from(journal_.begin()) > budget_.journal_memory;
}

void Recording::trim(uint64_t present) {
  const std::vector<Checkpoint>& all = checkpoints_.all();
  // The checkpoint just before the present never goes, or there would be no recent past.
  while (all.size() > 1 && all[1].count < present &&
         (is_journal_full() ||
          !checkpoints_.thin(present, budget_.checkpoints, budget_.checkpoint_memory))) {
    checkpoints_.drop_first();
    if (rewindable_) rewindable_->forget_before(all.front().journal.position);
    journal_.drop_before(all.front().journal.position);
  }
}

void Recording::branch_at(Checkpoint checkpoint) {
  if (checkpoint.journal.position < journal_.end()) {
    rewindable_.value().rewind_to(checkpoint.journal.position);
  }
  journal_.drop_from(checkpoint.journal.position);
  checkpoints_.drop_from(checkpoint.count);
  latest_ = checkpoint.count;
  keep(std::move(checkpoint));
}

}  // namespace s370::emulator
