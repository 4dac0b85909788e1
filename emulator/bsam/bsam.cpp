// Opening, closing and positioning.
#include "emulator/bsam/bsam.hpp"

#include <fmt/format.h>

#include <string_view>
#include <utility>

#include "emulator/access/dcb.hpp"
#include "emulator/bsam/formats.hpp"
#include "emulator/bsam/routines.hpp"
#include "emulator/host/ttr.hpp"

namespace s370::emulator {
namespace {

constexpr uint8_t recfm_gives_key_length = 0x01;

bool wants_control_routine(const OpenDcb& file) {
  constexpr uint32_t control = 0x0202, points = macrf_points << 8 | macrf_points;
  return (file.macrf & control) != 0 && (file.macrf & points) == 0 && !file.is_partitioned;
}

}  // namespace

IoStatus Bsam::open(ServiceContext& context, OpenDcb& file) {
  Dcb block(context, file.address);
  Channel channel{LibraryFile()};
  IoStatus status = std::get<LibraryFile>(channel.blocks).open(context, file);
  // S001 is from a Host that knows no libraries.
  const bool is_no_library =
      status.kind == IoStatus::Kind::not_found || status.abend == abends::io_error;
  if (!file.is_partitioned && is_no_library) {
    SequentialFile& blocks = channel.blocks.emplace<SequentialFile>();
    const SequentialFile* writer =
        file.option == OpenOption::input ? writer_of(file.dd_name) : nullptr;
    if (writer) blocks.open_beside(*writer, file);
    status = writer ? IoStatus() : blocks.open(context, file);
    channel.dd_name = file.dd_name;
    channel.is_shared_output = file.option == OpenOption::output && blocks.can_start_again();
  }
  if (!status.ok()) return status;
  if (file.is_excp) {
    channels_[file.address] = std::move(channel);
    return status;
  }

  if ((block.get(dcb::extension_flags) & dcb::has_extension) == dcb::has_extension) {
    channel.extension = block.get(dcb::extension);
  }
  // For another device, the byte means something else, or lies before the DCB.
  channel.has_keys =
      block.has(dcb::recfm, recfm_gives_key_length) && block.get(dcb_key_length) != 0;
  const auto* library = std::get_if<LibraryFile>(&channel.blocks);
  const uint32_t ttr = library ? library->ttr_of_new_member() : 0;
  channels_[file.address] = std::move(channel);
  if (ttr != 0) set_member_ttr(context, file, ttr, 0);
  block.set(dcb::check_routine, bsam_routine::check);
  if (!wants_control_routine(file)) block.set(dcb::control_routine, bsam_routine::note);
  return status;
}

void Bsam::close(ServiceContext& context, OpenDcb& file) {
  Channel channel = std::move(channels_.extract(file.address).mapped());
  channel.iobs.release(context);
  for (auto& [address, other] : channels_) {
    auto* reader = std::get_if<SequentialFile>(&other.blocks);
    if (channel.is_shared_output && other.dd_name == channel.dd_name && reader &&
        reader->is_beside_writer()) {
      reader->follow(std::get<SequentialFile>(channel.blocks));
    }
  }
  check(std::visit([&](auto& blocks) { return blocks.close(context, file); }, channel.blocks));
  for (const Transfer& unchecked : channel.transfers) {
    if (unchecked.is_write) check(unchecked.status);
  }
}

void Bsam::close_temporarily(ServiceContext& context, OpenDcb& file, Position position) {
  check(std::visit([&](auto& blocks) { return blocks.close_temporarily(context, file, position); },
                   channel_of(file).blocks));
}

// Every data set has one volume, and to BSAM a concatenation is one data set.
bool Bsam::end_volume(ServiceContext& context, OpenDcb& file) {
  if (!file.writes()) close_temporarily(context, file, Position::end);
  return false;
}

const SequentialFile* Bsam::writer_of(std::string_view dd_name) const {
  for (const auto& [address, channel] : channels_) {
    if (channel.is_shared_output && channel.dd_name == dd_name) {
      return std::get_if<SequentialFile>(&channel.blocks);
    }
  }
  return nullptr;
}

OpenDcb* Bsam::find_basic(DataManagement& access, uint32_t dcb) {
  return channels_.contains(dcb) ? access.find(dcb) : nullptr;
}

OpenDcb& Bsam::require_basic(DataManagement& access, uint32_t dcb, std::string_view macro) {
  if (OpenDcb* file = find_basic(access, dcb)) return *file;
  abend(abends::io_error,
        fmt::format("{} names a DCB at {:06X}, where none is open for READ or WRITE", macro, dcb));
}

void Bsam::call_routine(ServiceContext& context, DataManagement& access) {
  const uint32_t routine = context.cpu.ia;
  if (routine == bsam_routine::check) return check_transfer(context, access);
  if (routine == bsam_routine::synad_return && !checkers_.empty())
    return return_from_synad(context);
  if (routine == bsam_routine::point) {
    point(context, require_basic(access, context.address_in(1), "POINT or FIND"));
  } else if (routine == bsam_routine::note) {
    OpenDcb& file = require_basic(access, context.address_in(1), "NOTE");
    const auto note = [&](auto& blocks) { return blocks.note(context, file); };
    context.cpu.gpr[1] = std::visit(note, channel_of(file).blocks) << 8;
  } else {
    abend(Interruption::operation, fmt::format("BSAM has no routine at {:06X}", routine));
  }
  context.cpu.gpr[0] = context.cpu.gpr[15] = 0;
  context.branch(context.address_in(14));
}

// R0 points to TTRZ, where a Z of 1 means the block after. For FIND it points to the DCB, whose
// first word then holds TTRK, where K is the number of a library.
void Bsam::point(ServiceContext& context, OpenDcb& file) {
  const uint32_t word = context.load(context.address_in(0), 4, "the TTR of POINT");
  const uint32_t ttr = word >> 8;
  Channel& channel = channel_of(file);
  if (context.address_in(0) == file.address) {
    if (channel.extension) Dcb(context, file.address).set(dcb::extension, *channel.extension);
    channel.member_ttr = ttr;
    return library_of(context, file).find_place(ttr, static_cast<uint8_t>(word));
  }
  const bool after_it = (word & 0xFF) != 0 && record_of(ttr) != 0;
  std::visit([&](auto& blocks) { blocks.point(ttr, after_it); }, channel.blocks);
}

// A DCB that was opened on one member can FIND the others.
LibraryFile& Bsam::library_of(ServiceContext& context, OpenDcb& file) {
  Channel& channel = channel_of(file);
  if (auto* member = std::get_if<SequentialFile>(&channel.blocks)) {
    OpenDcb as_library = file;
    as_library.is_partitioned = true;
    LibraryFile library;
    const IoStatus status = library.open(context, as_library);
    if (!status.ok() || file.writes()) {
      abend(abends::io_error,
            fmt::format("FIND on DD {}, which is not open to read a library", file.dd_name));
    }
    check(member->close(context, file));
    channel.blocks = std::move(library);
  }
  return std::get<LibraryFile>(channel.blocks);
}

void Bsam::set_member_ttr(ServiceContext& context, const OpenDcb& file, uint32_t ttr,
                          uint8_t library) {
  Channel& channel = channel_of(file);
  channel.member_ttr = ttr;
  if (!channel.extension) Dcb(context, file.address).set(dcb::extension, ttr << 8 | library);
}

void Bsam::backspace(ServiceContext& context, DataManagement& access) {
  const auto answer = [&](uint32_t code, uint32_t reason) {
    context.cpu.gpr[15] = code;
    context.cpu.gpr[0] = reason;
  };
  constexpr uint32_t is_spooled = 1, is_not_open = 4, is_at_start = 7;
  OpenDcb* file = find_basic(access, context.address_in(1));
  if (!file) return answer(4, is_not_open);
  auto& blocks = channel_of(*file).blocks;
  const auto* sequential = std::get_if<SequentialFile>(&blocks);
  if (sequential && sequential->is_stream()) return answer(8, is_spooled);
  const bool has_moved =
      std::visit([&](auto& any) { return any.backspace(context, *file); }, blocks);
  return has_moved ? answer(0, 0) : answer(4, is_at_start);
}

}  // namespace s370::emulator
