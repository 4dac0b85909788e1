#include "emulator/history/historian.hpp"

#include <algorithm>
#include <utility>

#include "common/error.hpp"
#include "emulator/history/register_writes.hpp"

namespace s370::emulator {
namespace {

constexpr uint64_t largest_stepped_window = uint64_t{1} << 16;

}  // namespace

Historian::Historian(Recording& recording, const Machine& present,
                     std::function<bool()> interrupted)
    : recording_(recording),
      present_(present),
      interrupted_(std::move(interrupted)),
      player_(recording) {
  player_.restore(recording.checkpoints().all().front());
}

Historian::CallSearch::CallSearch(const Machine& present, uint64_t from)
    : map(present.modules()), stepped{from, present.cpu().instructions} {
  if (stepped.size() <= largest_stepped_window) return;
  stepped.begin = stepped.end - PastWindows::smallest;
  addresses = find_instructions(present, may_call_or_return);
}

std::vector<Step> Historian::recent_steps(size_t count) {
  WorkBudget unlimited(no_limit);
  return *try_recent_steps(count, unlimited);
}

std::optional<std::vector<Step>> Historian::try_recent_steps(size_t count, WorkBudget& budget) {
  const Window window{now() - std::min<uint64_t>(count, now() - recording_.earliest()), now()};
  if (!try_seek(window.begin, budget)) return std::nullopt;
  std::vector<Step> steps;
  visit(nullptr, window, [&](const Step& step) { steps.push_back(step); });
  return steps;
}

std::vector<Step> Historian::recent_branches(size_t count) {
  std::vector<Step> branches;
  PastWindows windows(now(), oldest_in_reach());
  while (const auto window = windows.next()) {
    std::vector<Step> older;
    visit(nullptr, *window, [&](const Step& step) {
      if (step.next_ia != step.following_address()) older.push_back(step);
    });
    const auto wanted = static_cast<ptrdiff_t>(std::min(count - branches.size(), older.size()));
    branches.insert(branches.begin(), older.end() - wanted, older.end());
    if (branches.size() == count) break;
  }
  return branches;
}

std::vector<Step> Historian::open_calls() {
  while (true) {
    WorkBudget budget(WorkBudget::slice);
    if (auto calls = try_open_calls(budget)) return std::move(*calls);
    if (!call_search_->calls) check_for_interrupt();
  }
}

std::optional<std::vector<Step>> Historian::try_open_calls(WorkBudget& budget) {
  const uint64_t followed = follower_.position().count;
  follower_.stay_within(oldest_in_reach(), now());
  if (!call_search_ || call_search_->stepped.end != now() ||
      follower_.position().count != followed) {
    call_search_.emplace(present_, follower_.position().count);
  }
  CallSearch& search = *call_search_;
  if (!search.calls) {
    if (!follower_.try_follow(search.stepped.begin, search.addresses, search.map, budget)) {
      return std::nullopt;
    }
    search.calls = follower_.position().open;
  }
  const auto observe = [&search](const Step& step) { search.calls->observe(step, search.map); };
  if (!try_visit(nullptr, search.stepped, observe, budget)) return std::nullopt;
  std::vector<Step> calls = search.calls->calls_in(present_);
  call_search_.reset();
  return calls;
}

void Historian::keep_up_with_calls() {
  if (!knows_all_calls()) return;
  WorkBudget patience(512 * WorkBudget::slice);
  try_open_calls(patience);
}

LastWrite Historian::last_write(const Place& place) { return last_write_before(place, now()); }

LastWrite Historian::last_store_before(Range range, uint64_t count) {
  return last_write_before(range, count);
}

Bytes Historian::contents_before(Range range, uint64_t count) {
  seek(count);
  return contents(player_.machine(), range);
}

std::optional<InputRecord> Historian::record_read_by(const Step& step) {
  const uint64_t first = journal_position_at(step.before.instructions);
  player_.step();
  return player_.record_read_since(first);
}

uint64_t Historian::journal_position_at(uint64_t count) {
  seek(count);
  return player_.journal_position();
}

// A register can be asked about only in the present.
LastWrite Historian::last_write_before(const Place& place, uint64_t count) {
  uint64_t oldest = oldest_in_reach();
  bool by_caller = false;
  for (const Checkpoint& checkpoint : recording_.checkpoints().all()) {
    if (checkpoint.count >= oldest && checkpoint.count <= count &&
        std::ranges::any_of(checkpoint.changed_places,
                            [&](const Place& changed) { return overlap(changed, place); })) {
      oldest = checkpoint.count;
      by_caller = true;
    }
  }
  const auto* range = std::get_if<Range>(&place);
  if (auto step = range ? last_store(*range, {oldest, count}) : last_load(place, oldest))
    return {step};
  return {std::nullopt, oldest == 0 && !by_caller, by_caller};
}

std::optional<Step> Historian::last_store(Range range, Window past) {
  player_.machine().set_breakpoints({});
  player_.machine().storage().set_watches({&range, 1});
  std::optional<uint64_t> after_store;
  PastWindows windows(past.end, past.begin);
  while (const auto window = windows.next()) {
    player_.seek(window->begin);
    while (player_.count() < window->end && !player_.machine().outcome()) {
      check_for_interrupt();
      WorkBudget budget(WorkBudget::slice);
      if (player_.run(window->end, budget) == Pause::watch ||
          player_.machine().storage().take_watch_hit()) {
        after_store = player_.count();
      }
    }
    if (after_store) break;
  }
  player_.machine().storage().set_watches({});
  if (!after_store) return std::nullopt;
  player_.seek(*after_store - 1);
  return player_.step();
}

std::optional<Step> Historian::last_load(const Place& place, uint64_t oldest) {
  const Machine& machine = player_.machine();
  const uint64_t present_value = register_value(present_.cpu(), place);
  std::optional<Step> last;
  uint64_t value = 0;
  const Visitor note_load = [&](const Step& step) {
    const uint64_t after = register_value(machine.cpu(), place);
    const bool failed = machine.outcome() && machine.outcome()->abend;
    if (after != register_value(step.before, place) ||
        (!failed && writes_register(step.bytes, place))) {
      last = step;
      value = after;
    }
  };

  std::optional<std::vector<uint32_t>> addresses;
  PastWindows windows(now(), oldest);
  while (const auto window = windows.next()) {
    if (window->size() <= largest_stepped_window) {
      visit(nullptr, *window, note_load);
    } else {
      if (!addresses) {
        addresses = find_instructions(
            present_, [&](const InstructionBytes& bytes) { return writes_register(bytes, place); });
      }
      player_.machine().set_breakpoints({});
      player_.seek(window->begin);
      value = register_value(machine.cpu(), place);
      visit(&*addresses, *window, note_load);
      // Otherwise a service, an EX or code that has since been altered has loaded it.
      if (value != present_value) visit(nullptr, *window, note_load);
    }
    if (last) break;
  }
  return last;
}

uint64_t Historian::oldest_in_reach() const {
  return now() - std::min(now() - recording_.earliest(), recording_.budget().horizon);
}

void Historian::check_for_interrupt() const {
  if (interrupted_ && interrupted_()) throw Error("the search of the past was interrupted");
}

void Historian::seek(uint64_t count) {
  WorkBudget unlimited(no_limit);
  try_seek(std::max(count, recording_.earliest()), unlimited);
}

bool Historian::try_seek(uint64_t count, WorkBudget& budget) {
  if (player_.count() == count) return true;
  player_.machine().set_breakpoints({});
  return player_.try_seek(count, budget);
}

bool Historian::try_visit(const std::vector<uint32_t>* addresses, Window& window,
                          const Visitor& visitor, WorkBudget& budget) {
  if (window.size() == 0) return true;
  if (!try_seek(window.begin, budget)) return false;
  Machine& machine = player_.machine();
  if (addresses != nullptr) machine.set_breakpoints(*addresses);
  for (; window.size() > 0 && !machine.outcome(); window.begin = player_.count()) {
    if (budget.is_spent()) return false;
    if (addresses == nullptr || std::ranges::binary_search(*addresses, machine.cpu().ia)) {
      visitor(player_.step());
      budget.spend(WorkBudget::cost_of_pause);
    } else {
      player_.run(window.end, budget);
    }
  }
  return true;
}

void Historian::visit(const std::vector<uint32_t>* addresses, Window window,
                      const Visitor& visitor) {
  const bool is_long = window.size() > largest_stepped_window;
  for (bool done = false; !done;) {
    if (is_long) check_for_interrupt();
    WorkBudget budget(WorkBudget::slice);
    done = try_visit(addresses, window, visitor, budget);
  }
}

}  // namespace s370::emulator
