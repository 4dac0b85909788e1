#include "emulator/access/dcb_list.hpp"

#include <utility>

#include "emulator/access/dcb.hpp"

namespace s370::emulator {
namespace {

bool holds_acb(const Storage& storage, uint32_t address) {
  constexpr uint32_t acb_id = 0xA0, acb_dsorg = 0x0008;
  return storage.load(address, 1) == acb_id &&
         storage.load(address + dcb::dsorg.offset, 2) == acb_dsorg;
}

}  // namespace

DcbList::DcbList(const ServiceContext& context)
    : entry_(context.address_in(context.cpu.gpr[1] == 0 ? 0 : 1)),
      entry_length_(context.cpu.gpr[1] == 0 ? 8 : 4),
      has_ended_(false) {}

std::optional<ListedDcb> DcbList::next(const ServiceContext& context, std::string_view what) {
  constexpr uint8_t last_entry = 0x80;
  while (!has_ended_) {
    const auto options = static_cast<uint8_t>(context.load(entry_, 1, what));
    const uint32_t address = context.load(entry_ + entry_length_ - 3, 3, what);
    entry_ += entry_length_;
    has_ended_ = (options & last_entry) != 0;
    if (address != 0) return ListedDcb{address, options, holds_acb(context.storage, address)};
  }
  return std::nullopt;
}

void DcbList::delay(std::optional<Abend> failure) {
  if (!delayed_) delayed_ = std::move(failure);
}

void DcbList::finish(ServiceContext& context) const {
  if (delayed_) throw Abend(*delayed_);
  if (entry_length_ != 0) context.cpu.gpr[15] = return_code_;
}

}  // namespace s370::emulator
