#pragma once

#include <map>
#include <memory>
#include <span>
#include <string>

#include "emulator/host/block_ends.hpp"
#include "emulator/io/destinations.hpp"
#include "emulator/io/file_guard.hpp"
#include "emulator/io/file_host.hpp"
#include "emulator/io/library_service.hpp"
#include "emulator/io/open_file.hpp"

namespace s370::emulator {

// Finds what a DD name is bound to, and makes the OpenFile that reads or writes it.
class DdOpener {
 public:
  // The options must outlive it.
  DdOpener(const HostOptions& options, const HostStreams& streams, Warn warn);

  // Null if the name is not bound and has no default. Completes `result`, whose handle is set.
  std::unique_ptr<OpenFile> open(const OpenRequest& request, OpenResult& result);
  void closed(FileHandle handle);
  void forget(const std::string& dd_name) { guard_.forget(dd_name); }

  // For host/block_ends.hpp. What is written after other records is left in full blocks.
  void end_block(FileHandle handle, uint64_t records);
  EarlyBlockEnds early_block_ends(FileHandle handle) const;

  // Replaces the records of a sequential data set, and keeps its encoding.
  void rewrite(const BlockMessage& message);

  LibraryService& libraries() { return libraries_; }
  RecordReader& standard_input() { return *standard_input_; }
  Output& standard_output() { return *standard_output_; }

 private:
  using Concatenation = std::span<const DataSet>;

  Concatenation find(const OpenRequest& request);
  Concatenation find_named_file(const OpenRequest& request);
  void check_sharing(const OpenRequest& request, Concatenation dd);

  std::shared_ptr<RecordReader> reader(const DataSet& data_set, const std::string& dd_name);
  std::unique_ptr<OpenFile> open_input(const FileContext& context, Concatenation dd);
  std::unique_ptr<OpenFile> open_update(const FileContext& context, Concatenation dd);
  Destination destination(const FileContext& context, const DataSet& data_set, bool append);

  const HostOptions& options_;
  Warn warn_;
  DataSet standard_stream_;
  std::map<std::pair<std::string, bool>, DataSet> named_files_;  // by name, and whether as text
  std::shared_ptr<RecordReader> standard_input_;
  std::shared_ptr<Output> standard_output_;
  std::map<FileHandle, std::shared_ptr<TemporaryContent>> temporaries_;  // open at their starts
  FileGuard guard_;
  Destinations destinations_;
  LibraryService libraries_;
};

}  // namespace s370::emulator
