// Each command is one file in this folder and one row in commands.cpp.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "driver/console/console.hpp"

namespace s370::frontends {

// The status of `s370 asm` when it cannot go on: HLASM's highest severity.
inline constexpr int exit_unrecoverable = 16;

// Takes the words after the command's name and returns the exit status. An Error that it throws is
// shown to the user.
using Words = std::vector<std::string>;

int asm_command(const Words& words, driver::Console& console);
int dap_command(const Words& words, driver::Console& console);
int debug_command(const Words& words, driver::Console& console);
int exec_command(const Words& words, driver::Console& console);
int explain_command(const Words& words, driver::Console& console);
int inspect_command(const Words& words, driver::Console& console);
int link_command(const Words& words, driver::Console& console);
int run_command(const Words& words, driver::Console& console);
int test_command(const Words& words, driver::Console& console);
int xmit_command(const Words& words, driver::Console& console);

// The whole program: the words are those after its own name.
int dispatch(const Words& words, driver::Console& console);

}  // namespace s370::frontends
