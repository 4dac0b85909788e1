#include "emulator/io/file_guard.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "common/files.hpp"
#include "emulator/io/failure.hpp"

namespace s370::emulator {
namespace {

[[noreturn]] void refuse_shared_file(const DataSet& data_set, std::string_view output,
                                     std::string_view input) {
  const std::string name =
      data_set.kind == DataSet::Kind::file ? data_set.path.string() : "a temporary data set";
  fail_io(abends::open_failed,
          fmt::format("{} is both the output of DD {} and {}; give the output a file of "
                      "its own",
                      name, output, input));
}

}  // namespace

bool same_data_set(const DataSet& a, const DataSet& b) {
  if (a.kind != b.kind) return false;
  if (a.kind == DataSet::Kind::temporary) return a.content == b.content;
  return a.kind == DataSet::Kind::file && same_file(a.path, b.path);
}

void FileGuard::check(const std::string& dd_name, const DataSet& data_set, OpenMode mode) const {
  for (const Use& use : open_) {
    const bool alike =
        only_writes(mode) ? only_writes(use.mode) : mode == OpenMode::input && use.mode == mode;
    if (alike || !same_data_set(use.data_set, data_set)) continue;
    if (mode == OpenMode::input) {
      refuse_shared_file(data_set, use.dd_name, "the input of DD " + dd_name);
    }
    refuse_shared_file(data_set, dd_name, "open as DD " + use.dd_name);
  }
  if (mode == OpenMode::input || data_set.kind != DataSet::Kind::file) return;
  for (const auto& path : protected_files_) {
    if (same_file(path, data_set.path))
      refuse_shared_file(data_set, dd_name, "an input of this run");
  }
  for (const Use& use : first_uses_) {
    if (mode == OpenMode::output && use.mode == OpenMode::input && use.dd_name != dd_name &&
        same_data_set(use.data_set, data_set)) {
      refuse_shared_file(data_set, dd_name, "the input of DD " + use.dd_name);
    }
  }
}

void FileGuard::opened(FileHandle handle, const std::string& dd_name, const DataSet& data_set,
                       OpenMode mode) {
  if (data_set.kind != DataSet::Kind::file && data_set.kind != DataSet::Kind::temporary) return;
  open_.push_back({handle, dd_name, data_set, mode});
  const auto is_same = [&](const Use& use) {
    return (use.dd_name == dd_name && use.data_set.path == data_set.path && !data_set.content) ||
           same_data_set(use.data_set, data_set);
  };
  if (std::ranges::none_of(first_uses_, is_same)) first_uses_.push_back(open_.back());
}

void FileGuard::closed(FileHandle handle) {
  std::erase_if(open_, [handle](const Use& use) { return use.handle == handle; });
}

void FileGuard::forget(const std::string& dd_name) {
  std::erase_if(first_uses_, [&](const Use& use) { return use.dd_name == dd_name; });
}

}  // namespace s370::emulator
