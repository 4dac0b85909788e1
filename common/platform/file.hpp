// This folder is the only one that includes a header of the operating system or calls it. Each of
// its headers is a small interface in standard C++, so a port to another host replaces the .cpp
// files here and nothing else. It knows nothing of the rest of the project: a failure is a
// std::system_error, which the caller words for the user.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <span>
#include <string_view>
#include <system_error>

namespace s370::platform {

enum class Access : uint8_t {
  read,
  update,  // read and write a file that exists
  create,  // write one that is made or emptied first
};

// An open file, pipe or device, unbuffered.
class File {
 public:
  static File open(const std::filesystem::path& path, Access access);

  // One with no name, which goes when it is closed.
  static File temporary();

  // An empty file that put_in_place() gives this path, at one stroke. Until then, and if that is
  // never reached, whatever is there stays as it was. Permissions are kept, and a link stays a
  // link.
  static File replacement_for(const std::filesystem::path& path);

  File(File&& other) noexcept;
  File& operator=(File&&) = delete;
  ~File();

  // Nothing for a pipe or a device, whose reads and writes ignore the offset.
  std::optional<uint64_t> size() const;

  size_t read(uint64_t offset, std::span<char> buffer);  // 0 at the end
  void write(uint64_t offset, std::string_view bytes);
  void clear();

  // Waits until what was written is on the disk. That is slow, so it is for data with no other
  // copy.
  void sync();
  void close();

  // Takes an advisory lock, or changes this one's, until it is closed. False if another's is in the
  // way, even one of this process.
  bool try_lock(bool is_exclusive);

  // Of a replacement, once it is closed.
  void put_in_place();

 private:
  explicit File(int descriptor);

  int descriptor_;
  bool seekable_;
  std::filesystem::path draft_;  // the name of a replacement until it is put in place
  std::filesystem::path target_;
};

// Throws unless the file, or the folder, can be written.
void check_write_permission(const std::filesystem::path& path);

// Whether a write failed for a full disk, a quota or a limit on the size of files.
bool is_out_of_room(std::error_code error);

}  // namespace s370::platform
