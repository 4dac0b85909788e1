// EXCP, as far as programs use it to search, read and update the records of a disk. Each record is
// a count, a key and data; the last of a directory, member or data set has no data.
#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <string_view>
#include <utility>
#include <variant>

#include "emulator/bsam/bsam.hpp"
#include "emulator/bsam/disk.hpp"
#include "emulator/bsam/tracks.hpp"

namespace s370::emulator {
namespace {

constexpr std::string_view the_iob = "the IOB of EXCP", the_ccw_area = "the area of a CCW";
constexpr uint32_t ccw_length = 8, count_field_length = 8, max_ccws_run = 100000;

struct Ccw {
  static constexpr uint8_t many_tracks = 0x80;  // in the command
  static constexpr uint8_t chains_data = 0x80, chains = 0x40, any_length = 0x20, skips = 0x10;

  uint8_t command;
  uint32_t area;
  uint8_t flags;
  uint32_t count;
};

struct CommandEnding {
  uint8_t unit_status = 0;  // but for channel end and device end
  bool has_wrong_length = false;
  bool has_found = false;  // so the next CCW is skipped
  uint32_t residual = 0;
};

class Drive {
 public:
  Drive(ServiceContext& context, Tracks tracks, uint32_t track)
      : context_(context), tracks_(std::move(tracks)), track_(track) {}

  CommandEnding run(const Ccw& ccw);

 private:
  // The field of the present record that is about to pass the head.
  enum class Field : uint8_t { count, key, data, none };

  bool go_to_next_record(const Ccw& ccw, bool stops_at_record_0);
  bool reach(const Ccw& ccw, Field field);
  Bytes fields_from(Field first) const;
  CommandEnding read(const Ccw& ccw, Field first, bool count_only = false);
  CommandEnding write(const Ccw& ccw, Field first);
  CommandEnding search(const Ccw& ccw, ByteView found) const;

