// Opening and reading. The changes are in library_changes.cpp.
#include "emulator/io/library_service.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <system_error>
#include <utility>

#include "common/text/strings.hpp"
#include "emulator/host/ttr.hpp"
#include "emulator/io/failure.hpp"
#include "emulator/io/label.hpp"
#include "emulator/io/record_format.hpp"

namespace s370::emulator {
namespace {

BlockAnswer nothing_found(std::string reason = {}) {
  BlockAnswer answer;
  answer.status = {IoStatus::Kind::not_found, {}, std::move(reason)};
  return answer;
}

bool is_for_directory(const RecordFormat& format) {
  constexpr uint16_t with_key = directory_block_length + stored_entry::name_length;
  return format.blksize == directory_block_length || format.blksize == with_key ||
         (format.lrecl == directory_block_length && !is_variable(format));
}

// A member comes as it was written, whatever the DCB says, but in blocks that fit the DCB.
RecordFormat blocked_for(const RecordFormat& own, const RecordFormat& dcb) {
  const bool knows_nothing = is_undefined(dcb) || is_for_directory(dcb);
  const bool is_alike = ((own.recfm ^ dcb.recfm) & recfm::undefined) == 0 || own.recfm == 0;
  RecordFormat format = with_defaults(is_alike && !knows_nothing ? merged(own, dcb) : own);
  if (!is_undefined(format) && !is_for_directory(dcb)) {
    format.blksize = std::min(format.blksize, dcb.blksize);
  }
  return format;
}

}  // namespace

RecordFormat directory_format(const RecordFormat& declared) {
  if (is_undefined(declared)) return with_defaults(declared);
  const uint8_t blocked = declared.recfm & recfm::blocked;
  return {static_cast<uint8_t>(recfm::fixed | blocked), directory_block_length,
          directory_block_length};
}

std::optional<Response> LibraryService::answer(const Request& request) {
  struct Row {
    const RequestKind* kind;
    BlockAnswer (LibraryService::*serve)(const BlockMessage&);
  };
  static constexpr Row rows[] = {
      {&requests::open_library, &LibraryService::open},
      {&requests::read_directory, &LibraryService::read_directory},
      {&requests::look_up, &LibraryService::look_up},
      {&requests::allot_tracks, &LibraryService::allot_tracks},
      {&requests::read_member, &LibraryService::read_member},
      {&requests::update_member, &LibraryService::update_member},
      {&requests::store_member, &LibraryService::store_member},
      {&requests::store_entry, &LibraryService::store_entry},
      {&requests::remove_entry, &LibraryService::remove_entry},
      {&requests::rename_entry, &LibraryService::rename_entry},
  };
  const Row* row = std::ranges::find(rows, request.kind, &Row::kind);
  if (row == std::ranges::end(rows)) return std::nullopt;
  BlockAnswer answer = (this->*row->serve)(unpacked<BlockMessage>(request.data));
  *request.record = packed(answer);
  return Response{std::move(answer.status)};
}

const std::vector<DataSet>* LibraryService::find_dd(const std::string& dd_name) const {
  const auto found = options_.dds.find(dd_name);
  return found == options_.dds.end() || found->second.empty() ? nullptr : &found->second;
}

std::optional<LibraryService::Part> LibraryService::part_of(const DataSet& data_set) const {
  const std::filesystem::path& path = data_set.library.empty() ? data_set.path : data_set.library;
  std::error_code error;
  // A pipe must not be read just to see what it is.
  if (is_other(path, error)) return std::nullopt;
  std::unique_ptr<Library> library = open_library(data_set, *options_.code_page);
  if (!library) return std::nullopt;
  return Part{&data_set, canonical(path, error), std::move(library)};
}

// As on MVS, DUMMY ends a concatenation.
std::vector<LibraryService::Part> LibraryService::parts_of(const std::string& dd_name) const {
  const std::vector<DataSet>* dd = find_dd(dd_name);
  if (!dd) fail_io(abends::io_error, fmt::format("DD {} is bound to no library", dd_name));
  std::vector<Part> parts;
  for (const DataSet& data_set : *dd) {
    if (data_set.kind == DataSet::Kind::dummy) break;
    std::optional<Part> part = part_of(data_set);
    if (!part) {
      const std::string what = data_set.kind == DataSet::Kind::file ? data_set.path.string() : "it";
      fail_io(abends::open_failed,
              fmt::format("DD {} is used as a library, but {} is not a folder", dd_name, what));
    }
    parts.push_back(std::move(*part));
  }
  return parts;
}

LibraryService::Part LibraryService::part_with(const std::string& dd_name,
                                               const PlacedMember& member) const {
  for (Part& part : parts_of(dd_name)) {
    if (part.identity == member.library) return std::move(part);
  }
  fail_io(abends::io_error, fmt::format("DD {}: TTR {:06X} is that of a member of another library",
                                        dd_name, make_ttr(member.tracks[0], 1)));
}

PlacedMember& LibraryService::member_on(const std::string& dd_name, uint16_t track) {
  if (PlacedMember* member = tracks_.owner_of(track)) return *member;
  fail_io(abends::io_error,
          fmt::format("DD {}: no member is on track {:04X}; a TTR must come from the directory, "
                      "BLDL or NOTE in the same step",
                      dd_name, track));
}

std::string LibraryService::name_in(ByteView entry) const {
  return std::string(
      trim_right(options_.code_page->display(entry.first(stored_entry::name_length))));
}

bool LibraryService::is_directory(const DataSet& data_set, const RecordFormat& format) const {
  if (data_set.kind != DataSet::Kind::file || !data_set.member.empty()) return false;
  return (is_for_directory(format) || is_undefined(format)) && part_of(data_set);
}

std::vector<Bytes> LibraryService::directory_of(const DataSet& data_set) {
  std::vector<Bytes> stored;
  if (const std::optional<Part> part = part_of(data_set)) {
    for (const DirectoryEntry& entry : part->library->entries()) {
      stored.push_back(tracks_.stored_entry_of(part->identity, entry, *options_.code_page));
    }
  }
  return directory_blocks(std::move(stored));
}

BlockAnswer LibraryService::open(const BlockMessage& question) {
  const std::string& name = question.dd_name;
  const bool writes = (question.number & library_use::writes) != 0;
  const std::vector<DataSet>* dd = find_dd(name);
  if ((question.number & library_use::partitioned) == 0) {
    const bool reads_directory =
        dd && !writes && dd->front().member.empty() && part_of(dd->front());
    if (!reads_directory) return nothing_found();
  }
  if (options_.note_dd_name) options_.note_dd_name(name);
  if (!dd) {
    return nothing_found(fmt::format(
        "DD {0} is not bound to a library, so it does not open; add --dd {0}=FOLDER", name));
  }
  const DataSet& first = dd->front();
  if (std::error_code error; writes && first.kind == DataSet::Kind::file && first.member.empty()) {
    create_directory(first.path, error);  // parts_of says if there is none
  }
  const std::vector<Part> parts = parts_of(name);
  RecordFormat format = merged(question.format, first.attributes);
  if (!parts.empty()) format = merged(format, parts.front().library->attributes());
  BlockAnswer answer;
  answer.format = with_defaults(format);
  if ((question.number & library_use::partitioned) == 0 && question.format.blksize == 0) {
    answer.format.blksize = std::max(answer.format.blksize, directory_block_length);
  }
  if (!first.member.empty()) {
    answer.entry = options_.code_page->encode(fmt::format("{:<8.8}", first.member));
  }
  for (const Part& part : parts)
    options_.log("DD {} is the library {}", name, part.identity.string());
  return answer;
}

BlockAnswer LibraryService::read_directory(const BlockMessage& question) {
  BlockAnswer answer;
  const std::vector<Part> parts = parts_of(question.dd_name);
  for (size_t n = 0; n < parts.size(); ++n) {
    if (question.number != n && question.number != every_library) continue;
    for (Bytes& block : directory_of(*parts[n].data_set))
      answer.records.push_back(std::move(block));
  }
  constexpr size_t most = first_member_track * directory_blocks_per_track - 1;
  if (answer.records.size() > most) {
    fail_io(abends::io_error, fmt::format("DD {}: the limit of {} directory blocks is reached",
                                          question.dd_name, most));
  }
  return answer;
}

BlockAnswer LibraryService::look_up(const BlockMessage& question) {
  const std::string name = name_in(question.entry);
  BlockAnswer answer;
  for (const Part& part : parts_of(question.dd_name)) {
    if (const auto entry = part.library->find(name); entry && name == to_upper(name)) {
      answer.entry = tracks_.stored_entry_of(part.identity, *entry, *options_.code_page);
      return answer;
    }
    ++answer.number;
  }
  return nothing_found();
}

BlockAnswer LibraryService::allot_tracks(const BlockMessage& question) {
  PlacedMember& member = question.tracks.empty()
                             ? tracks_.add({})
                             : member_on(question.dd_name, question.tracks.front());
  tracks_.extend(member, question.number);
  BlockAnswer answer;
  answer.tracks = member.tracks;
  return answer;
}

// What the DD says of the library holds for the member, unless that knows better.
RecordFormat LibraryService::member_format(const Part& part, DataSet& member,
                                           const RecordFormat& dcb) {
  if (member.format == FileFormat::detect) member.format = part.data_set->format;
  return blocked_for(merged(stored_form(member).attributes, part.data_set->attributes), dcb);
}

BlockAnswer LibraryService::read_member(const BlockMessage& question) {
  const PlacedMember& member = member_on(question.dd_name, question.tracks.at(0));
  const Part part = part_with(question.dd_name, member);
  BlockAnswer answer;
  answer.tracks = member.tracks;
  answer.early_block_ends = member.early_block_ends;
  if (member.former_content) {
    answer.format = blocked_for(member.former_content->format, question.format);
    answer.records = member.former_content->records;
    return answer;
  }
  std::optional<DataSet> data_set = part.library->member(member.name);
  if (!data_set) {
    fail_io(abends::io_error, fmt::format("DD {}: the member at TTR {:06X} is no longer there",
                                          question.dd_name, make_ttr(member.tracks[0], 1)));
  }
  answer.format = member_format(part, *data_set, question.format);
  answer.records = read_records(*data_set, answer.format, *options_.code_page).records;
  return answer;
}

}  // namespace s370::emulator
