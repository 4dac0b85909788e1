// DYNALLOC's verb 7: what is allocated, by DD name, by data set name or by position.
#include <fmt/format.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "emulator/allocation/dynalloc_verbs.hpp"
#include "emulator/service/jfcb.hpp"

namespace s370::emulator {
namespace {

namespace din {
constexpr uint16_t dd_name = 0x04, name = 0x05, member = 0x06, status = 0x07, normal = 0x08,
                   abnormal = 0x09, dsorg = 0x0A, over_limit = 0x0B, attributes = 0x0C,
                   is_last = 0x0D, type = 0x0E, position = 0x0F, volume = 0x10;
}

struct AllocatedEntry {
  std::string dd_name;  // empty after the first of a concatenation
  DataSetDescription data_set;
  bool is_concatenated = false;
};

std::vector<AllocatedEntry> allocated_entries(ServiceContext& context) {
  std::vector<AllocatedEntry> entries;
  for (DdDescription& dd : describe_dds(context.host)) {
    for (DataSetDescription& data_set : dd.data_sets) {
      entries.push_back({std::exchange(dd.name, {}), std::move(data_set), dd.data_sets.size() > 1});
    }
  }
  return entries;
}

size_t entry_asked_for(const TextUnits& units, const std::vector<AllocatedEntry>& entries) {
  units.allow_one_of({dd_name_key, data_set_name_key, din::position});
  if (const std::optional<uint32_t> position = units.number(din::position, 2)) {
    if (*position == 0 || *position > entries.size()) {
      throw AllocationFailure{AllocationError::no_such_entry, 0, "so many are not allocated"};
    }
    return *position - 1;
  }
  const bool is_by_dd = units.has(dd_name_key);
  if (!is_by_dd && !units.has(data_set_name_key)) {
    throw AllocationFailure{AllocationError::required_key_missing, dd_name_key, "no DD is named"};
  }
  const std::string name =
      is_by_dd ? units.text(dd_name_key, 8) : data_set_name_in(units, data_set_name_key);
  const auto found = std::ranges::find_if(entries, [&](const AllocatedEntry& entry) {
    return !name.empty() && (is_by_dd ? entry.dd_name : entry.data_set.name) == name;
  });
  if (found != entries.end()) return found - entries.begin();
  throw AllocationFailure{
      is_by_dd ? AllocationError::no_such_dd : AllocationError::name_not_allocated, 0,
      fmt::format("{} is not allocated", name)};
}

uint32_t status_code(Disposition::Status status) {
  switch (status) {
    case Disposition::Status::old: return 0x01;
    case Disposition::Status::modify: return 0x02;
    case Disposition::Status::create: return 0x04;
    default: return 0x08;
  }
}

uint32_t action_code(Disposition::Action action) {
  if (action == Disposition::Action::pass) return 0x10;
  return action == Disposition::Action::remove ? 0x04 : 0x08;
}

uint32_t type_code(DataSetDescription::Kind kind) {
  switch (kind) {
    case DataSetDescription::Kind::dummy: return 0x80;
    case DataSetDescription::Kind::standard_stream: return 0x40;
    case DataSetDescription::Kind::in_stream: return 0x20;
    case DataSetDescription::Kind::sysout: return 0x10;
    default: return 0;
  }
}

}  // namespace

void give_allocation_facts(ServiceContext& context, const TextUnits& units) {
  constexpr uint32_t concatenated = 0x80, in_use = 0x40, permanent = 0x20, dynamic = 0x08;
  const std::vector<AllocatedEntry> entries = allocated_entries(context);
  const size_t index = entry_asked_for(units, entries);
  const auto& [dd_name, data_set, is_concatenated] = entries[index];
  units.give_text(din::dd_name, dd_name);
  units.give_text(din::name, data_set.name);
  units.give_text(din::member, data_set.member);
  units.give_number(din::status, 1, status_code(data_set.disposition.status));
  units.give_number(din::normal, 1, action_code(data_set.disposition.normal));
  units.give_number(din::abnormal, 1, action_code(data_set.disposition.abnormal));
  units.give_number(din::dsorg, 2, dsorg_of(data_set.organization));
  units.give_number(din::over_limit, 2, 0);
  units.give_number(
      din::attributes, 1,
      in_use | (is_concatenated ? concatenated : 0) | (data_set.is_dynamic ? dynamic : permanent));
  units.give_number(din::is_last, 1, index + 1 == entries.size() ? 0x80 : 0);
  units.give_number(din::type, 1, type_code(data_set.kind));
  units.give_text(din::volume,
                  data_set.kind == DataSetDescription::Kind::disk ? volume_serial : "");
  // What z/OS adds, such as a path or a storage class, is empty.
  for (const uint16_t key : units.keys()) {
    if (key > din::volume) units.give_text(key, "");
  }
}

}  // namespace s370::emulator
