#include "emulator/system/events.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "common/text/plural.hpp"
#include "emulator/service/control_blocks.hpp"
#include "emulator/system/tasks.hpp"

namespace s370::emulator {
namespace {

constexpr uint32_t ecb_awaited = 0x80000000, ecb_posted = 0x40000000;

bool is_posted(const ServiceContext& context, uint32_t ecb) {
  return (context.load(ecb, 4, "the ECB") & ecb_posted) != 0;
}

std::vector<uint32_t> named_ecbs(const ServiceContext& context, uint32_t operand) {
  if (static_cast<int32_t>(operand) >= 0) return {operand & address_mask};
  std::vector<uint32_t> ecbs;
  for (uint32_t list = 0 - operand; ecbs.size() < max_awaited_events; list += 4) {
    const uint32_t ecb = context.load(list, 4, "the list of ECBs");
    is_posted(context, ecb);  // so that a list with no end is blamed at its first wild entry
    ecbs.push_back(ecb & address_mask);
    if (static_cast<int32_t>(ecb) < 0) return ecbs;
  }
  abend(abends::bad_ecb_list,
        fmt::format("the list has no last ECB within the limit of {}; its last address must have "
                    "the high bit on",
                    max_awaited_events));
}

void refuse_second_wait(const Tasks& tasks, uint32_t ecb) {
  for (const Task* task : tasks.all()) {
    for (const Wait& wait : task->waits) {
      if (std::ranges::count(wait.ecbs, ecb) == 0) continue;
      abend(abends::ecb_already_awaited,
            fmt::format("{} already waits for the ECB at {:06X}, in the WAIT at {:06X}",
                        task->title(), ecb, wait.caller));
    }
  }
}

}  // namespace

void wait_for_events(ServiceContext& context, Tasks& tasks) {
  const uint32_t wanted = context.address_in(0);  // under the flag of LONG=YES
  if (wanted == 0) return;
  Wait wait{.ecbs = named_ecbs(context, context.cpu.gpr[1]), .events = wanted};
  if (wanted > wait.ecbs.size()) {
    abend(abends::too_many_events, fmt::format("WAIT asks for {} events, and names {}", wanted,
                                               counted(wait.ecbs.size(), "ECB")));
  }
  if (events_have_happened(context, wait)) return;
  const Task& task = tasks.running;
  if (tasks.others.empty() && task.pending_exits.empty() &&
      !(task.timer && task.timer->exit != 0)) {
    abend(abends::endless_wait,
          "WAIT would never end, as nothing is left to post the ECB; a WTOR gets no reply once "
          "standard input has ended");
  }
  for (const uint32_t ecb : wait.ecbs) {
    if (system_area.contains(ecb)) continue;  // the one for an operator's commands
    if ((context.load(ecb, 4, "the ECB") & ecb_awaited) != 0) refuse_second_wait(tasks, ecb);
    context.store(ecb, 4, ecb_awaited | context.blocks.running_task(), "the ECB");
  }
  tasks.wait(context, std::move(wait));
}

void post_event(ServiceContext& context, uint32_t ecb, uint32_t completion_code) {
  context.store(ecb, 4, ecb_posted | (completion_code & (ecb_posted - 1)), "the ECB");
}

bool events_have_happened(const ServiceContext& context, Wait& wait) {
  const size_t posted =
      std::erase_if(wait.ecbs, [&](uint32_t ecb) { return is_posted(context, ecb); });
  wait.events -= std::min<size_t>(wait.events, posted);
  return wait.events == 0;
}

void forget_events(ServiceContext& context, const Wait& wait) {
  for (const uint32_t ecb : wait.ecbs) {
    if (system_area.contains(ecb)) continue;  // WAIT has left no mark on it
    if ((context.load(ecb, 4, "the ECB") & ecb_awaited) != 0) context.store(ecb, 4, 0, "the ECB");
  }
}

std::string awaited_events_text(const Wait& wait, const AddressNamer& name) {
  constexpr size_t most_shown = 8;
  if (wait.ecbs.size() == 1) return "the ECB at " + name(wait.ecbs.front());
  std::vector<std::string> names;
  for (const uint32_t ecb : wait.ecbs) {
    if (names.size() < most_shown) names.push_back(name(ecb));
  }
  return fmt::format("{} of the ECBs at {}{}", wait.events, fmt::join(names, ", "),
                     names.size() < wait.ecbs.size() ? " and more" : "");
}

}  // namespace s370::emulator
