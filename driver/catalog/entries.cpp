// The catalog as a list of names: looking up, deleting and renaming.
#include <algorithm>
#include <system_error>
#include <utility>

#include "common/files.hpp"
#include "common/text/strings.hpp"
#include "driver/catalog/catalog.hpp"
#include "driver/catalog/io_errors.hpp"
#include "emulator/io/cluster.hpp"
#include "emulator/io/label.hpp"
#include "emulator/io/record_format.hpp"

namespace s370::driver {
namespace {

namespace fs = std::filesystem;

// What a kill may leave beside a cluster, which needs it to become whole again.
constexpr std::string_view cluster_journal = "-journal";

bool is_spared(const fs::path& file, const Catalog::Spared& spared) {
  return std::ranges::any_of(spared, [&](const fs::path& other) { return same_file(file, other); });
}

emulator::DataSet data_set_in_file(fs::path file, std::string_view name) {
  emulator::DataSet data_set;
  data_set.path = std::move(file);
  data_set.name = name;
  return data_set;
}

// A folder may be more than a library, so only files with the bare name of a member go with it. The
// folder goes if that empties it.
std::vector<fs::path> files_to_delete(const fs::path& target) {
  std::vector<fs::path> files;
  std::error_code error;
  const bool is_folder = is_directory(symlink_status(target, error));
  for (fs::directory_iterator entry(target, error), end; is_folder && !error && entry != end;
       entry.increment(error)) {
    if (emulator::is_member_name(to_upper(entry->path().filename().native()))) {
      files.push_back(entry->path());
    }
  }
  if (is_folder || !is_directory(target, error)) files.push_back(emulator::label_path(target));
  if (emulator::is_cluster(target)) files.push_back(fs::path(target) += cluster_journal);
  files.push_back(target);
  return files;
}

std::error_code move_data_set(const fs::path& from, const fs::path& to) {
  const fs::path label = emulator::label_path(from);
  std::error_code error, ignored;
  fs::rename(from, to, error);
  if (!error && !is_directory(to, ignored)) {
    fs::remove(emulator::label_path(to), ignored);
    fs::rename(label, emulator::label_path(to), ignored);
  }
  if (!error && emulator::is_cluster(to)) {
    fs::rename(fs::path(from) += cluster_journal, fs::path(to) += cluster_journal, ignored);
  }
  return error;
}

}  // namespace

void Catalog::delete_files(const fs::path& data_set, const Spared& spared) {
  for (const fs::path& part : files_to_delete(data_set)) {
    std::error_code ignored;
    if (!is_spared(part, spared)) fs::remove(part, ignored);
  }
}

std::optional<fs::path> Catalog::find_file(std::string_view name, std::string_view member) const {
  auto found = place_of(name);
  if (!found || member.empty()) return found;
  const auto own = library(name);
  const auto data_set = own ? as_error([&] { return own->member(member); }) : std::nullopt;
  if (!data_set) return std::nullopt;
  return data_set->kind == emulator::DataSet::Kind::file ? data_set->path : *found;
}

std::optional<fs::path> Catalog::place_of(std::string_view name) const {
  if (const auto temporary = temporaries_.find(name); temporary != temporaries_.end()) {
    if (!temporary->second.folder) return std::nullopt;
    return temporary->second.path();
  }
  if (!has_folder_ || !is_data_set_name(name)) return std::nullopt;
  if (provide_) provide_(name);
  return find_in_folder(folder_, name);
}

std::optional<CatalogEntry> Catalog::find(std::string_view name) const {
  CatalogEntry entry{std::string(name)};
  const auto temporary = temporaries_.find(name);
  if (const auto file = place_of(name)) {
    entry.path = *file;
    as_error([&] {
      const emulator::DataSet data_set = data_set_in_file(*file, name);
      entry.organization = emulator::organization_of(data_set, *code_page_);
      entry.attributes = entry.organization == emulator::Organization::library
                             ? library(name)->attributes()
                             : emulator::stored_form(data_set).attributes;
    });
    if (const auto group = read_group(*file)) {
      entry.organization = emulator::Organization::generation_group;
      entry.group = *group;
    }
  } else if (temporary == temporaries_.end()) {
    return std::nullopt;
  } else if (temporary->second.content) {
    entry.attributes = temporary->second.content->attributes;
  }
  if (const auto given = attributes_.find(name); given != attributes_.end()) {
    entry.attributes = emulator::merged(entry.attributes, given->second);
  }
  return entry;
}

emulator::DataSet Catalog::data_set_of(const CatalogEntry& entry) const {
  emulator::DataSet data_set = data_set_in_file(entry.path, entry.name);
  data_set.is_labelled = true;
  if (const auto given = attributes_.find(entry.name); given != attributes_.end()) {
    data_set.attributes = given->second;
  }
  if (entry.path.empty()) {
    data_set.kind = emulator::DataSet::Kind::temporary;
    data_set.content = temporaries_.at(entry.name).content;
    if (!data_set.content) data_set.kind = emulator::DataSet::Kind::dummy;
  }
  return data_set;
}

std::string Catalog::why_missing(std::string_view name) const {
  if (!has_folder_) return fmt::format("data set {} can be reached only with --datasets DIR", name);
  return fmt::format("there is no data set {}; it would be {}", name, (folder_ / name).string());
}

std::vector<std::string> Catalog::names_from(std::string_view prefix) const {
  if (!has_folder_) return {};
  if (provide_) provide_(std::string(prefix) + '*');
  std::set<std::string> names;
  std::error_code error;
  for (fs::directory_iterator entry(folder_ / ".", error), end; !error && entry != end;
       entry.increment(error)) {
    std::string name = to_upper(entry->path().filename().native());
    if (name.starts_with(prefix) && is_data_set_name(name) && is_inside(*entry, folder_)) {
      names.insert(std::move(name));
    }
  }
  return {names.begin(), names.end()};
}

std::vector<CatalogEntry> Catalog::list(std::string_view prefix) const {
  std::vector<CatalogEntry> entries;
  for (const std::string& name : names_from(prefix)) {
    if (auto entry = find(name)) entries.push_back(std::move(*entry));
  }
  std::ranges::sort(entries, emulator::precedes_in_directory, &CatalogEntry::name);
  return entries;
}

std::unique_ptr<emulator::Library> Catalog::library(std::string_view name) const {
  const auto file = place_of(name);
  if (!file) return nullptr;
  return as_error(
      [&] { return emulator::open_library(data_set_in_file(*file, name), *code_page_); });
}

fs::path Catalog::path_for_new(std::string_view name) const {
  if (!is_data_set_name(name)) throw Error("{} is not a valid data set name", name);
  if (!has_folder_) throw Error("{}", why_missing(name));
  if (temporaries_.contains(name) || place_of(name)) throw Error("data set {} exists", name);
  fs::path file = folder_ / name;
  if (!is_inside(file, folder_)) {
    throw Error("{} leads out of the folder of data sets", file.string());
  }
  return file;
}

bool Catalog::remove(std::string_view name, std::string_view member, const Spared& spared) {
  const auto file = find_file(name, member);
  if (file && is_spared(*file, spared)) {
    throw Error("{} is an input of this run, and is not deleted", file->string());
  }
  if (!member.empty()) {
    if (file) back_up({*file, emulator::label_path(*place_of(name))});
    return file && as_error([&] { return library(name)->remove(member); });
  }
  const std::string key(name);
  attributes_.erase(key);
  passed_.erase(key);
  first_generations_.erase(key);
  last_generations_.erase(key);
  if (temporaries_.erase(key) > 0) return true;
  if (!file) return false;
  log_("data set {} is deleted", name);
  back_up(files_to_delete(*file));
  delete_files(*file, spared);
  return true;
}

bool Catalog::rename(std::string_view name, std::string_view new_name, const Spared& spared) {
  const auto file = temporaries_.contains(name) ? std::nullopt : place_of(name);
  if (!file) return false;
  const fs::path target = path_for_new(new_name);
  if (is_spared(*file, spared)) {
    throw Error("{} is an input of this run, and is not renamed", file->string());
  }
  emulator::path_at(*file);  // so that a cluster takes in the journal that a kill has left
  if (const std::error_code error = move_data_set(*file, target)) {
    throw Error("{}: cannot rename it: {}", file->string(), error.message());
  }
  note_reversal([from = *file, target] { move_data_set(target, from); });
  if (auto given = attributes_.extract(std::string(name))) {
    attributes_[std::string(new_name)] = given.mapped();
  }
  passed_.erase(std::string(name));
  log_("data set {} is now {}", name, new_name);
  return true;
}

}  // namespace s370::driver
