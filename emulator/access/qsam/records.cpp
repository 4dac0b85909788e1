#include "emulator/access/qsam/records.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "emulator/access/buffer_pools.hpp"
#include "emulator/access/dcb.hpp"
#include "emulator/host/block_ends.hpp"
#include "emulator/io/record_format.hpp"

namespace s370::emulator {
namespace {

using QueuedMode = QueuedState::Mode;

constexpr std::string_view the_record_area = "the record area";

QueuedMode queued_mode_of(ServiceContext& context, const OpenDcb& file) {
  const uint8_t macrf = file.macrf_in_use();
  if ((macrf & dcb::queued) == 0) {
    return context.options.rules().refuses.get_and_put_for_bsam ? QueuedMode::refused
                                                                : QueuedMode::move;
  }
  if ((macrf & dcb::locate_mode) != 0) {
    const bool has_whole_records =
        !is_variable(file.format) || (file.format.recfm & recfm::spanned) == 0 ||
        file.mode == OpenMode::update || pool_has_record_area(context, file.address) ||
        Dcb(context, file.address).has(dcb::extension_flags, dcb::record_interface);
    return has_whole_records ? QueuedMode::locate : QueuedMode::segments;
  }
  if ((macrf & dcb::data_mode) != 0 && is_variable(file.format)) return QueuedMode::data;
  return (macrf & dcb::substitute_mode) != 0 ? QueuedMode::substitute : QueuedMode::move;
}

// With its descriptor.
uint32_t longest_segment(const RecordFormat& format) {
  return std::clamp<int32_t>(format.blksize - rdw_length, rdw_length + 1, format.lrecl);
}

StoredRecord store_with_descriptor(ServiceContext& context, const OpenDcb& file, uint32_t address,
                                   ByteView data, uint32_t flags) {
  const auto length = static_cast<uint32_t>(rdw_length + data.size());
  context.view(address, length, the_record_area);  // so that a failure changes nothing
  context.store(address, rdw_length, length << 16 | flags << 8, the_record_area);
  context.write(address + rdw_length, data, the_record_area);
  Dcb(context, file.address).set(dcb::lrecl, length);
  return {address, length};
}

[[gnu::cold]] StoredRecord store_segment(ServiceContext& context, OpenDcb& file, ByteView rest,
                                         uint32_t flags) {
  const size_t length = std::min<size_t>(rest.size(), longest_segment(file.format) - rdw_length);
  if (length < rest.size()) {
    file.queued.unfinished_record = Bytes(rest.begin() + length, rest.end());
    flags |= segment_flag::not_last;
  }
  return store_with_descriptor(context, file, *file.queued.buffer, rest.first(length), flags);
}

ByteView variable_record_at(ServiceContext& context, const OpenDcb& file, uint32_t address) {
  const uint32_t rdw = context.load(address, rdw_length, the_record_area);
  const uint32_t length = rdw >> 16;
  if (length < rdw_length || length > file.format.lrecl) {
    abend(abends::bad_record_length,
          fmt::format("a record for DD {} starts with X'{:08X}', but its RDW must give a "
                      "length from 4 to LRECL={}",
                      file.dd_name, rdw, file.format.lrecl));
  }
  return context.view(address, length, the_record_area).subspan(rdw_length);
}

[[gnu::cold]] ByteView data_to_write(ServiceContext& context, const OpenDcb& file,
                                     uint32_t address) {
  const uint32_t length = Dcb(context, file.address).get(dcb::data_length);
  if (length > record_capacity(file.format)) {
    abend(abends::bad_record_length,
          fmt::format("DCBPRECL of DD {} is {}, but in data mode it must give the length of the "
                      "data, and LRECL={} allows {}",
                      file.dd_name, length, file.format.lrecl, record_capacity(file.format)));
  }
  return context.view(address, length, the_record_area);
}

[[gnu::cold]] Response write_segment(ServiceContext& context, OpenDcb& file) {
  const uint32_t buffer = *file.queued.buffer;
  const ByteView segment = variable_record_at(context, file, buffer);
  const uint32_t flags = context.load(buffer + 2, 1, the_record_area);
  std::optional<Bytes> record = std::exchange(file.queued.unfinished_record, std::nullopt);
  // A program that never spans may not have troubled to clear the byte.
  if (!record && flags != segment_flag::not_last) return write_record(context, file, segment);
  if (record && (flags & ~segment_flag::not_last) != segment_flag::not_first) {
    abend(abends::bad_record_length,
          fmt::format("a segment for DD {} has the flags X'{:02X}', but must go on with the record "
                      "before it, by X'03' or X'02'",
                      file.dd_name, flags));
  }
  if (!record) record.emplace();
  record->insert(record->end(), segment.begin(), segment.end());
  if (record->size() > record_capacity(file.format)) {
    abend(abends::bad_record_length,
          fmt::format("the segments of a record for DD {} add up to more than LRECL={}",
                      file.dd_name, file.format.lrecl));
  }
  if ((flags & segment_flag::not_last) == 0) return write_record(context, file, *record);
  file.queued.unfinished_record = std::move(record);
  return {};
}

}  // namespace

void prepare_for_queued_calls(ServiceContext& context, OpenDcb& file) {
  QueuedState& queued = file.queued;
  queued.mode = queued_mode_of(context, file);
  if ((file.macrf_in_use() & dcb::queued) == 0) return;
  start_counting_blocks(context, file);
  Dcb block(context, file.address);
  if (queued.mode != QueuedMode::data) block.set(dcb::data_length, file.format.blksize);
  if (queued.mode != QueuedMode::locate && queued.mode != QueuedMode::segments) return;
  queued.buffer = context.obtain(file.format.lrecl, "a QSAM buffer");
  block.set(dcb::record_area, *queued.buffer);
  block.set(dcb::end_of_buffer, *queued.buffer + file.format.lrecl);
}

void start_counting_blocks(ServiceContext& context, OpenDcb& file) {
  file.queued.block_is_released = false;
  if (file.writes() || file.device != Device::disk) return;
  file.queued.blocks = BlockCounter(file.format, early_block_ends(context.host, file.file));
}

StoredRecord store_record(ServiceContext& context, OpenDcb& file, uint32_t address, ByteView data) {
  if (is_variable(file.format) && file.queued.mode != QueuedMode::data) {
    return file.queued.mode == QueuedMode::segments
               ? store_segment(context, file, data, 0)
               : store_with_descriptor(context, file, address, data, 0);
  }
  const auto length = static_cast<uint32_t>(data.size());
  context.write(address, data, the_record_area);
  if (!is_fixed(file.format)) Dcb(context, file.address).set(dcb::lrecl, length);
  return {address, length};
}

StoredRecord store_next_segment(ServiceContext& context, OpenDcb& file) {
  const Bytes rest = *std::exchange(file.queued.unfinished_record, std::nullopt);
  return store_segment(context, file, rest, segment_flag::not_first);
}

ByteView record_to_write(ServiceContext& context, const OpenDcb& file, uint32_t address) {
  if (is_variable(file.format)) return variable_record_at(context, file, address);
  const uint32_t length = Dcb(context, file.address).get(dcb::lrecl);
  if (length == 0 || length > file.format.lrecl) {
    if (is_fixed(file.format)) return context.view(address, file.format.lrecl, the_record_area);
    abend(abends::bad_record_length,
          fmt::format("DCBLRECL of DD {} is {}, but for RECFM=U it must give the record's "
                      "length, from 1 to BLKSIZE={}",
                      file.dd_name, length, file.format.lrecl));
  }
  return context.view(address, length, the_record_area);
}

Response write_record(ServiceContext& context, OpenDcb& file, ByteView record) {
  Response response = context.host.request({&requests::write, file.file, record});
  if (response.status.ok()) file.records.add(context, "PUT", file.dd_name);
  return response;
}

Response put_record(ServiceContext& context, OpenDcb& file, uint32_t area) {
  QueuedState& queued = file.queued;
  if (!queued.buffer) {
    if (queued.mode == QueuedMode::substitute) context.cpu.gpr[1] = area;
    return write_record(context, file,
                        queued.mode == QueuedMode::data ? data_to_write(context, file, area)
                                                        : record_to_write(context, file, area));
  }
  Response response = write_buffer(context, file);
  queued.buffer_given_out = response.status.ok();
  context.cpu.gpr[1] = *queued.buffer;
  if (queued.mode == QueuedMode::segments) context.cpu.gpr[0] = longest_segment(file.format);
  return response;
}

Response write_buffer(ServiceContext& context, OpenDcb& file) {
  if (!std::exchange(file.queued.buffer_given_out, false)) return {};
  if (file.queued.mode == QueuedMode::segments) return write_segment(context, file);
  return write_record(context, file, record_to_write(context, file, *file.queued.buffer));
}

void check_last_segment(const OpenDcb& file) {
  if (!file.writes() || !file.queued.unfinished_record) return;
  abend(abends::bad_record_length,
        fmt::format("DD {} is closed before the last segment of a spanned record", file.dd_name));
}

}  // namespace s370::emulator
