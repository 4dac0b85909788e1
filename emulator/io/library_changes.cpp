// STOW and UPDAT. Each change is the Library's to make safely, and may be asked for twice.
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "common/files.hpp"
#include "common/text/strings.hpp"
#include "emulator/host/ttr.hpp"
#include "emulator/io/failure.hpp"
#include "emulator/io/library_service.hpp"

namespace s370::emulator {
namespace {

constexpr size_t max_former_bytes = size_t{64} << 20;

uint32_t ttr_to_store(ByteView entry) {
  return read_big_endian(entry.subspan(stored_entry::ttr, 3));
}

void check_member_name(const std::string& dd_name, const std::string& name) {
  if (is_member_name(name) && name == to_upper(name)) return;
  fail_io(abends::io_error,
          fmt::format("DD {}: a member cannot have the name '{}'", dd_name, name));
}

}  // namespace

LibraryService::Part LibraryService::part_to_change(const std::string& dd_name) const {
  std::vector<Part> parts = parts_of(dd_name);
  return parts.empty() ? Part() : std::move(parts.front());
}

DataSet LibraryService::member_to_change(const Part& part, const std::string& name) const {
  DataSet data_set = part.library->member_to_write(name);
  for (const std::filesystem::path& source : options_.protected_files) {
    if (!same_file(source, data_set.path)) continue;
    fail_io(abends::open_failed,
            fmt::format("the member {} is {}, an input of this run", name, data_set.path.string()));
  }
  return data_set;
}

// For a member that is about to go.
void LibraryService::retire(const Part& part, const std::string& name, const RecordFormat& dcb) {
  PlacedMember* member = tracks_.find(part.identity, name);
  std::optional<DataSet> data_set = part.library->member(name);
  if (!member || !data_set || former_bytes_ > max_former_bytes) return;
  try {
    const RecordFormat format = member_format(part, *data_set, dcb);
    member->former_content = read_records(*data_set, format, *options_.code_page);
  } catch (const IoFailure&) {
    return;  // it could not have been read before, either
  }
  for (const Bytes& record : member->former_content->records) {
    former_bytes_ += sizeof(Bytes) + record.size();
  }
}

BlockAnswer LibraryService::update_member(const BlockMessage& question) {
  const PlacedMember& member = member_on(question.dd_name, question.tracks.at(0));
  const Part part = part_with(question.dd_name, member);
  if (const std::optional<DirectoryEntry> entry = part.library->find(member.name)) {
    member_to_change(part, member.name);
    part.library->store(*entry, {question.format, question.records});
  }
  return {};
}

BlockAnswer LibraryService::store_member(const BlockMessage& question) {
  const Part part = part_to_change(question.dd_name);
  const std::string name = name_in(question.entry);
  check_member_name(question.dd_name, name);
  if (!part.library) return {};
  member_to_change(part, name);
  PlacedMember& member = member_on(question.dd_name, track_of(ttr_to_store(question.entry)));
  retire(part, name, question.format);
  part.library->store(entry_to_keep(question.entry, name, member),
                      {question.format, question.records});
  tracks_.rename(member, {});
  member.library = part.identity;
  member.former_content.reset();
  member.early_block_ends = question.early_block_ends;
  tracks_.rename(member, name);
  return {};
}

// A second name for a member is an alias, whether or not it says so.
BlockAnswer LibraryService::store_entry(const BlockMessage& question) {
  const Part part = part_to_change(question.dd_name);
  const std::string name = name_in(question.entry);
  check_member_name(question.dd_name, name);
  if (!part.library) return {};
  member_to_change(part, name);
  const uint32_t ttr = ttr_to_store(question.entry);
  const PlacedMember* member = tracks_.owner_of(track_of(ttr));
  if (!member || member->library != part.identity || member->name.empty() ||
      ttr != make_ttr(member->tracks[0], 1)) {
    fail_io(abends::io_error,
            fmt::format("DD {}: the entry {} has the TTR {:06X}, at which no member starts",
                        question.dd_name, name, ttr));
  }
  DirectoryEntry entry = entry_to_keep(question.entry, name, *member);
  if (name != member->name) {
    entry.alias_of = member->name;
    if (const std::optional<DirectoryEntry> old = part.library->find(name);
        old && old->alias_of.empty()) {
      remove_entry(question);
    }
  }
  part.library->set_entry(entry);
  return {};
}

BlockAnswer LibraryService::remove_entry(const BlockMessage& question) {
  const Part part = part_to_change(question.dd_name);
  if (!part.library) return {};
  std::vector<DirectoryEntry> entries = part.library->entries();
  if (question.entry.empty()) {
    std::stable_partition(entries.begin(), entries.end(),
                          [](const auto& entry) { return !entry.alias_of.empty(); });
    for (const DirectoryEntry& entry : entries) member_to_change(part, entry.name);
    for (const DirectoryEntry& entry : entries) part.library->remove(entry.name);
    for (const DirectoryEntry& entry : entries) {
      if (PlacedMember* member = tracks_.find(part.identity, entry.name))
        tracks_.rename(*member, {});
    }
    return {};
  }

  const std::string name = name_in(question.entry);
  const auto entry = std::ranges::find(entries, name, &DirectoryEntry::name);
  if (entry == entries.end()) return {};
  member_to_change(part, name);
  const auto alias = std::ranges::find(entries, name, &DirectoryEntry::alias_of);
  if (alias == entries.end()) retire(part, name, question.format);
  part.library->remove(name);
  // One of its aliases is the member now.
  const auto heir = alias == entries.end() ? std::nullopt : part.library->find(alias->name);
  if (PlacedMember* member = tracks_.find(part.identity, name)) {
    tracks_.rename(*member, !heir ? "" : heir->alias_of.empty() ? heir->name : heir->alias_of);
  }
  return {};
}

BlockAnswer LibraryService::rename_entry(const BlockMessage& question) {
  const Part part = part_to_change(question.dd_name);
  const std::string name = name_in(question.entry);
  const std::string new_name = name_in(ByteView(question.entry).subspan(stored_entry::name_length));
  check_member_name(question.dd_name, new_name);
  if (!part.library) return {};
  member_to_change(part, name);
  PlacedMember* member = tracks_.find(part.identity, name);
  if (part.library->rename(name, new_name) && member) tracks_.rename(*member, new_name);
  return {};
}

}  // namespace s370::emulator
