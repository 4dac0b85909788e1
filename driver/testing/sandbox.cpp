#include "driver/testing/sandbox.hpp"

#include <utility>

#include "common/files.hpp"
#include "common/text/strings.hpp"
#include "driver/catalog/io_errors.hpp"
#include "driver/testing/submissions/file_kinds.hpp"
#include "driver/testing/submissions/outline.hpp"
#include "emulator/io/cluster.hpp"
#include "emulator/io/dd_descriptions.hpp"
#include "emulator/io/records.hpp"

namespace s370::driver::testing {

namespace fs = std::filesystem;

namespace {

// A member of an XMIT file knows where that is, so a changed JFCB would lead to the other members.
emulator::DataSet without_its_library(const emulator::DataSet& member, const CodePage& code_page) {
  emulator::DataSet copy = as_error([&] {
    const emulator::RecordFormat stored = member.content->attributes;
    return emulator::temporary_data_set(emulator::read_records(member, stored, code_page));
  });
  copy.attributes = member.attributes;
  return copy;
}

}  // namespace

Sandbox::Sandbox(Settings& settings, const Submission* submission, Safeguards* safeguards)
    : safeguards_(safeguards), copies_(safeguards != nullptr ? &safeguards->withheld() : nullptr) {
  settings.environment_dds.clear();
  if (settings.listing && *settings.listing != "-") {
    settings.listing = copies_.new_path(*settings.listing);
  }
  confine_dds(settings);
  confine_data_sets(settings, submission);
  if (submission != nullptr) confine_libraries(settings, *submission);
  if (const Log log = settings.log) {
    settings.set_log(Log(
        [this, log](std::string_view line) { log("{}", with_original_names(std::string(line))); }));
  }
}

Launch Sandbox::confined(Launch launch) {
  if (const emulator::FileFinder find = launch.host.find_file) {
    launch.host.find_file = [this, find](const emulator::OpenRequest& request) {
      provide_data_set(request.dd_name);
      return find(request);
    };
  }
  return launch;
}

emulator::DataSet Sandbox::capture(Settings& settings, const std::string& dd_name) {
  std::vector<emulator::DataSet>& data_sets = settings.host.dds[dd_name];
  data_sets.resize(1);
  emulator::DataSet& data_set = data_sets.front();
  if (!copied_dds_.contains(data_set.path)) {
    data_set.kind = emulator::DataSet::Kind::file;
    data_set.path = *copied_dds_.insert(copies_.new_path(dd_name)).first;
  }
  std::erase_if(missing_, [&](const MissingFile& file) { return file.copy == data_set.path; });
  return data_set;
}

std::optional<Sandbox::MissingFile> Sandbox::missing_input(std::string_view messages) const {
  for (const MissingFile& file : missing_) {
    const bool is_named = messages.find(file.copy.native()) != std::string_view::npos;
    if (is_named && !fs::exists(file.copy)) return file;
  }
  return std::nullopt;
}

std::string Sandbox::missing_data_set(std::string_view messages) const {
  for (const std::string& name : provided_) {
    const fs::path path = data_sets_ / name;
    const size_t at = messages.find(path.native());
    if (at == messages.npos || find_in_folder(data_sets_, name)) continue;
    const std::string_view after = messages.substr(at + path.native().size(), 1);
    if (after != "." && (after.empty() || !continues_symbol(after.front()))) return name;
  }
  return "";
}

std::string Sandbox::with_original_names(std::string text) const {
  text = copies_.with_original_names(std::move(text));
  return safeguards_ != nullptr ? safeguards_->with_original_names(std::move(text)) : text;
}

void Sandbox::restore_names(std::vector<Verdict>& verdicts) const {
  for (Verdict& verdict : verdicts) {
    if (verdict.passed) continue;
    verdict.summary = with_original_names(std::move(verdict.summary));
    verdict.details = with_original_names(std::move(verdict.details));
  }
}

void Sandbox::confine_dds(Settings& settings) {
  for (auto& [name, data_sets] : settings.host.dds) {
    for (emulator::DataSet& data_set : data_sets) {
      if (safeguards_ != nullptr && data_set.content && !data_set.library.empty()) {
        data_set = without_its_library(data_set, *settings.host.code_page);
      }
      const fs::path original = data_set.path;
      if (data_set.kind != emulator::DataSet::Kind::file || fs::is_other(original)) continue;
      const FolderUse use = name.ends_with("SYSLIB") ? FolderUse::macros : FolderUse::data_sets;
      const bool is_withheld = safeguards_ != nullptr && safeguards_->withheld().has(original);
      data_set.path =
          is_withheld ? copies_.new_path(original)
                      : copies_.copy_of(original, is_folder(original) ? use : FolderUse::data_sets);
      data_set.file_name = original.filename();
      copied_dds_.insert(data_set.path);
      if (!fs::exists(original)) missing_.push_back({name, original, data_set.path});
    }
  }
}

// The teacher's come first, so that a student cannot replace what the test supplies.
void Sandbox::confine_libraries(Settings& settings, const Submission& submission) {
  settings.assembly.hints_look_beside_source = false;  // the rest of the class is there
  settings.load_modules_bring_libraries = false;
  for (const auto& [folders, use] : {std::pair(&settings.assembly.libraries, FolderUse::macros),
                                     std::pair(&settings.module_libraries, FolderUse::modules)}) {
    for (fs::path& folder : *folders) folder = safeguards_->library(folder, use);
    folders->insert(folders->end(), submission.folders.begin(), submission.folders.end());
  }
}

// The folder that a submitted job is in holds the other submissions, unless it is the student's.
void Sandbox::confine_data_sets(Settings& settings, const Submission* submission) {
  given_data_sets_ = submission != nullptr ? settings.datasets : data_set_folder(settings);
  if (submission != nullptr) students_folders_ = submission->folders;
  data_sets_ = copies_.new_path(
      given_data_sets_.value_or(students_folders_.empty() ? "" : students_folders_.front()));
  fs::create_directory(data_sets_);
  settings.datasets_implied = !settings.datasets;
  settings.datasets = data_sets_;
  settings.provide_data_set = [this](std::string_view name) { provide_data_set(name); };
}

void Sandbox::provide_data_set(std::string_view name) {
  if (name.ends_with('*')) return provide_data_sets_from(name.substr(0, name.size() - 1));
  if (!provided_.insert(to_upper(name)).second) return;
  const auto provide_from = [&](const fs::path& folder, const FileCopies& copies) {
    for (const fs::path& entry : entries_in(folder)) {
      if (!equals_ignoring_case(entry.filename().native(), name)) continue;
      copies.copy_entry(entry, folder, data_sets_, FolderUse::data_sets);
    }
  };
  if (given_data_sets_) provide_from(*given_data_sets_, copies_);
  for (const fs::path& folder : students_folders_) {
    if (!find_in_folder(data_sets_, name)) provide_from(folder, FileCopies(nullptr));
  }
  const std::optional<fs::path> file = find_in_folder(data_sets_, name);
  if (const auto target = file ? emulator::path_at(*file) : std::nullopt) {
    if (emulator::is_data_set_name(to_upper(target->cluster_file)))
      provide_data_set(target->cluster_file);
  }
}

void Sandbox::provide_data_sets_from(std::string_view prefix) {
  std::vector<fs::path> folders = students_folders_;
  if (given_data_sets_) folders.push_back(*given_data_sets_);
  for (const fs::path& folder : folders) {
    for (const fs::path& entry : entries_in(folder)) {
      const std::string name = to_upper(entry.filename().native());
      if (name.starts_with(prefix) && emulator::is_data_set_name(name)) provide_data_set(name);
    }
  }
}

fs::path data_set_folder(const Settings& settings) {
  if (settings.datasets) return *settings.datasets;
  fs::path job = settings.directory / settings.files.front();
  for (size_t index = 1; index < settings.files.size(); ++index) {
    const fs::path file = settings.directory / settings.files[index];
    if (outline_of(file).kind == Outline::Kind::job) job = file;
  }
  return job.parent_path();
}

}  // namespace s370::driver::testing
