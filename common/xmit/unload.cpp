#include "common/xmit/unload.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "common/deck/record_fields.hpp"
#include "common/error.hpp"

namespace s370::xmit {
namespace {

namespace copyr1 {
constexpr record::Field signature{1, 3}, blksize{6, 2}, lrecl{8, 2}, recfm{10, 1};
constexpr record::Field tracks_per_cylinder{26, 2}, header_records{36, 2};
constexpr uint32_t signature_value = 0xCA6D0F;
constexpr uint8_t incomplete = 0x80;
constexpr size_t shortest = 52;
}  // namespace copyr1

// The second header record has the extents that the library had.
namespace copyr2 {
constexpr size_t first_extent = 16, extent_length = 16, extents = 16;
constexpr record::Field start{6, 4}, tracks{14, 2};
}  // namespace copyr2

// What comes before each block's key and data.
namespace block_count {
constexpr size_t length = 12;
constexpr record::Field extent{1, 1}, track{4, 4}, record{8, 1}, key_length{9, 1};
constexpr record::Field data_length{10, 2};
constexpr uint8_t pdse_attributes = 0x04;
constexpr uint8_t note_list = 0xE0;
}  // namespace block_count

namespace directory_entry {
constexpr size_t header_length = 12;
constexpr record::Field name{0, 8}, ttr{8, 3}, flags{11, 1};
constexpr uint32_t alias = 0x80, halfwords = 0x1F;
}  // namespace directory_entry

constexpr size_t max_unloaded_entries = 100'000;

struct UnloadedBlock {
  ByteView count;
  ByteView data;  // none at the end of the directory or of a member
};

class UnloadReader {
 public:
  explicit UnloadReader(std::span<const Bytes> records) {
    if (records.size() < 2 || !is_unload(records[0]) ||
        records[1].size() < copyr2::first_extent + copyr2::extents * copyr2::extent_length) {
      throw Error("it does not start with IEBCOPY's two header records");
    }
    header_ = records[0];
    extents_ = ByteView(records[1]).subspan(copyr2::first_extent);
    if ((header_[0] & copyr1::incomplete) != 0) throw Error("IEBCOPY has marked it incomplete");
    library_.format = {static_cast<uint8_t>(number_in(header_, copyr1::recfm)),
                       static_cast<uint16_t>(number_in(header_, copyr1::lrecl)),
                       static_cast<uint16_t>(number_in(header_, copyr1::blksize))};
    records_ = records.subspan(
        std::clamp<size_t>(number_in(header_, copyr1::header_records), 2, records.size()));
  }

  UnloadedLibrary read() {
    for (UnloadedBlock block = next_block(); !block.data.empty(); block = next_block()) {
      read_directory_block(block.data);
    }
    while (!at_end()) read_member();
    name_members();
    return std::move(library_);
  }

 private:
  bool at_end() {
    for (; rest_.empty() && !records_.empty(); records_ = records_.subspan(1)) rest_ = records_[0];
    return rest_.empty();
  }

  UnloadedBlock next_block() {
    const auto take = [this](size_t length) {
      if (rest_.size() < length) throw Error("a block is cut short");
      return std::exchange(rest_, rest_.subspan(length)).first(length);
    };
    if (at_end()) throw Error("it ends in the middle of its directory or of a member");
    const ByteView count = take(block_count::length);
    take(number_in(count, block_count::key_length));
    return {count, take(number_in(count, block_count::data_length))};
  }

  void read_directory_block(ByteView block) {
    if (block.size() < 2) throw Error("a directory block is damaged");
    const size_t used = std::min<size_t>(number_in(block, {0, 2}), block.size());
    for (size_t at = 2; at + directory_entry::header_length <= used && !has_last_entry_;) {
      const ByteView entry = block.subspan(at, used - at);
      has_last_entry_ = read_big_endian(field_of(entry, directory_entry::name)) == UINT64_MAX;
      if (has_last_entry_) return;
      const uint32_t flags = number_in(entry, directory_entry::flags);
      const size_t length =
          directory_entry::header_length + 2 * (flags & directory_entry::halfwords);
      if (length > entry.size()) throw Error("a directory block is damaged");
      if (library_.entries.size() == max_unloaded_entries) {
        throw Error("it has more than the limit of {} members", max_unloaded_entries);
      }
      library_.entries.push_back(
          {.name = name_in(entry, directory_entry::name),
           .user_data = {entry.begin() + directory_entry::header_length, entry.begin() + length},
           .ttr_count = static_cast<uint8_t>(flags >> 5 & 3)});
      places_.emplace_back(number_in(entry, directory_entry::ttr),
                           (flags & directory_entry::alias) != 0);
      at += length;
    }
  }

