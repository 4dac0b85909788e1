// The services that load modules and pass control between them.
#pragma once

#include <cstdint>
#include <string>
#include <utility>

#include "emulator/service/service_context.hpp"
#include "emulator/system/programs.hpp"

namespace s370::emulator {

struct SystemState;
struct Task;

// R15 points to the address of the name or of a directory entry, a DCB address whose high bit says
// that an error address follows, and that address. R1 passes through.
void link_to_module(ServiceContext& context, SystemState& system);
void transfer_control(ServiceContext& context, SystemState& system);
// At gate::program_return.
void return_from_program(ServiceContext& context, SystemState& system);

// R0 points to the name or, negated, to a directory entry. For LOAD, R1 has a DCB address, and its
// high bit asks for a return code in place of an abend.
void load_module(ServiceContext& context, SystemState& system);
void delete_module(ServiceContext& context, SystemState& system);
// R0 points to the name, and R1 to the entry.
void identify_entry(ServiceContext& context, SystemState& system);

// R15 has the routine's address. If that is odd, R14 points to options.
void synch(ServiceContext& context);
// At gate::synch_return.
void return_from_synch(ServiceContext& context, SystemState& system);

ModuleEntryPoint fetch_for_subtask(ServiceContext& context, SystemState& system, const Task& task,
                                   uint32_t dcb);
// The name and the entry address of the running task's newest program.
std::pair<std::string, uint32_t> running_program(const SystemState& system);

}  // namespace s370::emulator
