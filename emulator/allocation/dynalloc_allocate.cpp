// DYNALLOC's verb 1. Keys for space, units, volumes and printers are accepted and have no effect,
// as in JCL.
#include <fmt/format.h>

#include <algorithm>

#include "emulator/allocation/dynalloc_verbs.hpp"
#include "emulator/service/jfcb.hpp"

namespace s370::emulator {
namespace {

namespace dal {
constexpr uint16_t status = 0x04, normal = 0x05, abnormal = 0x06, directory = 0x0C, sysout = 0x18,
                   free_at_close = 0x1C, dummy = 0x24, queue_name = 0x27, terminal = 0x28,
                   dcb_of_data_set = 0x2C, dcb_of_dd = 0x2D, blksize = 0x30, dsorg = 0x3C,
                   lrecl = 0x42, recfm = 0x49, return_dd_name = 0x55, return_name = 0x56,
                   return_dsorg = 0x57, return_volume = 0x5D, subsystem = 0x5F, last_plain = 0x7F;
constexpr uint16_t first_of_sms = 0x8001, refdd = 0x800D, like = 0x800F, dsntype = 0x8012,
                   path = 0x8017, last_of_sms = 0x80FF;
}  // namespace dal

void check_allocation_keys(const TextUnits& units) {
  for (const uint16_t key : units.keys()) {
    if (key == dal::path || key == dal::subsystem || key == dal::queue_name) {
      throw AllocationFailure{AllocationError::bad_key, key,
                              "a program can name a data set, but no path, subsystem or queue"};
    }
    if (key > dal::last_plain && (key < dal::first_of_sms || key > dal::last_of_sms)) {
      throw AllocationFailure{AllocationError::bad_key, key, "there is no such key"};
    }
  }
  for (const uint16_t key : {dal::status, dal::normal, dal::abnormal}) {
    units.allow_one_of({dal::sysout, key});
  }
  if (units.has(member_key) && !units.has(data_set_name_key)) {
    throw AllocationFailure{AllocationError::inclusive_key_missing, member_key,
                            "a member needs a data set's name"};
  }
  units.check_room(dal::return_dd_name, 8);
  units.check_room(dal::return_name, 1);
  units.check_room(dal::return_dsorg, 2);
  units.check_room(dal::return_volume, static_cast<uint32_t>(volume_serial.size()));
}

DataSetDescription::Kind kind_to_allocate(const TextUnits& units, const std::string& name) {
  using Kind = DataSetDescription::Kind;
  if (units.has(dal::dummy) || name == "NULLFILE") return Kind::dummy;
  if (units.has(dal::terminal)) return Kind::standard_stream;
  return units.has(dal::sysout) ? Kind::sysout : Kind::disk;
}

// The data set or DD whose attributes are to be copied.
DataSetDescription model_data_set(ServiceContext& context, const TextUnits& units) {
  for (const uint16_t key : {dal::dcb_of_dd, dal::refdd}) {
    if (!units.has(key)) continue;
    const std::string name = units.text(key, 26);
    if (const auto dd = describe_dd(context.host, name)) return dd->data_sets.front();
    throw AllocationFailure{AllocationError::no_referenced_dd, 0,
                            fmt::format("there is no DD {} to take attributes from", name)};
  }
  for (const uint16_t key : {dal::dcb_of_data_set, dal::like}) {
    if (!units.has(key)) continue;
    const CatalogAnswer found =
        ask_catalog(context, "DYNALLOC", {.data_set = {.name = data_set_name_in(units, key)}});
    if (!found.ok()) throw AllocationFailure{AllocationError::not_in_catalog};
    return found.data_set;
  }
  return {};
}

void read_allocation_attributes(ServiceContext& context, const TextUnits& units,
                                DataSetDescription& wanted) {
  constexpr uint32_t longest = 32760, any_length = 0x8000, pds_or_pdse = 0xC0;
  const DataSetDescription model = model_data_set(context, units);
  const auto length = [&](uint16_t key, uint16_t otherwise) {
    const uint32_t value = units.number(key, 2).value_or(otherwise);
    if (value > longest && (key != dal::lrecl || value != any_length)) {
      throw AllocationFailure{AllocationError::bad_value, key, "a length is at most 32760"};
    }
    return static_cast<uint16_t>(std::min(value, longest));
  };
  wanted.attributes = {
      static_cast<uint8_t>(units.number(dal::recfm, 1).value_or(model.attributes.recfm)),
      length(dal::lrecl, model.attributes.lrecl), length(dal::blksize, model.attributes.blksize)};
  const uint32_t dsorg =
      units.number(dal::dsorg, 2).value_or(model.member.empty() ? dsorg_of(model.organization) : 0);
  if ((dsorg & dsorg_of(Organization::library)) != 0 ||
      units.number(dal::directory, 3).value_or(0) > 0 ||
      (units.number(dal::dsntype, 1).value_or(0) & pds_or_pdse) != 0) {
    wanted.organization = Organization::library;
  }
}

Disposition::Status status_to_allocate(ServiceContext& context, const TextUnits& units,
                                       const CatalogRequest& request) {
  using enum Disposition::Status;
  const std::optional<uint32_t> code = units.number(dal::status, 1);
  if (!code) {
    const bool exists =
        !request.data_set.name.empty() &&
        ask_catalog(context.host, {.data_set = request.data_set, .generation = request.generation})
            .ok();
    return exists ? old : create;
  }
  switch (*code) {
    case 1: return old;
    case 2: return modify;
    case 4: return create;
    case 8: return shared;
    default:
      throw AllocationFailure{AllocationError::bad_value, dal::status, "a status is 1, 2, 4 or 8"};
  }
}

void read_allocation_name(const TextUnits& units, CatalogRequest& request) {
  DataSetDescription& wanted = request.data_set;
  wanted.name = data_set_name_in(units, data_set_name_key);
  const std::string member = units.text(member_key, 8);
  request.generation = parse_relative_generation(member);
  if (request.generation || member.empty()) return;
  check_dd_name(member, member_key);
  wanted.member = member;
}

std::string unused_dd_name(ServiceContext& context, uint32_t& last_dd_number) {
  constexpr uint32_t highest = 99'999;
  std::string name;
  do {
    last_dd_number = last_dd_number % highest + 1;
    name = fmt::format("SYS{:05}", last_dd_number);
  } while (describe_dd(context.host, name));
  return name;
}

}  // namespace

void allocate_dynamically(ServiceContext& context, const TextUnits& units, const OpenDcbs& open,
                          uint32_t& last_dd_number) {
  using Action = Disposition::Action;
  check_allocation_keys(units);
  CatalogRequest request{.verb = CatalogRequest::Verb::allocate};
  DataSetDescription& wanted = request.data_set;
  read_allocation_name(units, request);
  wanted.kind = kind_to_allocate(units, wanted.name);
  if (wanted.kind == DataSetDescription::Kind::sysout) {
    const std::vector<std::string> classes = units.texts(dal::sysout, 1);
    wanted.sysout_class =
        classes.empty() || classes.front().empty() ? 'A' : classes.front().front();
  }
  read_allocation_attributes(context, units, wanted);
  wanted.is_freed_at_close = units.has(dal::free_at_close);

  Disposition& disposition = wanted.disposition;
  disposition.status = status_to_allocate(context, units, request);
  if (wanted.name.empty()) disposition.status = Disposition::Status::create;
  const bool is_new = disposition.status == Disposition::Status::create;
  disposition.normal =
      action_in(units, dal::normal).value_or(is_new ? Action::remove : Action::keep);
  disposition.abnormal = action_in(units, dal::abnormal).value_or(disposition.normal);

  request.dd_name = units.text(dd_name_key, 8);
  if (request.dd_name.empty()) request.dd_name = unused_dd_name(context, last_dd_number);
  check_dd_name(request.dd_name, dd_name_key);
  if (std::ranges::count(open.all, request.dd_name, &OpenDcb::dd_name) > 0) {
    throw AllocationFailure{AllocationError::dd_taken, 0,
                            fmt::format("DD {} is open", request.dd_name)};
  }
  require_of_catalog(context, request);

  const DataSetDescription given = allocated_dd(context, request.dd_name).data_sets.front();
  const bool is_on_disk = given.kind == DataSetDescription::Kind::disk;
  units.give_text(dal::return_dd_name, request.dd_name);
  units.give_text(dal::return_name, given.name);
  units.give_number(dal::return_dsorg, 2, dsorg_of(given.organization));
  units.give_text(dal::return_volume, is_on_disk ? volume_serial : "");
}

}  // namespace s370::emulator
