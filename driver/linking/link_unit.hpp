// The linkage editor, for jobs and for the command line alike. Its input (link_input.hpp) is a
// stream of modules and control statements, which NAME cuts into units. Each unit is linked by
// emulator::link, and what that gets over is graded here with IBM's return codes. The caller says
// where libraries are, and decides what becomes of the result. See docs/linking.md.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "emulator/loader/linker.hpp"

namespace s370::driver {

namespace link_code {
inline constexpr uint32_t remark = 0;  // IBM's editor says nothing
inline constexpr uint32_t warning = 4;
inline constexpr uint32_t error = 8;    // the module can run only with LET
inline constexpr uint32_t severe = 12;  // there is no module
}  // namespace link_code

using Complain = std::function<void(uint32_t code, std::string_view message)>;

// What PARM, SETOPT and the command line choose.
struct LinkChoices {
  bool let = false;
  bool no_call = false;
  bool is_binder = false;  // z/OS's, where it differs from the linkage editor
  ModuleAttributes attributes = {};

  // Such as LET,NCAL,RENT,AC=1. Options about listings and sizes, and unknown ones, do nothing.
  void read(std::string_view options);
};

// Where automatic call looks, as LIBRARY statements direct it.
struct CallLibraries {
  std::map<std::string, std::string, std::less<>> dd_of_name;
  std::vector<std::string> before_syslib;
  std::set<std::string, std::less<>> uncalled;
};

struct LinkAlias {
  std::string name;
  std::string entry;  // where it starts, if the module has such a name
};

// What goes into one load module.
struct LinkUnit {
  LinkChoices choices;
  std::vector<ObjectModule> modules = {};
  emulator::LinkOptions options = {};
  CallLibraries libraries = {};
  std::map<std::string, uint32_t> expansions = {};
  std::string name = {};
  std::vector<LinkAlias> aliases = {};
  uint32_t code = 0;  // the highest so far
};

struct LinkedUnit {
  ObjectModule module;  // with its attributes
  uint32_t code = 0;
};

// Throws Error for what is severe.
LinkedUnit link_unit(LinkUnit unit, const Complain& complain);

std::string unresolved_warning(std::string_view name);

}  // namespace s370::driver
