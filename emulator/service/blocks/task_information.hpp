// What a program may ask about its own task: EXTRACT, TESTAUTH and QEDIT. It is never authorised,
// and no operator sends it commands.
#pragma once

#include <string_view>

#include "emulator/service/service_context.hpp"

namespace s370::emulator {

// R1 points to the address of the answer area, that of a TCB or zero, and two bytes of flags.
void extract_task_fields(ServiceContext& context);

// R1 has a byte of flags above the function code, and R0 an authorisation code if not negative.
void test_authorization(ServiceContext& context);

// SVC 34, which is MGCR if R0 is zero.
void edit_command_queue(ServiceContext& context);

[[noreturn]] void abend_unauthorized(std::string_view service);

}  // namespace s370::emulator
