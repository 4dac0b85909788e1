// The TIOT: a header, an entry for each data set of each DD, and a word of zeros. Programs and DCBs
// hold addresses and offsets into it, so neither it nor an entry ever moves.
#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "emulator/service/blocks/block.hpp"
#include "emulator/service/control_blocks.hpp"

namespace s370::emulator {
namespace {

constexpr uint32_t tiot_header = 24, tiot_entry_length = 20;
constexpr size_t spare_tiot_entries = 128;

uint32_t build_disk_ucb(ServiceContext& context) {
  constexpr uint32_t standard_ucb = 0xFF, online_and_resident = 0x8C, ibm_3350 = 0x3050200B;
  return Block(context, "UCB", 0x30, 8)
      .set(field::ucbid, standard_ucb)
      .set(field::ucbstat, online_and_resident)
      .set(field::ucbchan, 0x150)
      .set_text(field::ucbname, "150")
      .set(field::ucbtyp, ibm_3350)
      .set_text(field::ucbvoli, "S37000")
      .address();
}

}  // namespace

void ControlBlocks::build_tiot(ServiceContext& context) {
  const StepNames& names = context.options.names;
  const bool in_procedure = !names.procedure_step.empty();
  disk_ucb_ = build_disk_ucb(context);
  tiot_capacity_ = spare_tiot_entries;
  tiot_ = Block(context, "TIOT", tiot_header + tiot_capacity_ * tiot_entry_length + 4)
              .set_text(field::tiocnjob, names.job)
              .set_text(field::tiocstpn, in_procedure ? names.procedure_step : names.step)
              .set_text(field::tiocjstn, in_procedure ? names.step : "")
              .address();
}

TiotEntry ControlBlocks::tiot_entry(ServiceContext& context, std::string_view dd_name) {
  build(context);
  const auto listed = std::ranges::find(dds_, dd_name, &ListedDd::name);
  if (listed != dds_.end()) return listed->entry;
  if (dds_.size() == tiot_capacity_) return {};
  const auto offset = static_cast<uint16_t>(tiot_header + dds_.size() * tiot_entry_length);
  Block(context, tiot_ + offset)
      .set(field::tioelngh, tiot_entry_length)
      .set(field::tioewtct, 1)
      .set_text(field::tioeddnm, dd_name);
  return dds_.emplace_back(ListedDd{std::string(dd_name), {offset}}).entry;
}

void ControlBlocks::update_tiot(ServiceContext& context) { build(context); }

}  // namespace s370::emulator
