// A sequential data set as blocks that can be gone back to.
//
// One that is only read, or only written, streams through the Host, and its latest blocks are
// kept. To go back further, an input is read again from its start. One that is both read and
// written is held whole, and the Host gets it at CLOSE; so does an output once it is overwritten.
//
// A program may work out TTRs for itself, taking each block to fill a track, and may read through
// one DCB what it writes through another. XPL's monitor does both.
#pragma once

#include <cstdint>
#include <optional>

#include "emulator/access/access_method.hpp"
#include "emulator/bsam/block_list.hpp"
#include "emulator/bsam/blocking.hpp"
#include "emulator/host/block_ends.hpp"
#include "emulator/host/ttr.hpp"

namespace s370::emulator {

// A function that reads may have to await input, and can then be called again.
class SequentialFile {
 public:
  IoStatus open(ServiceContext& context, OpenDcb& file);
  // For an input on the DD that `writer` has open. It has the blocks that follow() last gave it.
  void open_beside(const SequentialFile& writer, OpenDcb& file);
  void follow(const SequentialFile& writer);
  bool is_beside_writer() const { return is_beside_writer_; }
  IoStatus close(ServiceContext& context, OpenDcb& file);
  IoStatus close_temporarily(ServiceContext& context, OpenDcb& file, Position position);

  BlockRead read(ServiceContext& context, OpenDcb& file);
  IoStatus write(ServiceContext& context, OpenDcb& file, Bytes block);
  SharedBlock block_to_update(uint32_t ttr) const;
  void update(uint32_t ttr, Bytes block);

  uint32_t note(ServiceContext& context, OpenDcb& file);
  void point(uint32_t ttr, bool after_it);
  bool backspace(ServiceContext& context, OpenDcb& file);

  // SYSIN or SYSOUT, on MVS.
  bool is_stream() const { return is_stream_; }
  bool can_start_again() const { return can_start_again_ && !is_unbound_; }

 private:
  IoStatus open_on_host(ServiceContext& context, OpenDcb& file, OpenMode mode);
  IoStatus close_on_host(ServiceContext& context, OpenDcb& file);
  IoStatus reread(ServiceContext& context, OpenDcb& file);

  // Reads until there are that many blocks, or the data ends, or a record is bad.
  IoStatus load(ServiceContext& context, OpenDcb& file, uint32_t count);
  void settle_position(ServiceContext& context, OpenDcb& file);
  bool is_on_unused_track() const;
  void take_tracks_as_blocks();
  IoStatus write_track(OpenDcb& file, Bytes block);
  void keep_within_limit(const OpenDcb& file);

  IoStatus write_through(ServiceContext& context, OpenDcb& file, ByteView block);
  IoStatus store_held_blocks(ServiceContext& context, OpenDcb& file);
  IoStatus store_updates(ServiceContext& context, OpenDcb& file);

  RecordFormat format_;  // of the records, where the DCB may say RECFM=U
  BlockList blocks_;
  Blocker blocker_;
  Deblocker deblocker_;
  EarlyBlockEnds early_ends_;
  uint32_t next_ = 0;
  uint32_t per_track_ = blocks_per_track;
  bool is_at_track_start_ = false;  // where POINT has put it
  size_t window_ = 0;               // the memory for blocks, unless all are held

  bool is_open_on_host_ = false;
  bool is_stream_ = false;
  bool can_start_again_ = false;
  bool is_beside_writer_ = false;
  bool is_unbound_ = false;  // a work file that no DD names

  bool has_all_blocks_ = false;
  bool goes_to_end_ = false;  // before the next request
  bool is_held_ = false;
  bool is_changed_ = false;  // since the Host last had it
};

}  // namespace s370::emulator
