#include "emulator/io/track_map.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "emulator/host/block_requests.hpp"
#include "emulator/host/ttr.hpp"
#include "emulator/io/failure.hpp"

namespace s370::emulator {

// Each is followed by a byte of its own.
void convert_user_ttrs(DirectoryEntry& entry, const std::function<uint32_t(uint32_t)>& convert) {
  for (size_t n = 0; n < entry.ttr_count && 4 * n + 3 <= entry.user_data.size(); ++n) {
    const std::span<uint8_t> ttr = std::span(entry.user_data).subspan(4 * n, 3);
    if (ttr[2] != 0) write_big_endian(ttr, convert(static_cast<uint32_t>(read_big_endian(ttr))));
  }
}

PlacedMember& TrackMap::add(const std::filesystem::path& library) {
  auto member = std::make_unique<PlacedMember>(PlacedMember{library});
  extend(*member, 1);
  return *members_.emplace_back(std::move(member));
}

PlacedMember& TrackMap::place(const std::filesystem::path& library, const std::string& name) {
  if (PlacedMember* known = find(library, name)) return *known;
  PlacedMember& member = add(library);
  rename(member, name);
  return member;
}

PlacedMember* TrackMap::find(const std::filesystem::path& library, const std::string& name) {
  const auto found = named_.find({library, name});
  return found == named_.end() ? nullptr : found->second;
}

PlacedMember* TrackMap::owner_of(uint16_t track) {
  const size_t index = static_cast<size_t>(track) - first_member_track;
  return index < owners_.size() ? owners_[index] : nullptr;
}

void TrackMap::extend(PlacedMember& member, size_t tracks) {
  while (member.tracks.size() < tracks) {
    if (first_member_track + owners_.size() == max_tracks) {
      fail_io(abends::disk_full,
              fmt::format("the limit of {} tracks is reached, of which each member that a program "
                          "finds or writes takes one for every {} blocks",
                          owners_.size(), blocks_per_track));
    }
    member.tracks.push_back(static_cast<uint16_t>(first_member_track + owners_.size()));
    owners_.push_back(&member);
  }
}

void TrackMap::rename(PlacedMember& member, const std::string& name) {
  if (PlacedMember* namesake = find(member.library, name)) namesake->name.clear();
  named_.erase({member.library, member.name});
  member.name = name;
  if (!name.empty()) named_[{member.library, name}] = &member;
}

Bytes TrackMap::stored_entry_of(const std::filesystem::path& library, const DirectoryEntry& entry,
                                const CodePage& code_page) {
  const bool is_alias = !entry.alias_of.empty();
  PlacedMember& member = place(library, is_alias ? entry.alias_of : entry.name);
  DirectoryEntry placed = entry;
  convert_user_ttrs(placed, [&](uint32_t ttr) {
    if (track_of(ttr) >= first_member_track) return ttr;
    extend(member, track_of(ttr) + 1);
    return make_ttr(member.tracks[track_of(ttr)], record_of(ttr));
  });
  placed.user_data.resize(align_up(std::min(placed.user_data.size(), max_user_data), 2));

  Bytes stored = code_page.encode(fmt::format("{:<8.8}", entry.name));
  stored.resize(stored_entry::user_data);
  write_big_endian(std::span(stored).subspan(stored_entry::ttr, 3), make_ttr(member.tracks[0], 1));
  stored[stored_entry::flags] = static_cast<uint8_t>(
      (is_alias ? stored_entry::is_alias : 0) |
      (entry.ttr_count << stored_entry::ttr_count_shift & stored_entry::ttr_count) |
      placed.user_data.size() / 2);
  stored.insert(stored.end(), placed.user_data.begin(), placed.user_data.end());
  return stored;
}

DirectoryEntry entry_to_keep(ByteView stored, std::string name, const PlacedMember& member) {
  DirectoryEntry entry{std::move(name)};
  entry.user_data.assign(stored.begin() + stored_entry::user_data, stored.end());
  entry.ttr_count =
      (stored[stored_entry::flags] & stored_entry::ttr_count) >> stored_entry::ttr_count_shift;
  convert_user_ttrs(entry, [&](uint32_t ttr) {
    const size_t index = std::ranges::find(member.tracks, track_of(ttr)) - member.tracks.begin();
    const bool is_own = index < std::min<size_t>(member.tracks.size(), first_member_track);
    return is_own ? make_ttr(static_cast<uint32_t>(index), record_of(ttr)) : ttr;
  });
  return entry;
}

std::vector<Bytes> directory_blocks(std::vector<Bytes> stored_entries) {
  constexpr size_t count_length = 2;
  stored_entries.emplace_back(stored_entry::name_length, 0xFF).resize(stored_entry::user_data);
  std::vector<Bytes> blocks;
  for (const Bytes& entry : stored_entries) {
    if (blocks.empty() || blocks.back().size() + entry.size() > directory_block_length) {
      blocks.emplace_back(count_length);
    }
    Bytes& block = blocks.back();
    block.insert(block.end(), entry.begin(), entry.end());
    write_big_endian(std::span(block).first(count_length), block.size());
  }
  for (Bytes& block : blocks) block.resize(directory_block_length);
  return blocks;
}

}  // namespace s370::emulator
