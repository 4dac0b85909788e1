#include <algorithm>
#include <utility>
#include <vector>

#include "emulator/access/data_management.hpp"
#include "emulator/access/dcb_fields.hpp"
#include "emulator/access/dcb_list.hpp"
#include "emulator/access/exit_list.hpp"
#include "emulator/access/qsam/records.hpp"
#include "emulator/host/catalog_requests.hpp"
#include "emulator/service/control_blocks.hpp"

namespace s370::emulator {
namespace {

constexpr uint8_t close_disposition = 0x30, close_to_reread = 0x10;
constexpr uint32_t some_dcb_did_not_close = 4;

// The file is closed even if its last record cannot be written.
std::optional<Abend> finish_file(ServiceContext& context, AccessMethods methods, OpenDcb& file) {
  std::optional<Abend> first_failure;
  const auto attempt = [&](auto action) {
    try {
      action();
    } catch (const Abend& failure) {
      if (!first_failure) first_failure = failure;
    }
  };
  attempt([&] { check(write_buffer(context, file).status); });
  attempt([&] { check_last_segment(file); });
  attempt([&] {
    if (file.is_basic) return methods.basic->close(context, file);
    check(close_file(context, file.dd_name, file.file, file.records));
  });
  return first_failure;
}

void release_system_storage(ServiceContext& context, const OpenDcb& file) {
  if (file.queued.buffer) context.release(*file.queued.buffer, file.format.lrecl);
  context.blocks.remove_deb(context, file.deb);
  if (file.status_indicators != 0) context.blocks.free(context, file.status_indicators);
}

// For CLOSE's option FREE, or an allocation with FREE=CLOSE. A DD that is still open stays.
void free_dd_if_wanted(ServiceContext& context, const std::string& dd_name, uint8_t options) {
  constexpr uint8_t close_to_free = 0x20;
  const std::optional<DdDescription> dd = describe_dd(context.host, dd_name);
  if (!dd) return;
  if ((options & close_disposition) != close_to_free && !dd->data_sets.front().is_freed_at_close)
    return;
  ask_catalog(context.host, {CatalogRequest::Verb::unallocate, dd_name});
  context.blocks.update_tiot(context);
}

}  // namespace

void DataManagement::close(ServiceContext& context, AccessMethods methods, bool temporarily) {
  DcbList list(context);
  close_rest(context, methods, list, temporarily);
}

void DataManagement::close_rest(ServiceContext& context, AccessMethods methods, DcbList& list,
                                bool temporarily) {
  while (const auto entry = list.next(context, "the CLOSE parameter list")) {
    OpenDcb* file = find(entry->address);
    if (entry->is_acb && methods.vsam != nullptr) {
      list.note_return_code(methods.vsam->close(context, entry->address, temporarily));
    } else if (!temporarily) {
      try {
        const std::string dd_name = file != nullptr ? file->dd_name : "";
        close_dcb(context, methods, entry->address, true);
        free_dd_if_wanted(context, dd_name, entry->options);
      } catch (const Abend& failure) {
        list.note_return_code(some_dcb_did_not_close);
        if (!take_abend_exit(context, entry->address, failure, true, list)) throw;
        return;
      }
    } else if (file != nullptr && file->is_basic) {
      const bool rereads = (entry->options & close_disposition) == close_to_reread;
      methods.basic->close_temporarily(context, *file, rereads ? Position::start : Position::end);
    }
  }
  list.finish(context);
}

void DataManagement::close_dcb(ServiceContext& context, AccessMethods methods, uint32_t dcb,
                               bool is_still_there) {
  const auto found = std::ranges::find(open_.all, dcb, &OpenDcb::address);
  if (found == open_.all.end()) return;
  OpenDcb file = std::move(*found);
  open_.all.erase(found);
  const std::optional<Abend> failure = finish_file(context, methods, file);
  release_system_storage(context, file);
  if (is_still_there) mark_closed(context, file);
  if (failure) throw Abend(*failure);
}

// At the program's end the DCBs and buffers stay as they are, for a dump to show.
void DataManagement::close_all(ServiceContext& context, AccessMethods methods,
                               std::optional<uint32_t> task) {
  std::optional<Abend> first_failure;
  for (OpenDcb& file : std::exchange(open_.all, {})) {
    if (task && file.task != task) {
      open_.all.push_back(std::move(file));
      continue;
    }
    const std::optional<Abend> failure = finish_file(context, methods, file);
    if (!first_failure) first_failure = failure;
    if (task) {
      release_system_storage(context, file);
      mark_closed(context, file);
    }
  }
  if (first_failure) throw Abend(*first_failure);
}

}  // namespace s370::emulator
