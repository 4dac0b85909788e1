// The forms in which the system gives and takes times and dates. A moment is in microseconds since
// 1970.
#pragma once

#include <cstdint>
#include <optional>

namespace s370::emulator {

inline constexpr uint64_t microseconds_per_second = 1'000'000;
inline constexpr uint64_t microseconds_per_hundredth = 10'000;
inline constexpr int64_t seconds_per_day = 86'400;
inline constexpr int64_t microseconds_per_day = seconds_per_day * microseconds_per_second;
inline constexpr uint64_t timer_units_per_second = 38'400;

enum class TimeUnit : uint8_t { timer_units, binary, decimal, microseconds, tod };
// The first is 0CYYDDDF; the others have no sign.
enum class DateForm : uint8_t { in_register, yyyyddd, mmddyyyy, ddmmyyyy, yyyymmdd };

int64_t time_of_day(int64_t moment);

// A time is on the left of eight bytes. These are empty for a form that does not exist.
std::optional<uint64_t> encode_time(TimeUnit unit, int64_t moment);
std::optional<uint32_t> encode_date(DateForm form, int64_t moment);

// The microseconds since midnight, and the moment of that midnight. Empty if they are not valid.
std::optional<int64_t> decode_time(TimeUnit unit, uint64_t time);
std::optional<int64_t> decode_date(DateForm form, uint32_t date);

}  // namespace s370::emulator
