// The catalog's generation data groups. A group's generations are the data sets that have the right
// names, but for those that have rolled off and those that this job has made and not yet kept.
#include <algorithm>

#include "driver/catalog/catalog.hpp"

namespace s370::driver {

void Catalog::define_group(std::string_view name, const GenerationGroup& group) {
  if (name.size() > longest_group_name) {
    throw Error("{}: the name of a generation data group has at most {} characters", name,
                longest_group_name);
  }
  if (group.limit == 0 || group.limit > max_generations) {
    throw Error("{}: a generation data group holds 1 to {} generations", name, max_generations);
  }
  const std::filesystem::path base = path_for_new(name);
  write_group(base, group);
  note_reversal([base] { delete_files(base, {}); });
}

std::optional<GenerationGroup> Catalog::group_at(std::string_view base) const {
  const auto file = find_file(base, "");
  return file ? read_group(*file) : std::nullopt;
}

std::vector<std::string> Catalog::generations(std::string_view base) const {
  const auto group = group_at(base);
  if (!group) return {};
  std::vector<std::string> names = names_from(std::string(base) + ".G");
  std::erase_if(names, [&](const std::string& name) {
    const auto generation = parse_generation(name);
    return !generation || generation->base != base || generation->number <= group->rolled_off ||
           passed_.contains(name);
  });
  std::ranges::reverse(names);
  return names;
}

std::string Catalog::relative_generation(std::string_view base, int relative) {
  if (!group_at(base)) {
    throw Error("{} is not a generation data group; IDCAMS makes one with DEFINE GDG", base);
  }
  const auto [known, is_first_use] = first_generations_.try_emplace(std::string(base));
  std::vector<std::string>& names = known->second;
  if (is_first_use) names = generations(base);
  if (relative <= 0) {
    if (static_cast<size_t>(-relative) < names.size()) return names[-relative];
    throw Error("{}({}) does not exist: the group had {} generation{} when the job first used it",
                base, relative, names.size(), names.size() == 1 ? "" : "s");
  }
  // The numbers of those that have rolled off are not used again. They may go up during the job.
  const auto last = last_generations_.try_emplace(
      std::string(base),
      names.empty() ? group_at(base)->rolled_off : parse_generation(names.front())->number);
  const uint32_t number = last.first->second + relative;
  if (number > last_generation_number) {
    throw Error("{}(+{}) would be past the last generation, {}", base, relative,
                generation_name(base, last_generation_number));
  }
  return generation_name(base, number);
}

std::vector<Allocation> Catalog::with_generations(const std::vector<Allocation>& dd) {
  std::vector<Allocation> named;
  for (Allocation allocation : dd) {
    try {
      if (allocation.generation) {
        allocation.name = relative_generation(allocation.name, *allocation.generation);
        allocation.generation.reset();
      } else if (!allocation.name.empty() && allocation.status != Allocation::Status::create &&
                 group_at(allocation.name)) {
        const std::vector<std::string> all = generations(allocation.name);
        if (all.empty()) throw Error("the group {} has no generations", allocation.name);
        for (const std::string& name : all) named.emplace_back(allocation).name = name;
        continue;
      }
    } catch (const Error& error) {
      fail(allocation.place, "{}", error.what());
    }
    named.push_back(std::move(allocation));
  }
  return named;
}

std::vector<std::string> Catalog::roll_in(const std::string& name) {
  const auto generation = parse_generation(name);
  auto group = generation ? group_at(generation->base) : std::nullopt;
  if (!group) return {};
  std::vector<std::string> leaving = generations(generation->base);
  if (leaving.size() <= group->limit) return {};
  leaving.erase(leaving.begin(), leaving.begin() + (group->empty ? 1 : group->limit));
  group->rolled_off = parse_generation(leaving.front())->number;
  const std::filesystem::path base = *find_file(generation->base, "");
  back_up({base});
  write_group(base, *group);
  for (const std::string& old : leaving) log_("data set {} leaves its group", old);
  return group->scratch ? leaving : std::vector<std::string>();
}

}  // namespace s370::driver
