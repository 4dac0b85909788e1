#include "driver/catalog/program_catalog.hpp"

#include <fmt/format.h>

#include <utility>

namespace s370::driver {
namespace {

using emulator::CatalogFailure;
using emulator::CatalogFault;
using ProgramStatus = emulator::Disposition::Status;

constexpr size_t max_created_data_sets = 10'000;

Allocation::Disposition disposition_for(emulator::Disposition::Action action) {
  if (action == emulator::Disposition::Action::keep) return Allocation::Disposition::keep;
  return action == emulator::Disposition::Action::pass ? Allocation::Disposition::pass
                                                       : Allocation::Disposition::remove;
}

Allocation allocation_for(const emulator::DataSetDescription& wanted) {
  const ProgramStatus status = wanted.disposition.status;
  Allocation allocation{.name = wanted.name, .member = wanted.member};
  allocation.is_library = wanted.organization == emulator::Organization::library;
  allocation.is_shared = status == ProgramStatus::shared;
  allocation.status = status == ProgramStatus::create   ? Allocation::Status::create
                      : status == ProgramStatus::modify ? Allocation::Status::modify
                                                        : Allocation::Status::existing;
  allocation.normal = disposition_for(wanted.disposition.normal);
  allocation.abnormal = disposition_for(wanted.disposition.abnormal);
  allocation.data_set.attributes = wanted.attributes;
  allocation.data_set.is_dynamic = true;
  return allocation;
}

class ProgramCatalog final : public emulator::DataSetCatalog {
 public:
  ProgramCatalog(Catalog& catalog, Catalog::Spared spared)
      : catalog_(catalog), spared_(std::move(spared)) {}

  Found find(const std::string& name, std::optional<int> generation) override {
    const CatalogEntry entry = existing(absolute_name(name, generation));
    return {catalog_.data_set_of(entry),
            entry.organization == emulator::Organization::generation_group};
  }

  std::vector<emulator::DataSet> allocate(const emulator::DataSetDescription& wanted,
                                          std::optional<int> generation) override {
    Allocation first = allocation_for(wanted);
    first.name = wanted.name.empty() ? catalog_.unused_temporary_name()
                                     : absolute_name(wanted.name, generation);
    if (first.status == Allocation::Status::existing) existing(first.name);
    if (first.status == Allocation::Status::create) require_unused(first.name);
    if (!first.is_temporary() && !catalog_.exists(first)) count_creation();
    std::vector<emulator::DataSet> data_sets;
    for (Allocation& allocation : catalog_.with_generations({first})) {
      catalog_.allocate(allocation);
      data_sets.push_back(allocation.data_set);
    }
    return data_sets;
  }

  void release(uint32_t allocation, std::optional<emulator::Disposition::Action> action) override {
    catalog_.release(allocation, action ? std::optional(disposition_for(*action)) : std::nullopt,
                     spared_);
  }

  void remove(const std::string& name) override {
    catalog_.remove(existing(name).name, "", spared_);
    if (catalog_.find(name)) throw Error("{} holds files that are no members", name);
  }

  void rename(const std::string& name, const std::string& new_name) override {
    existing(name);
    require_unused(new_name);
    if (!catalog_.rename(name, new_name, spared_)) throw Error("{} is temporary", name);
  }

  void define_group(const emulator::CatalogRequest& request) override {
    require_unused(request.data_set.name);
    count_creation();
    catalog_.define_group(request.data_set.name,
                          {request.limit, request.scratches, request.empties});
  }

  std::function<void()> undoably(const std::function<void()>& change) override {
    return catalog_.undoably(change);
  }

 private:
  static void require_valid(const std::string& name) {
    if (is_data_set_name(name.starts_with("&&") ? name.substr(2) : name)) return;
    throw CatalogFailure{CatalogFault::bad_name,
                         fmt::format("'{}' is not a valid data set name", name)};
  }

  std::string absolute_name(const std::string& name, std::optional<int> generation) {
    require_valid(name);
    try {
      return generation ? catalog_.relative_generation(name, *generation) : name;
    } catch (const Error& error) {
      throw CatalogFailure{CatalogFault::no_such_data_set, error.what()};
    }
  }

  CatalogEntry existing(const std::string& name) const {
    require_valid(name);
    if (auto entry = catalog_.find(name)) return std::move(*entry);
    throw CatalogFailure{CatalogFault::no_such_data_set, catalog_.why_missing(name)};
  }

  void require_unused(const std::string& name) const {
    require_valid(name);
    if (!catalog_.exists({.name = name})) return;
    throw CatalogFailure{CatalogFault::name_taken, fmt::format("data set {} exists", name)};
  }

  void count_creation() {
    if (++created_ <= max_created_data_sets) return;
    throw Error("the limit of {} new data sets in one step is reached", max_created_data_sets);
  }

  Catalog& catalog_;
  Catalog::Spared spared_;
  size_t created_ = 0;
};

}  // namespace

std::shared_ptr<emulator::DataSetCatalog> catalog_for_program(Catalog& catalog,
                                                              Catalog::Spared spared) {
  return std::make_shared<ProgramCatalog>(catalog, std::move(spared));
}

}  // namespace s370::driver
