#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "driver/catalog/catalog.hpp"
#include "driver/jobs/job_file.hpp"
#include "driver/launch/launch.hpp"
#include "driver/settings/settings.hpp"

namespace s370::driver::jcl {

// Tells whether a file has been written.
using WriteStamp = std::pair<std::filesystem::file_time_type, uintmax_t>;

// What the steps of a running job share. Up to `linked`, it lasts for all the jobs of a file.
struct RunState {
  Settings settings;  // its protected files grow, as steps read source
  const Console& console;
  Catalog catalog;
  std::string listing = {};
  std::vector<JobFile> submitted = {};  // to the internal reader
  std::vector<std::filesystem::path> created = {};
  std::map<std::filesystem::path, WriteStamp> first_stamps = {};  // of the files that take SYSOUT

  // What the job has linked, which any later step may run.
  std::map<std::string, std::shared_ptr<const ObjectModule>, std::less<>> linked = {};

  // A program runs in the dialect that the job assembled it in.
  Dialect assembled_dialect = Dialect::none;                  // of the last assembly
  std::map<std::string, Dialect, std::less<>> dialects = {};  // of what is linked

  bool build_failed = false;
};

}  // namespace s370::driver::jcl
