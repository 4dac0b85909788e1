// The base of a generation data group A.B is a small file of that name. Its generations are the
// data sets A.B.G0001V00 and so on.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace s370::driver {

inline constexpr uint32_t max_generations = 255;
inline constexpr uint32_t last_generation_number = 9999;
inline constexpr size_t longest_group_name = 35;

struct GenerationGroup {
  uint32_t limit = 1;
  bool scratch = false;     // a generation that leaves the group is deleted
  bool empty = false;       // at the limit all the old ones leave, not just the oldest
  uint32_t rolled_off = 0;  // generations up to this number have left
};

// Nothing if the file is something else. Both throw Error.
std::optional<GenerationGroup> read_group(const std::filesystem::path& base);
void write_group(const std::filesystem::path& base, const GenerationGroup& group);

std::string generation_name(std::string_view base, uint32_t number);

struct Generation {
  std::string base;
  uint32_t number = 0;
};

// If the name ends in .GnnnnVnn.
std::optional<Generation> parse_generation(std::string_view name);

}  // namespace s370::driver
