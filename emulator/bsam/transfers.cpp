// READ, WRITE and CHECK. A program may change RECFM, BLKSIZE and KEYLEN between requests, as it
// does to write a short block, so each one takes them from the DCB.
#include <fmt/format.h>

#include <algorithm>
#include <string_view>
#include <utility>

#include "emulator/access/dcb.hpp"
#include "emulator/access/synad.hpp"
#include "emulator/bsam/bsam.hpp"
#include "emulator/bsam/formats.hpp"
#include "emulator/bsam/routines.hpp"
#include "emulator/host/block_requests.hpp"
#include "emulator/io/record_format.hpp"

namespace s370::emulator {
namespace {

constexpr std::string_view the_block_area = "the area of READ or WRITE";
constexpr size_t max_remembered_decbs = 255, max_nested_synads = 64;

[[noreturn]] void abend_for_direction(const OpenDcb& file, std::string_view request,
                                      std::string_view options) {
  abend(abends::io_error,
        fmt::format("{} on DD {}, which needs an OPEN for {}", request, file.dd_name, options));
}

// Only RECFM=U heeds the length in the DECB.
uint32_t requested_length(const RecordFormat& format, const Decb& decb, uint32_t key_length) {
  return is_undefined(format) && decb.length != 0 ? decb.length : format.blksize + key_length;
}

Bytes block_to_write(ServiceContext& context, const OpenDcb& file, const Decb& decb) {
  const RecordFormat format = Dcb(context, file.address).format();
  uint32_t length = requested_length(format, decb, 0);
  if (is_variable(format)) {
    const uint32_t descriptor = context.load(decb.area, rdw_length, the_block_area);
    length = descriptor >> 16;
    if (length < 2 * rdw_length || length > format.blksize) {
      abend(abends::bad_record_length,
            fmt::format("a block for DD {} starts with X'{:08X}', but must start with a length "
                        "from 8 to BLKSIZE={}",
                        file.dd_name, descriptor, format.blksize));
    }
  }
  if (length == 0 || length > max_lrecl) {
    abend(abends::bad_record_length,
          fmt::format("WRITE on DD {} gives a length of {}, but a block has 1 to {} bytes",
                      file.dd_name, length, max_lrecl));
  }
  const ByteView area = context.view(decb.area, length, the_block_area);
  if (is_fixed(file.format) && length % file.format.lrecl != 0) {
    context.host.warn(fmt::format("DD {}: a block that ends inside a record of LRECL={} is padded",
                                  file.dd_name, file.format.lrecl));
  }
  return {area.begin(), area.end()};
}

}  // namespace

void Bsam::read_or_write(ServiceContext& context, OpenDcb& file, uint32_t address) {
  const Decb decb(context, address);
  Channel& channel = channel_of(file);
  if (channel.has_keys && std::holds_alternative<SequentialFile>(channel.blocks)) {
    abend(abends::io_error,
          fmt::format("DD {}: KEYLEN is supported only for a library's directory", file.dd_name));
  }
  uint32_t residual = 0;
  Transfer transfer;
  switch (decb.operation) {
    case Decb::Operation::read:
    case Decb::Operation::read_backwards: transfer = read(context, file, decb, residual); break;
    case Decb::Operation::write:
      transfer = file.option == OpenOption::update ? update(context, file, decb)
                                                   : write(context, file, decb);
      break;
    default:
      abend(abends::io_error,
            fmt::format("DD {}: the DECB asks for X'{:02X}', but only READ SF, READ SB and WRITE "
                        "SF are supported",
                        file.dd_name, static_cast<uint8_t>(decb.operation)));
  }
  channel.iobs.complete(context, decb, transfer.status, transfer.ttr, residual);
  Dcb block(context, file.address);
  const uint32_t flags = block.get(dcb::open_flags) & ~dcb::last_was_write;
  block.set(dcb::open_flags, flags | (transfer.is_write ? dcb::last_was_write : 0));

  std::vector<Transfer>& transfers = channel.transfers;
  auto earlier = std::ranges::find(transfers, address, &Transfer::decb);
  if (earlier == transfers.end() && transfers.size() == max_remembered_decbs) {
    earlier = transfers.begin();
  }
  if (earlier != transfers.end()) {
    const Transfer unchecked = std::move(*earlier);
    transfers.erase(earlier);
    if (unchecked.is_write) check(unchecked.status);
  }
  transfers.push_back(std::move(transfer));
  context.branch(context.address_in(14));
}

Bsam::Transfer Bsam::read(ServiceContext& context, OpenDcb& file, const Decb& decb,
                          uint32_t& residual) {
  const bool backwards = decb.operation == Decb::Operation::read_backwards;
  if (backwards != (file.option == OpenOption::read_backwards)) {
    abend_for_direction(file, backwards ? "READ SB" : "READ SF", backwards ? "RDBACK" : "INPUT");
  }
  if (file.option == OpenOption::output || file.option == OpenOption::extend) {
    abend_for_direction(file, "READ", "INPUT, INOUT, OUTIN or UPDAT");
  }
  if (auto* reader = std::get_if<SequentialFile>(&channel_of(file).blocks);
      reader && reader->is_beside_writer()) {
    if (const SequentialFile* writer = writer_of(file.dd_name)) reader->follow(*writer);
  }
  BlockRead found =
      std::visit([&](auto& blocks) { return blocks.read(context, file); }, channel_of(file).blocks);
  const Dcb block(context, file.address);
  const RecordFormat format = block.format();
  const uint32_t key_length = found.has_key ? block.get(dcb_key_length) : 0;
  const uint32_t wanted = residual = requested_length(format, decb, key_length);
  Transfer transfer{.decb = decb.address, .status = std::move(found.status), .ttr = found.ttr};
  if (!found.block) return transfer;

  ByteView data = *found.block;
  if (found.has_key && key_length == 0) data = data.subspan(stored_entry::name_length);
  if (data.size() > wanted && !is_undefined(format) && transfer.status.ok()) {
    transfer.status =
        block_error(fmt::format("DD {}: a block of {} bytes is longer than BLKSIZE={}",
                                file.dd_name, data.size() - key_length, format.blksize));
  }
  transfer.length = std::min<uint32_t>(data.size(), wanted);
  residual -= transfer.length;
  // Backwards, the area is named by its last byte.
  context.write(backwards ? (decb.area + 1 - transfer.length) & address_mask : decb.area,
                backwards ? data.last(transfer.length) : data.first(transfer.length),
                the_block_area);
  return transfer;
}

Bsam::Transfer Bsam::write(ServiceContext& context, OpenDcb& file, const Decb& decb) {
  if (!file.writes() && file.option != OpenOption::inout) {
    abend_for_direction(file, "WRITE", "OUTPUT, INOUT, OUTIN or UPDAT");
  }
  Bytes block = block_to_write(context, file, decb);
  Transfer transfer{.decb = decb.address, .is_write = true};
  std::visit(
      [&](auto& blocks) {
        transfer.status = blocks.write(context, file, std::move(block));
        transfer.ttr = blocks.note(context, file);
      },
      channel_of(file).blocks);
  return transfer;
}

// The block is the one that this DECB has read, or failing that, the last that any has.
Bsam::Transfer Bsam::update(ServiceContext& context, OpenDcb& file, const Decb& decb) {
  Channel& channel = channel_of(file);
  Transfer transfer{.decb = decb.address, .is_write = true};
  for (const Transfer& earlier : channel.transfers) {
    if (earlier.is_write && transfer.ttr != 0) continue;
    transfer.ttr = earlier.ttr;
    if (!earlier.is_write && earlier.decb == decb.address) break;
  }
  std::visit(
      [&](auto& blocks) {
        const SharedBlock old = transfer.ttr == 0 ? nullptr : blocks.block_to_update(transfer.ttr);
        if (!old) {
          transfer.status = block_error(fmt::format(
              "WRITE on DD {}, which is open for UPDAT, has no block of data that was just read",
              file.dd_name));
          return;
        }
        const ByteView area = context.view(decb.area, old->size(), the_block_area);
        blocks.update(transfer.ttr, {area.begin(), area.end()});
      },
      channel.blocks);
  return transfer;
}

void Bsam::check_transfer(ServiceContext& context, DataManagement& access) {
  const Decb decb(context, context.address_in(1));
  OpenDcb& file = require_basic(access, decb.dcb, "the DECB of CHECK");
  if (!decb.is_posted) {
    abend(abends::endless_wait,
          fmt::format("CHECK would never end, as no READ or WRITE on DD {} has used this DECB",
                      file.dd_name));
  }
  context.branch(context.address_in(14));
  std::vector<Transfer>& transfers = channel_of(file).transfers;
  const auto transfer = std::ranges::find(transfers, decb.address, &Transfer::decb);
  if (transfer == transfers.end()) return;
  const IoStatus status = std::exchange(transfer->status, {});
  Dcb block(context, file.address);
  if (status.ok()) {
    if (!transfer->is_write && is_undefined(block.format()))
      block.set(dcb::lrecl, transfer->length);
    return;
  }
  if (status.kind == IoStatus::Kind::end_of_data) {
    const std::optional<uint32_t> routine = block.end_of_data_exit();
    if (!routine) {
      abend(
          abends::read_past_end,
          fmt::format("DD {} has no more blocks, and its DCB has no EODAD to go to", file.dd_name));
    }
    context.cpu.gpr[15] = *routine;
    return context.branch(*routine);
  }
  Checker checker;
  std::ranges::copy(context.cpu.gpr, checker.registers.begin());
  const TransferError error{status, transfer->is_write, decb.area, transfer->length, decb.address};
  if (!enter_synad(context, file, error, bsam_routine::synad_return)) check(status);
  // A routine need not return.
  if (checkers_.size() == max_nested_synads) checkers_.erase(checkers_.begin());
  checkers_.push_back(checker);
}

// The block counts as accepted.
void Bsam::return_from_synad(ServiceContext& context) {
  std::ranges::copy(checkers_.back().registers, context.cpu.gpr.begin());
  checkers_.pop_back();
  context.branch(context.address_in(14));
}

}  // namespace s370::emulator
