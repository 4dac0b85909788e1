#include "emulator/io/xmit_library.hpp"

#include <algorithm>
#include <utility>

#include "common/error.hpp"
#include "common/xmit/xmit.hpp"
#include "emulator/host/ttr.hpp"
#include "emulator/io/failure.hpp"
#include "emulator/io/record_format.hpp"
#include "emulator/io/track_map.hpp"

namespace s370::emulator {
namespace {

class ReadOnlyUnload final : public Library {
 public:
  ReadOnlyUnload(xmit::UnloadedLibrary unloaded, std::filesystem::path path)
      : unloaded_(std::move(unloaded)), path_(std::move(path)) {}

  RecordFormat attributes() const override { return record_format_of(unloaded_.format); }

  std::vector<DirectoryEntry> entries() const override {
    std::vector<DirectoryEntry> all;
    all.reserve(unloaded_.entries.size());
    for (const xmit::UnloadedEntry& entry : unloaded_.entries) {
      all.push_back(directory_entry_of(unloaded_, entry));
    }
    std::ranges::stable_sort(all, precedes_in_directory, &DirectoryEntry::name);
    return all;
  }

  std::optional<DirectoryEntry> find(std::string_view name) const override {
    const xmit::UnloadedEntry* entry = unloaded_.find(name);
    if (entry == nullptr) return std::nullopt;
    return directory_entry_of(unloaded_, *entry);
  }

  std::optional<DataSet> member(std::string_view name) const override {
    const xmit::UnloadedEntry* entry = unloaded_.find(name);
    if (entry == nullptr) return std::nullopt;
    DataSet data_set = temporary_data_set(records_of(unloaded_.members[entry->member]));
    data_set.library = path_;
    data_set.member = name;
    return data_set;
  }

 private:
  xmit::UnloadedLibrary unloaded_;
  std::filesystem::path path_;
};

}  // namespace

std::unique_ptr<Library> open_xmit_library(const std::filesystem::path& path) try {
  std::optional<xmit::XmitFile> file = xmit::open_xmit(path);
  return file ? make_unloaded_library(std::move(file->library), path) : nullptr;
} catch (const Error& error) {
  fail_io(abends::open_failed, error.what());
}

std::unique_ptr<Library> make_unloaded_library(xmit::UnloadedLibrary unloaded,
                                               std::filesystem::path path) {
  return std::make_unique<ReadOnlyUnload>(std::move(unloaded), std::move(path));
}

// The LRECL of a library of undefined records means nothing, and is often not 0.
DirectoryEntry directory_entry_of(const xmit::UnloadedLibrary& library,
                                  const xmit::UnloadedEntry& sent) {
  DirectoryEntry entry{sent.name, sent.alias_of, sent.user_data, sent.ttr_count};
  const std::vector<uint32_t>& ttrs = library.block_ttrs[sent.member];
  convert_user_ttrs(entry, [&](uint32_t ttr) {
    const auto block = std::ranges::find(ttrs, ttr);
    return block == ttrs.end() ? 0 : ttr_of_block(static_cast<uint32_t>(block - ttrs.begin()));
  });
  return entry;
}

RecordFormat record_format_of(const xmit::SentFormat& sent) {
  const bool has_length = sent.is_fixed() || sent.is_variable();
  return {sent.recfm, has_length ? sent.lrecl : uint16_t{0}, sent.blksize};
}

Records records_of(const xmit::SentRecords& sent) {
  Records all{record_format_of(sent.format), sent.records};
  size_t longest = 0;
  for (const Bytes& record : all.records) longest = std::max(longest, record.size());
  if (longest > max_lrecl) fail_io(abends::open_failed, "a record of the XMIT file is too long");
  if (sent.format.is_variable()) {
    all.format.lrecl = std::max<size_t>(all.format.lrecl, longest + rdw_length);
  } else if (!sent.format.is_fixed() || sent.format.lrecl == 0) {
    all.format = {recfm::undefined, 0, std::max<uint16_t>(all.format.blksize, longest)};
  }
  return all;
}

}  // namespace s370::emulator
