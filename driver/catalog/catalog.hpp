// Data sets by name. A.B is the file A.B in one folder, in any letter case; a library is a folder,
// or an XMIT file, in its place. No name or link leads out of that folder. Temporary ones last as
// long as the catalog: a sequential one is a nameless file, and a library a folder of the host's
// temporary ones. It knows nothing of JCL: whoever wants a data set describes it in an Allocation,
// which the catalog completes, and disposes of at the end of the step.
//
// Names are in upper case. Whatever changes or reads a file may throw Error.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "common/log.hpp"
#include "common/platform/temporary_folder.hpp"
#include "common/text/ebcdic.hpp"
#include "driver/catalog/allocation.hpp"
#include "driver/catalog/generation_group.hpp"
#include "emulator/io/library.hpp"

namespace s370::driver {

struct CatalogEntry {
  std::string name;
  emulator::Organization organization = emulator::Organization::sequential;
  emulator::RecordFormat attributes = {};  // zero where none is recorded
  std::filesystem::path path = {};         // empty for a sequential temporary
  GenerationGroup group = {};              // of a base
};

class Catalog {
 public:
  using Spared = std::vector<std::filesystem::path>;  // files that are never deleted or renamed

  // `provide` is told each name before it is looked for in the folder, and PREFIX* before a list.
  // With no folder there are only temporary data sets.
  Catalog(const std::optional<std::filesystem::path>& folder, Log log,
          std::function<void(std::string_view)> provide = {},
          const CodePage& code_page = code_page_037());

  // Where a data set or its member is, if it is in a file and no link leads out of the folder.
  std::optional<std::filesystem::path> find_file(std::string_view name,
                                                 std::string_view member) const;

  std::optional<CatalogEntry> find(std::string_view name) const;
  emulator::DataSet data_set_of(const CatalogEntry& entry) const;
  std::string why_missing(std::string_view name) const;

  // Those in the folder whose names start with these characters, sorted.
  std::vector<CatalogEntry> list(std::string_view prefix) const;

  // Null if there is no library of that name. Its functions throw emulator::IoFailure.
  std::unique_ptr<emulator::Library> library(std::string_view name) const;

  // Where the caller may create a file, such as a cluster. Throws if the name is bad or taken.
  std::filesystem::path path_for_new(std::string_view name) const;

  // Of a data set, or with `member` of that alone. False if it is not there. A group's generations
  // stay when its base goes.
  bool remove(std::string_view name, std::string_view member, const Spared& spared);

  // False if it is not there; throws if the new name is bad or taken.
  bool rename(std::string_view name, std::string_view new_name, const Spared& spared);

  void define_group(std::string_view name, const GenerationGroup& group);

  // The names of those that are in the group now, newest first.
  std::vector<std::string> generations(std::string_view base) const;

  // Gives each relative generation its name, and puts a whole group's generations in the place of
  // its base. (0) is what it was when the job first used the group.
  std::vector<Allocation> with_generations(const std::vector<Allocation>& dd);
  std::string relative_generation(std::string_view base, int relative);

  // Where it is or would be.
  std::filesystem::path path_of(const Allocation& allocation) const;

  // Whatever its member.
  bool exists(const Allocation& allocation) const;

  // From now on this name is of a temporary data set.
  void hold_in_job(const std::string& name) { temporaries_[name]; }
  std::string unused_temporary_name();

  // Completes its DataSet, creating it unless it exists.
  void allocate(Allocation& allocation);

  // As DISP=SHR would, for a name such as A.B, A.B(MEMBER), A.B(-1) or a whole group's.
  std::vector<Allocation> allocate_by_name(std::string_view dsn, const FileLine& place);

  // For decks and load modules.
  std::optional<emulator::DataSet> find_member(const Allocation& library,
                                               std::string_view name) const;
  Allocation member_to_write(Allocation library, const std::string& name);

  // At the end of a step. A new generation that is kept joins its group.
  void dispose(const Allocation& allocation, bool abended, const Spared& spared);

  // Disposes of one now, by the number in its DataSet. It is then passed over by `dispose`.
  void release(uint32_t allocation, std::optional<Allocation::Disposition> disposition,
               const Spared& spared);

  // After `dispose`: does the same for what the step's program has allocated.
  void end_step(bool abended, const Spared& spared);

  // Calls `change`, and gives what undoes all that it has done.
  std::function<void()> undoably(const std::function<void()>& change);

  // Deletes what the job has created and passed on, but no step has kept.
  void end_job();

 private:
  // One or the other, once it is allocated.
  struct Temporary {
    std::shared_ptr<emulator::TemporaryContent> content;
    std::shared_ptr<platform::TemporaryFolder> folder;
    bool is_cluster = false;  // the one file in the folder

    std::filesystem::path path() const {
      return is_cluster ? folder->path() / "cluster" : folder->path();
    }
  };

  std::optional<std::filesystem::path> place_of(std::string_view name) const;
  std::vector<std::string> names_from(std::string_view prefix) const;
  void allocate_temporary(Allocation& allocation, Temporary& temporary);
  void allocate_file(Allocation& allocation, bool is_new);
  void allocate_member(Allocation& allocation) const;
  std::optional<GenerationGroup> group_at(std::string_view base) const;
  std::vector<std::string> roll_in(const std::string& name);  // gives those to be deleted
  static void delete_files(const std::filesystem::path& data_set, const Spared& spared);

  // Both do nothing outside `undoably`.
  void note_reversal(std::function<void()> reversal);
  void back_up(const std::vector<std::filesystem::path>& files);

  std::filesystem::path folder_;
  bool has_folder_;
  Log log_;
  std::function<void(std::string_view)> provide_;
  const CodePage* code_page_;
  std::map<std::string, Temporary, std::less<>> temporaries_;
  std::map<std::string, emulator::RecordFormat, std::less<>> attributes_;  // from DD statements
  std::set<std::string, std::less<>> passed_;
  std::map<std::string, std::vector<std::string>, std::less<>> first_generations_;  // by base
  std::map<std::string, uint32_t, std::less<>> last_generations_;
  std::map<uint32_t, Allocation> allocated_;  // in this step
  std::set<uint32_t> released_;
  uint32_t last_allocation_ = 0;
  std::optional<std::vector<std::function<void()>>> reversals_;
};

}  // namespace s370::driver
