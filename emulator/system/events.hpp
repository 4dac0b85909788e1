// WAIT and POST. The dispatcher looks at the ECBs that are waited for, so any service may post one.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>

#include "emulator/service/service_context.hpp"

namespace s370::emulator {

struct Tasks;
struct Wait;

inline constexpr size_t max_awaited_events = 4096;

// R0 holds the number of events. R1 points to an ECB or, negated, to a list of their addresses.
void wait_for_events(ServiceContext& context, Tasks& tasks);

void post_event(ServiceContext& context, uint32_t ecb, uint32_t completion_code);

// Takes the ECBs that have been posted off the wait, since they count even if they are cleared.
bool events_have_happened(const ServiceContext& context, Wait& wait);
// When a wait is over or abandoned: its other ECBs are no longer waited for.
void forget_events(ServiceContext& context, const Wait& wait);

using AddressNamer = std::function<std::string(uint32_t)>;
std::string awaited_events_text(const Wait& wait, const AddressNamer& name);

}  // namespace s370::emulator
