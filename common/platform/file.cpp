#include "common/platform/file.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <memory>
#include <string>
#include <utility>

namespace s370::platform {
namespace {

constexpr mode_t new_file_mode = 0666;

// A system call that fails gives a negative result.
template <class Result>
Result checked(Result result) {
  if (result < 0) throw std::system_error(errno, std::generic_category());
  return result;
}

int open_flags(Access access) {
  if (access == Access::create) return O_WRONLY | O_CREAT | O_TRUNC;
  return access == Access::update ? O_RDWR : O_RDONLY;
}

}  // namespace

File File::open(const std::filesystem::path& path, Access access) {
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored)) {
    throw std::system_error(std::make_error_code(std::errc::is_a_directory));
  }
  return File(checked(::open(path.c_str(), open_flags(access) | O_CLOEXEC, new_file_mode)));
}

File File::temporary() {
  const std::unique_ptr<FILE, int (*)(FILE*)> stream(std::tmpfile(), std::fclose);
  return File(checked(stream ? fcntl(fileno(stream.get()), F_DUPFD_CLOEXEC, 0) : -1));
}

File File::replacement_for(const std::filesystem::path& path) {
  struct stat old {};
  const bool exists = stat(path.c_str(), &old) == 0;
  const mode_t mode = exists ? old.st_mode & 0777 : new_file_mode;
  std::filesystem::path target = exists ? std::filesystem::canonical(path) : path;
  // The draft lies beside the target, as a rename cannot cross file systems.
  const std::string stem = ".s370-" + std::to_string(getpid()) + "-";
  for (int attempt = 0;; ++attempt) {
    std::filesystem::path draft = target.parent_path() / (stem + std::to_string(attempt));
    const int descriptor = ::open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    if (descriptor < 0 && errno == EEXIST) continue;
    File file(checked(descriptor));
    if (exists) fchmod(descriptor, mode);  // which the umask may have narrowed
    file.draft_ = std::move(draft);
    file.target_ = std::move(target);
    return file;
  }
}

File::File(int descriptor) : descriptor_(descriptor), seekable_(size().has_value()) {}

File::File(File&& other) noexcept
    : descriptor_(std::exchange(other.descriptor_, -1)),
      seekable_(other.seekable_),
      draft_(std::exchange(other.draft_, {})),
      target_(std::move(other.target_)) {}

File::~File() {
  if (descriptor_ >= 0) ::close(descriptor_);
  if (!draft_.empty()) unlink(draft_.c_str());
}

std::optional<uint64_t> File::size() const {
  struct stat status {};
  if (fstat(descriptor_, &status) != 0 || !S_ISREG(status.st_mode)) return std::nullopt;
  return status.st_size;
}

size_t File::read(uint64_t offset, std::span<char> buffer) {
  return checked(seekable_ ? pread(descriptor_, buffer.data(), buffer.size(), offset)
                           : ::read(descriptor_, buffer.data(), buffer.size()));
}

void File::write(uint64_t offset, std::string_view bytes) {
  while (!bytes.empty()) {
    const size_t count = checked(seekable_ ? pwrite(descriptor_, bytes.data(), bytes.size(), offset)
                                           : ::write(descriptor_, bytes.data(), bytes.size()));
    bytes.remove_prefix(count);
    offset += count;
  }
}

void File::clear() {
  if (seekable_) checked(ftruncate(descriptor_, 0));
}

void File::sync() { checked(fsync(descriptor_)); }

bool File::try_lock(bool is_exclusive) {
  const int result = flock(descriptor_, (is_exclusive ? LOCK_EX : LOCK_SH) | LOCK_NB);
  return result == 0 || (errno != EWOULDBLOCK && checked(result) == 0);
}

void File::close() { checked(::close(std::exchange(descriptor_, -1))); }

void File::put_in_place() {
  checked(std::rename(draft_.c_str(), target_.c_str()));
  draft_.clear();
}

void check_write_permission(const std::filesystem::path& path) {
  checked(access(path.c_str(), W_OK));
}

bool is_out_of_room(std::error_code error) {
  return error.value() == ENOSPC || error.value() == EDQUOT || error.value() == EFBIG;
}

}  // namespace s370::platform
