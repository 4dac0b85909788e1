#include "emulator/system/time_formats.hpp"

#include <chrono>

#include "common/numeric/bcd.hpp"
#include "common/text/calendar.hpp"
#include "emulator/cpu/tod_clock.hpp"

namespace s370::emulator {
namespace {

namespace bcd = numeric::bcd;

// HHMMSS and six digits of fraction.
uint64_t packed_time_of_day(uint64_t microseconds) {
  const uint64_t seconds = microseconds / microseconds_per_second;
  const uint64_t hhmmss = seconds / 3600 * 10'000 + seconds / 60 % 60 * 100 + seconds % 60;
  return bcd::from_binary(hhmmss) << 40 | bcd::from_binary(microseconds % microseconds_per_second)
                                              << 16;
}

std::optional<uint64_t> unpacked_time_of_day(uint64_t time) {
  if (!bcd::is_valid(time >> 16)) return std::nullopt;
  const auto two_digits = [=](int shift) { return bcd::to_binary(time >> shift & 0xFF); };
  if (two_digits(48) > 59 || two_digits(40) > 59) return std::nullopt;
  const uint64_t seconds = (two_digits(56) * 60 + two_digits(48)) * 60 + two_digits(40);
  return seconds * microseconds_per_second + bcd::to_binary(time >> 16 & 0xFFFFFF);
}

std::optional<int64_t> midnight_of(uint64_t year, uint64_t month, uint64_t day) {
  const std::chrono::year_month_day date{std::chrono::year(static_cast<int>(year)),
                                         std::chrono::month(month), std::chrono::day(day)};
  if (year > 9999 || !date.ok()) return std::nullopt;
  return std::chrono::sys_days(date).time_since_epoch().count() * microseconds_per_day;
}

std::optional<int64_t> midnight_of(uint64_t yyyyddd) {
  const uint64_t year = yyyyddd / 1000, day = yyyyddd % 1000;
  const std::optional<int64_t> first = midnight_of(year, 1, 1);
  if (!first || day == 0 || day > (midnight_of(year, 2, 29) ? 366 : 365)) return std::nullopt;
  return *first + static_cast<int64_t>(day - 1) * microseconds_per_day;
}

}  // namespace

int64_t time_of_day(int64_t moment) {
  return (moment % microseconds_per_day + microseconds_per_day) % microseconds_per_day;
}

std::optional<uint64_t> encode_time(TimeUnit unit, int64_t moment) {
  const auto microseconds = static_cast<uint64_t>(time_of_day(moment));
  switch (unit) {
    case TimeUnit::timer_units:
      return microseconds * timer_units_per_second / microseconds_per_second << 32;
    case TimeUnit::binary: return microseconds / microseconds_per_hundredth << 32;
    case TimeUnit::decimal: return packed_time_of_day(microseconds);
    case TimeUnit::microseconds: return microseconds << TodClock::fraction_bits;
    default: return std::nullopt;
  }
}

std::optional<uint32_t> encode_date(DateForm form, int64_t moment) {
  const int64_t days = moment / microseconds_per_day - (moment % microseconds_per_day < 0 ? 1 : 0);
  const CalendarTime date = calendar_time(days * seconds_per_day);
  const uint64_t year = static_cast<unsigned>(date.year);
  const uint64_t month = static_cast<unsigned>(date.month);
  const uint64_t day = static_cast<unsigned>(date.day);
  const uint64_t day_of_year = static_cast<unsigned>(date.day_of_year);
  switch (form) {
    case DateForm::in_register:
      return bcd::from_binary((year - 1900) * 1000 + day_of_year) << 4 | 0xF;
    case DateForm::yyyyddd: return bcd::from_binary(year * 1000 + day_of_year);
    case DateForm::mmddyyyy: return bcd::from_binary((month * 100 + day) * 10'000 + year);
    case DateForm::ddmmyyyy: return bcd::from_binary((day * 100 + month) * 10'000 + year);
    case DateForm::yyyymmdd: return bcd::from_binary((year * 100 + month) * 100 + day);
  }
  return std::nullopt;
}

std::optional<int64_t> decode_time(TimeUnit unit, uint64_t time) {
  std::optional<uint64_t> microseconds;
  if (unit == TimeUnit::binary) microseconds = (time >> 32) * microseconds_per_hundredth;
  if (unit == TimeUnit::decimal) microseconds = unpacked_time_of_day(time);
  if (unit == TimeUnit::microseconds) microseconds = time >> TodClock::fraction_bits;
  if (!microseconds || *microseconds >= uint64_t{microseconds_per_day}) return std::nullopt;
  return static_cast<int64_t>(*microseconds);
}

std::optional<int64_t> decode_date(DateForm form, uint32_t date) {
  const uint64_t digits = form == DateForm::in_register ? date >> 4 : date;
  if (!bcd::is_valid(digits)) return std::nullopt;
  const uint64_t number = bcd::to_binary(digits);
  const uint64_t left = number / 10'000, right = number % 10'000;
  switch (form) {
    case DateForm::in_register: return midnight_of(1'900'000 + number);
    case DateForm::yyyyddd: return midnight_of(number);
    case DateForm::mmddyyyy: return midnight_of(right, left / 100, left % 100);
    case DateForm::ddmmyyyy: return midnight_of(right, left % 100, left / 100);
    case DateForm::yyyymmdd: return midnight_of(left, right / 100, right % 100);
  }
  return std::nullopt;
}

}  // namespace s370::emulator
