#include "emulator/report/recovery_sections.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "common/text/plural.hpp"
#include "emulator/abends/meanings.hpp"
#include "emulator/debugger/views/tasks.hpp"
#include "emulator/debugger/views/values.hpp"
#include "emulator/report/wording.hpp"
#include "emulator/system/system_state.hpp"

namespace s370::emulator {
namespace {

const PastAbend* percolated_abend(const Machine& machine) {
  const std::vector<PastAbend>& recent = machine.system().abends.recent;
  const auto found = std::ranges::find(recent, PastAbend::Fate::ended_program, &PastAbend::fate);
  return found == recent.end() ? nullptr : &*found;
}

std::string earlier_abend_text(const PastAbend& past, const Machine& machine,
                               const ProgramMap& map) {
  const Abend& abend = past.abend;
  std::string text = fmt::format("  {}: abend {}", place_of_code(abend.address, map), abend.code);
  if (const auto meaning = find_abend(abend.code)) text += fmt::format(": {}", meaning->title);
  if (map.statement_at(abend.address)) {
    const Step step{{.ia = abend.address}, instruction_at(machine.storage(), abend.address)};
    text += "\n    " + statement_of(step, map);
  }
  if (!abend.reason.empty()) text += "\n    Reason: " + abend.reason;
  return text + fmt::format("\n    It {}.\n", past.fate_text(name_or_hex(past.routine, map)));
}

}  // namespace

std::string earlier_abends_section(const Machine& machine) {
  const AbendHistory& history = machine.system().abends;
  const ProgramMap map(machine.modules());
  const PastAbend* last = percolated_abend(machine);
  std::string text;
  for (const PastAbend& past : history.recent) {
    if (&past != last) text += earlier_abend_text(past, machine, map);
  }
  if (history.count > history.recent.size()) {
    text = fmt::format("  {} before these\n",
                       counted(history.count - history.recent.size(), "abend")) +
           text;
  }
  if (!text.empty()) text = "Earlier abends, oldest first\n" + text;
  if (last == nullptr) return text;
  return fmt::format("Recovery\n  The routine at {} had control, and did not retry.\n{}{}",
                     name_or_hex(last->routine, map), text.empty() ? "" : "\n", text);
}

std::string tasks_section(const Machine& machine) {
  if (machine.system().tasks.others.empty()) return "";
  return "Tasks\n" + tasks_text(machine, ProgramMap(machine.modules()), "  ");
}

ReturnToError::ReturnToError(Timeline& timeline)
    : timeline_(timeline), end_(timeline.machine().cpu().instructions) {
  Machine& machine = timeline.machine();
  const PastAbend* last = percolated_abend(machine);
  if (last == nullptr || last->instructions <= timeline.earliest()) return;
  const TaskId task = last->task;
  timeline.seek(last->instructions);
  const Task& running = machine.system().tasks.running;
  const RequestBlock& block = running.requests.all().back();
  if (running.id != task || block.gate != gate::recovery_return) {
    timeline.seek(end_);
    return;
  }
  in_routine_ = machine.cpu();
  block.restore(machine.cpu());
}

void ReturnToError::go_to_end() {
  if (!in_routine_) return;
  timeline_.machine().cpu() = *in_routine_;
  timeline_.seek(end_);
}

}  // namespace s370::emulator
