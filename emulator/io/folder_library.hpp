#pragma once

#include <filesystem>
#include <memory>

#include "emulator/io/library.hpp"

namespace s370::emulator {

std::unique_ptr<Library> open_folder_library(std::filesystem::path folder,
                                             const CodePage& code_page);

}  // namespace s370::emulator
