#include "driver/testing/file_copies.hpp"

#include <fmt/format.h>

#include "common/error.hpp"
#include "common/files.hpp"
#include "driver/testing/submissions/file_kinds.hpp"
#include "emulator/io/cluster.hpp"
#include "emulator/io/label.hpp"

namespace s370::driver::testing {

namespace fs = std::filesystem;

namespace {

void copy_label(const fs::path& original, const fs::path& copy) {
  const fs::path label = emulator::label_path(original);
  const fs::path to = emulator::label_path(copy);
  if (!is_plain_file(label) || is_link(label)) return;
  write_file(to, read_file(label));
}

// A cluster whose writer was killed is whole only with its journal.
void copy_journal(const fs::path& original, const fs::path& copy, std::error_code& error) {
  const fs::path journal = emulator::journal_of(original);
  if (!is_plain_file(journal) || is_link(journal) || !emulator::is_cluster(original)) return;
  fs::copy_file(journal, emulator::journal_of(copy), fs::copy_options::skip_existing, error);
}

}  // namespace

fs::path FileCopies::new_path(const fs::path& original) {
  if (!folder_) folder_.emplace("s370-test-");
  const fs::path name = original.has_filename() ? original.filename() : "folder";
  const fs::path path = folder_->path() / fmt::format("{}-{}", copies_.size() + 1, name.string());
  return copies_.emplace_back(Copy{original, path}).path;
}

fs::path FileCopies::copy_of(const fs::path& original, FolderUse use) {
  for (const Copy& known : copies_) {
    if (known.use == use && (known.original == original || same_file(known.original, original))) {
      return known.path;
    }
  }
  fs::path path = new_path(original);
  copies_.back().use = use;
  copy(original, original, path, use);
  if (std::optional<emulator::ClusterPath> target = emulator::path_at(path)) {
    const std::optional<fs::path> cluster =
        find_in_folder(real_path(original).parent_path(), target->cluster_file);
    const bool may_have = cluster && (withheld_ == nullptr || !withheld_->has(*cluster));
    target->cluster_file = may_have ? copy_of(*cluster, use).filename().string() : "";
    emulator::define_path(path, *target);
  }
  return path;
}

void FileCopies::copy_entry(const fs::path& entry, const fs::path& folder, const fs::path& to,
                            FolderUse use) const {
  if (is_link(entry) && !is_inside(entry, entry.parent_path())) return;
  if (withheld_ != nullptr && withheld_->hides(entry, folder, use)) return;
  copy(entry, folder, to / entry.filename(), use);
}

std::string FileCopies::with_original_names(std::string text) const {
  for (const Copy& copy : copies_) {
    // The current folder has no name, and so no slash after it.
    const std::string& to = copy.original.native();
    const std::string from = copy.path.native() + (to.empty() || to.ends_with('/') ? "/" : "");
    for (size_t at = text.find(from); at != text.npos; at = text.find(from, at + to.size())) {
      text.replace(at, from.size(), to);
    }
  }
  return text;
}

// No library has folders within it. The original may be read-only.
void FileCopies::copy(const fs::path& original, const fs::path& top, const fs::path& to,
                      FolderUse use) const {
  std::error_code error;
  if (is_plain_file(original)) {
    if (fs::copy_file(original, to, fs::copy_options::skip_existing, error)) {
      fs::permissions(to, fs::perms::owner_write, fs::perm_options::add, error);
      copy_label(original, to);
      copy_journal(original, to, error);
    }
  } else if (is_folder(original)) {
    fs::create_directory(to, error);
    for (const fs::path& entry : entries_in(original)) {
      if (is_plain_file(entry)) copy_entry(entry, top, to, use);
    }
    copy_label(original, to);
  }
  if (error) throw Error("{}: cannot copy it for the test: {}", original.string(), error.message());
}

}  // namespace s370::driver::testing
