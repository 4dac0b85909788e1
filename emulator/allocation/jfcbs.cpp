// RDJFCB, and the JFCB's part in OPEN TYPE=J: the DD is pointed at what the JFCB names, and OPEN
// then goes its usual way.
#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "emulator/access/dcb.hpp"
#include "emulator/access/dcb_list.hpp"
#include "emulator/access/exit_list.hpp"
#include "emulator/allocation/allocation.hpp"
#include "emulator/service/control_blocks.hpp"
#include "emulator/service/jfcb.hpp"

namespace s370::emulator {
namespace {

constexpr uint32_t dd_name_in_dcb = 0x28;  // and in an ACB

const OpenDcb* open_dcb_at(const OpenDcbs& open, uint32_t dcb) {
  const auto found = std::ranges::find(open.all, dcb, &OpenDcb::address);
  return found == open.all.end() ? nullptr : &*found;
}

uint32_t jfcb_area(ServiceContext& context, uint32_t dcb, AbendCode code, std::string_view macro) {
  const std::optional<uint32_t> area = find_exit(context, dcb, ExitCode::jfcb);
  if (!area) {
    abend(code, fmt::format("{} needs a DCB whose EXLST has an entry X'07', with the address of "
                            "176 bytes for the JFCB",
                            macro));
  }
  if (!context.storage.accessible(*area, jfcb_size)) {
    abend(code, fmt::format("the JFCB area at {:06X} is not 176 bytes of the program's", *area));
  }
  return *area;
}

// To see the rest of a concatenation, a program moves DCBTIOT on through the DD's entries.
std::optional<DataSetDescription> later_data_set(ServiceContext& context, const OpenDcb& file) {
  const uint32_t offset = Dcb(context, file.address).get(dcb::tiot_offset) -
                          context.blocks.tiot_entry(context, file.dd_name).offset;
  const uint32_t index = offset / tiot_entry_length;
  if (index == 0 || index >= file.parts) return std::nullopt;
  const std::optional<DdDescription> dd = describe_dd(context.host, file.dd_name);
  if (!dd || index >= dd->data_sets.size()) return std::nullopt;
  return dd->data_sets[index];
}

// What the program has left alone must not follow it to another data set.
RecordFormat changed_attributes(const RecordFormat& now, const RecordFormat& before) {
  RecordFormat changed;
  if (now.recfm != before.recfm) changed.recfm = now.recfm;
  if (now.lrecl != before.lrecl) changed.lrecl = now.lrecl;
  if (now.blksize != before.blksize) changed.blksize = now.blksize;
  return changed;
}

void point_dd_at(ServiceContext& context, const std::string& dd_name, DataSetDescription wanted,
                 const DataSetDescription& current) {
  const RecordFormat changed = changed_attributes(wanted.attributes, current.attributes);
  wanted.attributes = changed;
  if (std::tie(wanted.name, wanted.member, wanted.disposition.status) ==
          std::tie(current.name, current.member, current.disposition.status) &&
      (changed.recfm | changed.lrecl | changed.blksize) == 0) {
    return;
  }
  const CatalogAnswer answer =
      ask_catalog(context.host, {CatalogRequest::Verb::rebind, dd_name, wanted});
  if (!answer.ok()) {
    abend(answer.fault == CatalogFault::refused ? abends::open_failed : abends::cannot_open_file,
          fmt::format("the JFCB of DD {} has been changed: {}", dd_name, answer.reason));
  }
  if (context.blocks.are_built()) context.blocks.update_tiot(context);
}

}  // namespace

void Jfcbs::read(ServiceContext& context, const OpenDcbs& open) {
  uint32_t return_code = 0;
  DcbList list(context);
  while (const auto entry = list.next(context, "the RDJFCB parameter list")) {
    const uint32_t area = jfcb_area(context, entry->address, abends::bad_rdjfcb, "RDJFCB");
    const OpenDcb* file = open_dcb_at(open, entry->address);
    const std::string dd_name = file != nullptr
                                    ? file->dd_name
                                    : context.name_at(entry->address + dd_name_in_dcb, "the DCB");
    const auto original = originals_.find(dd_name);
    std::optional<DataSetDescription> data_set =
        original != originals_.end() ? original->second : first_data_set(context, dd_name);
    if (!data_set && file != nullptr) data_set = unbound_dd(dd_name).data_sets.front();
    if (!data_set) {
      return_code = 4;
      continue;
    }
    if (const auto later = file != nullptr ? later_data_set(context, *file) : std::nullopt) {
      data_set = later;
    } else if (file != nullptr) {
      data_set->attributes = file->format;
    }
    context.write(area, jfcb_of(*data_set, context.code_page()), "the JFCB area");
  }
  context.cpu.gpr[15] = return_code;
}

void Jfcbs::apply(ServiceContext& context, const OpenDcbs& open) {
  DcbList list(context);
  while (const auto entry = list.next(context, "the OPEN parameter list")) {
    if (open_dcb_at(open, entry->address) != nullptr) continue;
    const std::string dd_name = context.name_at(entry->address + dd_name_in_dcb, "the DCB");
    const auto dd = describe_dd(context.host, dd_name);
    if (!dd) continue;
    const ByteView jfcb =
        context.view(jfcb_area(context, entry->address, abends::bad_open_type_j, "OPEN TYPE=J"),
                     jfcb_size, "the JFCB");
    if (std::ranges::all_of(jfcb.first(data_set_name_length), [](uint8_t c) { return c == 4; })) {
      abend(abends::cannot_open_file, "the JFCB names the VTOC, and the volume here has none");
    }
    if (is_for_one_opening(jfcb)) {
      originals_.try_emplace(dd_name, dd->data_sets.front());
    } else {
      originals_.erase(dd_name);
    }
    point_dd_at(context, dd_name, read_jfcb(jfcb, context.code_page()), dd->data_sets.front());
  }
}

void Jfcbs::restore(ServiceContext& context, const OpenDcbs& open) {
  if (originals_.empty()) return;
  DcbList list(context);
  while (const auto entry = list.next(context, "the OPEN parameter list")) {
    if (open_dcb_at(open, entry->address) != nullptr) continue;
    const auto original =
        originals_.extract(context.name_at(entry->address + dd_name_in_dcb, "the DCB"));
    if (const auto dd = original ? describe_dd(context.host, original.key()) : std::nullopt) {
      point_dd_at(context, original.key(), original.mapped(), dd->data_sets.front());
    }
  }
}

}  // namespace s370::emulator
