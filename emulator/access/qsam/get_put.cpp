#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "emulator/access/data_management.hpp"
#include "emulator/access/dcb.hpp"
#include "emulator/access/exit_list.hpp"
#include "emulator/access/qsam/records.hpp"
#include "emulator/access/routines.hpp"
#include "emulator/io/plain_text.hpp"
#include "emulator/io/record_format.hpp"

namespace s370::emulator {
namespace {

// Our macros load the routine's address with R1 as the index, not the base, if they name no area.
bool names_no_area(const ServiceContext& context, uint32_t return_address) {
  constexpr std::array<uint8_t, 6> load_and_call{0x58, 0xF1, 0x00, 0x30, 0x05, 0xEF};
  const std::optional<ByteView> code = context.storage.view(
      (return_address - load_and_call.size()) & address_mask, load_and_call.size());
  return code && std::ranges::equal(*code, load_and_call);
}

// Leaves the caller's registers in its save area, as a routine of MVS's does. They are stored last,
// since a call that must wait for input may change nothing.
template <class Serve>
[[gnu::cold]] void with_save_area(ServiceContext& context, Serve serve) {
  constexpr uint32_t first = 14, count = 15, offset = 12;
  constexpr std::string_view what = "the save area that GET and PUT need at R13";
  const auto registers = context.cpu.gpr;
  const uint32_t area = context.address_in(13);
  context.view(area, offset + 4 * count, what);
  serve();
  for (uint32_t n = 0; n < count; ++n) {
    context.store(area + offset + 4 * n, 4, registers[(first + n) % 16], what);
  }
}

}  // namespace

OpenDcb& DataManagement::require(ServiceContext& context, uint32_t dcb) {
  if (OpenDcb* file = find(dcb)) return *file;
  abend_for_unknown_dcb(context, dcb);
}

void DataManagement::call_routine(ServiceContext& context, AccessMethods methods) {
  const uint32_t routine = context.cpu.ia;
  const bool by_default = routine == qsam_routine::transfer_by_default;
  if (routine != qsam_routine::transfer && routine != qsam_routine::putx && !by_default &&
      routine != qsam_routine::end_block) {
    return call_rare_routine(context, methods);
  }

  Call call{context.address_in(1), context.address_in(0), context.address_in(14),
            context.cpu.gpr[14]};
  OpenDcb* const found = find(call.dcb);
  if (!found) return read_or_write(context, methods, call.dcb);
  OpenDcb& file = *found;
  const auto serve = [&] {
    if (routine == qsam_routine::end_block) {
      end_block(context, file);
      return context.branch(call.return_address);
    }
    if (routine == qsam_routine::putx) {
      return finish_output(context, file, call, putx(context, file, call.area).status);
    }
    if (!file.queued.buffer && (by_default || names_no_area(context, call.return_address))) {
      call.area = Dcb(context, call.dcb).record_area().value_or(call.area);
    }
    transfer(context, file, call);
  };
  if (file.queued.mode == QueuedState::Mode::refused) {
    abend(
        abends::io_error,
        fmt::format("DD {}: only z390 lets GET and PUT use a DCB with MACRF=R or W; code GM or PM",
                    file.dd_name));
  }
  return file.uses_save_area ? with_save_area(context, serve) : serve();
}

void DataManagement::call_rare_routine(ServiceContext& context, AccessMethods methods) {
  const uint32_t routine = context.cpu.ia;
  if (routine == qsam_routine::error_exit_return && failure_) {
    return return_from_error_exit(context);
  }
  if (routine == qsam_routine::exit_return) return resume_after_exit(context, methods);
  if (routine != qsam_routine::control) {
    abend(Interruption::operation, fmt::format("QSAM has no routine at {:06X}", routine));
  }
  // As on MVS, CNTRL does nothing unless it has a printer, a reader or a tape to itself.
  const OpenDcb& file = require(context, context.address_in(1));
  // The command for a tape follows the call, where an instruction would start with another byte.
  if (context.load(context.address_in(14), 1, "the instruction after CNTRL") == 0) {
    abend(abends::io_error, fmt::format("CNTRL is for a tape, and DD {} is none", file.dd_name));
  }
  context.branch(context.address_in(14));
}

void DataManagement::transfer_by_svc(ServiceContext& context, bool is_put) {
  Call call{context.address_in(1), context.address_in(0), context.cpu.ia, context.cpu.gpr[14]};
  OpenDcb& file = require(context, call.dcb);
  const std::string_view verb = is_put ? "PUT" : "GET";
  if (is_put != file.writes()) {
    abend(abends::io_error, fmt::format("{} on DD {}, which is open for {}", verb, file.dd_name,
                                        is_put ? "input" : "output"));
  }
  if (call.area == 0 && !file.queued.buffer) {
    const auto area = Dcb(context, call.dcb).record_area();
    if (!area) {
      abend(
          abends::io_error,
          fmt::format("{} on DD {} names no area, and its DCB has no RECORD=", verb, file.dd_name));
    }
    call.area = *area;
  }
  transfer(context, file, call);
}

void DataManagement::transfer(ServiceContext& context, OpenDcb& file, const Call& call) {
  if (!file.writes()) return get(context, file, call);
  finish_output(context, file, call, put_record(context, file, call.area).status);
}

void DataManagement::finish_output(ServiceContext& context, OpenDcb& file, const Call& call,
                                   const IoStatus& status) {
  if (status.ok()) return context.branch(call.return_address);
  if (enter_error_exit(context, file, {call, status})) return;
  context.branch(call.return_address);
  const bool is_full = status.abend == abends::disk_full;
  if (!is_full || !take_abend_exit(context, file.address, {status.abend, status.reason}, false)) {
    check(status);
  }
}

void DataManagement::get(ServiceContext& context, OpenDcb& file, const Call& call) {
  QueuedState& queued = file.queued;
  if (queued.unfinished_record) {
    queued.last_read = store_next_segment(context, file);
    context.cpu.gpr[1] = queued.last_read->address;
    return context.branch(call.return_address);
  }
  for (;;) {
    const Response response = context.await({&requests::read, file.file, {}, &record_});
    const IoStatus& status = response.status;
    queued.last_read.reset();
    if (status.ok() || status.bad_record) {
      if (!queued.blocks.begins_block(record_.size()) && queued.block_is_released) continue;
      queued.block_is_released = false;
    }
    if (status.ok()) break;
    if (status.kind == IoStatus::Kind::end_of_data) {
      if (pass_end_of_data_set(context, file, call)) continue;
      return;
    }
    if (enter_error_exit(context, file, {call, status})) return;
    if (!skips_record(context, file, status)) break;
  }
  deliver(context, file, call);
}

void DataManagement::deliver(ServiceContext& context, OpenDcb& file, const Call& call) {
  QueuedState& queued = file.queued;
  file.records.add(context, "GET", file.dd_name);
  queued.last_read = store_record(context, file, queued.buffer.value_or(call.area), record_);
  context.cpu.gpr[1] = queued.last_read->address;
  context.branch(call.return_address);
}

// Writes back the last record read, or writes it to another file.
Response DataManagement::putx(ServiceContext& context, OpenDcb& file, uint32_t input_dcb) {
  if (file.mode == OpenMode::input) {
    abend(abends::io_error,
          fmt::format("PUTX on DD {}, which is open for INPUT, not UPDAT", file.dd_name));
  }
  const OpenDcb& source = file.writes() ? require(context, input_dcb) : file;
  if (!source.queued.last_read) {
    abend(abends::io_error, fmt::format("PUTX needs a record from a GET on DD {}", source.dd_name));
  }
  check(write_buffer(context, file).status);
  const auto [address, length] = *source.queued.last_read;
  if (!is_fixed(file.format) && !is_variable(file.format)) {
    Dcb(context, file.address).set(dcb::lrecl, length);
  }
  const ByteView record =
      is_fixed(file.format) || source.queued.mode == QueuedState::Mode::data
          ? context.view(address, std::min<uint32_t>(length, file.format.lrecl), "the record")
          : record_to_write(context, file, address);
  return file.writes() ? write_record(context, file, record)
                       : context.host.request({&requests::replace, file.file, record});
}

bool DataManagement::write_line(ServiceContext& context, uint32_t dcb, ByteView line) {
  OpenDcb* file = find(dcb);
  if (!file || !file->writes()) return false;
  line = without_trailing_blanks(line);
  check(write_record(context, *file,
                     line.first(std::min<size_t>(line.size(), record_capacity(file->format))))
            .status);
  return true;
}

}  // namespace s370::emulator
