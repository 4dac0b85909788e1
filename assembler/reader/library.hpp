// The files of an assembly: the source, and the macros and COPY members that it names. Each is
// read once. A name is only ever matched against a folder's listing, so it cannot lead elsewhere.
#pragma once

#include <cstdint>
#include <deque>
#include <filesystem>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "assembler/reader/workspace.hpp"
#include "assembler/source/cards.hpp"
#include "common/xmit/unload.hpp"

namespace s370::assembler {

bool has_member_extension(const std::filesystem::path& path);

class MemberLibrary {
 public:
  enum class Use : uint8_t { macro, copy };

  explicit MemberLibrary(Workspace& workspace) : workspace_(workspace) {}

  // Enters the file in the SourceMap, and returns its number there. Its text is not copied.
  uint32_t add(SourceFile file);

  // The files with this name (upper case), best first: those in the user's folders, then a
  // built-in one. Throws Fault for one that cannot be read.
  std::vector<uint32_t> find(std::string_view name, Use use);

  std::span<const Card> cards(uint32_t file) const { return cards_[file - first_file_]; }

 private:
  using Listing = std::multimap<std::string, std::filesystem::path, std::less<>>;

  void list_folders();
  uint32_t load_from_xmit(size_t library, const xmit::UnloadedEntry& entry);
  uint32_t load(const std::filesystem::path& path);

  Workspace& workspace_;
  size_t first_file_ = workspace_.sources.files.size();
  std::deque<std::string> texts_;  // of the members on disk
  std::deque<std::vector<Card>> cards_;
  std::vector<Listing> listings_;  // of each folder, by upper-case name without extension
  std::map<size_t, xmit::UnloadedLibrary> unloaded_;  // of the libraries that are XMIT files
  std::map<std::string, uint32_t, std::less<>> loaded_;
  std::map<std::string_view, uint32_t> loaded_built_in_;
};

}  // namespace s370::assembler
