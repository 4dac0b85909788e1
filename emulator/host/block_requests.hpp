// What BSAM and BPAM ask of a Host beyond reading and writing in order.
//
// The Host numbers the tracks of all the libraries of a run in one series, as they are first asked
// for, so a TTR alone names a member. A request that changes something does no more when it is
// repeated, and one that asks about a directory counts as taking input. So after a debugger has
// changed the past, the program sees the library as it was then, and may change it again.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "common/bytes.hpp"
#include "emulator/host/host.hpp"
#include "emulator/host/packing.hpp"

namespace s370::emulator {

// A directory entry is a name, a TTR, a byte of flags, and user data that may start with TTRs.
namespace stored_entry {
inline constexpr size_t name_length = 8, ttr = 8, flags = 11, user_data = 12;
inline constexpr uint8_t is_alias = 0x80, ttr_count = 0x60, halfwords = 0x1F;
inline constexpr unsigned ttr_count_shift = 5;

constexpr size_t length(uint8_t flag_byte) { return user_data + 2 * (flag_byte & halfwords); }
}  // namespace stored_entry

inline constexpr uint16_t directory_block_length = 256;

// Every question and answer is one of these. Each kind says which of the fields it uses.
struct BlockMessage {
  std::string dd_name = {};
  RecordFormat format = {};
  uint32_t number = 0;
  Bytes entry = {};  // or just its name
  std::vector<uint16_t> tracks = {};
  std::vector<Bytes> records = {};
  std::vector<uint64_t> early_block_ends = {};  // among them: see block_ends.hpp
};

inline constexpr uint32_t every_library = 256;

// The bits of `number` in open_library.
namespace library_use {
inline constexpr uint32_t partitioned = 1, writes = 2;
}

namespace requests {
// Replaces the whole of a sequential data set with `records` of `format`, in one step.
inline constexpr RequestKind rewrite{"rewrite", RequestKind::Effect::none, true};

// For a DCB's `format` and a library_use. Answers with the completed `format`, and in `entry` the
// name of the member that the DD names. It is `not_found` if the DD is not bound or, without
// `partitioned`, if it is to be read as a sequential data set.
inline constexpr RequestKind open_library{"open library"};

// The data is a DD name, a blank and a member's name. The value is as for find_module.
inline constexpr RequestKind find_library_module{"find library module"};

// The directory blocks of the DD's library `number`, or of every_library, as `records`.
inline constexpr RequestKind read_directory{"read directory", RequestKind::Effect::advances};

// The `entry` of a name, and the `number` of the library that has it. May be `not_found`.
inline constexpr RequestKind look_up{"look up", RequestKind::Effect::advances};

// The `tracks` of the member that has `tracks[0]`, made up to `number`; with none, of a new member.
inline constexpr RequestKind allot_tracks{"allot tracks", RequestKind::Effect::advances};

// For a DCB's `format`: the `records` and `tracks` of the member that has `tracks[0]`, and the
// `format` of its blocks.
inline constexpr RequestKind read_member{"read member"};

// Changes the `records` of the member that has `tracks[0]`, but not their lengths.
inline constexpr RequestKind update_member{"update member", RequestKind::Effect::none, true};

// Adds or replaces `entry`, whose TTR leads to `records` of `format`.
inline constexpr RequestKind store_member{"store member", RequestKind::Effect::none, true};

// Adds or replaces `entry`, whose TTR is that of a member already there.
inline constexpr RequestKind store_entry{"store entry"};

// `entry` holds one name; or the old and the new; or, to remove them all, none.
inline constexpr RequestKind remove_entry{"remove entry"}, rename_entry{"rename entry"};
}  // namespace requests

struct BlockAnswer : BlockMessage {
  IoStatus status = {};
};

BlockAnswer ask(Host& host, const RequestKind& kind, const BlockMessage& question);

void fields(auto& codec, BlockMessage& message) {
  codec(message.dd_name, message.format.recfm, message.format.lrecl, message.format.blksize,
        message.number, message.entry, message.tracks, message.records, message.early_block_ends);
}

}  // namespace s370::emulator
