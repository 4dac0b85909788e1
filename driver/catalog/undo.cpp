// Taking back what a program has done to the catalog, for a debugger that changes the past. What is
// in memory is copied whole, and each change of files leaves a function that reverses it.
#include <algorithm>
#include <system_error>
#include <utility>

#include "driver/catalog/catalog.hpp"

namespace s370::driver {

std::function<void()> Catalog::undoably(const std::function<void()>& change) {
  auto before = std::make_shared<const Catalog>(*this);
  reversals_.emplace();
  change();
  return [this, before, reversals = *std::exchange(reversals_, std::nullopt)] {
    std::for_each(reversals.rbegin(), reversals.rend(), [](const auto& reverse) { reverse(); });
    *this = *before;
  };
}

void Catalog::note_reversal(std::function<void()> reversal) {
  if (reversals_) reversals_->push_back(std::move(reversal));
}

void Catalog::back_up(const std::vector<std::filesystem::path>& files) try {
  namespace fs = std::filesystem;
  if (!reversals_) return;
  const auto copies = std::make_shared<platform::TemporaryFolder>("s370-undo-");
  size_t count = 0;
  for (const fs::path& file : files) {
    const fs::file_status status = fs::symlink_status(file);
    if (is_directory(status)) {
      note_reversal([file] {
        std::error_code ignored;
        fs::create_directory(file, ignored);
      });
    } else if (is_regular_file(status) || is_symlink(status)) {
      const fs::path copy = copies->path() / std::to_string(++count);
      fs::copy(file, copy, fs::copy_options::copy_symlinks);
      note_reversal([file, copy, copies] {
        std::error_code ignored;
        fs::remove(file, ignored);
        fs::copy(copy, file, fs::copy_options::copy_symlinks, ignored);
      });
    }
  }
} catch (const std::system_error& failure) {
  throw Error("the debugger cannot keep a copy of what is to change: {}", failure.what());
}

}  // namespace s370::driver
