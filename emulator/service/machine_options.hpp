#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <string>

#include "common/bytes.hpp"
#include "common/dialects/dialect.hpp"
#include "common/log.hpp"
#include "common/text/ebcdic.hpp"
#include "emulator/cpu/engine.hpp"
#include "emulator/service/assist_options.hpp"

namespace s370::emulator {

inline constexpr uint64_t no_limit = std::numeric_limits<uint64_t>::max();

// What the control blocks call the job and its step. Each name has up to eight characters.
struct StepNames {
  std::string job = "S370JOB";
  std::string step = "GO";
  std::string procedure_step;  // if `step` calls a procedure
  std::string program;         // if empty, the name of its first section
  std::string user = "S370";
  std::string programmer;  // from the JOB statement; up to twenty characters
  uint8_t step_number = 1;
  bool is_job = false;  // otherwise SYSIN and SYSPRINT are listed as DDs even if they are not bound
};

struct MachineOptions {
  EngineKind engine = EngineKind::automatic;
  bool only_370 = false;
  bool assist = false;
  std::optional<uint8_t> fill;  // in place of the dialect's
  uint32_t region_limit = storage_size;
  uint64_t max_instructions = no_limit;
  Bytes parm;
  const CodePage* code_page = &code_page_037();
  Log log = {};  // is told of modules, files, services and the program's end
  DialectChoice dialect = {};
  AssistOptions assist_options = {};
  bool low_storage = false;  // all of the first 2 KiB can be fetched
  StepNames names = {};

  const RunRules& rules() const { return rules_of(dialect, assist).run; }
};

}  // namespace s370::emulator
