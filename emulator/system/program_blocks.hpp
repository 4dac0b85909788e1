// The control blocks that show programs: an RB for each request block, a CDE and an extent list for
// each module, and an LLE for each LOAD. They are drawn afresh from the supervisor's state whenever
// that has changed, but only for a program that has fetched from low storage.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <string_view>
#include <tuple>

#include "emulator/service/service_context.hpp"

namespace s370::emulator {

struct SystemState;
struct Task;

// So that deep recursion leaves room for other blocks.
inline constexpr size_t max_drawn_requests = 32;  // of a task: its first, and the newest
inline constexpr size_t max_drawn_modules = 200;

class ProgramBlocks {
 public:
  bool are_drawn() const { return drawn_for_[0] != 0; }
  void draw(ServiceContext& context, const SystemState& system);

 private:
  // A block keeps its address for as long as what it shows lasts.
  using Key = std::tuple<std::string_view, uint64_t, uint64_t>;
  using Addresses = std::map<Key, uint32_t>;

  uint32_t keep(ServiceContext& context, Addresses& old, const Key& key, uint32_t length);
  uint32_t cde_of(uint32_t module) const;
  void draw_modules(ServiceContext& context, const SystemState& system, Addresses& old);
  void draw_requests(ServiceContext& context, const Task& task, Addresses& old);
  void draw_loads(ServiceContext& context, const Task& task, Addresses& old);

  Addresses addresses_;
  std::array<uint64_t, 7> drawn_for_{};  // starts with a task's number, which is never 0
};

}  // namespace s370::emulator
