// SPIE and ESPIE: routines of the program's own that take over program interruptions.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "emulator/service/service_context.hpp"

namespace s370::emulator {

inline constexpr size_t max_interruption_exits = 1000;

class InterruptionExits {
 public:
  // R1 points to a PICA, or is 0 to cancel. Returns the PICA before it in R1.
  void spie(ServiceContext& context);
  // R0 is 4 to set the exit that R1 describes, returning a token in R1, or 8 to go back to the
  // token in R1 (or one exit back, if that is negative).
  void espie(ServiceContext& context);

  // Enters the exit, if there is one for this interruption and it is not running already.
  bool intercept(ServiceContext& context, Interruption interruption, uint8_t length);
  void resume(ServiceContext& context);

  // Cancels the exits that were set under request blocks that are discarded.
  void drop_from_depth(size_t depth);
  // At the end of the task.
  void release(ServiceContext& context) const;

 private:
  struct Exit {
    uint32_t routine = 0;
    uint16_t interruptions = 0;  // bit N, from the left, for code N
    uint32_t pica = 0;           // 0 for ESPIE
    uint32_t parameter = 0;
    uint8_t earlier_mask = 0;
    size_t depth = 0;  // of the request block that set it

    bool takes(Interruption interruption) const {
      return (interruptions & 0x8000 >> static_cast<int>(interruption)) != 0;
    }
  };

  void push(ServiceContext& context, Exit exit);
  void keep_first(Cpu& cpu, size_t count);
  void build_pie(ServiceContext& context, Interruption interruption, uint8_t length) const;
  void build_epie(ServiceContext& context, Interruption interruption, uint8_t length) const;

  std::vector<Exit> exits_;  // the last is in force
  uint32_t element_ = 0;     // the PIE or EPIE
};

}  // namespace s370::emulator
