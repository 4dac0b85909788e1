// Decides what runs next, between two instructions. It runs only at Tasks::alarm, a count of
// instructions, so a program with one task and no timer exit never meets it, and every run, engine
// and replay switches at the same places.
//
// The ready task with the highest priority runs. Of equals, the one that is running goes on until
// it waits or has had its slice, and then the one that has been ready longest. When all wait, time
// moves on to the end of the first interval.
#pragma once

#include <cstdint>
#include <string>

#include "emulator/service/service_context.hpp"
#include "emulator/system/events.hpp"

namespace s370::emulator {

struct RequestBlock;
struct SystemState;
struct Task;

inline constexpr uint64_t time_slice = 1'000'000;  // instructions

void dispatch(ServiceContext& context, SystemState& system);

// At gate::exit_return.
void return_from_exit(ServiceContext& context, SystemState& system);
// For a block that is discarded, whatever its kind.
void free_exit_save_area(ServiceContext& context, const RequestBlock& block);

// "is ready", "waits for the ECB at DONE", and so on.
std::string task_state_text(const Task& task, const SystemState& system, const CodePage& code_page,
                            const AddressNamer& name);

}  // namespace s370::emulator
