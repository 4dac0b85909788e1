#pragma once

#include <optional>

#include "emulator/access/data_management.hpp"
#include "emulator/allocation/allocation.hpp"
#include "emulator/assist/assist.hpp"
#include "emulator/bsam/bsam.hpp"
#include "emulator/cpu/engine.hpp"
#include "emulator/pc370/pc370.hpp"
#include "emulator/service/control_blocks.hpp"
#include "emulator/service/outcome.hpp"
#include "emulator/service/region.hpp"
#include "emulator/system/clock.hpp"
#include "emulator/system/operator_console.hpp"
#include "emulator/system/program_blocks.hpp"
#include "emulator/system/programs.hpp"
#include "emulator/system/recovery.hpp"
#include "emulator/system/resources.hpp"
#include "emulator/system/tasks.hpp"
#include "emulator/system/terminal.hpp"
#include "emulator/vsam/vsam.hpp"

namespace s370::emulator {

// An instruction that waits for input in a service that another service has branched to, as when a
// PR returns straight into GET. What the first has done cannot be undone, so it is not run again.
struct UnfinishedInstruction {
  Stop stop;
  Cpu stopped;  // as the engine left it
  Cpu at_gate;  // as the service that waits found it
};

// All that the system remembers. It is a plain value, so a snapshot is a copy of it.
struct SystemState {
  Region region;
  Tasks tasks;
  ControlBlocks blocks;
  Programs programs;
  ProgramBlocks program_blocks;
  Resources resources;
  AbendHistory abends;
  Clock clock;
  DataManagement access;
  vsam::Vsam vsam;
  Bsam bsam;
  DataSetServices data_sets;
  Assist assist;
  Pc370 pc370;
  std::optional<Outcome> outcome;
  OperatorConsole console;
  Terminal terminal;
  std::optional<UnfinishedInstruction> unfinished;
  std::optional<uint32_t> refused_low_fetch;  // the first instruction that has had S0C4 for one

  AccessMethods access_methods() { return {&bsam, &vsam}; }
};

}  // namespace s370::emulator
