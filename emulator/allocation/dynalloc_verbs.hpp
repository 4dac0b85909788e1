// What DYNALLOC's verbs share.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "emulator/allocation/allocation.hpp"
#include "emulator/allocation/text_units.hpp"

namespace s370::emulator {

// These keys mean the same to every verb that takes them.
inline constexpr uint16_t dd_name_key = 1, data_set_name_key = 2, member_key = 3;

// Each throws AllocationFailure.
void allocate_dynamically(ServiceContext& context, const TextUnits& units, const OpenDcbs& open,
                          uint32_t& last_dd_number);
void give_allocation_facts(ServiceContext& context, const TextUnits& units);

void require_of_catalog(ServiceContext& context, const CatalogRequest& request);
void check_dd_name(const std::string& name, uint16_t key);
DdDescription allocated_dd(ServiceContext& context, const std::string& name);

// Empty if the key is not there. A temporary's is as the Host describes it.
std::string data_set_name_in(const TextUnits& units, uint16_t key);
std::optional<Disposition::Action> action_in(const TextUnits& units, uint16_t key);

}  // namespace s370::emulator
