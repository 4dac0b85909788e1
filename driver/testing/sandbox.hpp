// Keeps a run away from the user's files. The program gets copies of what it was given, so that it
// can spoil no data, tests that share files can run side by side, and every run starts alike. A
// submission's copies also leave out what is withheld from it.
#pragma once

#include <filesystem>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "driver/launch/launch.hpp"
#include "driver/settings/settings.hpp"
#include "driver/testing/safeguards.hpp"
#include "driver/testing/verdict.hpp"

namespace s370::driver::testing {

class Sandbox {
 public:
  // A file that --dd names, but that is not there.
  struct MissingFile {
    std::string dd_name;
    std::filesystem::path original;
    std::filesystem::path copy;
  };

  // Rebinds every path in the settings, which must not be used once the sandbox has gone. The last
  // two are null but for a submission. Throws Error.
  Sandbox(Settings& settings, const Submission* submission, Safeguards* safeguards);
  Sandbox(const Sandbox&) = delete;
  Sandbox& operator=(const Sandbox&) = delete;

  // Lets a program that names its own files, as under PC/370, find their copies.
  Launch confined(Launch launch);

  // Makes sure that what is written to the DD goes to a file, and returns its binding.
  emulator::DataSet capture(Settings& settings, const std::string& dd_name);

  // One that is still missing, and that the run's messages complain of.
  std::optional<MissingFile> missing_input(std::string_view messages) const;
  // Likewise the name of a job's data set, or nothing.
  std::string missing_data_set(std::string_view messages) const;

  // Messages should name the user's files, not their copies.
  std::string with_original_names(std::string text) const;
  void restore_names(std::vector<Verdict>& verdicts) const;

 private:
  void confine_dds(Settings& settings);
  void confine_libraries(Settings& settings, const Submission& submission);
  void confine_data_sets(Settings& settings, const Submission* submission);
  void provide_data_set(std::string_view name);
  void provide_data_sets_from(std::string_view prefix);

  Safeguards* safeguards_;
  FileCopies copies_;
  std::set<std::filesystem::path> copied_dds_;
  std::vector<MissingFile> missing_;

  // A folder may hold much, so each data set is copied only when a job first names it.
  std::filesystem::path data_sets_;
  std::optional<std::filesystem::path> given_data_sets_;
  std::vector<std::filesystem::path> students_folders_;
  std::set<std::string> provided_;  // in upper case
};

// Where a job of these settings would find its data sets under `s370 run`.
std::filesystem::path data_set_folder(const Settings& settings);

}  // namespace s370::driver::testing
