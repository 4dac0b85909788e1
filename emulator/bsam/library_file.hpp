// The libraries of a DD as blocks. A DCB holds the member that it is in, or the directory, and the
// member that it is writing, which reaches the Host only with STOW.
#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "emulator/access/access_method.hpp"
#include "emulator/bsam/block_list.hpp"
#include "emulator/host/ttr.hpp"

namespace s370::emulator {

class LibraryFile {
 public:
  // `not_found` also if the DD is no library, for a DCB with DSORG=PS.
  IoStatus open(ServiceContext& context, OpenDcb& file);
  IoStatus close(ServiceContext& context, OpenDcb& file);
  IoStatus close_temporarily(ServiceContext& context, OpenDcb& file, Position position);

  BlockRead read(ServiceContext& context, OpenDcb& file);
  IoStatus write(ServiceContext& context, OpenDcb& file, Bytes block);
  SharedBlock block_to_update(uint32_t ttr) const;
  void update(uint32_t ttr, Bytes block);

  uint32_t note(ServiceContext& context, OpenDcb& file) const;
  void point(uint32_t ttr, bool after_it) { target_ = {ttr, after_it}; }
  bool backspace(ServiceContext& context, OpenDcb& file);

  // As POINT. A member's TTR tells its library, but a directory's does not.
  void find_place(uint32_t ttr, uint8_t library);
  // The member is read anew, even if it is held.
  void find(uint32_t ttr) { target_ = {ttr, false, true}; }

  // For EXCP, which leaves the DCB where it is. It is read anew when `is_fresh`.
  const BlockList& directory(ServiceContext& context, const OpenDcb& file, uint8_t library,
                             bool is_fresh);
  // As Tracks has them, for a member. The Host has the change at once.
  std::optional<SharedBlock> block_for_excp(ServiceContext& context, const OpenDcb& file,
                                            uint32_t ttr);
  void rewrite_for_excp(ServiceContext& context, const OpenDcb& file, uint32_t ttr,
                        const Bytes& block);
  // After any DCB has rewritten a member's block.
  void refresh(uint32_t ttr, const Bytes& block);

  // That of its first block; zero if the DCB adds no members.
  uint32_t ttr_of_new_member() const;
  // Stores it under this entry, and starts the next.
  IoStatus store_new_member(ServiceContext& context, OpenDcb& file, Bytes entry);

 private:
  struct Extent {
    std::vector<uint16_t> tracks;
    BlockList blocks;
    RecordFormat format;
    uint32_t per_track = blocks_per_track;

    // Empty if it is on another track.
    std::optional<uint32_t> block_at(uint32_t ttr) const;
    uint32_t ttr_of(uint32_t block) const;
  };

  // Where the next request is to start, until one does.
  struct Target {
    uint32_t ttr = 0;
    bool after_it = false;
    bool reads_anew = false;
  };

  const Extent& current() const { return is_in_new_member_ ? new_member_ : held_; }
  IoStatus reach_target(ServiceContext& context, OpenDcb& file);
  IoStatus hold_directory(ServiceContext& context, const OpenDcb& file);
  static IoStatus read_member(ServiceContext& context, const OpenDcb& file, uint16_t track,
                              Extent& into);
  static IoStatus rewrite_member(ServiceContext& context, const OpenDcb& file,
                                 const Extent& member);
  IoStatus store_updates(ServiceContext& context, const OpenDcb& file);
  void start_new_member(ServiceContext& context, const OpenDcb& file);

  Extent held_;
  Extent new_member_;
  Extent member_for_excp_;
  std::optional<std::pair<uint8_t, BlockList>> directory_for_excp_;
  bool is_in_new_member_ = false;
  bool is_updated_ = false;
  uint32_t next_ = 0;
  uint32_t library_ = 0;  // whose directory is meant
  std::optional<Target> target_;

  uint32_t first_ttr_ = 0;
  Bytes name_to_stow_;  // that of DSN=A(B), until there is a STOW
};

}  // namespace s370::emulator
