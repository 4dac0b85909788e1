#include "emulator/system/timers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <vector>

#include "common/text/strings.hpp"
#include "emulator/system/system_state.hpp"
#include "emulator/system/time_formats.hpp"

namespace s370::emulator {
namespace {

// The high byte of STIMER's R0 has the form of the interval, a flag for ERRET and the request.
enum class IntervalForm : uint8_t { timer_units, binary, microseconds, decimal, gmt = 6, local };
namespace stimer {
constexpr uint32_t wants_return_code = 0x08, request = 0x07, task = 0, wait = 1;
}
namespace ttimer {
constexpr uint32_t cancel = 0x01, in_microseconds = 0x02;
}

// From the characters HHMMSSth. MVS packs them, so their zones do not count, and a Z constant does.
uint64_t decimal_interval(const ServiceContext& context, ByteView characters) {
  const std::string text = context.code_page().display(characters);
  std::string numerics;
  for (const uint8_t byte : characters) numerics += static_cast<char>('0' + (byte & 0x0F));
  const std::optional<uint64_t> digits = parse_integer<uint64_t>(numerics);
  if (!digits)
    abend(abends::bad_stimer_request,
          fmt::format("the interval '{}' is not eight digits, HHMMSSth", text));
  const uint64_t minutes = *digits / 1'000'000 * 60 + *digits / 10'000 % 100;
  return (minutes * 6000 + *digits % 10'000) * microseconds_per_hundredth;
}

uint64_t interval_in_microseconds(const ServiceContext& context, IntervalForm form, int64_t now) {
  const auto interval = [&](uint32_t length) {
    return context.view(context.cpu.gpr[1], length, "the interval");
  };
  switch (form) {
    case IntervalForm::timer_units:
      return read_big_endian(interval(4)) * microseconds_per_second / timer_units_per_second;
    case IntervalForm::binary: return read_big_endian(interval(4)) * microseconds_per_hundredth;
    case IntervalForm::microseconds: return read_big_endian(interval(8)) >> TodClock::fraction_bits;
    case IntervalForm::decimal: return decimal_interval(context, interval(8));
    case IntervalForm::gmt:
    case IntervalForm::local: {
      const auto until = static_cast<int64_t>(decimal_interval(context, interval(8)));
      if (until > microseconds_per_day) {
        abend(abends::bad_stimer_request, "the time of day for STIMER is later than 24:00");
      }
      return std::max<int64_t>(until - time_of_day(now), 0);
    }
  }
  abend(abends::bad_stimer_request, "STIMER was given a form of interval that does not exist");
}

// Task time leaves out the waits, which are all that the program's clock has over the Host's.
int64_t timer_clock(const ServiceContext& context, const Clock& clock, bool is_task_time) {
  return is_task_time ? context.host.now() : clock.now(context.host);
}

// The least of the intervals that run down while the running task runs, or else while none does.
std::optional<Ticks> shortest_interval(const Tasks& tasks, bool is_idle) {
  std::optional<Ticks> least;
  const auto consider = [&](const Interval& interval) {
    least = std::min(least.value_or(interval.left), interval.left);
  };
  for (const Task* task : tasks.all()) {
    const bool runs = !is_idle && task == &tasks.running;
    const std::optional<Timer>& timer = task->timer;
    if (timer && timer->exit != 0 && (runs || !timer->is_task_time)) consider(timer->interval);
    for (const Wait& wait : task->waits) {
      if (wait.kind == Wait::Kind::interval) consider(wait.interval);
    }
  }
  return least;
}

void pass_time(ServiceContext& context, SystemState& system, Ticks ticks, bool is_idle) {
  const auto runs_out = [&](Interval& interval, bool follows_clock) {
    interval.left -= std::min(interval.left, ticks);
    if (interval.left == 0 && follows_clock) system.clock.move_on_to(context.host, interval.ends);
    return interval.left == 0;
  };
  for (Task* task : system.tasks.all()) {
    const bool runs = !is_idle && task == &system.tasks.running;
    std::optional<Timer>& timer = task->timer;
    if (timer && timer->exit != 0 && (runs || !timer->is_task_time) &&
        runs_out(timer->interval, !timer->is_task_time)) {
      task->pending_exits.push_back({timer->exit});
      timer.reset();
    }
    for (Wait& wait : task->waits) {
      if (wait.kind == Wait::Kind::interval) runs_out(wait.interval, true);
    }
  }
}

void cancel_timer(Task& task) {
  task.timer.reset();
  std::erase_if(task.pending_exits, [](const PendingExit& exit) { return exit.ended_tcb == 0; });
}

}  // namespace

void set_timer(ServiceContext& context, SystemState& system) {
  const uint32_t flags = context.cpu.gpr[0] >> 24;
  const uint32_t request = flags & stimer::request;
  const auto form = static_cast<IntervalForm>(flags >> 4 & 7);
  const bool is_task_time = request == stimer::task && form < IntervalForm::gmt;
  const int64_t now = timer_clock(context, system.clock, is_task_time);
  const uint64_t length = interval_in_microseconds(context, form, now);
  const Interval interval{length * ticks_per_microsecond, static_cast<int64_t>(now + length)};

  Tasks& tasks = system.tasks;
  run_timers(context, system);
  cancel_timer(tasks.running);
  if (request == stimer::wait) {
    tasks.wait(context, {.kind = Wait::Kind::interval, .interval = interval});
  } else {
    tasks.running.timer = {interval, is_task_time, context.address_in(0)};
  }
  tasks.call_dispatcher();
  if ((flags & stimer::wants_return_code) != 0) context.cpu.gpr[15] = 0;
}

void test_timer(ServiceContext& context, SystemState& system) {
  auto& gpr = context.cpu.gpr;
  run_timers(context, system);
  system.tasks.call_dispatcher();
  uint64_t left = 0;
  if (const std::optional<Timer>& timer = system.tasks.running.timer; timer && timer->exit != 0) {
    left = timer->interval.left / ticks_per_microsecond;
  } else if (timer) {
    const auto now = static_cast<uint64_t>(timer_clock(context, system.clock, timer->is_task_time));
    left = std::max<int64_t>(static_cast<int64_t>(timer->interval.ends - now), 0);
  }
  if ((gpr[1] & ttimer::in_microseconds) != 0) {
    context.store(gpr[0], 8, left << TodClock::fraction_bits, "the area for the time");
  } else {
    const uint64_t units = left * (timer_units_per_second / 100) / microseconds_per_hundredth;
    gpr[0] = static_cast<uint32_t>(std::min<uint64_t>(units, UINT32_MAX));
  }
  if ((gpr[1] & ttimer::cancel) != 0) system.tasks.running.timer.reset();
  gpr[15] = 0;
}

void run_timers(ServiceContext& context, SystemState& system) {
  const uint64_t now = context.cpu.instructions;
  pass_time(context, system, now - system.tasks.timed_until, false);
  system.tasks.timed_until = now;
}

std::optional<Ticks> ticks_until_timer(const Tasks& tasks) {
  return shortest_interval(tasks, false);
}

bool idle_until_timer(ServiceContext& context, SystemState& system) {
  const std::optional<Ticks> ticks = shortest_interval(system.tasks, true);
  if (!ticks) return false;
  system.clock.move_on(*ticks / ticks_per_microsecond);
  pass_time(context, system, *ticks, true);
  return true;
}

}  // namespace s370::emulator
