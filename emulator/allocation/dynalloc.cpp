// DYNALLOC: its request block, and the verbs that free and join DDs.
#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>
#include <vector>

#include "common/text/strings.hpp"
#include "emulator/allocation/dynalloc_verbs.hpp"
#include "emulator/service/control_blocks.hpp"
#include "emulator/service/jfcb.hpp"

namespace s370::emulator {
namespace {

enum class AllocationVerb : uint8_t {
  allocate = 1,
  unallocate,
  concatenate,
  deconcatenate,
  remove_in_use,
  allocate_dd_name,
  inform,
};

AllocationError allocation_error_for(CatalogFault fault, CatalogRequest::Verb verb) {
  switch (fault) {
    case CatalogFault::bad_name: return AllocationError::bad_value;
    case CatalogFault::no_such_data_set: return AllocationError::not_in_catalog;
    case CatalogFault::name_taken: return AllocationError::name_on_volume;
    case CatalogFault::no_such_dd: return AllocationError::no_such_dd;
    case CatalogFault::dd_open: return AllocationError::dd_open;
    case CatalogFault::too_many_dds: return AllocationError::too_many_dds;
    case CatalogFault::dd_taken:
      return verb == CatalogRequest::Verb::allocate ? AllocationError::dd_taken
                                                    : AllocationError::would_duplicate_dd;
    default: return AllocationError::volume_failed;
  }
}

void require_closed(const OpenDcbs& open, const std::string& dd_name) {
  check_dd_name(dd_name, dd_name_key);
  if (std::ranges::count(open.all, dd_name, &OpenDcb::dd_name) > 0) {
    throw AllocationFailure{AllocationError::dd_open, 0, fmt::format("DD {} is open", dd_name)};
  }
}

std::string required_dd_name(const TextUnits& units) {
  if (units.has(dd_name_key)) return units.text(dd_name_key, 8);
  throw AllocationFailure{AllocationError::required_key_missing, dd_name_key, "no DD is named"};
}

// By its name, or all that lead to a data set.
std::vector<DdDescription> dds_to_unallocate(ServiceContext& context, const TextUnits& units) {
  const std::string name = data_set_name_in(units, data_set_name_key);
  const std::string member = units.text(member_key, 8);
  const bool is_by_dd = units.has(dd_name_key) || name.empty();
  std::vector<DdDescription> dds = is_by_dd
                                       ? std::vector{allocated_dd(context, required_dd_name(units))}
                                       : describe_dds(context.host);
  std::erase_if(dds, [&](const DdDescription& dd) {
    const DataSetDescription& first = dd.data_sets.front();
    return (!name.empty() && first.name != name) || (!member.empty() && first.member != member);
  });
  if (!dds.empty()) return dds;
  throw AllocationFailure{
      is_by_dd ? AllocationError::other_name_allocated : AllocationError::name_not_allocated, 0,
      fmt::format("data set {} is not allocated there", name)};
}

void unallocate_dynamically(ServiceContext& context, const TextUnits& units, const OpenDcbs& open,
                            Jfcbs& jfcbs) {
  constexpr uint16_t disposition_key = 5, even_if_permanent_key = 7, only_not_in_use_key = 8;
  units.allow_one_of({even_if_permanent_key, only_not_in_use_key});
  const std::optional<Disposition::Action> action = action_in(units, disposition_key);
  const std::vector<DdDescription> dds = dds_to_unallocate(context, units);
  for (const DdDescription& dd : dds) {
    require_closed(open, dd.name);
    if (action == Disposition::Action::remove &&
        dd.data_sets.front().disposition.status == Disposition::Status::shared) {
      throw AllocationFailure{AllocationError::delete_of_shared, disposition_key,
                              "a data set that is allocated as SHR cannot be deleted"};
    }
  }
  if (units.has(only_not_in_use_key)) return;
  for (const DdDescription& dd : dds) {
    require_of_catalog(
        context,
        {.verb = CatalogRequest::Verb::unallocate, .dd_name = dd.name, .disposition = action});
    jfcbs.forget(dd.name);
  }
}

void concatenate_dynamically(ServiceContext& context, const TextUnits& units,
                             const OpenDcbs& open) {
  constexpr uint16_t permanent_key = 4;
  const std::vector<std::string> names = units.texts(dd_name_key, 8);
  if (names.size() < 2) {
    throw AllocationFailure{
        units.has(dd_name_key) ? AllocationError::bad_count : AllocationError::required_key_missing,
        dd_name_key, "a concatenation needs two DD names"};
  }
  if (std::set(names.begin(), names.end()).size() != names.size()) {
    throw AllocationFailure{AllocationError::duplicate_dd_names, 0, "a DD is named twice"};
  }
  for (const std::string& name : names) require_closed(open, name);
  require_of_catalog(context, {.verb = CatalogRequest::Verb::concatenate,
                               .dd_name = names.front(),
                               .appended_dds = {names.begin() + 1, names.end()},
                               .is_permanent = units.has(permanent_key)});
}

void serve_verb(ServiceContext& context, AllocationVerb verb, const TextUnits& units,
                const OpenDcbs& open, DataSetServices& services) {
  constexpr uint16_t return_dummy_key = 2;
  switch (verb) {
    case AllocationVerb::allocate:
      return allocate_dynamically(context, units, open, services.last_dd_number);
    case AllocationVerb::unallocate:
      return unallocate_dynamically(context, units, open, services.jfcbs);
    case AllocationVerb::concatenate: return concatenate_dynamically(context, units, open);
    case AllocationVerb::deconcatenate:
      require_closed(open, required_dd_name(units));
      return require_of_catalog(context,
                                {CatalogRequest::Verb::deconcatenate, required_dd_name(units)});
    case AllocationVerb::remove_in_use: return;  // nothing here is ever freed for being unused
    case AllocationVerb::allocate_dd_name: {
      const auto kind = allocated_dd(context, required_dd_name(units)).data_sets.front().kind;
      return units.give_number(return_dummy_key, 1,
                               kind == DataSetDescription::Kind::dummy ? 0x80 : 0);
    }
    case AllocationVerb::inform: return give_allocation_facts(context, units);
  }
  throw AllocationFailure{AllocationError::bad_list, 0, "the verb is not one from 1 to 7"};
}

}  // namespace

// R1 points to the address of the request block.
void DataSetServices::dynamic_allocation(ServiceContext& context, const OpenDcbs& open) {
  constexpr std::string_view what = "DYNALLOC's request block";
  constexpr uint32_t block_length = 20, codes = 4;
  const uint32_t block =
      context.load(context.address_in(1), 4, "the address of DYNALLOC's request block") &
      address_mask;
  context.store(block + codes, 4, 0, what);
  try {
    const uint32_t list = context.load(block + 8, 4, what) & address_mask;
    if (context.load(block, 1, what) != block_length || list == 0) {
      throw AllocationFailure{AllocationError::bad_list, 0,
                              "S99RBLN must be 20, and S99TXTPP must point to the text units"};
    }
    const auto verb = static_cast<AllocationVerb>(context.load(block + 1, 1, what));
    serve_verb(context, verb, TextUnits(context, list), open, *this);
    if (verb <= AllocationVerb::deconcatenate && context.blocks.are_built()) {
      context.blocks.update_tiot(context);
    }
    context.cpu.gpr[15] = 0;
  } catch (const AllocationFailure& failure) {
    const auto error = static_cast<uint32_t>(failure.error);
    const bool is_bad_request = error >> 8 == 3;
    context.store(block + codes, 4, error << 16 | failure.key, what);
    context.cpu.gpr[15] = is_bad_request ? 12 : 4;
    const std::string message =
        fmt::format("DYNALLOC fails with error {:04X}{}{}{}", error,
                    failure.key != 0 ? fmt::format(", at the key {:04X}", failure.key) : "",
                    failure.reason.empty() ? "" : ": ", failure.reason);
    if (is_bad_request) return context.host.warn(message);
    context.options.log("{}", message);
  }
}

void require_of_catalog(ServiceContext& context, const CatalogRequest& request) {
  const CatalogAnswer answer = ask_catalog(context, "DYNALLOC", request);
  if (answer.ok()) return;
  const bool is_bad_name = answer.fault == CatalogFault::bad_name;
  throw AllocationFailure{allocation_error_for(answer.fault, request.verb),
                          is_bad_name ? data_set_name_key : uint16_t{0},
                          is_bad_name ? answer.reason : ""};
}

void check_dd_name(const std::string& name, uint16_t key) {
  if (name.empty() || !starts_symbol(name.front()) ||
      !std::ranges::all_of(name, continues_symbol) || name != to_upper(name)) {
    throw AllocationFailure{AllocationError::bad_value, key,
                            fmt::format("'{}' is not a valid name", name)};
  }
  if (key == dd_name_key &&
      (name == "JOBLIB" || name == "STEPLIB" || name == "JOBCAT" || name == "STEPCAT")) {
    throw AllocationFailure{AllocationError::reserved_dd_name, key,
                            fmt::format("only JCL can allocate or free {}", name)};
  }
}

DdDescription allocated_dd(ServiceContext& context, const std::string& name) {
  if (auto dd = describe_dd(context.host, name)) return std::move(*dd);
  throw AllocationFailure{AllocationError::no_such_dd, 0, fmt::format("there is no DD {}", name)};
}

std::string data_set_name_in(const TextUnits& units, uint16_t key) {
  std::string name = to_upper(units.text(key, data_set_name_length));
  if (!name.starts_with('&')) return name;
  return std::string(temporary_name_prefix) + name.substr(name.starts_with("&&") ? 2 : 1);
}

std::optional<Disposition::Action> action_in(const TextUnits& units, uint16_t key) {
  constexpr uint32_t uncatalog = 1, catalog = 2, remove = 4, keep = 8;
  const std::optional<uint32_t> code = units.number(key, 1);
  if (!code) return std::nullopt;
  if (*code == remove) return Disposition::Action::remove;
  if (*code == uncatalog || *code == catalog || *code == keep) return Disposition::Action::keep;
  throw AllocationFailure{AllocationError::bad_value, key, "a disposition is 1, 2, 4 or 8"};
}

}  // namespace s370::emulator
