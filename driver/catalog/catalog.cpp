#include "driver/catalog/catalog.hpp"

#include <algorithm>
#include <system_error>
#include <utility>

#include "common/files.hpp"
#include "common/text/strings.hpp"
#include "driver/catalog/io_errors.hpp"
#include "emulator/io/clusters/improvised.hpp"
#include "emulator/io/label.hpp"
#include "emulator/io/record_format.hpp"

namespace s370::driver {
namespace {

using std::filesystem::path;

emulator::Disposition::Action action_of(Allocation::Disposition disposition) {
  using Action = emulator::Disposition::Action;
  if (disposition == Allocation::Disposition::keep) return Action::keep;
  return disposition == Allocation::Disposition::pass ? Action::pass : Action::remove;
}

emulator::Disposition disposition_of(const Allocation& allocation) {
  using Status = emulator::Disposition::Status;
  const Status existing = allocation.is_shared ? Status::shared : Status::old;
  return {allocation.status == Allocation::Status::create   ? Status::create
          : allocation.status == Allocation::Status::modify ? Status::modify
                                                            : existing,
          action_of(allocation.normal), action_of(allocation.abnormal)};
}

std::shared_ptr<platform::TemporaryFolder> new_folder(std::string_view prefix) try {
  return std::make_shared<platform::TemporaryFolder>(prefix);
} catch (const std::system_error& failure) {
  throw Error("{}", failure.what());
}

// The step may have written the member, so the library is asked afresh.
bool has_only_stand_in(const Catalog& catalog, const Allocation& allocation) {
  const auto library = allocation.member.empty() ? nullptr : catalog.library(allocation.name);
  const auto member =
      library ? as_error([&] { return library->member(allocation.member); }) : std::nullopt;
  return member && emulator::is_stand_in(*member);
}

}  // namespace

Catalog::Catalog(const std::optional<path>& folder, Log log,
                 std::function<void(std::string_view)> provide, const CodePage& code_page)
    : folder_(folder.value_or("")),
      has_folder_(folder.has_value()),
      log_(std::move(log)),
      provide_(std::move(provide)),
      code_page_(&code_page) {}

path Catalog::path_of(const Allocation& allocation) const {
  path whole = find_file(allocation.name, "").value_or(folder_ / allocation.name);
  if (allocation.member.empty()) return whole;
  return find_file(allocation.name, allocation.member).value_or(whole / allocation.member);
}

bool Catalog::exists(const Allocation& allocation) const {
  return temporaries_.contains(allocation.name) || place_of(allocation.name);
}

void Catalog::allocate(Allocation& allocation) {
  if (allocation.name.empty()) return;
  const bool is_new = !exists(allocation);
  if (is_new && allocation.status == Allocation::Status::existing) {
    fail(allocation.place, "data set {} does not exist: no step has created it and passed it on",
         allocation.title());
  }
  if (is_new &&
      (allocation.is_temporary() || allocation.normal == Allocation::Disposition::remove)) {
    hold_in_job(allocation.name);
  }
  emulator::DataSet& data_set = allocation.data_set;
  emulator::RecordFormat& remembered = attributes_[allocation.name];
  remembered = data_set.attributes = emulator::merged(data_set.attributes, remembered);
  data_set.append = allocation.status == Allocation::Status::modify && allocation.member.empty();
  data_set.name = allocation.name;
  data_set.disposition = disposition_of(allocation);
  data_set.member.clear();
  data_set.library.clear();
  try {
    if (const auto held = temporaries_.find(allocation.name); held != temporaries_.end()) {
      allocate_temporary(allocation, held->second);
    } else {
      allocate_file(allocation, is_new);
    }
    if (!allocation.member.empty()) allocate_member(allocation);
  } catch (const Error& error) {
    fail(allocation.place, "{}", error.what());
  }
  data_set.allocation = ++last_allocation_;
  allocated_.emplace(data_set.allocation, allocation);
}

std::string Catalog::unused_temporary_name() {
  std::string name;
  do {
    name = fmt::format("&&R{:07}", ++last_allocation_);
  } while (temporaries_.contains(name));
  return name;
}

void Catalog::allocate_temporary(Allocation& allocation, Temporary& temporary) {
  log_("data set {} lasts only for this job", allocation.title());
  emulator::DataSet& data_set = allocation.data_set;
  const bool is_written = temporary.content && temporary.content->file;
  if (data_set.shape.is_given && !temporary.folder && !temporary.content) {
    temporary = {.folder = new_folder("s370-cluster-"), .is_cluster = true};
    emulator::define_cluster(temporary.path(), emulator::definition_from_dd(data_set));
  }
  if (!temporary.folder && (allocation.is_library || !allocation.member.empty()) && !is_written) {
    temporary.folder = new_folder("s370-library-");
    as_error([&] { emulator::label_new_data_set(temporary.folder->path(), data_set.attributes); });
  }
  if (temporary.folder) {
    data_set.kind = emulator::DataSet::Kind::file;
    data_set.path = temporary.path();
    return;
  }
  if (!temporary.content) temporary.content = std::make_shared<emulator::TemporaryContent>();
  data_set.kind = emulator::DataSet::Kind::temporary;
  data_set.content = temporary.content;
}

void Catalog::allocate_file(Allocation& allocation, bool is_new) {
  const path file = is_new ? path_for_new(allocation.name) : path_of({.name = allocation.name});
  emulator::DataSet& data_set = allocation.data_set;
  data_set.kind = emulator::DataSet::Kind::file;
  data_set.path = file;
  data_set.is_labelled = true;
  log_("data set {} is {}{}", allocation.title(), is_new ? "created as " : "",
       path_of(allocation).string());
  if (!is_new) return;
  std::error_code error;
  if (data_set.shape.is_given) {
    emulator::define_cluster(file, emulator::definition_from_dd(data_set));
  } else if (!allocation.is_library && allocation.member.empty()) {
    write_file(file, "");
  } else if (!std::filesystem::create_directory(file, error)) {
    throw Error("cannot create {}: {}", file.string(), error.message());
  }
  passed_.insert(allocation.name);
  note_reversal([file] { delete_files(file, {}); });
  if (data_set.shape.is_given) return;
  as_error([&] { emulator::label_new_data_set(file, data_set.attributes); });
}

void Catalog::allocate_member(Allocation& allocation) const {
  allocation.data_set = as_error([&] {
    return emulator::member_of(emulator::whole_of(allocation.data_set), allocation.member,
                               *code_page_);
  });
}

std::vector<Allocation> Catalog::allocate_by_name(std::string_view dsn, const FileLine& place) {
  Allocation wanted{.place = place, .status = Allocation::Status::existing};
  wanted.is_shared = true;
  const size_t open = dsn.ends_with(')') ? dsn.find('(') : dsn.npos;
  wanted.name = dsn.substr(0, open);
  if (open != dsn.npos)
    read_member_or_generation(wanted, dsn.substr(open + 1, dsn.size() - open - 2));
  std::vector<Allocation> dd = with_generations({wanted});
  for (Allocation& allocation : dd) {
    if (!exists(allocation)) fail(place, "data set {} does not exist", allocation.name);
    allocate(allocation);
  }
  return dd;
}

// A deck is wanted, so a source file of the same name does not hide one.
std::optional<emulator::DataSet> Catalog::find_member(const Allocation& library,
                                                      std::string_view name) const {
  emulator::DataSet whole = library.data_set;
  if (const auto place = place_of(library.name)) {
    whole = {.path = *place};
  } else if (!library.name.empty()) {
    return std::nullopt;
  }
  auto member = as_error([&] {
    const auto opened = emulator::open_library(whole, *code_page_);
    return opened ? opened->member(name) : std::nullopt;
  });
  if (member && member->path.has_extension()) {
    const std::string stem = member->path.stem();
    auto deck = find_in_folder(member->library, stem + ".obj");
    if (!deck) deck = find_in_folder(member->library, stem + ".o");
    if (!deck) return std::nullopt;
    member->path = *deck;
  }
  if (member && (temporaries_.contains(library.name) || member->path.empty())) {
    log_("member {} is in {}", name, library.name.empty() ? library.title() : library.name);
  } else if (member) {
    log_("member {} is {}", name, member->path.string());
  }
  return member;
}

Allocation Catalog::member_to_write(Allocation library, const std::string& name) {
  std::error_code error;
  if (library.name.empty() && !is_directory(library.data_set.path, error)) return library;
  library.member = name;
  if (library.name.empty()) {
    try {
      allocate_member(library);
    } catch (const Error& fault) {
      fail(library.place, "{}", fault.what());
    }
  } else {
    library.status = Allocation::Status::existing;
    allocate(library);
  }
  // A deck neither goes through an alias nor takes the place of its source.
  emulator::DataSet& data_set = library.data_set;
  if (to_upper(data_set.path.filename().native()) != name) {
    data_set.path = data_set.library / name;
    if (!is_inside(data_set.path, data_set.library)) {
      fail(library.place, "{} leads out of its library", data_set.path.string());
    }
  }
  return library;
}

void Catalog::dispose(const Allocation& allocation, bool abended, const Spared& spared) {
  const auto disposition = abended ? allocation.abnormal : allocation.normal;
  if (allocation.name.empty() || disposition == Allocation::Disposition::pass) return;
  if (released_.contains(allocation.data_set.allocation)) return;
  const std::string& name = allocation.name;
  const bool created_here = passed_.erase(name) > 0;
  try {
    if (disposition == Allocation::Disposition::remove) {
      const bool goes_whole = created_here || temporaries_.contains(name);
      if (!goes_whole && has_only_stand_in(*this, allocation)) return;
      remove(name, goes_whole ? "" : allocation.member, spared);
    } else if (created_here) {
      for (const std::string& old : roll_in(name)) remove(old, "", spared);
    }
  } catch (const Error& error) {
    log_("{}", error.what());  // as on MVS, a disposition that fails does not fail the step
  }
}

void Catalog::release(uint32_t allocation, std::optional<Allocation::Disposition> disposition,
                      const Spared& spared) {
  auto held = allocated_.extract(allocation);
  if (!held) return;
  held.mapped().normal = disposition.value_or(held.mapped().normal);
  dispose(held.mapped(), false, spared);
  if (!held.mapped().data_set.is_dynamic) released_.insert(allocation);
}

void Catalog::end_step(bool abended, const Spared& spared) {
  for (const auto& [number, allocation] : std::exchange(allocated_, {})) {
    if (allocation.data_set.is_dynamic) dispose(allocation, abended, spared);
  }
  released_.clear();
}

void Catalog::end_job() {
  for (const std::string& name : std::exchange(passed_, {})) remove(name, "", {});
  const auto is_temporary = [](const auto& entry) { return entry.first.starts_with('&'); };
  std::erase_if(temporaries_, is_temporary);
  std::erase_if(attributes_, is_temporary);
  first_generations_.clear();
  last_generations_.clear();
}

}  // namespace s370::driver
