// LOCATE, CATALOG, INDEX, SCRATCH and RENAME. A file is its own entry in the catalog, so CATALOG
// changes nothing, and only answers as MVS would after the SCRATCH or RENAME that goes with it.
#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "emulator/allocation/allocation.hpp"
#include "emulator/allocation/camlst.hpp"
#include "emulator/service/disk.hpp"

namespace s370::emulator {
namespace {

namespace camlst_flag {
constexpr uint32_t catalog = 0x20000000, recatalog = 0x10000000, uncatalog = 0x08000000;
constexpr uint32_t build_index = 0x00400000, build_group = 0x00200000, delete_index = 0x00040000;
constexpr uint32_t scratch_generations = 0x4000, empty_group = 0x0800;
// A block by its address, aliases, links between catalogs, and VSAM's own form of list.
constexpr uint32_t unsupported =
    0x02000000 | 0x00100000 | 0x00010000 | 0x00080000 | 0x8000 | 0x0100;
}  // namespace camlst_flag

constexpr uint32_t not_in_catalog = 8;
constexpr size_t max_names_left_behind = 1000;

// A.B(-1) is changed into the generation's own name.
uint32_t locate_data_set(ServiceContext& context, const Camlst& list) {
  constexpr uint32_t is_an_index = 12, bad_syntax = 20, area_length = 265;
  CatalogRequest request{.data_set = {.name = list.name(1)}};
  std::string& name = request.data_set.name;
  if (const size_t open = name.find('('); open != name.npos && name.ends_with(')')) {
    request.generation = parse_relative_generation(name.substr(open + 1, name.size() - open - 2));
    if (request.generation) name.resize(open);
  }
  const CatalogAnswer found = ask_catalog(context, "LOCATE", request);
  context.cpu.gpr[0] = 0;
  if (!found.ok()) return found.fault == CatalogFault::bad_name ? bad_syntax : not_in_catalog;
  if (found.data_set.is_temporary) return not_in_catalog;
  if (found.data_set.organization == Organization::generation_group) return is_an_index;
  if (request.generation) {
    Bytes field(data_set_name_length);
    put_padded_name(field, found.data_set.name, context.code_page());
    context.write(list.address(1), field, "the data set name");
  }
  Bytes area(area_length);
  write_big_endian(std::span(area).first(6), uint64_t{1} << 32 | disk::device_type);
  put_padded_name(std::span(area).subspan(6, 6), volume_serial, context.code_page());
  put_padded_name(std::span(area).last(6), volume_serial, context.code_page());
  context.write(list.address(3), area, "the LOCATE work area");
  return 0;
}

bool is_data_set_open(ServiceContext& context, const OpenDcbs& open, const std::string& name) {
  return std::ranges::any_of(open.all, [&](const OpenDcb& file) {
    const auto dd = describe_dd(context.host, file.dd_name);
    return dd && std::ranges::count(dd->data_sets, name, &DataSetDescription::name) > 0;
  });
}

uint8_t volume_status(CatalogFault fault) {
  switch (fault) {
    case CatalogFault::none: return 0;
    case CatalogFault::no_such_data_set: return 1;
    case CatalogFault::name_taken: return 3;
    case CatalogFault::dd_open: return 7;
    default: return 4;
  }
}

}  // namespace

void CatalogServices::locate_or_catalog(ServiceContext& context) {
  using namespace camlst_flag;
  const Camlst list(context, "LOCATE or CATALOG");
  const uint32_t flags = list.flags();
  uint32_t& return_code = context.cpu.gpr[15];
  if ((flags & unsupported) != 0) {
    abend(abends::unsupported_svc(26),
          fmt::format("SVC 26 with the options {:08X} is not supported: a catalog here has no "
                      "blocks, aliases or VSAM parameter lists",
                      flags));
  }
  CatalogRequest request{.data_set = {.name = list.name(1)}};
  if ((flags & build_group) != 0) {
    request.verb = CatalogRequest::Verb::define_group;
    request.limit = static_cast<uint8_t>(flags);
    request.scratches = (flags & scratch_generations) != 0;
    request.empties = (flags & empty_group) != 0;
    return_code = ask_catalog(context, "INDEX", request).ok() ? 0 : not_in_catalog;
  } else if ((flags & (catalog | recatalog | uncatalog)) != 0) {
    const bool was_there =
        (flags & uncatalog) != 0 && left_behind_.erase(request.data_set.name) > 0;
    return_code = was_there || ask_catalog(context, "CATALOG", request).ok() ? 0 : not_in_catalog;
  } else {
    return_code = (flags & (build_index | delete_index)) != 0 ? 0 : locate_data_set(context, list);
  }
}

void CatalogServices::scratch(ServiceContext& context, const OpenDcbs& open) {
  change_volume(context, open,
                {.verb = CatalogRequest::Verb::remove,
                 .data_set = {.name = Camlst(context, "SCRATCH").name(1)}});
}

void CatalogServices::rename(ServiceContext& context, const OpenDcbs& open) {
  const Camlst list(context, "RENAME");
  change_volume(context, open,
                {.verb = CatalogRequest::Verb::rename,
                 .data_set = {.name = list.name(1)},
                 .new_name = list.name(2)});
}

// The volume list is a count, and for each volume its type, its serial and a halfword of status.
void CatalogServices::change_volume(ServiceContext& context, const OpenDcbs& open,
                                    const CatalogRequest& request) {
  constexpr uint32_t entry_length = 12, failed = 8, bad_volume_list = 12;
  const std::string_view macro =
      request.verb == CatalogRequest::Verb::remove ? "SCRATCH" : "RENAME";
  const uint32_t volumes = Camlst(context, macro).address(3);
  const uint32_t count =
      context.storage.accessible(volumes, 2) ? context.load(volumes, 2, "the volume list") : 0;
  if (count == 0 || !context.storage.accessible(volumes, 2 + count * entry_length)) {
    context.cpu.gpr[15] = bad_volume_list;
    return;
  }
  const std::string& name = request.data_set.name;
  const CatalogFault fault = is_data_set_open(context, open, name)
                                 ? CatalogFault::dd_open
                                 : ask_catalog(context, macro, request).fault;
  for (uint32_t entry = 1; entry <= count; ++entry) {
    context.store(volumes + entry * entry_length + 1, 1, volume_status(fault), "the volume list");
  }
  if (left_behind_.size() == max_names_left_behind) left_behind_.clear();
  if (fault == CatalogFault::none) left_behind_.insert(name);
  context.cpu.gpr[15] = fault == CatalogFault::none ? 0 : failed;
}

}  // namespace s370::emulator
