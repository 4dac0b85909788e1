#include "emulator/debugger/views/tasks.hpp"

#include <fmt/format.h>

#include <vector>

#include "emulator/debugger/views/columns.hpp"
#include "emulator/debugger/views/state.hpp"
#include "emulator/debugger/views/values.hpp"
#include "emulator/system/dispatcher.hpp"
#include "emulator/system/system_state.hpp"

namespace s370::emulator {

std::string tasks_text(const Machine& machine, const ProgramMap& map, std::string_view indent) {
  const SystemState& system = machine.system();
  const AddressNamer name = [&](uint32_t address) { return name_or_hex(address, map); };
  std::vector<Cells> rows;
  for (const Task* task : system.tasks.all()) {
    const bool runs = task == &system.tasks.running;
    const Wait* wait = task->present_wait();
    const uint32_t address = wait ? wait->caller : runs ? machine.cpu().ia : task->saved.ia;
    rows.push_back({fmt::format("{} {}", runs ? '*' : ' ', task->id), task->name,
                    task->parent == 0 ? "job step" : fmt::format("from task {}", task->parent),
                    fmt::format("priority {}", task->priority),
                    task->ending ? "" : code_address_text(address, map),
                    task_state_text(*task, system, *machine.options().code_page, name)});
  }
  return in_columns(rows, indent);
}

TaskBaseline::TaskBaseline(const Machine& machine)
    : task_(machine.system().tasks.running.id), instructions_(machine.cpu().instructions) {}

std::string TaskBaseline::changes_text(const Machine& machine, const ProgramMap& map) const {
  const SystemState& system = machine.system();
  std::string text;
  for (const PastAbend& past : system.abends.recent) {
    if (past.instructions <= instructions_ || past.fate == PastAbend::Fate::ended_program) continue;
    text += fmt::format("Abend {} at {} {}.\n", past.abend.code,
                        code_address_text(past.abend.address, map),
                        past.fate_text(name_or_hex(past.routine, map)));
  }
  const Task& task = system.tasks.running;
  return task.id == task_ ? text : text + fmt::format("Now in {}.\n", task.title());
}

}  // namespace s370::emulator
