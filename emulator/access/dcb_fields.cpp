#include "emulator/access/dcb_fields.hpp"

#include <fmt/format.h>

#include <string>
#include <string_view>

#include "emulator/access/dcb.hpp"
#include "emulator/access/routines.hpp"
#include "emulator/service/control_blocks.hpp"

namespace s370::emulator {
namespace {

constexpr uint32_t excp_dcb_length = 52, basic_dcb_length = 88, queued_dcb_length = 96;
constexpr uint32_t reaches_back_to_recfm = 0x4000;  // in the MACRF of a DCB for EXCP

[[noreturn]] void refuse_to_open(const std::string& dd_name, std::string_view what) {
  abend(abends::open_failed, fmt::format("DD {}: {} is not supported", dd_name, what));
}

void refuse_other_access_methods(const Dcb& block) {
  constexpr uint32_t indexed = 0x80, direct = 0x20;
  if (block.get(dcb::open_flags) != dcb::flags_when_closed) return;
  if (block.get(dcb::dsorg) == direct) refuse_to_open(block.dd_name(), "BDAM (DSORG=DA)");
  if (block.get(dcb::dsorg) == indexed) refuse_to_open(block.dd_name(), "ISAM (DSORG=IS)");
}

OpenMode open_mode_of(const OpenDcb& file) {
  switch (file.option) {
    case OpenOption::input:
    case OpenOption::read_backwards:
    case OpenOption::inout: return OpenMode::input;
    case OpenOption::update: return OpenMode::update;
    case OpenOption::extend:
    case OpenOption::outinx: return OpenMode::extend;
    case OpenOption::output:
    case OpenOption::outin: return OpenMode::output;
  }
  abend(abends::open_failed,
        fmt::format("DD {} must be opened for INPUT, OUTPUT, EXTEND or UPDAT", file.dd_name));
}

bool keeps_dd_name(const ServiceContext& context) {
  return context.options.rules().open_dcb_keeps_dd_name;
}

void mark_extension(ServiceContext& context, const OpenDcb& file, bool is_open) {
  constexpr uint32_t length = 56, id = 0xC4C3C2C5, dcb_address = 8, flags = 16;
  constexpr uint32_t open_for_31_bits = 0xC0;
  const std::optional<uint32_t> dcbe = Dcb(context, file.address).extension();
  if (!dcbe || !context.storage.accessible(*dcbe, length) || context.storage.load(*dcbe, 4) != id) {
    return;
  }
  context.store(*dcbe + dcb_address, 4, is_open ? file.address : 0, "the DCBE");
  context.store(*dcbe + flags, 1, is_open ? open_for_31_bits : 0, "the DCBE");
}

}  // namespace

OpenDcb read_closed_dcb(ServiceContext& context, uint32_t address, uint8_t options) {
  const Dcb block(context, address);
  const bool is_excp =
      block.get(dcb::open_flags) == dcb::flags_when_closed && block.has(dcb::macrf, dcb::excp);
  if (!is_excp) refuse_other_access_methods(block);
  if (block.is_open() ||
      (!is_excp && (block.get(dcb::dsorg) & (dcb::sequential | dcb::partitioned)) == 0)) {
    abend(abends::open_failed,
          fmt::format("OPEN was given the address {:06X}, where there is no closed DCB "
                      "with DSORG=PS or PO",
                      address));
  }
  OpenDcb file;
  file.address = address;
  file.dd_name = block.dd_name();
  // IBM's macro assembles a 0 for none.
  if (file.dd_name.empty() || file.dd_name == "0") {
    abend(abends::open_failed, "the DCB has no DDNAME");
  }
  file.option = static_cast<OpenOption>(options & 0x0F);
  file.mode = open_mode_of(file);
  file.macrf = block.get(dcb::macrf);
  file.is_excp = is_excp;
  file.is_basic = is_excp || (file.macrf & (dcb::queued << 8 | dcb::queued)) == 0;
  file.is_partitioned = !is_excp && block.has(dcb::dsorg, dcb::partitioned);
  const uint32_t length = file.is_basic ? basic_dcb_length : queued_dcb_length;
  const ByteView bytes = context.view(address, is_excp ? excp_dcb_length : length, "the DCB");
  file.closed_dcb.assign(bytes.begin(), bytes.end());
  file.task = context.blocks.running_task();
  // A dialect that a job only implies must not break a program that has got by without one.
  file.uses_save_area =
      context.options.dialect.strict && context.options.rules().access_methods_use_save_area;
  return file;
}

void check_for_opening(ServiceContext& context, OpenDcb& file) {
  constexpr uint32_t length_bits = 0xE0, ascii_variable = 0x20, modes = 0x1F1F;
  const Dcb block(context, file.address);
  if (!keeps_dd_name(context)) {
    file.macrf = (file.macrf & ~modes) | (block.get(dcb::open_macrf) & modes);
  }
  if ((block.get(dcb::recfm) & length_bits) == ascii_variable) {
    refuse_to_open(file.dd_name, "RECFM=D");
  }
  if (file.option == OpenOption::read_backwards && !file.is_basic) {
    refuse_to_open(file.dd_name, "GET after OPEN for RDBACK");
  }
  const bool goes_both_ways = file.option == OpenOption::inout ||
                              file.option == OpenOption::outin || file.option == OpenOption::outinx;
  if (goes_both_ways && !file.is_basic) {
    abend(abends::open_failed,
          fmt::format("DD {}: INOUT, OUTIN and OUTINX are for READ and WRITE, not for GET and PUT",
                      file.dd_name));
  }
  if (goes_both_ways || (file.macrf_in_use() & (dcb::queued | dcb::basic)) != 0) return;
  abend(abends::open_failed,
        file.writes() ? fmt::format("DD {} is opened for output, but its DCB has no {} in MACRF",
                                    file.dd_name, file.is_basic ? "W" : "PM or PL")
                      : fmt::format("DD {} is opened for input, but its DCB has no {} in MACRF; "
                                    "to write it, code OPEN (dcb,OUTPUT)",
                                    file.dd_name, file.is_basic ? "R" : "GM or GL"));
}

void mark_being_opened(ServiceContext& context, const OpenDcb& file) {
  Dcb block(context, file.address);
  block.turn(dcb::open_flags, dcb::being_opened, true);
  block.set(dcb::device_type, static_cast<uint8_t>(file.device));
  if (keeps_dd_name(context)) return;
  block.set(dcb::open_macrf, file.macrf);
  block.set(dcb::deb, 0);
  block.set(dcb::tiot_offset, 0);
}

void show_work_area(ServiceContext& context, const OpenDcb& file) {
  constexpr uint32_t jfcb_in_work_area = 100;
  if (keeps_dd_name(context)) return;
  const uint32_t jfcb = context.blocks.tiot_entry(context, file.dd_name).jfcb;
  if (jfcb != 0) Dcb(context, file.address).set(dcb::deb, jfcb - jfcb_in_work_area);
}

void mark_open(ServiceContext& context, const OpenDcb& file) {
  Dcb block(context, file.address);
  block.set_format(file.format);
  mark_extension(context, file, true);
  mark_data_set(context, file);
  if (!keeps_dd_name(context)) block.set(dcb::deb, file.deb);
  block.set(dcb::routine, qsam_routine::transfer);
  if ((file.macrf_in_use() & dcb::control) != 0 && block.get(dcb::control_routine) <= 1) {
    block.set(dcb::control_routine, qsam_routine::control);
  }
  block.turn(dcb::conditions, dcb::uses_qsam, !file.is_basic);
  block.turn(dcb::open_flags, dcb::being_opened, false);
  block.turn(dcb::open_flags, dcb::is_open | (file.writes() ? dcb::last_was_write : 0), true);
}

void check_for_excp(const OpenDcb& file, bool is_on_disk) {
  if (!is_on_disk) refuse_to_open(file.dd_name, "EXCP (MACRF=E) on anything but a disk");
  if (file.option != OpenOption::input && file.option != OpenOption::update) {
    refuse_to_open(file.dd_name, "EXCP (MACRF=E) after OPEN for anything but INPUT or UPDAT");
  }
}

void mark_open_for_excp(ServiceContext& context, const OpenDcb& file) {
  Dcb block(context, file.address);
  if ((file.macrf & reaches_back_to_recfm) != 0 && block.get(dcb::recfm) == 0) {
    block.set(dcb::recfm, file.format.recfm);
  }
  block.set(dcb::tiot_offset, context.blocks.tiot_entry(context, file.dd_name).offset);
  block.set(dcb::open_macrf, file.macrf);
  block.set(dcb::deb, file.deb);
  block.turn(dcb::open_flags, dcb::is_open, true);
}

void mark_closed(ServiceContext& context, const OpenDcb& file) {
  Dcb block(context, file.address);
  const auto put_back = [&](DcbField field) {
    context.write(file.address + field.offset,
                  ByteView(file.closed_dcb).subspan(field.offset, field.length), "the DCB");
  };
  if (file.is_excp) {
    if ((file.macrf & reaches_back_to_recfm) != 0) put_back(dcb::recfm);
    put_back(dcb::ddname);
    return put_back(dcb::open_flags);
  }
  for (const DcbField field :
       {dcb::device_type, dcb::buffer_count, dcb::buffer_length, dcb::recfm, dcb::routine,
        dcb::check_routine, dcb::blksize, dcb::lrecl, dcb::control_routine}) {
    put_back(field);
  }
  mark_extension(context, file, false);
  if (!keeps_dd_name(context)) put_back(dcb::ddname);
  if (!file.is_basic) put_back(dcb::data_length);
  if (file.queued.buffer) {
    put_back(dcb::end_of_buffer);
    put_back(dcb::record_area);
  }
  block.turn(dcb::conditions, dcb::uses_qsam, false);
  block.turn(dcb::open_flags, dcb::is_open | dcb::last_was_write | dcb::being_opened, false);
}

void mark_data_set(ServiceContext& context, const OpenDcb& file) {
  Dcb block(context, file.address);
  block.set(dcb::device_type, static_cast<uint8_t>(file.device));
  if (keeps_dd_name(context)) return;
  block.set(dcb::tiot_offset, context.blocks.tiot_entry(context, file.dd_name).offset +
                                  file.part * tiot_entry_length);
}

}  // namespace s370::emulator
