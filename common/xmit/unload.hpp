// A library as IEBCOPY unloads it: two header records, the directory's blocks, and the members'
// blocks, each with the address that it had on disk. The directory names a member by that address.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "common/xmit/sent_records.hpp"

namespace s370::xmit {

struct UnloadedEntry {
  std::string name;           // any eight characters: not to be trusted as a file's name
  std::string alias_of = {};  // an alias whose member has no name of its own counts as the member
  Bytes user_data = {};
  uint8_t ttr_count = 0;
  size_t member = 0;  // an index in UnloadedLibrary::members
};

struct UnloadedLibrary {
  SentFormat format;
  std::vector<UnloadedEntry> entries;  // in the directory's order
  std::vector<SentRecords> members;
  std::vector<std::vector<uint32_t>> block_ttrs;  // for each member, where its blocks were

  const UnloadedEntry* find(std::string_view name) const;
};

// The records have no descriptor words.
bool is_unload(ByteView first_record);

// Of a PDS or a PDSE. Throws Error.
UnloadedLibrary read_unload(std::span<const Bytes> records, std::string_view title);

// The same from a file of records with descriptor words, in blocks or not. Nothing if it is none.
std::optional<UnloadedLibrary> read_unload_file(ByteView content, std::string_view title);

}  // namespace s370::xmit
