#include "emulator/io/file.hpp"

#include <fmt/format.h>

#include <system_error>
#include <utility>

#include "emulator/io/failure.hpp"

namespace s370::emulator {
namespace {

// Makes a call of the platform's, whose failure `worded` puts into words.
template <class Call>
auto attempt(decltype(open_failure) worded, std::string_view name, std::string_view action,
             Call call) {
  try {
    return call();
  } catch (const std::system_error& failure) {
    throw worded(name, action, failure.code());
  }
}

}  // namespace

std::shared_ptr<File> File::open(const std::filesystem::path& path, platform::Access access) {
  const std::string name = path.string();
  return attempt(open_failure, name, access == platform::Access::read ? "read" : "write", [&] {
    return std::make_shared<File>(platform::File::open(path, access), name, Kind::ordinary);
  });
}

std::shared_ptr<File> File::temporary(const std::string& name) {
  return attempt(open_failure, name, "create it", [&] {
    return std::make_shared<File>(platform::File::temporary(), name, Kind::temporary);
  });
}

std::shared_ptr<File> File::replacement_for(const std::filesystem::path& original) {
  const std::string name = original.string();
  if (std::error_code error; exists(original, error)) {
    attempt(open_failure, name, "write", [&] { platform::check_write_permission(original); });
  }
  return attempt(open_failure, name, "write a new copy beside it", [&] {
    return std::make_shared<File>(platform::File::replacement_for(original), name,
                                  Kind::replacement);
  });
}

File::File(platform::File file, std::string name, Kind kind)
    : file_(std::move(file)), name_(std::move(name)), kind_(kind) {}

size_t File::read(uint64_t offset, std::span<char> buffer) {
  return attempt(transfer_failure, name_, "read", [&] { return file_.read(offset, buffer); });
}

void File::write(uint64_t offset, std::string_view bytes) {
  if (kind_ == Kind::temporary && offset + bytes.size() > max_temporary_size) {
    fail_io(abends::disk_full,
            fmt::format("{} has reached the limit of {} GiB", name_, max_temporary_size >> 30));
  }
  attempt(transfer_failure, name_, "write", [&] { file_.write(offset, bytes); });
}

void File::clear() {
  attempt(transfer_failure, name_, "write", [&] { file_.clear(); });
}

void File::close() {
  if (kind_ == Kind::temporary) return;  // it lives as long as its data set
  const bool replaces = kind_ == Kind::replacement;
  attempt(transfer_failure, name_, "write", [&] {
    if (replaces) file_.sync();  // the original is the user's only copy
    file_.close();
  });
  if (replaces) attempt(transfer_failure, name_, "replace it", [&] { file_.put_in_place(); });
}

}  // namespace s370::emulator
