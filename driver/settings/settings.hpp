#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "assembler/assembler.hpp"
#include "common/log.hpp"
#include "emulator/io/file_host.hpp"
#include "emulator/machine.hpp"

namespace s370::driver {

// What the options of `s370 run` ask for. Paths are already resolved against `directory`, but for
// `files`, which keep the names that messages show.
struct Settings {
  std::filesystem::path directory;  // empty for the current one
  std::vector<std::string> files;
  assembler::Options assembly{.debug_info = true};  // for reports in the user's own names
  emulator::MachineOptions machine;
  emulator::HostOptions host;         // `dds` holds those of --dd
  emulator::DdTable environment_dds;  // from DD_NAME; any other binding overrides them
  std::vector<std::filesystem::path> module_libraries;
  std::string entry;
  bool parm_given = false;
  std::optional<std::filesystem::path> datasets;
  bool datasets_implied = false;  // not by --datasets, so it is not open to DYNALLOC outside a job
  std::optional<std::filesystem::path> listing;
  std::optional<std::filesystem::path> state;
  std::vector<std::string> dumps;
  bool trace = false;
  bool verbose = false;
  bool werror = false;
  Log log;  // the driver's own
  // Is told each data set's name before a job looks for it, so that a test copies only those.
  std::function<void(std::string_view name)> provide_data_set = {};
  // Holds a job's utilities to a test's limits: see utilities::Meter.
  std::function<void(size_t written)> meter_utilities = [](size_t) {};
  bool let = false;
  bool no_call = false;
  // A job's automatic call, among the other files and under -L. A search looks inside decks.
  std::function<std::vector<ObjectModule>(std::string_view name, bool is_search)> call_module = {};
  bool load_modules_bring_libraries = true;  // the folder of one that is named counts as -L

  // Gives the log to the driver, the assembler, the machine and its files.
  void set_log(const Log& to_all) { log = assembly.log = machine.log = host.log = to_all; }
};

// Parses the words that would follow `s370 run`, for a run that starts in the directory. Throws
// Error. A front end supplies it, for an .expect file's `args` and an editor's launch request.
using ArgumentParser = std::function<Settings(const std::vector<std::string>& words,
                                              const std::filesystem::path& directory)>;

}  // namespace s370::driver
