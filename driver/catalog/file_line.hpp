#pragma once

#include <cstdint>
#include <string>
#include <utility>

#include "common/error.hpp"

namespace s370::driver {

// Where a statement of a job, or a tool's control card, stands.
struct FileLine {
  std::string file;
  uint32_t line = 0;
};

template <class... Args>
std::string message_at(const FileLine& place, fmt::format_string<Args...> format, Args&&... args) {
  std::string text = fmt::format(format, std::forward<Args>(args)...);
  return place.file.empty() ? text : fmt::format("{}:{}: {}", place.file, place.line, text);
}

template <class... Args>
[[noreturn]] void fail(const FileLine& place, fmt::format_string<Args...> format, Args&&... args) {
  throw Error("{}", message_at(place, format, std::forward<Args>(args)...));
}

}  // namespace s370::driver
