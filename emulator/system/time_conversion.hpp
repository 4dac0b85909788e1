// STCKCONV and CONVTOD. IBM's macros call them by a PC instruction, so the list is our own. R1
// points to a byte each for the unit of time, the form of the date and a clock value of 16 bytes, a
// spare byte, and the addresses of the clock value, the time and date, and CONVTOD's offset.
#pragma once

#include "emulator/service/service_context.hpp"

namespace s370::emulator {

void convert_from_clock(ServiceContext& context);
void convert_to_clock(ServiceContext& context);

}  // namespace s370::emulator
