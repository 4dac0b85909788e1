// The tracks that the members of a run's libraries have been given, and so their TTRs.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "common/bytes.hpp"
#include "emulator/io/library.hpp"

namespace s370::emulator {

struct PlacedMember {
  std::filesystem::path library;
  std::string name = {};  // empty before its STOW, and once it has been replaced or deleted
  std::vector<uint16_t> tracks = {};
  std::vector<uint64_t> early_block_ends = {};  // if this run has written it

  // As on a disk, the old TTR of a replaced member still leads to what it held.
  std::optional<Records> former_content = {};
};

// A function that needs a track when none is left fails with SB37.
class TrackMap {
 public:
  PlacedMember& add(const std::filesystem::path& library);
  PlacedMember& place(const std::filesystem::path& library, const std::string& name);
  PlacedMember* find(const std::filesystem::path& library, const std::string& name);
  PlacedMember* owner_of(uint16_t track);

  void extend(PlacedMember& member, size_t tracks);
  void rename(PlacedMember& member, const std::string& name);

  // As a directory has it.
  Bytes stored_entry_of(const std::filesystem::path& library, const DirectoryEntry& entry,
                        const CodePage& code_page);

 private:
  std::vector<std::unique_ptr<PlacedMember>> members_;
  std::vector<PlacedMember*> owners_;  // by track, from first_member_track on
  std::map<std::pair<std::filesystem::path, std::string>, PlacedMember*> named_;
};

// Of those that are in use, which have a record number.
void convert_user_ttrs(DirectoryEntry& entry, const std::function<uint32_t(uint32_t)>& convert);

// From what a directory has. A library keeps the TTRs in user data as if the member began at track
// 0.
DirectoryEntry entry_to_keep(ByteView stored, std::string name, const PlacedMember& member);

// Of 256 bytes each, the last with the entry that ends a directory.
std::vector<Bytes> directory_blocks(std::vector<Bytes> stored_entries);

}  // namespace s370::emulator
