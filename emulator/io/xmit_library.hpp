#pragma once

#include <filesystem>
#include <memory>

#include "common/xmit/unload.hpp"
#include "emulator/io/library.hpp"

namespace s370::emulator {

// Null unless the path is that of an XMIT file, on disk or inside another. Throws IoFailure.
std::unique_ptr<Library> open_xmit_library(const std::filesystem::path& path);

// It can only be read.
std::unique_ptr<Library> make_unloaded_library(xmit::UnloadedLibrary unloaded,
                                               std::filesystem::path path);

// The TTRs in its user data are counted from the start of the member.
DirectoryEntry directory_entry_of(const xmit::UnloadedLibrary& library,
                                  const xmit::UnloadedEntry& sent);

RecordFormat record_format_of(const xmit::SentFormat& sent);
Records records_of(const xmit::SentRecords& sent);

}  // namespace s370::emulator
