#include "emulator/io/library.hpp"

#include <algorithm>
#include <system_error>

#include "emulator/io/failure.hpp"
#include "emulator/io/folder_library.hpp"
#include "emulator/io/xmit_library.hpp"

namespace s370::emulator {
namespace {

[[noreturn]] void refuse_library_change() {
  fail_io(abends::open_failed, "this library can only be read; unpack it into a folder first");
}

}  // namespace

std::optional<DirectoryEntry> Library::find(std::string_view name) const {
  const std::vector<DirectoryEntry> all = entries();
  const auto found = std::ranges::find(all, name, &DirectoryEntry::name);
  if (found == all.end()) return std::nullopt;
  return *found;
}

DataSet Library::member_to_write(std::string_view /*name*/) { refuse_library_change(); }

void Library::store(const DirectoryEntry& /*entry*/, const Records& /*records*/) {
  refuse_library_change();
}

bool Library::set_entry(const DirectoryEntry& /*entry*/) { refuse_library_change(); }

bool Library::rename(std::string_view /*name*/, std::string_view /*new_name*/) {
  refuse_library_change();
}

bool Library::remove(std::string_view /*name*/) { refuse_library_change(); }

std::unique_ptr<Library> open_library(const DataSet& data_set, const CodePage& code_page) {
  if (data_set.library.empty() && data_set.kind != DataSet::Kind::file) return nullptr;
  const std::filesystem::path& path = data_set.library.empty() ? data_set.path : data_set.library;
  std::error_code error;
  if (is_directory(path, error)) return open_folder_library(path, code_page);
  return open_xmit_library(path);
}

}  // namespace s370::emulator
