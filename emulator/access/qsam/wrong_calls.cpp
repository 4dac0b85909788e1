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
  const uint32_t flags = peek_field(context, address, {dcb::open_flags.offset, 2}).value_or(0);
  return (dsorg & (dcb::sequential | dcb::partitioned)) != 0 &&
         (flags & ~(dcb::unlike_data_sets << 8)) == dcb::flags_when_closed << 8;
}

bool is_opened_dcb(const ServiceContext& context, uint32_t address) {
  return peek_field(context, address, dcb::routine) == qsam_routine::transfer;
}

std::string dd_name_in(const ServiceContext& context, uint32_t address) {
  return context.name_at(address + dcb::ddname.offset, "the DCB");
}

[[noreturn]] void abend_not_open(std::string_view macros, const std::string& dd_name) {
  abend(Interruption::operation,
        fmt::format("{} on the DCB for DD {}, which is not open", macros, dd_name));
}

}  // namespace

// R1 leads to no open DCB, so it should lead to a DECB.
void DataManagement::read_or_write(ServiceContext& context, AccessMethods methods, uint32_t decb) {
  OpenDcb* file = find(dcb_of_decb(context, decb));
  if (file == nullptr) abend_for_unknown_dcb(context, decb);
  if (!file->is_basic) {
    abend(abends::io_error,
          fmt::format("DD {}: READ and WRITE need a DCB with MACRF=R or W", file->dd_name));
  }
  methods.basic->read_or_write(context, *file, decb);
}

void DataManagement::abend_for_unknown_dcb(ServiceContext& context, uint32_t dcb) {
  const Dcb block(context, dcb);
  if (!block.is_open()) abend_not_open("GET or PUT", block.dd_name());
  abend(abends::io_error,
        fmt::format("no DCB was opened at {:06X}; one that is open cannot be moved", dcb));
}

void diagnose_call_through_dcb(const ServiceContext& context) {
  const uint32_t routine = context.address_in(15);
  if (context.cpu.ia - routine > qsam_routine::transfer_by_default - qsam_routine::transfer) return;
  const auto check_call = [&](uint32_t block, DcbField field, std::string_view macros,
                              std::string_view need) {
    if (peek_field(context, block, field) != routine) return;
    if (is_closed_dcb(context, block)) abend_not_open(macros, dd_name_in(context, block));
    if (!is_opened_dcb(context, block)) return;
    abend(abends::io_error, fmt::format("{} on the DCB at {:06X}, which has no {} in its MACRF",
                                        macros, block, need));
  };
  const uint32_t block = context.address_in(1);
  check_call(block, dcb::routine, "GET or PUT", "G or P");
  check_call(block, dcb::control_routine, "CNTRL, NOTE or POINT",
             "C or P after the macro's letter");
  check_call(dcb_of_decb(context, block), dcb::routine, "READ or WRITE", "R or W");
  check_call(dcb_of_decb(context, block), dcb::check_routine, "CHECK", "R or W");
}

}  // namespace s370::emulator