  ServiceContext& context_;
  Tracks tracks_;
  uint32_t track_;
  int record_ = -1;    // at the start of the track
  SharedBlock block_;  // its key and data, if it has any
  Field next_field_ = Field::none;
  unsigned turns_ = 0;  // since data was last read
};

bool Drive::go_to_next_record(const Ccw& ccw, bool stops_at_record_0) {
  for (;;) {
    if (record_ < 0) {
      record_ = 0;
      block_ = nullptr;
      if (stops_at_record_0) return true;
    }
    const bool is_at_end = record_ > 0 && !block_;
    const bool is_track_full = std::cmp_equal(record_, tracks_.records_per_track);
    if (!is_at_end && !is_track_full) {
      if (auto next = tracks_.find(make_ttr(track_, record_ + 1))) {
        block_ = std::move(*next);
        ++record_;
        return true;
      }
    }
    record_ = -1;
    const bool goes_on = (ccw.command & Ccw::many_tracks) != 0;
    if (goes_on ? is_at_end || !is_track_full : ++turns_ >= 2) return false;
    if (goes_on) ++track_;
  }
}

bool Drive::reach(const Ccw& ccw, Field field) {
  return (record_ > 0 && field >= next_field_) || go_to_next_record(ccw, false);
}

Bytes Drive::fields_from(Field first) const {
  const uint32_t ttr = make_ttr(track_, std::max(record_, 0));
  const bool is_block = record_ > 0 && block_;
  const uint32_t key = tracks_.key_length;
  const size_t count_length = first == Field::count ? count_field_length : 0;
  const ByteView rest =
      is_block ? ByteView(*block_).subspan(first == Field::data ? key : 0) : ByteView();
  Bytes bytes(count_length + rest.size());
  write_big_endian(
      std::span(bytes).first(count_length),
      disk_address_of(ttr) << 24 | (is_block ? key << 16 | (block_->size() - key) : 0));
  std::ranges::copy(rest, std::span(bytes).subspan(count_length).begin());
  return bytes;
}

// It follows the search that has found the record, whose length stays. Zeros fill what is not
// given.
CommandEnding Drive::write(const Ccw& ccw, Field first) {
  if (record_ <= 0 || !block_ || first < next_field_ || !tracks_.rewrite) {
    refuse_channel_program("that writes other than a record just found, after OPEN for UPDAT,");
  }
  Bytes record = *block_;
  const auto field = std::span(record).subspan(first == Field::data ? tracks_.key_length : 0);
  const auto length = std::min<uint32_t>(ccw.count, field.size());
  std::ranges::fill(field, 0);
  std::ranges::copy(context_.view(ccw.area, length, the_ccw_area), field.begin());
  tracks_.rewrite(make_ttr(track_, record_), record);
  next_field_ = Field::none;
  turns_ = 0;
  return {.has_wrong_length = ccw.count != field.size() && (ccw.flags & Ccw::any_length) == 0,
          .residual = ccw.count - length};
}

CommandEnding Drive::read(const Ccw& ccw, Field first, bool count_only) {
  if (!reach(ccw, first)) return {.unit_status = io_ending::unit_check, .residual = ccw.count};
  Bytes bytes = fields_from(first);
  const bool is_end = !count_only && !block_;
  if (count_only) bytes.resize(count_field_length);
  if (!count_only) turns_ = 0;
  next_field_ = count_only ? Field::key : Field::none;
  const auto length = std::min<uint32_t>(ccw.count, bytes.size());
  if ((ccw.flags & Ccw::skips) == 0)
    context_.write(ccw.area, ByteView(bytes).first(length), the_ccw_area);
  return {.unit_status = is_end ? io_ending::unit_exception : uint8_t{0},
          .has_wrong_length = ccw.count != bytes.size() && (ccw.flags & Ccw::any_length) == 0,
          .residual = is_end ? ccw.count : ccw.count - length};
}

CommandEnding Drive::search(const Ccw& ccw, ByteView found) const {
  constexpr uint8_t if_equal = 0x20, if_high = 0x40;
  found = found.first(std::min<size_t>(found.size(), ccw.count));
  const ByteView wanted =
      context_.view(ccw.area, static_cast<uint32_t>(found.size()), the_ccw_area);
  const int order = as_chars(found).compare(as_chars(wanted));
  return {.has_found = !found.empty() && order >= 0 &&
                       (ccw.command & (order == 0 ? if_equal : if_high)) != 0};
}

CommandEnding Drive::run(const Ccw& ccw) {
  const CommandEnding no_record{.unit_status = io_ending::unit_check, .residual = ccw.count};
  switch (ccw.command & ~Ccw::many_tracks) {
    case 0x03:             // no operation
    case 0x23: return {};  // set sector
    case 0x05: return write(ccw, Field::data);
    case 0x0D: return write(ccw, Field::key);
    case 0x06: return read(ccw, Field::data);
    case 0x0E: return read(ccw, Field::key);
    case 0x1E: return read(ccw, Field::count);
    case 0x12: return read(ccw, Field::count, true);
    case 0x39: {  // search home address
      record_ = -1;
      const Bytes count = fields_from(Field::count);
      const CommandEnding ending = search(ccw, ByteView(count).first(disk_address_length - 1));
      return ending.has_found ? ending : no_record;
    }
    case 0x31:  // search identifier: equal, high, or either
    case 0x51:
    case 0x71: {
      if (!go_to_next_record(ccw, true)) return no_record;
      next_field_ = Field::key;
      const Bytes count = fields_from(Field::count);
      return search(ccw, ByteView(count).first(disk_address_length));
    }
    case 0x29:  // search key, likewise
    case 0x49:
    case 0x69: {
      if (!reach(ccw, Field::key)) return no_record;
      next_field_ = Field::data;
      Bytes key = fields_from(Field::key);
      key.resize(std::min<size_t>(key.size(), tracks_.key_length));
      return search(ccw, key);
    }
    default: refuse_channel_program(fmt::format("with the command X'{:02X}'", ccw.command));
  }
}

// Leaves `address` past the last CCW that has run.
CommandEnding run_ccws(ServiceContext& context, Drive disk, uint32_t& address) {
  constexpr uint8_t transfer_in_channel = 0x08;
  for (uint32_t n = 0; n < max_ccws_run; ++n) {
    const ByteView bytes = context.view(address, ccw_length, "a CCW");
    const Ccw ccw{bytes[0], static_cast<uint32_t>(read_big_endian(bytes.subspan(1, 3))), bytes[4],
                  static_cast<uint32_t>(read_big_endian(bytes.subspan(6)))};
    address += ccw_length;
    if ((ccw.command & 0x0F) == transfer_in_channel) {
      address = ccw.area;
      continue;
    }
    if ((ccw.flags & Ccw::chains_data) != 0) refuse_channel_program("with data chaining");
    const CommandEnding ending = disk.run(ccw);
    if (ending.unit_status != 0 || ending.has_wrong_length || (ccw.flags & Ccw::chains) == 0)
      return ending;
    if (ending.has_found) address += ccw_length;
  }
  abend(abends::io_error,
        fmt::format("the channel program may never end: the limit of {} CCWs is reached",
                    max_ccws_run));
}

}  // namespace

void Bsam::execute_channel_program(ServiceContext& context, DataManagement& access) {
  constexpr uint32_t flags = 0, sense = 2, ecb = 4, csw = 8, start = 16, dcb = 20, seek = 32;
  constexpr uint32_t no_record_found = 0x0008, wrong_length = 0x40;
  const uint32_t iob = context.address_in(1);
  const auto address_at = [&](uint32_t offset) {
    return context.load(iob + offset + 1, 3, the_iob);
  };
  OpenDcb* file = find_basic(access, address_at(dcb));
  if (!file) refuse_channel_program("on a DCB that is not open for EXCP, BSAM or BPAM");
  const ByteView place = context.view(iob + seek, 8, the_iob);
  const uint8_t extent = place[0];
  const uint32_t track = track_at(read_big_endian(place.last(disk_address_length)));
  auto& blocks = channel_of(*file).blocks;
  if (file->writes() && std::holds_alternative<SequentialFile>(blocks)) {
    refuse_channel_program(
        fmt::format("to write the tracks of DD {}, as a compiler does when it "
                    "spills or a sort with its work files,",
                    file->dd_name));
  }
  if (track >= max_tracks) refuse_channel_program("outside the data set");

  auto* library = std::get_if<LibraryFile>(&blocks);
  Tracks tracks = library ? tracks_of(context, *file, *library, extent, track)
                          : tracks_of(context, *file, std::get<SequentialFile>(blocks));
  if (file->option != OpenOption::update) {
    tracks.rewrite = {};
  } else if (library) {
    tracks.rewrite = [this, rewrite = tracks.rewrite](uint32_t ttr, const Bytes& record) {
      rewrite(ttr, record);
      for (auto& [other_dcb, channel] : channels_) {
        if (auto* other = std::get_if<LibraryFile>(&channel.blocks)) other->refresh(ttr, record);
      }
    };
  }
  uint32_t address = address_at(start);
  const CommandEnding ending = run_ccws(context, {context, std::move(tracks), track}, address);
  const bool is_normal = ending.unit_status == 0 && !ending.has_wrong_length;
  const uint32_t code = is_normal ? io_ending::normal : io_ending::permanent_error;
  const uint32_t other_flags = context.load(iob + flags, 1, the_iob) & ~io_ending::has_failed;
  context.store(iob + flags, 1, other_flags | (is_normal ? 0 : io_ending::has_failed), the_iob);
  context.store(iob + sense, 2, ending.unit_status == io_ending::unit_check ? no_record_found : 0,
                the_iob);
  context.store(iob + ecb, 1, code, the_iob);
  context.store(iob + csw, 4, address, the_iob);
  context.store(iob + csw + 4, 4,
                (io_ending::ended | ending.unit_status) << 24 |
                    (ending.has_wrong_length ? wrong_length : 0) << 16 | ending.residual,
                the_iob);
  context.store(address_at(ecb), 4, code << 24, "the ECB");
}

}  // namespace s370::emulator
