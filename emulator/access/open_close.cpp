#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "emulator/access/data_management.hpp"
#include "emulator/access/dcb.hpp"
#include "emulator/access/qsam/records.hpp"
#include "emulator/access/routines.hpp"

namespace s370::emulator {
namespace {

constexpr uint32_t some_dcb_did_not_open = 8;

// R1 points to entries of an option byte and a 24-bit address. Under MODE=31 R1 is zero, and R0
// points to entries of two words.
template <class Visit>
void for_each_listed_dcb(ServiceContext& context, std::string_view what, Visit visit) {
  constexpr uint8_t last_entry = 0x80;
  const bool long_form = context.cpu.gpr[1] == 0;
  const uint32_t entry_length = long_form ? 8 : 4;
  for (uint32_t entry = context.address_in(long_form ? 0 : 1);; entry += entry_length) {
    const auto options = static_cast<uint8_t>(context.load(entry, 1, what));
    const uint32_t address = context.load(entry + entry_length - 3, 3, what);
    if (address != 0) visit(address, options);
    if ((options & last_entry) != 0) return;
  }
}

[[noreturn]] void refuse_to_open(const std::string& dd_name, std::string_view what) {
  abend(abends::open_failed, fmt::format("DD {}: {} is not supported", dd_name, what));
}

// For a closed DCB.
void refuse_other_access_methods(const Dcb& block, AccessMethods methods) {
  constexpr uint32_t length_bits = 0xE0, ascii_variable = 0x20;
  if (block.get(dcb::open_flags) != dcb::flags_when_closed) return;
  if ((block.get(dcb::macrf) & dcb::excp) != 0) refuse_to_open(block.dd_name(), "EXCP (MACRF=E)");
  if ((block.get(dcb::dsorg) & dcb::partitioned) != 0 && !methods.basic) {
    refuse_to_open(block.dd_name(), "BPAM (DSORG=PO)");
  }
  if ((block.get(dcb::recfm) & length_bits) == ascii_variable) {
    refuse_to_open(block.dd_name(), "RECFM=D");
  }
}

OpenMode open_mode_of(uint8_t options, const std::string& dd_name, bool is_basic) {
  if (is_basic) {
    const auto option = static_cast<OpenOption>(options & 0x0F);
    if (option == OpenOption::inout) return OpenMode::input;
    if (option == OpenOption::outin) return OpenMode::output;
    if (option == OpenOption::outinx) return OpenMode::extend;
  }
  switch (options & 0x0F) {
    case 0x0: return OpenMode::input;
    case 0x4: return OpenMode::update;
    case 0xE: return OpenMode::extend;
    case 0xF: return OpenMode::output;
    case 0x1: refuse_to_open(dd_name, "OPEN for RDBACK");
    case 0x3: refuse_to_open(dd_name, "OPEN for INOUT");
    case 0x6: refuse_to_open(dd_name, "OPEN for OUTINX");
    case 0x7: refuse_to_open(dd_name, "OPEN for OUTIN");
    default:
      abend(abends::open_failed,
            fmt::format("DD {} must be opened for INPUT, OUTPUT, EXTEND or UPDAT", dd_name));
  }
}

// The half of MACRF for the direction in which the file is opened.
uint8_t macrf_in_use(const OpenDcb& file) {
  const auto bits = static_cast<uint8_t>(file.writes() ? file.macrf : file.macrf >> 8);
  if ((bits & dcb::queued) != 0 && (bits & (dcb::substitute_mode | dcb::data_mode)) != 0) {
    refuse_to_open(file.dd_name, (bits & dcb::data_mode) != 0 ? "data mode (MACRF=GD or PD)"
                                                              : "substitute mode (MACRF=GT or PT)");
  }
  if ((bits & (dcb::queued | dcb::basic)) != 0) return bits;
  abend(abends::open_failed,
        file.writes()
            ? fmt::format("DD {} is opened for output, but its DCB has no PM or PL in MACRF",
                          file.dd_name)
            : fmt::format("DD {} is opened for input, but its DCB has no GM or GL in MACRF; "
                          "to write it, code OPEN (dcb,OUTPUT)",
                          file.dd_name));
}

// The file is closed even if its last record cannot be written.
void finish_file(ServiceContext& context, AccessMethods methods, OpenDcb& file) {
  if (file.is_basic) return methods.basic->close(context, file);
  try {
    check(write_buffer(context, file).status);
  } catch (const Abend&) {
    close_file(context, file.dd_name, file.file, file.records);
    throw;
  }
  check(close_file(context, file.dd_name, file.file, file.records));
}

bool is_acb(ServiceContext& context, uint32_t address) {
  constexpr uint32_t acb_id = 0xA0, acb_dsorg = 0x0008;
  return context.storage.load(address, 1) == acb_id &&
         context.storage.load(address + dcb::dsorg.offset, 2) == acb_dsorg;
}

}  // namespace

IoStatus open_data_set(ServiceContext& context, OpenDcb& file) {
  const OpenResult result = open_file(context, {file.dd_name, file.mode, file.format});
  file.file = result.file;
  file.format = result.format;
  return result.status;
}

void DataManagement::open(ServiceContext& context, AccessMethods methods) {
  uint32_t code = 0;
  for_each_listed_dcb(context, "the OPEN parameter list", [&](uint32_t dcb, uint8_t options) {
    if (methods.vsam && is_acb(context, dcb)) {
      code = std::max(code, methods.vsam->open(context, dcb));
    } else if (!open_dcb(context, methods, dcb, options)) {
      code = std::max(code, some_dcb_did_not_open);
    }
  });
  context.cpu.gpr[15] = code;
}

bool DataManagement::open_dcb(ServiceContext& context, AccessMethods methods, uint32_t address,
                              uint8_t options) {
  Dcb block(context, address);
  if (block.is_open() && find(address)) return true;
  refuse_other_access_methods(block, methods);
  if (block.is_open() || (block.get(dcb::dsorg) & (dcb::sequential | dcb::partitioned)) == 0) {
    abend(abends::open_failed,
          fmt::format("OPEN was given the address {:06X}, where there is no closed DCB "
                      "with DSORG=PS",
                      address));
  }
  close_dcb(context, methods, address);  // in case a fresh DCB has been copied over an open one

  OpenDcb file;
  file.address = address;
  file.dd_name = block.dd_name();
  // IBM's macro assembles a 0 for none.
  if (file.dd_name.empty() || file.dd_name == "0") {
    abend(abends::open_failed, "the DCB has no DDNAME");
  }
  file.macrf = block.get(dcb::macrf);
  file.is_basic = methods.basic != nullptr && (file.macrf & (dcb::queued << 8 | dcb::queued)) == 0;
  file.is_partitioned = (block.get(dcb::dsorg) & dcb::partitioned) != 0;
  file.mode = open_mode_of(options, file.dd_name, file.is_basic);
  file.option = static_cast<OpenOption>(options & 0x0F);
  file.format = file.own_format = block.format();
  // A dialect that a job only implies must not break a program that has got by without one.
  file.uses_save_area =
      context.options.dialect.strict && context.options.rules().access_methods_use_save_area;
  const uint8_t macrf = macrf_in_use(file);
  file.refuses_queued_calls =
      (macrf & dcb::queued) == 0 && context.options.rules().refuses.get_and_put_for_bsam;
  const bool locates = (macrf & dcb::locate_mode) != 0;
  if (block.get(dcb::exit_list) != 0) {
    context.host.warn(fmt::format("DD {}: the exits of its EXLST are never taken", file.dd_name));
  }

  const IoStatus status =
      file.is_basic ? methods.basic->open(context, file) : open_data_set(context, file);
  if (status.kind == IoStatus::Kind::not_found) return false;
  check(status);
  OpenDcb& opened = open_.all.emplace_back(std::move(file));
  if (locates) opened.buffer = context.obtain(opened.format.lrecl, "a QSAM buffer");

  block.set_format(opened.format);
  block.set(dcb::routine, qsam_routine::transfer);
  block.set(dcb::open_flags, block.get(dcb::open_flags) | dcb::is_open |
                                 (opened.writes() ? dcb::last_was_write : 0));
  return true;
}

void DataManagement::close(ServiceContext& context, AccessMethods methods, bool temporarily) {
  constexpr uint8_t disposition = 0x30, reread = 0x10;
  uint32_t code = 0;
  for_each_listed_dcb(context, "the CLOSE parameter list", [&](uint32_t address, uint8_t options) {
    if (methods.vsam && is_acb(context, address)) {
      code = std::max(code, methods.vsam->close(context, address, temporarily));
      return;
    }
    OpenDcb* file = find(address);
    if (!file) return;
    if (temporarily) {
      const Position position = (options & disposition) == reread ? Position::start : Position::end;
      if (file->is_basic) methods.basic->close_temporarily(context, *file, position);
      return;
    }
    const OpenDcb closed = *file;
    close_dcb(context, methods, address);
    Dcb block(context, address);
    block.set_format(closed.own_format);
    block.set(dcb::routine, closed.macrf);
    block.set(dcb::open_flags, block.get(dcb::open_flags) & ~(dcb::is_open | dcb::last_was_write));
  });
  context.cpu.gpr[15] = code;
}

void DataManagement::close_dcb(ServiceContext& context, AccessMethods methods, uint32_t address) {
  OpenDcb* found = find(address);
  if (!found) return;
  OpenDcb file = std::move(*found);
  open_.all.erase(open_.all.begin() + (found - open_.all.data()));
  finish_file(context, methods, file);
  if (file.buffer) context.release(*file.buffer, file.format.lrecl);
}

// The DCBs and buffers stay as they are, for a dump to show.
void DataManagement::close_all(ServiceContext& context, AccessMethods methods) {
  std::optional<Abend> first_failure;
  for (OpenDcb& file : std::exchange(open_.all, {})) {
    try {
      finish_file(context, methods, file);
    } catch (const Abend& failure) {
      if (!first_failure) first_failure = failure;
    }
  }
  if (first_failure) throw Abend(*first_failure);
}

}  // namespace s370::emulator
