// Where a Host finds the data sets that a program names. Whoever runs the program supplies it, and
// so decides what the program can reach.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "emulator/host/catalog_requests.hpp"
#include "emulator/io/data_set.hpp"

namespace s370::emulator {

struct CatalogFailure {
  CatalogFault fault = CatalogFault::refused;
  std::string reason;
};

// A temporary's name starts with &&. Every function may throw CatalogFailure or Error.
class DataSetCatalog {
 public:
  struct Found {
    DataSet data_set;
    bool is_group = false;
  };

  virtual ~DataSetCatalog() = default;

  virtual Found find(const std::string& name, std::optional<int> generation) = 0;

  // More than one for a whole group. What is not released is disposed of when the step ends.
  virtual std::vector<DataSet> allocate(const DataSetDescription& wanted,
                                        std::optional<int> generation) = 0;
  virtual void release(uint32_t allocation, std::optional<Disposition::Action> action) = 0;

  virtual void remove(const std::string& name) = 0;
  virtual void rename(const std::string& name, const std::string& new_name) = 0;
  virtual void define_group(const CatalogRequest& request) = 0;

  // Calls `change`, and gives what undoes all that it has done to the catalog and its files.
  virtual std::function<void()> undoably(const std::function<void()>& change) = 0;
};

}  // namespace s370::emulator
