// EXCP, as far as programs use it to read a library's directory a track at a time. The directory is
// shown as the records of a disk, each a count, a key and data, and the last with no data.
#include <fmt/format.h>

#include <algorithm>
#include <string_view>

#include "emulator/bsam/bsam.hpp"
#include "emulator/bsam/disk.hpp"
#include "emulator/host/block_requests.hpp"

namespace s370::emulator {
namespace {

constexpr std::string_view the_iob = "the IOB of EXCP", the_ccw_area = "the area of a CCW";
constexpr uint32_t ccw_length = 8, count_field_length = 8, max_ccws_run = 100000;

[[noreturn]] void refuse_channel_program(std::string_view what) {
  abend(abends::unsupported_svc(0),
        fmt::format("EXCP {} is not supported; it can only read a library's directory", what));
}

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

class DirectoryDisk {
 public:
  DirectoryDisk(ServiceContext& context, const BlockList& blocks, uint32_t track)
      : context_(context), blocks_(blocks), track_(track) {}

  CommandEnding run(const Ccw& ccw);

 private:
  // The field of the present record that is about to pass the head.
  enum class Field : uint8_t { count, key, data, none };

  bool go_to_next_record(const Ccw& ccw, bool stops_at_record_0);
  bool reach(const Ccw& ccw, Field field);
  Bytes fields_from(Field first) const;
  CommandEnding read(const Ccw& ccw, Field first, bool count_only = false);
  CommandEnding search(const Ccw& ccw, ByteView found) const;

  ServiceContext& context_;
  const BlockList& blocks_;
  uint32_t track_;
  int record_ = -1;  // at the start of the track
  Field next_field_ = Field::none;
  unsigned turns_ = 0;  // since data was last read
};

bool DirectoryDisk::go_to_next_record(const Ccw& ccw, bool stops_at_record_0) {
  for (;;) {
    const int64_t left = int64_t{blocks_.size()} + 1 - int64_t{track_} * directory_blocks_per_track;
    if (record_ < std::clamp<int64_t>(left, 0, directory_blocks_per_track)) {
      if (++record_ > 0 || stops_at_record_0) return true;
      continue;
    }
    record_ = -1;
    const bool goes_on = (ccw.command & Ccw::many_tracks) != 0;
    if (goes_on ? left <= directory_blocks_per_track : ++turns_ >= 2) return false;
    if (goes_on) ++track_;
  }
}

bool DirectoryDisk::reach(const Ccw& ccw, Field field) {
  return (record_ > 0 && field >= next_field_) || go_to_next_record(ccw, false);
}

Bytes DirectoryDisk::fields_from(Field first) const {
  constexpr uint64_t key_and_data = stored_entry::name_length << 16 | directory_block_length;
  const uint32_t ttr = make_ttr(track_, std::max(record_, 0));
  const uint32_t number = block_at(ttr, directory_blocks_per_track);
  const bool is_block = record_ > 0 && number < blocks_.size();
  Bytes bytes(first == Field::count ? count_field_length : 0);
  write_big_endian(bytes, disk_address_of(ttr) << 24 | (is_block ? key_and_data : 0));
  if (is_block) {
    const Bytes& block = *blocks_[number];
    bytes.insert(bytes.end(),
                 block.begin() + (first == Field::data ? stored_entry::name_length : 0),
                 block.end());
  }
  return bytes;
}

CommandEnding DirectoryDisk::read(const Ccw& ccw, Field first, bool count_only) {
  if (!reach(ccw, first)) return {.unit_status = io_ending::unit_check, .residual = ccw.count};
  Bytes bytes = fields_from(first);
  const bool is_end = !count_only && bytes.size() <= count_field_length;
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

CommandEnding DirectoryDisk::search(const Ccw& ccw, ByteView found) const {
  constexpr uint8_t if_equal = 0x20, if_high = 0x40;
  found = found.first(std::min<size_t>(found.size(), ccw.count));
  const ByteView wanted =
      context_.view(ccw.area, static_cast<uint32_t>(found.size()), the_ccw_area);
  const int order = as_chars(found).compare(as_chars(wanted));
  return {.has_found = !found.empty() && order >= 0 &&
                       (ccw.command & (order == 0 ? if_equal : if_high)) != 0};
}

CommandEnding DirectoryDisk::run(const Ccw& ccw) {
  const CommandEnding no_record{.unit_status = io_ending::unit_check, .residual = ccw.count};
  switch (ccw.command & ~Ccw::many_tracks) {
    case 0x03:             // no operation
    case 0x23: return {};  // set sector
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
      key.resize(std::min(key.size(), stored_entry::name_length));
      return search(ccw, key);
    }
    default: refuse_channel_program(fmt::format("with the command X'{:02X}'", ccw.command));
  }
}

// Leaves `address` past the last CCW that has run.
CommandEnding run_ccws(ServiceContext& context, DirectoryDisk disk, uint32_t& address) {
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
  auto* library = file ? std::get_if<LibraryFile>(&channel_of(*file).blocks) : nullptr;
  if (!library) refuse_channel_program("on a DCB that is not open on a library");
  const ByteView place = context.view(iob + seek, 8, the_iob);
  const uint8_t extent = place[0];
  const uint32_t track = track_at(read_big_endian(place.last(disk_address_length)));
  if (track >= first_member_track) refuse_channel_program("on the tracks of a member");

  uint32_t address = address_at(start);
  const BlockList& blocks = library->directory(context, *file, extent, track == 0);
  const CommandEnding ending = run_ccws(context, {context, blocks, track}, address);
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
