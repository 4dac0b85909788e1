// The files say which members there are, and the label adds aliases and user data. So a file that
// the user adds or deletes is a member added or deleted, and an entry of the label that has lost
// its file counts for nothing.
#include "emulator/io/folder_library.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <system_error>
#include <utility>

#include "common/files.hpp"
#include "emulator/io/exact_storage.hpp"
#include "emulator/io/failure.hpp"
#include "emulator/io/label.hpp"

namespace s370::emulator {
namespace {

DirectoryEntry entry_in_label(const Label& label, std::string_view name, bool is_alias) {
  const auto found = label.members.find(name);
  if (found == label.members.end() || found->second.alias_of.empty() == is_alias) {
    return {std::string(name)};
  }
  return {found->first, found->second.alias_of, found->second.user_data, found->second.ttr_count};
}

void put_in_label(Label& label, const DirectoryEntry& entry) {
  LabelEntry& noted = label.members[entry.name];
  noted.alias_of = entry.alias_of;
  noted.user_data = entry.user_data;
  noted.ttr_count = entry.ttr_count;
}

void move_in_label(Label& label, const std::string& name, const std::string& new_name) {
  label.members[new_name] = std::exchange(label.members[name], {});
  for (auto& [other, entry] : label.members) {
    if (entry.alias_of == name) entry.alias_of = new_name;
  }
}

class FolderLibrary final : public Library {
 public:
  FolderLibrary(std::filesystem::path folder, const CodePage& code_page)
      : folder_(std::move(folder)), code_page_(code_page) {}

  RecordFormat attributes() const override { return read_label(folder_).whole.attributes; }

  std::vector<DirectoryEntry> entries() const override {
    const Label label = read_label(folder_);
    const auto files = member_files(folder_);
    std::vector<DirectoryEntry> all;
    all.reserve(files.size());
    for (const auto& [name, file] : files) all.push_back(entry_in_label(label, name, false));
    for (const auto& [name, entry] : label.members) {
      if (!files.contains(name) && files.contains(entry.alias_of)) {
        all.push_back(entry_in_label(label, name, true));
      }
    }
    std::ranges::sort(all, precedes_in_directory, &DirectoryEntry::name);
    return all;
  }

  std::optional<DirectoryEntry> find(std::string_view name) const override {
    const Label label = read_label(folder_);
    if (member_file(folder_, name)) return entry_in_label(label, name, false);
    DirectoryEntry alias = entry_in_label(label, name, true);
    if (!member_file(folder_, alias.alias_of)) return std::nullopt;
    return alias;
  }

  std::optional<DataSet> member(std::string_view name) const override {
    auto file = member_file(folder_, name);
    if (!file) {
      file = member_file(folder_, entry_in_label(read_label(folder_), name, true).alias_of);
    }
    if (!file) return std::nullopt;
    return data_set_at(*file, name);
  }

  DataSet member_to_write(std::string_view name) override {
    const auto file = member_file(folder_, name);
    return data_set_at(file ? *file : new_file(name), name);
  }

  void store(const DirectoryEntry& entry, const Records& records) override {
    Label label = read_label(folder_);
    const DataSet data_set = member_to_write(entry.name);
    const Encoding encoding = store_exactly(data_set.path, records, code_page_);
    note_in_label(label, data_set, records.format, encoding, code_page_);
    put_in_label(label, {entry.name, "", entry.user_data, entry.ttr_count});
    write_label(folder_, label);
  }

  bool set_entry(const DirectoryEntry& entry) override {
    DirectoryEntry wanted = entry;
    const auto target = find(entry.alias_of.empty() ? entry.name : entry.alias_of);
    if (!target) return false;
    wanted.alias_of = target->alias_of.empty() ? target->name : target->alias_of;
    if (wanted.alias_of == wanted.name) wanted.alias_of.clear();
    check_name(wanted.name);
    if (!wanted.alias_of.empty() && member_file(folder_, wanted.name)) remove(wanted.name);
    Label label = read_label(folder_);
    put_in_label(label, wanted);
    write_label(folder_, label);
    return true;
  }

  bool rename(std::string_view name, std::string_view new_name) override {
    check_name(new_name);
    if (!find(name) || find(new_name)) return false;
    Label label = read_label(folder_);
    if (const auto file = member_file(folder_, name)) move_file(*file, new_name);
    move_in_label(label, std::string(name), std::string(new_name));
    write_label(folder_, label);
    return true;
  }

  bool remove(std::string_view name) override {
    const std::string old_name(name);
    if (!find(name)) return false;
    Label label = read_label(folder_);
    const auto file = member_file(folder_, name);
    const auto heir = std::ranges::find_if(label.members, [&](const auto& other) {
      return other.second.alias_of == name && !member_file(folder_, other.first);
    });
    if (file && heir != label.members.end()) {
      const DirectoryEntry kept{heir->first, "", heir->second.user_data, heir->second.ttr_count};
      move_file(*file, kept.name);
      move_in_label(label, old_name, kept.name);
      put_in_label(label, kept);
    } else if (std::error_code error; file && !std::filesystem::remove(*file, error)) {
      throw transfer_failure(file->string(), "delete it", error);
    }
    label.members.erase(old_name);
    write_label(folder_, label);
    return true;
  }

 private:
  DataSet data_set_at(std::filesystem::path file, std::string_view name) const {
    DataSet data_set;
    data_set.path = std::move(file);
    data_set.member = name;
    data_set.library = folder_;
    data_set.is_labelled = true;
    return data_set;
  }

  void check_name(std::string_view name) const {
    if (is_member_name(name)) return;
    fail_io(abends::open_failed,
            fmt::format("{}: a member cannot have the name '{}'", folder_.string(), name));
  }

  std::filesystem::path new_file(std::string_view name,
                                 const std::filesystem::path& extension = {}) const {
    check_name(name);
    std::filesystem::path file = (folder_ / name).concat(extension.native());
    if (!is_inside(file, folder_)) {
      fail_io(abends::open_failed, fmt::format("{} leads out of its library", file.string()));
    }
    return file;
  }

  void move_file(const std::filesystem::path& file, std::string_view new_name) const {
    std::error_code error;
    std::filesystem::rename(file, new_file(new_name, file.extension()), error);
    if (error) throw transfer_failure(file.string(), "rename it", error);
  }

  std::filesystem::path folder_;
  const CodePage& code_page_;
};

}  // namespace

std::unique_ptr<Library> open_folder_library(std::filesystem::path folder,
                                             const CodePage& code_page) {
  return std::make_unique<FolderLibrary>(std::move(folder), code_page);
}

}  // namespace s370::emulator
