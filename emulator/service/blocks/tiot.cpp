// The TIOT: a header, an entry for each data set of each DD, and a word of zeros. Programs and DCBs
// hold addresses and offsets into it, so neither it nor an entry ever moves. A freed entry is
// marked, and used again.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "emulator/host/dd_description.hpp"
#include "emulator/service/blocks/block.hpp"
#include "emulator/service/control_blocks.hpp"
#include "emulator/service/disk.hpp"
#include "emulator/service/jfcb.hpp"

namespace s370::emulator {
namespace {

constexpr uint32_t tiot_header = 24;

uint32_t build_disk_ucb(ServiceContext& context) {
  constexpr uint32_t standard_ucb = 0xFF, online_and_resident = 0x8C;
  return Block(context, "UCB", 0x30, 8)
      .set(field::ucbid, standard_ucb)
      .set(field::ucbstat, online_and_resident)
      .set(field::ucbchan, 0x150)
      .set_text(field::ucbname, "150")
      .set(field::ucbtyp, disk::device_type)
      .set_text(field::ucbvoli, volume_serial)
      .address();
}

}  // namespace

void ControlBlocks::build_tiot(ServiceContext& context) {
  const StepNames& names = context.options.names;
  const bool in_procedure = !names.procedure_step.empty();
  disk_ucb_ = build_disk_ucb(context);
  tiot_ = Block(context, "TIOT", tiot_header + max_tiot_entries * tiot_entry_length + 4)
              .set_text(field::tiocnjob, names.job)
              .set_text(field::tiocstpn, in_procedure ? names.procedure_step : names.step)
              .set_text(field::tiocjstn, in_procedure ? names.step : "")
              .address();
  for (const DdDescription& dd : describe_dds(context.host)) list_dd(context, dd, true);
  if (names.is_job) return;
  for (const std::string_view name : {"SYSIN", "SYSPRINT"}) tiot_entry(context, name);
}

TiotEntry ControlBlocks::tiot_entry(ServiceContext& context, std::string_view dd_name) {
  build(context);
  if (dd_name.empty()) return {};
  auto listed = std::ranges::find(dds_, dd_name, &ListedDd::name);
  if (listed == dds_.end()) {
    const std::optional<DdDescription> bound = describe_dd(context.host, dd_name);
    list_dd(context, bound ? *bound : unbound_dd(dd_name), bound.has_value());
    listed = std::ranges::find(dds_, dd_name, &ListedDd::name);
  }
  return listed == dds_.end() ? TiotEntry() : listed->entry;
}

void ControlBlocks::update_tiot(ServiceContext& context) {
  if (!are_built()) return;
  const std::vector<DdDescription> bound = describe_dds(context.host);
  for (ListedDd& listed : dds_) {
    if (listed.is_bound && std::ranges::count(bound, listed.name, &DdDescription::name) == 0) {
      free_tiot_entry(context, listed);
    }
  }
  for (const DdDescription& dd : bound) list_dd(context, dd, true);
}

void ControlBlocks::free_tiot_entry(ServiceContext& context, ListedDd& listed) {
  constexpr uint32_t not_in_use = 0x80;
  const Block entry(context, tiot_ + listed.entry.offset);
  write(context, entry.address(), Bytes(tiot_entry_length));
  entry.set(field::tioelngh, tiot_entry_length).set(field::tioestta, not_in_use);
  for (const uint32_t block : {listed.entry.jfcb, listed.dsab, listed.siot}) free(context, block);
  listed = {.entry = {listed.entry.offset}};
  chain_dsabs(context);
}

// Where the DD is already, if it still fits there; otherwise in the first free entries that do.
void ControlBlocks::list_dd(ServiceContext& context, const DdDescription& dd, bool is_bound) {
  const size_t count = dd.data_sets.size();
  auto first = std::ranges::find(dds_, dd.name, &ListedDd::name);
  if (static_cast<size_t>(std::ranges::count(dds_, dd.name, &ListedDd::name)) != count) {
    for (ListedDd& listed : dds_) {
      if (listed.name == dd.name) free_tiot_entry(context, listed);
    }
    first = std::search_n(dds_.begin(), dds_.end(), count, "",
                          [](const ListedDd& listed, const char*) { return listed.name.empty(); });
  }
  const auto index = static_cast<size_t>(first - dds_.begin());
  if (index + count > max_tiot_entries) return;
  dds_.resize(std::max(dds_.size(), index + count));

  for (size_t i = 0; i < count; ++i) {
    using Kind = DataSetDescription::Kind;
    constexpr uint32_t subsystem_data_set = 0x02;
    const DataSetDescription& data_set = dd.data_sets[i];
    const bool is_spooled = data_set.kind != Kind::disk && data_set.kind != Kind::dummy;
    ListedDd& listed = dds_[index + i];
    listed.name = dd.name;
    listed.is_bound = is_bound;
    listed.entry.offset = static_cast<uint16_t>(tiot_header + (index + i) * tiot_entry_length);
    listed.entry.ucb = data_set.kind == Kind::disk ? disk_ucb_ : 0;
    if (listed.entry.jfcb == 0) {
      listed.entry.jfcb = Block(context, "JFCB", jfcb_size, swa_prefix).address();
    }
    write(context, listed.entry.jfcb, jfcb_of(data_set, context.code_page()));
    Block(context, tiot_ + listed.entry.offset)
        .set(field::tioelngh, tiot_entry_length)
        .set(field::tioestta, 0)
        .set(field::tioewtct, 1)
        .set(field::tioelink, is_spooled ? subsystem_data_set : 0)
        .set_text(field::tioeddnm, i == 0 ? dd.name : "")
        .set(field::tioejfcb, listed.entry.jfcb == 0 ? 0 : listed.entry.jfcb - swa_prefix)
        .set(field::tioefsrt, listed.entry.ucb);
    if (index + i < max_dsabs) describe_in_dsab(context, listed, data_set, i == 0);
  }
  chain_dsabs(context);
}

}  // namespace s370::emulator
