// The folder's label is written once, at the end: Library::store would write it for each member.
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <system_error>
#include <vector>

#include "common/error.hpp"
#include "common/files.hpp"
#include "common/text/unicode.hpp"
#include "driver/catalog/io_errors.hpp"
#include "driver/inspect/xmit_contents.hpp"
#include "emulator/io/exact_storage.hpp"
#include "emulator/io/label.hpp"
#include "emulator/io/xmit_library.hpp"

namespace s370::driver {
namespace {

// A member whose own name will not do takes that of an alias.
std::vector<xmit::UnloadedEntry> storable_entries(const xmit::UnloadedLibrary& library,
                                                  const Console& console) {
  std::vector<xmit::UnloadedEntry> entries = library.entries;
  std::stable_partition(entries.begin(), entries.end(),
                        [](const auto& entry) { return entry.alias_of.empty(); });
  std::set<std::string> names;
  std::map<size_t, std::string> own_names;
  std::erase_if(entries, [&](const xmit::UnloadedEntry& entry) {
    if (emulator::is_member_name(entry.name) && names.insert(entry.name).second) return false;
    console.warn(
        fmt::format("member '{}' is left out: no file may have that name, or it comes twice",
                    latin1_to_utf8(entry.name)));
    return true;
  });
  for (xmit::UnloadedEntry& entry : entries) {
    const auto [own, is_first] = own_names.emplace(entry.member, entry.name);
    entry.alias_of = is_first ? "" : own->second;
  }
  return entries;
}

void check_room(const std::vector<xmit::UnloadedEntry>& entries,
                const std::filesystem::path& folder, bool replaces) {
  for (const xmit::UnloadedEntry& entry : entries) {
    const std::filesystem::path path = folder / entry.name;
    std::error_code error;
    if (!is_inside(path, folder)) throw Error("{} leads out of its folder", path.string());
    if (!replaces && exists(path, error)) {
      throw Error("{} exists, so nothing is unpacked; --replace overwrites it", path.string());
    }
  }
}

}  // namespace

void unpack_xmit(const xmit::XmitFile& file, const std::filesystem::path& folder, bool replaces,
                 const CodePage& code_page, const Console& console) {
  const std::vector<xmit::UnloadedEntry> entries = storable_entries(file.library, console);
  std::error_code error;
  create_directories(folder, error);
  if (error) throw Error("{}: cannot create the folder: {}", folder.string(), error.message());
  check_room(entries, folder, replaces);
  as_error([&] {
    emulator::Label label = emulator::read_label(folder);
    for (const xmit::UnloadedEntry& entry : entries) {
      const emulator::DataSet member{
          .path = folder / entry.name, .member = entry.name, .library = folder};
      label.members[entry.name] = {
          .alias_of = entry.alias_of,
          .user_data = emulator::directory_entry_of(file.library, entry).user_data,
          .ttr_count = entry.ttr_count};
      if (!entry.alias_of.empty()) {
        remove(member.path, error);  // it would hide the alias
        continue;
      }
      const emulator::Records records = emulator::records_of(file.library.members[entry.member]);
      note_in_label(label, member, records.format, store_exactly(member.path, records, code_page),
                    code_page);
    }
    write_label(folder, label);
  });
}

}  // namespace s370::driver
