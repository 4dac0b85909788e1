#include "emulator/debugger/views/call_chain.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "common/error.hpp"
#include "common/text/cursor.hpp"
#include "common/text/strings.hpp"
#include "emulator/debugger/views/code.hpp"
#include "emulator/debugger/views/columns.hpp"
#include "emulator/debugger/views/save_areas.hpp"
#include "emulator/debugger/views/values.hpp"

namespace s370::emulator {
namespace {

struct KnownCall {
  Cpu before;
  uint32_t return_address = 0;
  uint32_t entry = 0;
  bool was_seen = false;
};

struct KnownCalls {
  std::vector<KnownCall> calls;  // innermost first
  bool is_complete = false;
};

// Finding them all takes a replay from the start, for which the user may not want to wait.
KnownCalls open_or_recent_calls(Debugger& debugger) {
  constexpr size_t recent_instructions = 20000;
  Timeline& timeline = debugger.timeline();
  KnownCalls known;
  std::vector<Step> open;
  try {
    open = timeline.open_calls();
    known.is_complete = timeline.knew_all_calls();
  } catch (const Error&) {
    open = calls_open_after(timeline.recent_steps(recent_instructions), debugger.machine(),
                            debugger.map());
  }
  for (const Step& call : open) {
    known.calls.push_back({call.before, call.following_address(), call.next_ia, true});
  }
  std::ranges::reverse(known.calls);
  return known;
}

// The first save area tells of a call that is over, or of one that has been seen.
void add_saved_calls(std::vector<KnownCall>& calls, const Debugger& debugger) {
  const Machine& machine = debugger.machine();
  const Storage& storage = machine.storage();
  const std::vector<uint32_t> chain = save_area_chain(storage, machine.cpu());
  auto next = calls.begin();
  for (size_t i = 1; i < chain.size(); ++i) {
    const uint32_t back = address_in(storage, chain[i] + save_area::return_address);
    const auto seen = std::ranges::find(next, calls.end(), back, &KnownCall::return_address);
    if (seen != calls.end()) {
      next = seen + 1;
    } else if (const auto call = debugger.map().statement_at(back - 2);
               back > 2 && !debugger.map().describe(back).empty()) {
      Cpu before = saved_registers(storage, chain[i], machine.cpu());
      before.ia = call ? call->address : back - 2;
      next =
          calls.insert(next, {before, back, address_in(storage, chain[i] + save_area::entry)}) + 1;
    }
  }
}

// Its first instruction may have a label of its own, such as a loop's, so the call's word is best.
std::string called_routine(const KnownCall& call, const ProgramMap& map) {
  if (const auto place = source_place({.address = call.before.ia}, map)) {
    TextCursor line(place->unit->source_line(place->position));
    for (line.take_symbol(); !line.at_end();) {
      line.take(1);
      const auto named = map.find_symbol(line.take_symbol(), place->unit);
      if (named && named->address == call.entry) return named->symbol->name;
    }
  }
  return name_or_hex(call.entry, map);
}

std::string outermost_routine(uint32_t address, const ProgramMap& map) {
  const auto at = map.statement_at(address);
  const std::string section = at ? at->unit->debug->sections[at->statement->section].name : "";
  return section.empty() ? name_or_hex(address, map) : section;
}

Cells frame_row(size_t level, const CallFrame& frame, const ProgramMap& map) {
  Cells row{
      fmt::format("#{}", level), fmt::format("{:06X}", frame.address),
      frame.routine.empty() ? "at " + name_or_hex(frame.address, map) : "in " + frame.routine};
  if (const auto place = source_place({.address = frame.address}, map)) {
    row.push_back(line_name(*place));
    row.emplace_back(trim_right(place->unit->source_line(place->position)));
  }
  return row;
}

std::string save_areas_line(const Debugger& debugger) {
  const Machine& machine = debugger.machine();
  std::string chain;
  for (const uint32_t area : save_area_chain(machine.storage(), machine.cpu())) {
    chain += (chain.empty() ? "" : ", ") + name_or_hex(area, debugger.map());
  }
  return chain.empty() ? "R13 points at no save area.\n" : "Save areas from R13: " + chain + "\n";
}

}  // namespace

std::vector<CallFrame> call_frames(Debugger& debugger) {
  KnownCalls known = open_or_recent_calls(debugger);
  add_saved_calls(known.calls, debugger);
  std::vector<CallFrame> frames{{debugger.scope().address()}};
  for (const KnownCall& call : known.calls) {
    // Calls that were not found may lie between a save area's routine and this frame.
    if (known.is_complete || call.was_seen) {
      frames.back().routine = called_routine(call, debugger.map());
    }
    frames.push_back({call.before.ia, "", call.before, frames.back().seen_calls + call.was_seen});
  }
  if (known.is_complete) {
    frames.back().routine = outermost_routine(frames.back().address, debugger.map());
  }
  return frames;
}

Scope frame_scope(const CallFrame& frame, const Debugger& debugger) {
  if (!frame.registers) return debugger.scope();
  return {debugger.machine(), debugger.map(), frame.address, frame.registers};
}

std::string backtrace_text(Debugger& debugger, int64_t count) {
  const std::vector<CallFrame> frames = call_frames(debugger);
  const size_t shown = std::min<uint64_t>(frames.size(), count < 0 ? -count : count);
  const size_t end = count < 0 ? frames.size() : shown;
  std::vector<Cells> rows;
  for (size_t i = end - shown; i < end;) {
    const size_t first = i;
    rows.push_back(frame_row(i, frames[i], debugger.map()));
    while (++i < end && frames[i].address == frames[first].address &&
           frames[i].routine == frames[first].routine) {
    }
    if (i - first > 1) rows.back()[0] += fmt::format("-{}", i - 1);
  }
  std::string text = in_columns(rows);
  if (end < frames.size()) return text + "More frames follow.\n";
  if (frames.back().routine.empty()) {
    text += debugger.interrupted()
                ? "Interrupted, so older calls may be missing.\n"
                : "The oldest history is dropped, so older calls may be missing.\n";
  }
  return text + save_areas_line(debugger);
}

std::string frame_text(size_t level, const CallFrame& frame, const ProgramMap& map) {
  return in_columns({frame_row(level, frame, map)});
}

}  // namespace s370::emulator
