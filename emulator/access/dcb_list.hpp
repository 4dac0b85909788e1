// The parameter list of OPEN and CLOSE, and how far they have got with it.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string_view>

#include "emulator/service/service_context.hpp"

namespace s370::emulator {

struct ListedDcb {
  uint32_t address = 0;
  uint8_t options = 0;
  bool is_acb = false;
};

class DcbList {
 public:
  // One with no entries, for the system's own OPEN. It leaves R15 alone.
  DcbList() = default;
  // R1 points to entries of an option byte and a 24-bit address. Under MODE=31 R1 is zero, and R0
  // points to entries of two words.
  explicit DcbList(const ServiceContext& context);

  // Passes over entries with no address.
  std::optional<ListedDcb> next(const ServiceContext& context, std::string_view what);

  void note_return_code(uint32_t code) { return_code_ = std::max(return_code_, code); }
  void delay(std::optional<Abend> failure);
  // Sets R15, or abends for the first failure that was delayed.
  void finish(ServiceContext& context) const;

 private:
  uint32_t entry_ = 0;
  uint32_t entry_length_ = 0;
  bool has_ended_ = true;
  uint32_t return_code_ = 0;
  std::optional<Abend> delayed_;
};

}  // namespace s370::emulator
