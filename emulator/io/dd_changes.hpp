// Answers a program's catalog requests, by changing the Host's table of DDs. A name is first looked
// for among the files that the program was given, and only then in the catalog, if there is one.
#pragma once

#include <cstddef>
#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "emulator/io/data_set_catalog.hpp"
#include "emulator/io/failure.hpp"
#include "emulator/io/file_host.hpp"

namespace s370::emulator {

class DdChanges {
 public:
  struct Hooks {
    std::function<bool(const std::string& dd_name)> is_open;
    std::function<void(const std::string& dd_name)> forget;  // it no longer leads where it did
  };

  // The options must outlive it.
  DdChanges(HostOptions& options, Hooks hooks) : options_(options), hooks_(std::move(hooks)) {}

  // Nothing for a request of any other kind.
  std::optional<Response> answer(const Request& request);

  // For a debugger, which may open a file again after its DD has been pointed elsewhere.
  size_t version() const { return forgotten_ + changes_.size(); }
  void as_of_version(size_t version, const std::string& dd_name,
                     const std::function<void()>& action);

 private:
  struct Change {
    std::map<std::string, std::vector<DataSet>> dds_before;  // empty for one that was not there
    std::function<void()> undo_in_catalog;
  };

  void change(const CatalogRequest& request);
  Change& new_change();
  void undo();
  void note_use(const std::string& dd_name) const;
  std::vector<DataSet>& dd_to_change(const std::string& name);
  const std::vector<DataSet>& closed_dd(const std::string& name) const;
  DataSetCatalog& catalog() const;

  std::optional<DataSet> find_given(const std::string& name) const;
  DataSetCatalog::Found find(const CatalogRequest& request) const;
  CatalogAnswer describe_found(const CatalogRequest& request) const;
  std::vector<DataSet> data_sets_for(const CatalogRequest& request) const;

  void allocate(const CatalogRequest& request);
  void unallocate(const CatalogRequest& request);
  void concatenate(const CatalogRequest& request);
  void deconcatenate(const std::string& dd_name);
  void rebind(const CatalogRequest& request);

  HostOptions& options_;
  Hooks hooks_;
  std::deque<Change> changes_;  // the latest of those that may be undone
  size_t forgotten_ = 0;
  Change* recording_ = nullptr;
};

}  // namespace s370::emulator
