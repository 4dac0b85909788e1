// The form is that which common/xmit/unload.hpp reads. It gives each block an address on disk; here
// those are made up, 255 to a track of one extent.
#include "driver/utilities/unloading.hpp"

#include <algorithm>
#include <iterator>
#include <map>
#include <utility>

#include "common/deck/record_fields.hpp"
#include "common/files.hpp"
#include "emulator/host/block_requests.hpp"
#include "emulator/host/ttr.hpp"
#include "emulator/io/record_format.hpp"
#include "emulator/io/track_map.hpp"
#include "emulator/io/xmit_library.hpp"
#include "emulator/service/disk.hpp"

namespace s370::driver::utilities {
namespace {

using emulator::blocks_per_track;
using emulator::directory_block_length;
using emulator::rdw_length;
using emulator::RecordFormat;
using emulator::disk::tracks_per_cylinder;
using emulator::stored_entry::name_length;

constexpr size_t unload_count_length = 12;
constexpr uint16_t unload_lrecl = emulator::max_lrecl - rdw_length;
constexpr size_t longest_unloaded_block = unload_lrecl - rdw_length - unload_count_length;
constexpr uint32_t most_tracks = 0xFFFF;

Bytes first_header(const RecordFormat& format) {
  constexpr uint32_t signature = 0xCA6D0F, partitioned = 0x0200;
  Bytes header;
  append_number(header, 4, signature);
  append_number(header, 2, partitioned);
  append_number(header, 2, format.blksize);
  append_number(header, 2, holds_modules(format) ? 0 : format.lrecl);
  append_number(header, 1, format.recfm);
  header.resize(14);
  append_number(header, 2, emulator::max_lrecl);
  append_number(header, 4, emulator::disk::device_type);
  append_number(header, 4, emulator::max_lrecl);
  append_number(header, 2, most_tracks / tracks_per_cylinder + 1);
  append_number(header, 2, tracks_per_cylinder);
  header.resize(56);
  return header;
}

void append_track(Bytes& bytes, uint32_t track) {
  append_number(bytes, 2, track / tracks_per_cylinder);
  append_number(bytes, 2, track % tracks_per_cylinder);
}

Bytes second_header() {
  Bytes header{1};  // extent, which starts at track 0
  header.resize(26);
  append_track(header, most_tracks - 1);
  append_number(header, 2, most_tracks);
  header.resize(276);
  return header;
}

// After its count field.
Bytes unloaded_block(uint32_t ttr, ByteView key, ByteView data) {
  Bytes block(4);
  append_track(block, ttr >> 8);
  append_number(block, 1, ttr & 0xFF);
  append_number(block, 1, key.size());
  append_number(block, 2, data.size());
  block.insert(block.end(), key.begin(), key.end());
  block.insert(block.end(), data.begin(), data.end());
  return block;
}

Bytes with_descriptor(ByteView data) {
  Bytes described;
  append_number(described, rdw_length, (data.size() + rdw_length) << 16);
  described.insert(described.end(), data.begin(), data.end());
  return described;
}

class Unloader {
 public:
  Unloader(const RecordFormat& format, const FileLine& place) : format_(format), place_(place) {}

  // Returns its TTR.
  uint32_t add_member(emulator::Records member) {
    if (!holds_modules(format_)) reformat(member, format_, place_);
    const uint32_t first = next_ttr();
    for (const Bytes& record : member.records) {
      add_block(is_variable(format_) ? with_descriptor(with_descriptor(record)) : record);
    }
    add_block({});
    return first;
  }

  void add_entry(const std::string& name, uint32_t ttr, bool is_alias,
                 emulator::DirectoryEntry own) {
    convert_user_ttrs(own, [ttr](uint32_t within) {
      return emulator::ttr_of_block(emulator::block_at(ttr) + emulator::block_at(within));
    });
    Bytes entry = code_page_037().encode(fmt::format("{:8}", name));
    append_number(entry, 3, ttr);
    append_number(entry, 1, (is_alias ? 0x80 : 0) | own.ttr_count << 5 | own.user_data.size() / 2);
    entry.insert(entry.end(), own.user_data.begin(), own.user_data.end());
    entries_.push_back(std::move(entry));
  }

