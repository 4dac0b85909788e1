#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "emulator/service/service_context.hpp"

namespace s370::emulator {

inline constexpr size_t max_linkage_stack_depth = 16000;

// BAKR and PR.
class LinkageStack {
 public:
  // Register 0 stands for the next instruction.
  void branch_and_stack(ServiceContext& context, unsigned return_register,
                        unsigned branch_register);
  void program_return(ServiceContext& context);

  size_t depth() const { return entries_.size(); }
  void keep_first(size_t count) { entries_.resize(std::min(count, depth())); }
  size_t memory_used() const { return entries_.size() * sizeof(Entry); }

 private:
  struct Entry {
    std::array<uint32_t, 16> gpr{};
    uint32_t return_address = 0;
    uint8_t mask = 0;
  };
  std::vector<Entry> entries_;
};

}  // namespace s370::emulator
