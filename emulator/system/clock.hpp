#pragma once

#include <cstdint>

#include "emulator/cpu/tod_clock.hpp"
#include "emulator/service/service_context.hpp"

namespace s370::emulator {

// The program's clock, for TIME and STCK. It is ahead of the Host's by what the program has waited.
class Clock {
 public:
  // The low byte of R1 gives the unit; for units of eight bytes, R0 points to the place for them.
  // The byte above it gives the form of the date for LINKAGE=SYSTEM, and is 0 otherwise.
  void time(ServiceContext& context);
  void store_clock(ServiceContext& context, uint32_t address);

  int64_t now(Host& host) const;  // microseconds since 1970
  void move_on(uint64_t microseconds) { waited_ += microseconds; }
  void move_on_to(Host& host, int64_t moment);

 private:
  uint64_t waited_ = 0;  // microseconds
  TodClock tod_;
};

}  // namespace s370::emulator
