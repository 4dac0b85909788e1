#include "emulator/io/library.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <system_error>
#include <utility>

#include "common/files.hpp"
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

DataSet member_of(DataSet whole, const std::string& member, const CodePage& code_page) {
  if (member.empty()) return whole;
  const std::unique_ptr<Library> library = open_library(whole, code_page);
  if (!library) {
    fail_io(abends::open_failed,
            fmt::format("{} is not a library, so it has no member {}",
                        whole.name.empty() ? whole.path.string() : whole.name, member));
  }
  std::optional<DataSet> found = library->member(member);
  std::error_code error;
  if (!found && !is_directory(whole.path, error) && is_member_name(member)) {
    found = DataSet{.path = whole.path / member};  // which can be neither read nor made
  }
  if (!found) found = library->member_to_write(member);
  whole.library = std::exchange(whole.path, found->path);
  whole.member = member;
  whole.kind = found->kind;
  whole.content = found->content;
  whole.is_labelled = found->is_labelled;
  return whole;
}

DataSet whole_of(DataSet member) {
  if (member.library.empty()) return member;
  member.kind = DataSet::Kind::file;
  member.path = std::exchange(member.library, {});
  member.content.reset();
  member.member.clear();
  return member;
}

bool is_stand_in(const DataSet& member) {
  return member.kind == DataSet::Kind::file && !member.library.empty() && !member.member.empty() &&
         member.path.has_extension();
}

DataSet without_stand_in(DataSet member) {
  if (!is_stand_in(member)) return member;
  member.path = member.library / member.member;
  if (!is_inside(member.path, member.library)) {
    fail_io(abends::open_failed, fmt::format("{} leads out of its library", member.path.string()));
  }
  return member;
}

}  // namespace s370::emulator
