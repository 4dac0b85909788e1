#include "emulator/bsam/library_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <span>
#include <utility>

#include "common/text/plural.hpp"
#include "common/text/strings.hpp"
#include "emulator/bsam/blocking.hpp"
#include "emulator/bsam/formats.hpp"
#include "emulator/host/block_requests.hpp"
#include "emulator/host/ttr.hpp"

namespace s370::emulator {
namespace {

bool adds_members(const OpenDcb& file) { return file.writes() || file.option == OpenOption::inout; }

// Makes them enough for that many blocks.
void extend_tracks(ServiceContext& context, const OpenDcb& file, std::vector<uint16_t>& tracks,
                   uint32_t blocks) {
  const uint32_t count = (blocks + blocks_per_track - 1) / blocks_per_track;
  if (tracks.size() >= count) return;
  BlockMessage question{.dd_name = file.dd_name, .number = count};
  if (!tracks.empty()) question.tracks = {tracks.front()};
  BlockAnswer answer = ask(context.host, requests::allot_tracks, question);
  check(answer.status);
  tracks = std::move(answer.tracks);
}

// The last name in a directory block.
Bytes key_of_directory_block(ByteView block) {
  const size_t used = read_big_endian(block.first(2));
  size_t last = 2;
  for (size_t at = last; at < used; at += stored_entry::length(block[at + stored_entry::flags])) {
    last = at;
  }
  const ByteView name = block.subspan(last, stored_entry::name_length);
  return {name.begin(), name.end()};
}

IoStatus read_keyed_directory(ServiceContext& context, const OpenDcb& file, uint32_t library,
                              BlockList& blocks) {
  const BlockAnswer directory =
      ask(context.host, requests::read_directory, {.dd_name = file.dd_name, .number = library});
  for (const Bytes& data : directory.records) {
    Bytes block = key_of_directory_block(data);
    block.insert(block.end(), data.begin(), data.end());
    blocks.append(std::move(block));
  }
  return directory.status;
}

}  // namespace

std::optional<uint32_t> LibraryFile::Extent::block_at(uint32_t ttr) const {
  const auto track = std::ranges::find(tracks, track_of(ttr));
  if (track == tracks.end() || record_of(ttr) > per_track) return std::nullopt;
  return emulator::block_at(make_ttr(track - tracks.begin(), record_of(ttr)), per_track);
}

uint32_t LibraryFile::Extent::ttr_of(uint32_t block) const {
  return make_ttr(tracks.at(block / per_track), block % per_track + 1);
}

IoStatus LibraryFile::open(ServiceContext& context, OpenDcb& file) {
  const uint32_t use = (file.is_partitioned ? library_use::partitioned : 0) |
                       (adds_members(file) ? library_use::writes : 0);
  BlockAnswer library = ask(context.host, requests::open_library,
                            {file.dd_name, with_whole_records(file.format), use});
  if (!library.status.ok()) return library.status;
  file.format = library.format;
  library_ = file.is_partitioned ? 0 : every_library;
  context.options.log("OPEN of the library of DD {} at {:06X}", file.dd_name, context.caller);
  if (adds_members(file)) start_new_member(context, file);
  if (file.writes()) {
    name_to_stow_ = std::move(library.entry);
    first_ttr_ = ttr_of_new_member();
    return {};
  }
  if (!library.entry.empty()) {
    const BlockAnswer found =
        ask(context.host, requests::look_up, {.dd_name = file.dd_name, .entry = library.entry});
    if (found.status.kind == IoStatus::Kind::not_found) {
      return {IoStatus::Kind::failed, abends::open_failed,
              fmt::format("DD {}: its library has no member {}", file.dd_name,
                          trim_right(context.code_page().display(library.entry)))};
    }
    if (!found.status.ok()) return found.status;
    first_ttr_ = read_big_endian(ByteView(found.entry).subspan(stored_entry::ttr, 3));
  }
  find(first_ttr_);
  return {};
}

void LibraryFile::start_new_member(ServiceContext& context, const OpenDcb& file) {
  new_member_ = {};
  extend_tracks(context, file, new_member_.tracks, 1);
  is_in_new_member_ = true;
  next_ = 0;
  target_.reset();
}

uint32_t LibraryFile::ttr_of_new_member() const {
  return new_member_.tracks.empty() ? 0 : new_member_.ttr_of(0);
}

IoStatus LibraryFile::reach_target(ServiceContext& context, OpenDcb& file) {
  if (!target_) return {};
  const Target target = *target_;
  is_in_new_member_ = new_member_.block_at(target.ttr).has_value();
  if (!is_in_new_member_ && (target.reads_anew || !held_.block_at(target.ttr))) {
    check(store_updates(context, file));
    const uint16_t track = track_of(target.ttr);
    held_ = {};
    IoStatus status = track < first_member_track ? hold_directory(context, file)
                                                 : read_member(context, file, track, held_);
    if (!status.ok()) return status;
  }
  const std::optional<uint32_t> block = current().block_at(target.ttr);
  if (!block || *block + (target.after_it ? 1 : 0) > current().blocks.size()) {
    return block_error(
        fmt::format("DD {} is positioned at TTR {:06X}, where its library has no block",
                    file.dd_name, target.ttr));
  }
  next_ = *block + (target.after_it ? 1 : 0);
  target_.reset();
  return {};
}

IoStatus LibraryFile::hold_directory(ServiceContext& context, const OpenDcb& file) {
  IoStatus status = read_keyed_directory(context, file, library_, held_.blocks);
  if (!status.ok()) return status;
  held_.per_track = directory_blocks_per_track;
  held_.tracks.resize(first_member_track);
  std::iota(held_.tracks.begin(), held_.tracks.end(), 0);
  return {};
}

void LibraryFile::find_place(uint32_t ttr, uint8_t library) {
  const bool is_directory = track_of(ttr) < first_member_track;
  target_ = {ttr, false, is_directory && library != library_};
  if (is_directory) library_ = library;
}

const BlockList& LibraryFile::directory(ServiceContext& context, const OpenDcb& file,
                                        uint8_t library, bool is_fresh) {
  if (is_fresh || !directory_for_excp_ || directory_for_excp_->first != library) {
    BlockList blocks;
    check(read_keyed_directory(context, file, library, blocks));
    directory_for_excp_.emplace(library, std::move(blocks));
  }
  return directory_for_excp_->second;
}

std::optional<SharedBlock> LibraryFile::block_for_excp(ServiceContext& context, const OpenDcb& file,
                                                       uint32_t ttr) {
  Extent& member = member_for_excp_;
  if (!member.block_at(ttr)) check(read_member(context, file, track_of(ttr), member));
  const std::optional<uint32_t> number = member.block_at(ttr);
  if (!number || *number > member.blocks.size()) return std::nullopt;
  return *number == member.blocks.size() ? nullptr : member.blocks[*number];
}

void LibraryFile::rewrite_for_excp(ServiceContext& context, const OpenDcb& file, uint32_t ttr,
                                   const Bytes& block) {
  refresh(ttr, block);
  check(rewrite_member(context, file, member_for_excp_));
}

void LibraryFile::refresh(uint32_t ttr, const Bytes& block) {
  if (track_of(ttr) < first_member_track) return;
  for (Extent* member : {&held_, &member_for_excp_}) {
    const std::optional<uint32_t> number = member->block_at(ttr);
    if (number && *number < member->blocks.size() &&
        member->blocks[*number]->size() == block.size()) {
      member->blocks.replace(*number, block);
    }
  }
}

IoStatus LibraryFile::read_member(ServiceContext& context, const OpenDcb& file, uint16_t track,
                                  Extent& into) {
  const BlockAnswer member =
      ask(context.host, requests::read_member,
          {.dd_name = file.dd_name, .format = file.format, .tracks = {track}});
  if (!member.status.ok()) return member.status;
  Extent extent{member.tracks, blocks_of(member), member.format};
  extend_tracks(context, file, extent.tracks, extent.blocks.size());
  into = std::move(extent);
  return {};
}

BlockRead LibraryFile::read(ServiceContext& context, OpenDcb& file) {
  if (IoStatus status = reach_target(context, file); !status.ok()) return {std::move(status)};
  if (next_ == current().blocks.size()) return {{.kind = IoStatus::Kind::end_of_data}};
  const uint32_t number = next_++;
  const uint32_t ttr = current().ttr_of(number);
  return {{}, current().blocks[number], ttr, track_of(ttr) < first_member_track};
}

// Wherever the DCB has been reading, a new member goes after all the others.
IoStatus LibraryFile::write(ServiceContext& context, OpenDcb& file, Bytes block) {
  if (target_ && !new_member_.block_at(target_->ttr)) {
    target_.reset();
    is_in_new_member_ = false;
  }
  if (IoStatus status = reach_target(context, file); !status.ok()) return status;
  if (!std::exchange(is_in_new_member_, true)) next_ = new_member_.blocks.size();
  if (new_member_.blocks.memory() > max_held_bytes) abend_for_held_bytes(file.dd_name);
  extend_tracks(context, file, new_member_.tracks, next_ + 1);
  new_member_.blocks.truncate(next_++);
  new_member_.blocks.append(std::move(block));
  return {};
}

SharedBlock LibraryFile::block_to_update(uint32_t ttr) const {
  const std::optional<uint32_t> block = held_.block_at(ttr);
  if (track_of(ttr) < first_member_track || !block || *block >= held_.blocks.size()) return nullptr;
  return held_.blocks[*block];
}

void LibraryFile::update(uint32_t ttr, Bytes block) {
  held_.blocks.replace(held_.block_at(ttr).value_or(0), std::move(block));
  is_updated_ = true;
}

IoStatus LibraryFile::store_updates(ServiceContext& context, const OpenDcb& file) {
  if (!std::exchange(is_updated_, false)) return {};
  return rewrite_member(context, file, held_);
}

IoStatus LibraryFile::rewrite_member(ServiceContext& context, const OpenDcb& file,
                                     const Extent& member) {
  BlockMessage message = message_of(member.blocks, member.format, file.dd_name);
  message.tracks = {member.tracks.front()};
  return ask(context.host, requests::update_member, message).status;
}

// Before a block has been transferred, MVS gives the place just before it.
uint32_t LibraryFile::note(ServiceContext& /*context*/, OpenDcb& /*file*/) const {
  if (target_) return target_->ttr - (target_->after_it || record_of(target_->ttr) == 0 ? 0 : 1);
  return next_ == 0 ? current().ttr_of(0) - 1 : current().ttr_of(next_ - 1);
}

bool LibraryFile::backspace(ServiceContext& context, OpenDcb& file) {
  if (!reach_target(context, file).ok() || next_ == 0) return false;
  --next_;
  return true;
}

IoStatus LibraryFile::store_new_member(ServiceContext& context, OpenDcb& file, Bytes entry) {
  write_big_endian(std::span(entry).subspan(stored_entry::ttr, 3), ttr_of_new_member());
  BlockMessage message = message_of(new_member_.blocks, file.format, file.dd_name);
  message.entry = std::move(entry);
  IoStatus status = ask(context.host, requests::store_member, message).status;
  if (!status.ok()) return status;
  name_to_stow_.clear();
  start_new_member(context, file);
  return {};
}

IoStatus LibraryFile::close_temporarily(ServiceContext& context, OpenDcb& file, Position position) {
  if (position == Position::start) {
    point(first_ttr_, false);
  } else if (reach_target(context, file).ok()) {
    next_ = current().blocks.size();
  }
  return store_updates(context, file);
}

IoStatus LibraryFile::close(ServiceContext& context, OpenDcb& file) {
  if (!name_to_stow_.empty()) {
    Bytes entry = name_to_stow_;
    entry.resize(stored_entry::user_data);
    return store_new_member(context, file, std::move(entry));
  }
  if (new_member_.blocks.size() != 0) {
    context.host.warn(fmt::format("DD {} is closed with {} that no STOW has made a member",
                                  file.dd_name, counted(new_member_.blocks.size(), "block")));
  }
  return store_updates(context, file);
}

}  // namespace s370::emulator