  emulator::Records finish() {
    emulator::Records unloaded{
        {emulator::recfm::variable | emulator::recfm::spanned, unload_lrecl, emulator::max_lrecl},
        {first_header(format_), second_header()}};
    std::ranges::sort(entries_);
    entries_.emplace_back(name_length, 0xFF).resize(name_length + 4);
    for (auto next = entries_.begin(); next != entries_.end();) {
      Bytes block(2);
      for (; next != entries_.end() && block.size() + next->size() <= directory_block_length;
           ++next) {
        block.insert(block.end(), next->begin(), next->end());
      }
      write_big_endian(std::span(block).first(2), block.size());
      block.resize(directory_block_length);
      unloaded.records.push_back(unloaded_block(0, ByteView(next[-1]).first(name_length), block));
    }
    unloaded.records.back().resize(unloaded.records.back().size() + unload_count_length);
    std::ranges::move(blocks_, std::back_inserter(unloaded.records));
    return unloaded;
  }

 private:
  // The first track is the directory's.
  uint32_t next_ttr() const { return emulator::ttr_of_block(blocks_per_track + blocks_.size()); }

  void add_block(ByteView data) {
    if (data.size() > longest_unloaded_block) fail(place_, "a record is too long to be unloaded");
    if (next_ttr() >> 8 >= most_tracks) fail(place_, "the library is too large to be unloaded");
    blocks_.push_back(unloaded_block(next_ttr(), {}, data));
  }

  RecordFormat format_;
  const FileLine& place_;
  std::vector<Bytes> entries_, blocks_;
};

}  // namespace

void unload_members(UtilityStep& step, const emulator::Library& source, std::string_view output_dd,
                    std::vector<MemberCopy> copies) {
  put_members_before_aliases(copies);
  std::map<std::string, emulator::Records> members;
  RecordFormat format = source.attributes();
  for (const MemberCopy& copy : copies) {
    if (members.contains(copy.member())) continue;
    const auto& member = members[copy.member()] = read_member(step, source, copy.entry.name);
    if (!holds_modules(format) &&
        (holds_modules(member.format) || member.format.lrecl > format.lrecl)) {
      format = member.format;
    }
  }
  Unloader unloader(emulator::with_defaults(format), step.require_dd(output_dd).front().place);
  std::map<std::string, uint32_t> ttrs;
  for (const MemberCopy& copy : copies) {
    const auto [ttr, is_first] = ttrs.try_emplace(copy.member());
    emulator::Records& member = members[copy.member()];
    if (is_first) {
      if (source.attributes().recfm == 0) unpad_lines_for(format, member);
      ttr->second = unloader.add_member(std::move(member));
    }
    unloader.add_entry(copy.new_name, ttr->second, !is_first, copy.entry);
    step.print(fmt::format("{:8} is unloaded", copy.new_name));
  }
  write_whole(step, output_dd, unloader.finish(), Attributes::its_own);
}

std::unique_ptr<emulator::Library> library_to_copy(const UtilityStep& step,
                                                   std::string_view dd_name) {
  if (auto library = find_library(step, dd_name)) return library;
  const Allocation& allocation = step.require_dd(dd_name).front();
  // A file from elsewhere may keep its records in several ways.
  if (allocation.data_set.kind == emulator::DataSet::Kind::file) {
    const std::string content = read_file(allocation.data_set.path);
    if (auto unloaded = xmit::read_unload_file(as_bytes(content), allocation.title())) {
      return emulator::make_unloaded_library(std::move(*unloaded), {});
    }
  }
  const emulator::Records input = read_whole(step, dd_name);
  if (input.records.empty() || !xmit::is_unload(input.records.front())) {
    fail(allocation.place, "DD {} is neither a library nor an unloaded one", dd_name);
  }
  return emulator::make_unloaded_library(xmit::read_unload(input.records, allocation.title()), {});
}

}  // namespace s370::driver::utilities
