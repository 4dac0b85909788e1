#pragma once

#include <filesystem>
#include <string>
#include <utility>
#include <vector>

#include "emulator/host/host.hpp"
#include "emulator/io/data_set.hpp"

namespace s370::emulator {

// Keeps a run from destroying what it reads. A work file, written and then read back, is allowed;
// so is reading a file, closing it and writing it again through the same DD.
class FileGuard {
 public:
  explicit FileGuard(std::vector<std::filesystem::path> protected_files)
      : protected_files_(std::move(protected_files)) {}

  // Fails with S013 if the data set must not be opened in this way now.
  void check(const std::string& dd_name, const DataSet& data_set, OpenMode mode) const;

  void opened(FileHandle handle, const std::string& dd_name, const DataSet& data_set,
              OpenMode mode);
  void closed(FileHandle handle);

  // The DD name has been freed or pointed elsewhere, so what it has read may now be written.
  void forget(const std::string& dd_name);

 private:
  struct Use {
    FileHandle handle = 0;
    std::string dd_name;
    DataSet data_set;
    OpenMode mode = OpenMode::input;
  };

  std::vector<std::filesystem::path> protected_files_;
  std::vector<Use> open_;
  std::vector<Use> first_uses_;
};

// Whether both are one file, or one temporary.
bool same_data_set(const DataSet& a, const DataSet& b);

}  // namespace s370::emulator
