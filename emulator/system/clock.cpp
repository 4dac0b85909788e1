#include "emulator/system/clock.hpp"

#include <fmt/format.h>

#include "emulator/system/time_formats.hpp"

namespace s370::emulator {

void Clock::time(ServiceContext& context) {
  auto& gpr = context.cpu.gpr;
  // MVS heeds only R1's last byte, and takes a unit that it does not know as BIN.
  auto unit = static_cast<TimeUnit>(gpr[1] & 0x0F);
  if (unit > TimeUnit::tod) unit = TimeUnit::binary;
  const bool names_form = gpr[1] >> 8 <= static_cast<uint32_t>(DateForm::yyyymmdd);
  const auto form = names_form ? static_cast<DateForm>(gpr[1] >> 8) : DateForm::in_register;
  const int64_t moment = now(context.host);
  const uint64_t time =
      unit == TimeUnit::tod ? tod_.read(moment) : encode_time(unit, moment).value();
  const uint32_t date = encode_date(form, moment).value();

  if (form == DateForm::in_register && unit < TimeUnit::microseconds) {
    gpr[0] = static_cast<uint32_t>(time >> 32);
  } else if (!context.storage.accessible(context.address_in(0), 8)) {
    abend(abends::bad_time_request,
          fmt::format("the area for the time, at {:06X}, is outside the program's storage",
                      context.address_in(0)));
  } else {
    context.store(gpr[0], 8, time, "the area for the time");
  }
  if (form == DateForm::in_register) {
    gpr[1] = date;
  } else {
    context.store(gpr[0] + 8, 4, date, "the area for the date");
  }
  gpr[15] = 0;
}

void Clock::store_clock(ServiceContext& context, uint32_t address) {
  context.store(address, 8, tod_.read(now(context.host)), "the operand of STCK");
  context.cpu.cc = 0;
}

int64_t Clock::now(Host& host) const {
  return static_cast<int64_t>(static_cast<uint64_t>(host.now()) + waited_);
}

void Clock::move_on_to(Host& host, int64_t moment) {
  const uint64_t ahead = static_cast<uint64_t>(moment) - static_cast<uint64_t>(now(host));
  if (static_cast<int64_t>(ahead) > 0) move_on(ahead);
}

}  // namespace s370::emulator
