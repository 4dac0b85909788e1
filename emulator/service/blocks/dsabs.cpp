// The other way to a step's DDs: a queue of DSABs from the JSCB, one for each entry of the TIOT,
// and from each a SIOT.
#include <algorithm>
#include <cstdint>
#include <string>

#include "emulator/host/dd_description.hpp"
#include "emulator/service/blocks/block.hpp"
#include "emulator/service/control_blocks.hpp"
#include "emulator/service/jfcb.hpp"

namespace s370::emulator {

void ControlBlocks::describe_in_dsab(ServiceContext& context, ListedDd& listed,
                                     const DataSetDescription& data_set, bool is_first) {
  constexpr uint32_t dsab_length = 0x48, siot_length = 176, dummy = 0x80;
  if (listed.dsab == 0) {
    listed.dsab = Block(context, "DSAB", dsab_length).address();
    listed.siot = Block(context, "SIOT", siot_length, swa_prefix).address();
  }
  Block(context, listed.siot)
      .set_text(field::sctddnam, is_first ? listed.name : "")
      .set(field::sctsbyt1, data_set.kind == DataSetDescription::Kind::dummy ? dummy : 0)
      .set_text(field::sctoutpn, std::string(1, data_set.sysout_class))
      .set(field::siotetio, tiot_ + listed.entry.offset)
      .set(field::sjfcbptr, listed.entry.jfcb);
  Block(context, listed.dsab)
      .set_id("DSAB")
      .set(field::dsablnth, dsab_length)
      .set(field::dsabtiot, tiot_ + listed.entry.offset)
      .set(field::dsabssva, listed.siot == 0 ? 0 : listed.siot - swa_prefix)
      .set(field::dsaborg, dsorg_of(data_set.organization))
      .set(field::dsabtcbp, first_tcb)
      .set(field::dsabsiot, listed.siot);
}

void ControlBlocks::chain_dsabs(ServiceContext& context) {
  const Block queue(context, dsab_queue_);
  uint32_t previous = 0, count = 0;
  queue.set(field::qdbfelmp, 0);
  for (const ListedDd& listed : dds_) {
    if (listed.dsab == 0) continue;
    if (++count == 1) queue.set(field::qdbfelmp, listed.dsab);
    Block(context, previous).set(field::dsabfchn, listed.dsab);
    Block(context, listed.dsab).set(field::dsabfchn, 0).set(field::dsabbchn, previous);
    previous = listed.dsab;
  }
  queue.set(field::qdbnelms, count).set(field::qdblelmp, previous);
}

void ControlBlocks::count_openings(ServiceContext& context, const std::string& dd_name) {
  constexpr uint32_t is_open = 0x80;
  const auto listed = std::ranges::find(dds_, dd_name, &ListedDd::name);
  if (listed == dds_.end()) return;
  const auto count =
      std::ranges::count_if(dd_of_deb_, [&](const auto& deb) { return deb.second == dd_name; });
  Block(context, listed->dsab)
      .set(field::dsabopct, static_cast<uint64_t>(count))
      .set(field::dsabflg2, count == 0 ? 0 : is_open);
}

}  // namespace s370::emulator
