#pragma once

#include <filesystem>
#include <functional>
#include <string_view>

#include "common/text/ebcdic.hpp"

namespace s370::driver {

// A cluster's definition and statistics, and then its records in order, a few lines at a time.
// Throws Error.
void list_cluster(const std::filesystem::path& path, const CodePage& code_page,
                  const std::function<void(std::string_view lines)>& print);

}  // namespace s370::driver
