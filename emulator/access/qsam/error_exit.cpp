// The return from SYNAD, and EROPT.
#include <fmt/format.h>

#include <utility>

#include "emulator/access/data_management.hpp"
#include "emulator/access/dcb.hpp"
#include "emulator/access/routines.hpp"
#include "emulator/access/synad.hpp"

namespace s370::emulator {

bool DataManagement::enter_error_exit(ServiceContext& context, OpenDcb& file,
                                      const Failure& failure) {
  const TransferError error{
      failure.status, file.writes(), file.queued.buffer.value_or(failure.call.area),
      file.writes() ? 0 : static_cast<uint32_t>(record_.size()), std::nullopt};
  if (!enter_synad(context, file, error, qsam_routine::error_exit_return)) return false;
  failure_ = failure;
  failure_->record = record_;
  return true;
}

bool DataManagement::skips_record(ServiceContext& context, const OpenDcb& file,
                                  const IoStatus& status) {
  const Dcb block(context, file.address);
  const uint32_t option = status.bad_record ? block.get(dcb::error_option) : 0;
  if (option != dcb::accept_errors && option != dcb::skip_errors) check(status);
  if (!block.error_exit()) {
    context.host.warn(
        fmt::format("{} (EROPT={})", status.reason, option == dcb::skip_errors ? "SKP" : "ACC"));
  }
  return option == dcb::skip_errors;
}

void DataManagement::return_from_error_exit(ServiceContext& context) {
  Failure failure = *std::exchange(failure_, std::nullopt);
  OpenDcb* file = find(failure.call.dcb);
  if (!file || file->writes()) return check(failure.status);
  context.cpu.gpr[14] = failure.call.r14;
  if (failure.is_skipped || skips_record(context, *file, failure.status)) {
    try {
      return get(context, *file, failure.call);
    } catch (const InputWanted&) {
      failure.is_skipped = true;
      failure_ = std::move(failure);  // since the routine is going to return once more
      throw;
    }
  }
  record_ = std::move(failure.record);
  deliver(context, *file, failure.call);
}

}  // namespace s370::emulator
