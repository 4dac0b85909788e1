// Calls that reach no routine, or reach one with no open DCB, and what their programs meant by
// them.
#include <fmt/format.h>

#include <optional>
#include <string>
#include <string_view>

#include "emulator/access/data_management.hpp"
#include "emulator/access/dcb.hpp"
#include "emulator/access/routines.hpp"

namespace s370::emulator {
namespace {

constexpr uint32_t dcb_in_decb = 8;

// Empty if it is outside the region.
std::optional<uint32_t> peek_field(const ServiceContext& context, uint32_t block, DcbField field) {
  const auto value = context.storage.load((block + field.offset) & address_mask, field.length);
  return value ? std::optional(static_cast<uint32_t>(*value)) : std::nullopt;
}

uint32_t dcb_of_decb(const ServiceContext& context, uint32_t decb) {
  return peek_field(context, decb, {dcb_in_decb, 4}).value_or(0) & address_mask;
}

bool is_closed_dcb(const ServiceContext& context, uint32_t address) {
  const uint32_t dsorg = peek_field(context, address, dcb::dsorg).value_or(0);
  return (dsorg & (dcb::sequential | dcb::partitioned)) != 0 &&
         peek_field(context, address, {dcb::open_flags.offset, 2}) == dcb::flags_when_closed << 8;
}

bool is_opened_dcb(const ServiceContext& context, uint32_t address) {
  return peek_field(context, address, dcb::routine) == qsam_routine::transfer;
}

std::string dd_name_in(const ServiceContext& context, uint32_t address) {
  return context.name_at(address + dcb::ddname.offset, "the DCB");
}

[[noreturn]] void abend_not_open(const std::string& dd_name) {
  abend(Interruption::operation,
        fmt::format("GET or PUT on the DCB for DD {}, which is not open", dd_name));
}

[[noreturn]] void refuse_call(const ServiceContext& context, uint32_t dcb, std::string_view what) {
  abend(abends::io_error, fmt::format("DD {}: {} not supported", dd_name_in(context, dcb), what));
}

}  // namespace

void DataManagement::abend_for_unknown_dcb(ServiceContext& context, uint32_t dcb) {
  if (const OpenDcb* file = find(dcb_of_decb(context, dcb))) {
    refuse_call(context, file->address, "READ and WRITE (BSAM) are");
  }
  const Dcb block(context, dcb);
  if (!block.is_open()) abend_not_open(block.dd_name());
  abend(abends::io_error,
        fmt::format("no DCB was opened at {:06X}; one that is open cannot be moved", dcb));
}

void diagnose_call_through_dcb(const ServiceContext& context) {
  const uint32_t routine = context.address_in(15);
  if (context.cpu.ia - routine > qsam_routine::end_block - qsam_routine::transfer) return;
  const auto leads_here = [&](uint32_t block, DcbField field) {
    return (is_opened_dcb(context, block) || is_closed_dcb(context, block)) &&
           peek_field(context, block, field) == routine;
  };
  const uint32_t block = context.address_in(1);
  if (leads_here(block, dcb::routine)) abend_not_open(dd_name_in(context, block));
  if (leads_here(block, dcb::control_routine)) {
    refuse_call(context, block, "CNTRL, NOTE and POINT are");
  }
  const uint32_t basic = dcb_of_decb(context, block);
  if (leads_here(basic, dcb::routine)) refuse_call(context, basic, "READ and WRITE (BSAM) are");
  if (leads_here(basic, dcb::check_routine)) refuse_call(context, basic, "CHECK (BSAM) is");
}

}  // namespace s370::emulator
