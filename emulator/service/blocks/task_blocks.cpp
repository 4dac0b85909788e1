// TCBs, and the DEBs that hang from them.
#include <algorithm>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "emulator/service/blocks/block.hpp"
#include "emulator/service/control_blocks.hpp"
#include "emulator/service/disk.hpp"

namespace s370::emulator {
namespace {

constexpr uint32_t access_method_part = 16;

// What follows a DEB's extents. A DCB that writes a member has its name there, which is how the
// linkage editor learns it.
void fill_access_method_part(ServiceContext& context, const Block& deb, const Block& jfcb,
                             uint8_t options) {
  constexpr uint32_t dcb_dsorg = 26, partitioned = 0x02, direction = 0x0F, reads_back = 0x01;
  constexpr field::Field member{44, 8};
  const uint32_t extents = deb.get(field::debnmext);
  const Block part = deb.after(deb_basic_length + extents * deb_extent_length);
  const bool is_library =
      (context.storage.load(deb.get(field::debdcbb) + dcb_dsorg, 1).value_or(0) & partitioned) != 0;
  const uint64_t name =
      jfcb.address() == 0 ? 0 : context.storage.load(jfcb.address() + member.offset, 8).value_or(0);
  const bool writes_member = (options & direction) > reads_back && name >> 56 > 0x40;
  if (writes_member) part.set(is_library ? field::debdsnam : field::debdsnm, name);
  if (!is_library) {
    deb.set(field::debamlng, access_method_part);
    part.set(field::debvlseq, 1).set(field::debvolnm, 1);
  } else if (writes_member) {
    deb.set(field::debamlng, member.length);
  }
}

}  // namespace

void ControlBlocks::fill_tcb(ServiceContext& context, uint32_t tcb, uint32_t first_save_area) {
  constexpr uint32_t problem_key = 0x80, highest_priority = 0xFF;
  const Block first(context, first_tcb);
  Block(context, tcb)
      .set(field::tcbtio, tiot_)
      .set(field::tcbpkf, problem_key)
      .set(field::tcblmp, highest_priority)
      .set(field::tcbdsp, highest_priority)
      .set(field::tcbfsa, first_save_area)
      .set(field::tcbjstcb, first_tcb)
      .set(field::tcbtct, first.get(field::tcbtct))
      .set(field::tcbjscb, first.get(field::tcbjscb))
      .set_text(field::tcbtcbid, "TCB");
}

// The address space's queue, and each task's youngest child and next older sibling.
void ControlBlocks::chain_tasks(ServiceContext& context) {
  uint32_t previous = 0;
  for (const uint32_t address : tasks_) {
    const Block tcb(context, address), parent(context, tcb.get(field::tcbotc));
    Block(context, previous).set(field::tcbtcb, address);
    tcb.set(field::tcbtcb, 0).set(field::tcbback, previous).set(field::tcbltc, 0);
    tcb.set(field::tcbntc, parent.get(field::tcbltc));
    parent.set(field::tcbltc, address);
    previous = address;
  }
  Block(context, asxb_)
      .set(field::asxbftcb, first_tcb)
      .set(field::asxbltcb, previous)
      .set(field::asxbtcbs, tasks_.size());
}

std::optional<uint32_t> ControlBlocks::add_task(ServiceContext& context, uint32_t first_save_area,
                                                uint32_t ecb) {
  const std::optional<uint32_t> tcb = place(context, "TCB", tcb_length, tcb_prefix);
  if (!tcb) return std::nullopt;
  fill_tcb(context, *tcb, first_save_area);
  Block(context, *tcb).set(field::tcbotc, running_task_).set(field::tcbecb, ecb);
  tasks_.push_back(*tcb);
  chain_tasks(context);
  return tcb;
}

void ControlBlocks::end_task(ServiceContext& context, uint32_t tcb, uint32_t completion) {
  constexpr uint32_t has_ended = 0x80;
  build(context);
  Block(context, tcb).set(field::tcbcmp, completion).set(field::tcbflgs5, has_ended);
}

void ControlBlocks::remove_task(ServiceContext& context, uint32_t tcb) {
  if (tcb == first_tcb || std::erase(tasks_, tcb) == 0) return;
  for (const uint32_t other : tasks_) {
    const Block child(context, other);
    if (child.get(field::tcbotc) == tcb) child.set(field::tcbotc, 0);
  }
  free(context, tcb);
  chain_tasks(context);
}

uint32_t ControlBlocks::add_deb(ServiceContext& context, uint32_t dcb, std::string_view dd_name,
                                uint8_t options, uint8_t extents) {
  constexpr uint32_t prefix = 40, appendage_table = 36;
  constexpr uint32_t key_and_id = 0x8F, extent_scale = 4;
  const TiotEntry dd = tiot_entry(context, dd_name);
  const uint32_t length = deb_basic_length + extents * deb_extent_length + access_method_part;
  const Block deb(context, "DEB", length, prefix), tcb(context, running_task_);
  if (deb.address() == 0) return 0;
  deb.set(field::deblngth, std::min((length + prefix) / 8, 255U))
      .set(field::debtcbb, running_task_)
      .set(field::debdebb, tcb.get(field::tcbdeb))
      .set(field::debopatb, options & 0x3F)
      .set(field::debnmext, extents)
      .set(field::debdebid, key_and_id)
      .set(field::debdcbb, dcb)
      .set(field::debexscl, extent_scale)
      .set(field::debappb, deb.address() - appendage_table);
  for (uint32_t number = 0; number < extents && dd.ucb != 0; ++number) {
    deb.after(deb_basic_length + number * deb_extent_length)
        .set(field::debucba, dd.ucb)
        .set(field::debstrcc, 1)
        .set(field::debendcc, disk::cylinders - 1)
        .set(field::debendhh, disk::tracks_per_cylinder - 1)
        .set(field::debnmtrk, (disk::cylinders - 1) * disk::tracks_per_cylinder);
  }
  fill_access_method_part(context, deb, Block(context, dd.jfcb), options);
  tcb.set(field::tcbdeb, deb.address());
  count_openings(context, dd_of_deb_[deb.address()] = dd_name);
  return deb.address();
}

void ControlBlocks::remove_deb(ServiceContext& context, uint32_t deb) {
  const auto opened = dd_of_deb_.extract(deb);
  if (!opened) return;
  count_openings(context, opened.mapped());
  const uint32_t next = Block(context, deb).get(field::debdebb);
  for (const uint32_t task : tasks_) {
    const Block tcb(context, task);
    uint32_t each = tcb.get(field::tcbdeb);
    if (each == deb) tcb.set(field::tcbdeb, next);
    for (; each != 0 && each != deb; each = Block(context, each).get(field::debdebb)) {
      const Block before(context, each);
      if (before.get(field::debdebb) == deb) before.set(field::debdebb, next);
    }
  }
  free(context, deb);
}

}  // namespace s370::emulator
