#include "emulator/bsam/tracks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string_view>
#include <utility>
#include <vector>

#include "emulator/host/block_requests.hpp"

namespace s370::emulator {
namespace {

std::optional<SharedBlock> block_or_end(const BlockList& blocks, uint32_t number) {
  if (number > blocks.size()) return std::nullopt;
  return number == blocks.size() ? nullptr : blocks[number];
}

// The entries of a directory block whose user data differ. Nothing else may.
std::vector<Bytes> entries_with_new_data(ByteView before, ByteView after) {
  constexpr size_t first_entry = stored_entry::name_length + 2;
  const auto require_same = [&](size_t at, size_t length) {
    if (!std::ranges::equal(before.subspan(at, length), after.subspan(at, length))) {
      refuse_channel_program("that changes more of a directory than the user data of its entries");
    }
  };
  require_same(0, first_entry);
  const size_t end =
      stored_entry::name_length + read_big_endian(before.subspan(stored_entry::name_length, 2));
  std::vector<Bytes> changed;
  for (size_t at = first_entry, length = 0; at < end; at += length) {
    require_same(at, stored_entry::user_data);
    length = stored_entry::length(before[at + stored_entry::flags]);
    const ByteView entry = after.subspan(at, length);
    if (!std::ranges::equal(entry, before.subspan(at, length))) {
      changed.emplace_back(entry.begin(), entry.end());
    }
  }
  return changed;
}

Tracks directory_tracks(ServiceContext& context, OpenDcb& file, LibraryFile& library,
                        uint8_t extent, bool is_fresh) {
  library.directory(context, file, extent, is_fresh);
  const auto find = [&, extent](uint32_t ttr) {
    return block_or_end(library.directory(context, file, extent, false),
                        block_at(ttr, directory_blocks_per_track));
  };
  const auto rewrite = [&, extent, find](uint32_t ttr, const Bytes& record) {
    if (extent != 0) refuse_channel_program("that changes a later library of a concatenation");
    for (Bytes& entry : entries_with_new_data(*find(ttr).value(), record)) {
      const BlockMessage change{.dd_name = file.dd_name, .entry = std::move(entry)};
      check(ask(context.host, requests::store_entry, change).status);
    }
    library.directory(context, file, extent, true);
  };
  return {directory_blocks_per_track, stored_entry::name_length, find, rewrite};
}

}  // namespace

void refuse_channel_program(std::string_view what) {
  abend(abends::unsupported_svc(0), fmt::format("EXCP {} is not supported", what));
}

Tracks tracks_of(ServiceContext& context, OpenDcb& file, LibraryFile& library, uint8_t extent,
                 uint32_t track) {
  if (track < first_member_track) {
    return directory_tracks(context, file, library, extent, track == 0);
  }
  // A program would go on to the next track, which may be another member's.
  const auto find = [&](uint32_t ttr) {
    if (record_of(ttr) == blocks_per_track) {
      refuse_channel_program("as far as the 255th block on a member's track");
    }
    return library.block_for_excp(context, file, ttr);
  };
  const auto rewrite = [&](uint32_t ttr, const Bytes& record) {
    library.rewrite_for_excp(context, file, ttr, record);
  };
  return {.find = find, .rewrite = rewrite};
}

Tracks tracks_of(ServiceContext& context, OpenDcb& file, SequentialFile& data_set) {
  if (!file.is_excp) refuse_channel_program("on a sequential data set that is open for BSAM");
  const auto find = [&](uint32_t ttr) -> std::optional<SharedBlock> {
    data_set.point(ttr, false);
    const BlockRead found = data_set.read(context, file);
    if (found.status.kind == IoStatus::Kind::end_of_data) return SharedBlock();
    check(found.status);
    return found.block;
  };
  return {.find = find,
          .rewrite = [&](uint32_t ttr, const Bytes& record) { data_set.update(ttr, record); }};
}

}  // namespace s370::emulator
