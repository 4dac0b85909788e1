// TSO's terminal, which is the console: it prints lines and reads lines, and has no screen and no
// attention key.
#pragma once

#include <cstdint>
#include <optional>

#include "common/bytes.hpp"
#include "emulator/service/service_context.hpp"

namespace s370::emulator {

class Terminal {
 public:
  // TPUT and TGET. R0 has a user's number over the size, and R1 options over the buffer's address.
  // If R0 is negative, R1 points to those two words.
  void transfer(ServiceContext& context);
  // GTSIZE, TCLEARQ and their kin, told apart by the high byte of R0.
  void control(ServiceContext& context);

 private:
  uint32_t get(ServiceContext& context, uint32_t buffer, uint32_t size, uint32_t options);

  std::optional<Bytes> unread_;  // the rest of a line that was too long for a TGET
  bool has_told_of_end_ = false;
  uint32_t line_size_ = 80;
  uint32_t lines_ = 0;
};

}  // namespace s370::emulator
