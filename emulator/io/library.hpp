// A partitioned data set, however it is stored. In a folder, a member is the file of its name, in
// any letter case and perhaps with an extension; what files cannot say is in the folder's label
// (label.hpp). A job's temporary library is such a folder too. A Library keeps nothing but its
// place, so any number may be open on one, and each sees the others' changes.
//
// Names are in upper case and not padded. Every function may throw IoFailure, and a change that
// fails or is killed leaves each member as it was or as it was to be.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/bytes.hpp"
#include "common/text/ebcdic.hpp"
#include "emulator/io/data_set.hpp"
#include "emulator/io/member_names.hpp"
#include "emulator/io/records.hpp"

namespace s370::emulator {

struct DirectoryEntry {
  std::string name;
  std::string alias_of = {};  // the member's own name, if this is an alias
  Bytes user_data = {};       // an even number of bytes
  uint8_t ttr_count = 0;      // how many TTRs the user data starts with, 0 to 3
};

class Library {
 public:
  virtual ~Library() = default;

  // Zero for those that it has not been given.
  virtual RecordFormat attributes() const = 0;

  // In the order of a directory: see precedes_in_directory.
  virtual std::vector<DirectoryEntry> entries() const = 0;
  virtual std::optional<DirectoryEntry> find(std::string_view name) const;

  // To be read, by a Host or by read_records. An alias gives its member.
  virtual std::optional<DataSet> member(std::string_view name) const = 0;

  // The rest fail with S013 in a library that can only be read.

  // To be written or updated through a Host, whether or not it exists.
  virtual DataSet member_to_write(std::string_view name);

  // Adds a member or replaces one, whose aliases then lead to the new records. Their format becomes
  // the library's, if that has none.
  virtual void store(const DirectoryEntry& entry, const Records& records);

  // Adds or replaces an alias, or changes a member's user data. False if the member is not there.
  virtual bool set_entry(const DirectoryEntry& entry);

  // False if there is no such entry, or if the new name is taken. When a member that has aliases is
  // removed, the first of them becomes the member.
  virtual bool rename(std::string_view name, std::string_view new_name);
  virtual bool remove(std::string_view name);
};

// The library that the data set is, or is a member of; null if it is neither.
std::unique_ptr<Library> open_library(const DataSet& data_set, const CodePage& code_page);

// These keep what the DD statement has said. The member need not exist, and with no name it is the
// data set itself. Fails with S013 if that is no library.
DataSet member_of(DataSet whole, const std::string& member, const CodePage& code_page);
DataSet whole_of(DataSet member);

// Whether it is PAY only for want of a file of that name, as pay.asm is. Such a file is the user's:
// a DD statement may read it, but neither writes over it nor deletes it.
bool is_stand_in(const DataSet& member);

// What OPEN for output writes: the data set itself, unless it is such a file.
DataSet without_stand_in(DataSet member);

}  // namespace s370::emulator