  // On a large volume the cylinder's high bits are in the head's.
  uint32_t track_number(uint32_t cchh) const {
    const uint32_t per_cylinder = number_in(header_, copyr1::tracks_per_cylinder);
    if (per_cylinder != 15) return (cchh >> 16) * per_cylinder + (cchh & 0xFFFF);
    return ((cchh & 0xFFF0) << 12 | cchh >> 16) * per_cylinder + (cchh & 0xF);
  }

  uint32_t ttr_of(ByteView count) const {
    const size_t own = std::min<size_t>(number_in(count, block_count::extent), copyr2::extents - 1);
    const auto extent = [this](size_t index) {
      return extents_.subspan(index * copyr2::extent_length);
    };
    uint32_t track = track_number(number_in(count, block_count::track)) -
                     track_number(number_in(extent(own), copyr2::start));
    for (size_t i = 0; i < own; ++i) track += number_in(extent(i), copyr2::tracks);
    return (track << 8 | number_in(count, block_count::record)) & 0xFFFFFF;
  }

  void read_member() {
    UnloadedBlock block = next_block();
    // A note list, as of an overlay module, comes before the member as well as in its place.
    if ((block.count[0] & block_count::note_list) == block_count::note_list) block = next_block();
    const bool is_wanted = (block.count[0] & block_count::pdse_attributes) == 0 &&
                           members_.emplace(ttr_of(block.count), library_.members.size()).second;
    SentRecords member{library_.format};
    std::vector<uint32_t> ttrs;
    for (; !block.data.empty(); block = next_block()) {
      if (!is_wanted) continue;
      ttrs.push_back(ttr_of(block.count));
      if (member.format.is_variable()) {
        budget_.add_block(member, block.data);
      } else {
        budget_.add(member, block.data);
      }
    }
    if (!is_wanted) return;
    if (library_.members.size() == max_unloaded_entries) {
      throw Error("it has more than the limit of {} members", max_unloaded_entries);
    }
    library_.members.push_back(std::move(member));
    library_.block_ttrs.push_back(std::move(ttrs));
  }

  void name_members() {
    std::map<size_t, std::string> own_names;
    for (const bool for_aliases : {false, true}) {
      for (size_t i = 0; i < places_.size(); ++i) {
        const auto [ttr, is_alias] = places_[i];
        if (is_alias != for_aliases) continue;
        UnloadedEntry& entry = library_.entries[i];
        const auto member = members_.find(ttr);
        if (member == members_.end()) throw Error("member {} has no data", entry.name);
        entry.member = member->second;
        const auto [own, is_first] = own_names.emplace(entry.member, entry.name);
        if (!is_first) entry.alias_of = own->second;
      }
    }
  }

  ByteView header_, extents_;
  std::span<const Bytes> records_;
  ByteView rest_;  // of the record in hand
  bool has_last_entry_ = false;
  std::vector<std::pair<uint32_t, bool>> places_;  // each entry's TTR, and whether it is an alias
  std::map<uint32_t, size_t> members_;             // by TTR
  RecordBudget budget_;
  UnloadedLibrary library_;
};

}  // namespace

const UnloadedEntry* UnloadedLibrary::find(std::string_view name) const {
  const auto found = std::ranges::find(entries, name, &UnloadedEntry::name);
  return found == entries.end() ? nullptr : &*found;
}

bool is_unload(ByteView first_record) {
  return first_record.size() >= copyr1::shortest &&
         number_in(first_record, copyr1::signature) == copyr1::signature_value;
}

UnloadedLibrary read_unload(std::span<const Bytes> records, std::string_view title) try {
  return UnloadReader(records).read();
} catch (const Error& error) {
  throw Error("{}: the unloaded library cannot be read: {}", title, error.what());
}

std::optional<UnloadedLibrary> read_unload_file(ByteView content, std::string_view title) {
  constexpr size_t descriptor = 4;
  const auto starts_after = [content](size_t words) {
    return is_unload(content.subspan(std::min(content.size(), words * descriptor)));
  };
  if (!starts_after(1) && !starts_after(2)) return std::nullopt;
  SentRecords unload;
  RecordBudget budget;
  try {
    if (starts_after(1)) budget.add_segments(unload, std::exchange(content, {}));
    while (!content.empty()) content = content.subspan(budget.add_block(unload, content));
  } catch (const Error& error) {
    throw Error("{}: {}", title, error.what());
  }
  return read_unload(unload.records, title);
}

}  // namespace s370::xmit
