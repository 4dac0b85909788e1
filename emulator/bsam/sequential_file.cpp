#include "emulator/bsam/sequential_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <string_view>
#include <utility>
#include <vector>

#include "emulator/access/dcb.hpp"
#include "emulator/bsam/formats.hpp"
#include "emulator/host/block_requests.hpp"
#include "emulator/host/ttr.hpp"
#include "emulator/io/record_format.hpp"

namespace s370::emulator {
namespace {

constexpr uint32_t every_block = std::numeric_limits<uint32_t>::max();
constexpr size_t window_without_point = size_t{16} << 20;

bool starts_by_writing(OpenOption option) {
  return option == OpenOption::outin || option == OpenOption::outinx;
}

IoStatus cannot_go_back(const OpenDcb& file, std::string_view why) {
  return block_error(fmt::format("DD {} cannot go back to that block, as {}", file.dd_name, why));
}

IoStatus beyond_the_end(const OpenDcb& file, uint32_t block, uint32_t per_track, uint32_t count) {
  return block_error(fmt::format("DD {} is positioned at TTR {:06X}, which is block {}, but has {}",
                                 file.dd_name, ttr_of_block(block, per_track), block + 1, count));
}

}  // namespace

IoStatus SequentialFile::open(ServiceContext& context, OpenDcb& file) {
  const RecordFormat declared = file.format = with_whole_records(file.format);
  format_ = file.writes() ? declared : format_to_read(context.host, file.dd_name, declared);
  const bool is_work_file = starts_by_writing(file.option);
  IoStatus status = open_on_host(context, file, file.mode);
  if (is_work_file && status.kind == IoStatus::Kind::not_found) {
    is_unbound_ = can_start_again_ = true;
    format_ = with_defaults(format_);
  } else if (!status.ok()) {
    return status;
  }
  file.format = is_undefined(declared)
                    ? with_defaults(merged(declared, {.blksize = format_.blksize}))
                    : format_;
  blocker_ = Blocker(format_);
  deblocker_ = Deblocker(format_);
  const bool can_point = (file.macrf & (macrf_points << 8 | macrf_points)) != 0;
  window_ = can_point ? max_held_bytes : window_without_point;
  has_all_blocks_ = file.writes();
  goes_to_end_ = file.option == OpenOption::read_backwards;
  is_held_ = !is_stream_ && file.option != OpenOption::input && file.option != OpenOption::output &&
             file.option != OpenOption::extend;

  // What is to be extended can be read too, so it is taken as an input that is at its end.
  if (is_work_file && !is_stream_ && !can_start_again_) {
    goes_to_end_ = true;
    return reread(context, file);
  }
  return {};
}

void SequentialFile::open_beside(const SequentialFile& writer, OpenDcb& file) {
  file.format = format_ = merged(with_whole_records(file.format), writer.format_);
  is_beside_writer_ = has_all_blocks_ = true;
}

void SequentialFile::follow(const SequentialFile& writer) {
  blocks_ = writer.blocks_;
  if (writer.per_track_ != per_track_ && writer.per_track_ == 1) take_tracks_as_blocks();
}

IoStatus SequentialFile::open_on_host(ServiceContext& context, OpenDcb& file, OpenMode mode) {
  const OpenResult result = open_file(context, {.dd_name = file.dd_name,
                                                .mode = mode,
                                                .format = format_,
                                                .only_if_bound = starts_by_writing(file.option)});
  if (!result.status.ok()) return result.status;
  file.file = result.file;
  format_ = result.format;
  is_open_on_host_ = true;
  is_stream_ = result.interactive;
  can_start_again_ = result.restartable;
  early_ends_ = only_writes(mode) ? nullptr : early_block_ends(context.host, file.file);
  return {};
}

IoStatus SequentialFile::close_on_host(ServiceContext& context, OpenDcb& file) {
  if (!std::exchange(is_open_on_host_, false)) return {};
  return close_file(context, file.dd_name, file.file, std::exchange(file.records, {}));
}

IoStatus SequentialFile::reread(ServiceContext& context, OpenDcb& file) {
  close_on_host(context, file);
  blocks_ = {};
  blocker_ = Blocker(format_);
  IoStatus status = open_on_host(context, file, OpenMode::input);
  has_all_blocks_ = !status.ok();
  return status;
}

IoStatus SequentialFile::load(ServiceContext& context, OpenDcb& file, uint32_t count) {
  for (Bytes record; blocks_.size() < count && !has_all_blocks_;) {
    IoStatus status = context.await({&requests::read, file.file, {}, &record}).status;
    if (status.ok() || status.bad_record) {
      file.records.add(context, "READ", file.dd_name);
      blocker_.add(record, blocks_);
    }
    const bool ends_block =
        early_ends_ && std::ranges::binary_search(*early_ends_, file.records.count());
    if (!status.ok() || ends_block) blocker_.end_block(blocks_);
    keep_within_limit(file);
    if (status.kind == IoStatus::Kind::end_of_data) has_all_blocks_ = true;
    if (status.kind != IoStatus::Kind::failed) continue;
    // A record that is only passed over is no error, unless it may be written back.
    if (!status.bad_record || is_held_ || blocks_.size() >= count) return status;
  }
  return {};
}

// NOTE never gives such a place, so the program has worked it out.
bool SequentialFile::is_on_unused_track() const {
  return per_track_ != 1 && is_at_track_start_ && next_ > blocks_.size() && blocks_.size() <= 1;
}

void SequentialFile::take_tracks_as_blocks() {
  if (is_at_track_start_) next_ /= per_track_;
  per_track_ = 1;
}

void SequentialFile::keep_within_limit(const OpenDcb& file) {
  if (!is_held_) return blocks_.forget_down_to(window_);
  if (blocks_.memory() > max_held_bytes) abend_for_held_bytes(file.dd_name);
}

void SequentialFile::settle_position(ServiceContext& context, OpenDcb& file) {
  if (!goes_to_end_) return;
  check(load(context, file, every_block));
  goes_to_end_ = false;
  next_ = blocks_.size();
}

BlockRead SequentialFile::read(ServiceContext& context, OpenDcb& file) {
  settle_position(context, file);
  const bool backwards = file.option == OpenOption::read_backwards;
  if (backwards && next_ == 0) return {{.kind = IoStatus::Kind::end_of_data}};
  const uint32_t number = backwards ? next_ - 1 : next_;
  if (number < blocks_.first()) {
    if (!can_start_again_) return {cannot_go_back(file, "it can be read only once")};
    if (IoStatus status = reread(context, file); !status.ok()) return {std::move(status)};
  }
  IoStatus status = load(context, file, number + 1);
  is_at_track_start_ = false;
  if (number < blocks_.size()) {
    next_ = backwards ? number : number + 1;
    return {std::move(status), blocks_[number], ttr_of_block(number, per_track_)};
  }
  if (!status.ok()) return {std::move(status)};
  if (number > blocks_.size()) return {beyond_the_end(file, number, per_track_, blocks_.size())};
  return {{.kind = IoStatus::Kind::end_of_data}};
}

// As on a disk or a tape, the block that is written becomes the last.
IoStatus SequentialFile::write(ServiceContext& context, OpenDcb& file, Bytes block) {
  settle_position(context, file);
  if (IoStatus status = load(context, file, next_); !status.ok()) return status;
  if (is_on_unused_track() && is_fixed(format_) && can_start_again_) take_tracks_as_blocks();
  is_at_track_start_ = false;
  if (per_track_ == 1) return write_track(file, std::move(block));
  if (next_ > blocks_.size()) return beyond_the_end(file, next_, per_track_, blocks_.size());
  if (!is_held_ && (next_ < blocks_.size() || !file.writes())) {
    if (is_stream_ || !can_start_again_) {
      return cannot_go_back(file, "it is a stream, or is being extended");
    }
    if (next_ != 0 && blocks_.first() != 0) {
      return cannot_go_back(file, "it has grown too long to be kept in memory");
    }
    is_held_ = true;
  }
  if (is_held_) {
    blocks_.truncate(next_);
    has_all_blocks_ = is_changed_ = true;
  } else if (IoStatus status = write_through(context, file, block); !status.ok()) {
    return status;
  }
  blocks_.append(std::move(block));
  ++next_;
  keep_within_limit(file);
  return {};
}

// On a disk this erases only the rest of the track. Tracks that are passed over get zeros.
IoStatus SequentialFile::write_track(OpenDcb& file, Bytes block) {
  is_held_ = is_changed_ = true;
  while (blocks_.size() <= next_) {
    blocks_.append(Bytes(block.size()));
    keep_within_limit(file);
  }
  if (blocks_[next_]->size() != block.size()) {
    return block_error(fmt::format("DD {}: a block of {} bytes cannot replace one of {}",
                                   file.dd_name, block.size(), blocks_[next_]->size()));
  }
  blocks_.replace(next_++, std::move(block));
  return {};
}

IoStatus SequentialFile::write_through(ServiceContext& context, OpenDcb& file, ByteView block) {
  std::vector<Bytes> records;
  deblocker_.add(block, file.dd_name, records);
  for (const Bytes& record : records) {
    if (IoStatus status = context.host.write(file.file, record); !status.ok()) return status;
    file.records.add(context, "WRITE", file.dd_name);
  }
  if (!is_stream_ && ends_early(format_, block.size())) {
    end_block_early(context.host, file.file, file.records.count());
  }
  return {};
}

SharedBlock SequentialFile::block_to_update(uint32_t ttr) const {
  const uint32_t number = block_at(ttr, per_track_);
  return number < blocks_.size() ? blocks_[number] : nullptr;
}

void SequentialFile::update(uint32_t ttr, Bytes block) {
  blocks_.replace(block_at(ttr, per_track_), std::move(block));
  is_changed_ = true;
}

uint32_t SequentialFile::note(ServiceContext& context, OpenDcb& file) {
  settle_position(context, file);
  if (next_ > max_tracks * per_track_) {
    abend(abends::io_error,
          fmt::format("DD {} has more blocks than a TTR can count", file.dd_name));
  }
  return next_ == 0 ? 0 : ttr_of_block(next_ - 1, per_track_);
}

void SequentialFile::point(uint32_t ttr, bool after_it) {
  if (per_track_ == 1 && record_of(ttr) > 1) {
    abend(abends::io_error,
          fmt::format("POINT to TTR {:06X}, in a data set that has one block on each track", ttr));
  }
  goes_to_end_ = false;
  next_ = block_at(ttr, per_track_) + (after_it ? 1 : 0);
  is_at_track_start_ = record_of(ttr) <= 1 && !after_it;
}

bool SequentialFile::backspace(ServiceContext& context, OpenDcb& file) {
  settle_position(context, file);
  if (next_ == 0) return false;
  --next_;
  is_at_track_start_ = false;
  return true;
}

IoStatus SequentialFile::close_temporarily(ServiceContext& context, OpenDcb& file,
                                           Position position) {
  if (is_stream_) return {};
  goes_to_end_ = (position == Position::end) != (file.option == OpenOption::read_backwards);
  next_ = 0;
  return file.option == OpenOption::update ? IoStatus() : store_held_blocks(context, file);
}

IoStatus SequentialFile::close(ServiceContext& context, OpenDcb& file) {
  IoStatus status = close_on_host(context, file);
  if (!status.ok()) return status;
  return file.option == OpenOption::update ? store_updates(context, file)
                                           : store_held_blocks(context, file);
}

IoStatus SequentialFile::store_held_blocks(ServiceContext& context, OpenDcb& file) {
  if (!std::exchange(is_changed_, false) || is_unbound_) return {};
  if (IoStatus status = close_on_host(context, file); !status.ok()) return status;
  return ask(context.host, requests::rewrite, message_of(blocks_, format_, file.dd_name)).status;
}

// Through the Host's own update, which leaves every other byte of the file as it is.
IoStatus SequentialFile::store_updates(ServiceContext& context, OpenDcb& file) {
  if (!is_changed_) return {};
  const std::vector<Bytes> records = message_of(blocks_, format_, file.dd_name).records;
  IoStatus status = open_on_host(context, file, OpenMode::update);
  Bytes old;
  for (auto record = records.begin(); record != records.end() && status.ok(); ++record) {
    status = context.host.read(file.file, old);
    if (status.bad_record) status = {};
    if (status.ok() && old != *record && !(old.empty() && is_undefined(format_))) {
      status = context.host.replace_last_read(file.file, *record);
    }
  }
  const IoStatus closed = close_on_host(context, file);
  return status.ok() ? closed : status;
}

}  // namespace s370::emulator
