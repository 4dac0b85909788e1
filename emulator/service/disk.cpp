#include "emulator/service/disk.hpp"

#include <algorithm>

namespace s370::emulator::disk {

void calculate_track(ServiceContext& context) {
  constexpr uint8_t wants_capacity = 0x80, wants_largest = 0x40, removes = 0x20, has_balance = 0x10;
  constexpr std::string_view what = "the TRKCALC parameter list";
  auto& gpr = context.cpu.gpr;
  const uint32_t list = context.address_in(1);
  const uint32_t flags = context.load(list + 4, 1, what);
  const uint32_t earlier = std::max(context.load(list + 8, 1, what), 1U) - 1;
  const uint32_t key_length = context.load(list + 9, 1, what);
  const uint32_t space = space_for_block(key_length, context.load(list + 10, 2, what));
  // With no balance given, the blocks before this one are taken to be of its size.
  uint32_t balance = track_length - std::min(track_length, earlier * space);
  if ((flags & has_balance) != 0 && earlier > 0) balance = context.load(list + 6, 2, what);

  gpr[15] = 0;
  if ((flags & wants_capacity) != 0) {
    gpr[0] = balance / space;
    if (gpr[0] == 0) gpr[15] = 4;
  } else if ((flags & removes) != 0) {
    gpr[0] = balance = earlier > 0 ? std::min(balance + space, track_length) : track_length;
  } else if (space <= balance) {
    gpr[0] = balance -= space;
  } else if (const uint32_t least = space_for_block(key_length, 0);
             (flags & wants_largest) != 0 && balance > least) {
    gpr[0] = balance - least;
    gpr[15] = 8;
  } else {
    gpr[0] = 0;
    gpr[15] = 4;
  }
  context.store(list + 6, 2, balance, what);
}

}  // namespace s370::emulator::disk
