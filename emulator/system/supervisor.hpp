// The system as a program sees it. The engine runs until it meets something that it leaves to the
// system: an SVC or a like instruction, a branch to a gate, or an interruption. The supervisor then
// runs the service (services.cpp has the tables), enters an exit, or begins an abend
// (recovery.hpp), and when a timer or another task is due it calls the dispatcher. All that the
// services remember is in SystemState, a plain value, which is why a run can be snapshotted at any
// instruction.
//
// A service is part of the instruction that calls it. If it must wait for input, that instruction
// is taken back, and runs again when the machine does.
#pragma once

#include <cstdint>
#include <optional>

#include "emulator/cpu/engine.hpp"
#include "emulator/service/service_context.hpp"

namespace s370::emulator {

struct SystemState;

// Runs the engine once, and does what it has stopped for. Empty if that must wait for input.
std::optional<Stop::Kind> supervise(Engine& engine, uint64_t until, ServiceContext& context,
                                    SystemState& system);

// Closes the program's files. A failure there turns a normal end into an abend.
void end_program(ServiceContext& context, SystemState& system, Outcome outcome);

}  // namespace s370::emulator
