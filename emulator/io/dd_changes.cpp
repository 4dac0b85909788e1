#include "emulator/io/dd_changes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <any>
#include <memory>
#include <system_error>

#include "common/error.hpp"
#include "emulator/io/dd_descriptions.hpp"
#include "emulator/io/file.hpp"
#include "emulator/io/library.hpp"
#include "emulator/io/record_format.hpp"

namespace s370::emulator {
namespace {

using CatalogVerb = CatalogRequest::Verb;

constexpr size_t max_undoable_changes = 10'000;

template <class... Args>
[[noreturn]] void refuse_change(CatalogFault fault, fmt::format_string<Args...> format,
                                Args&&... args) {
  throw CatalogFailure{fault, fmt::format(format, std::forward<Args>(args)...)};
}

template <class Action>
CatalogAnswer catalog_answer_of(Action action) {
  try {
    return action();
  } catch (const CatalogFailure& failure) {
    return {failure.fault, failure.reason};
  } catch (const IoFailure& failure) {
    return {CatalogFault::refused, failure.status.reason};
  } catch (const Error& error) {
    return {CatalogFault::refused, error.what()};
  }
}

std::string name_in_catalog(const std::string& name) {
  if (!name.starts_with(temporary_name_prefix)) return name;
  return "&&" + name.substr(temporary_name_prefix.size());
}

uint64_t stored_size(const DataSet& data_set) {
  if (data_set.content) return data_set.content->file ? *data_set.content->file->size() : 0;
  std::error_code error;
  uint64_t size = is_regular_file(data_set.path, error) ? file_size(data_set.path, error) : 0;
  for (const auto& [name, file] : member_files(data_set.path)) size += file_size(file, error);
  return size;
}

}  // namespace

std::optional<Response> DdChanges::answer(const Request& request) {
  if (request.is(requests::describe_dds)) {
    if (!request.data.empty()) note_use(std::string(as_chars(request.data)));
    return Response{{}, describe_table(options_.dds, as_chars(request.data), *options_.code_page)};
  }
  if (request.is(requests::undo_catalog_change)) {
    undo();
    return Response();
  }
  const auto* asked = std::any_cast<CatalogRequest>(request.details);
  if (asked == nullptr) return std::nullopt;
  if (request.is(requests::find_data_set)) {
    return Response{{}, catalog_answer_of([&] { return describe_found(*asked); })};
  }
  // One that fails is recorded too, for it may have done part of its work.
  CatalogAnswer outcome;
  const auto attempt = [&] {
    outcome = catalog_answer_of([&] {
      change(*asked);
      return CatalogAnswer();
    });
  };
  recording_ = request.may_be_undone ? &new_change() : nullptr;
  if (recording_ != nullptr && options_.catalog) {
    recording_->undo_in_catalog = options_.catalog->undoably(attempt);
  } else {
    attempt();
  }
  std::erase_if(options_.dds, [](const auto& dd) { return dd.second.empty(); });
  return Response{{}, outcome};
}

void DdChanges::as_of_version(size_t version, const std::string& dd_name,
                              const std::function<void()>& action) {
  for (size_t next = std::max(version, forgotten_) - forgotten_; next < changes_.size(); ++next) {
    const auto before = changes_[next].dds_before.find(dd_name);
    if (before == changes_[next].dds_before.end()) continue;
    before->second.swap(options_.dds[dd_name]);
    action();
    return before->second.swap(options_.dds[dd_name]);
  }
  action();
}

void DdChanges::change(const CatalogRequest& request) {
  const std::string name = name_in_catalog(request.data_set.name);
  const bool moves_files =
      request.verb == CatalogVerb::remove || request.verb == CatalogVerb::rename;
  if (moves_files && find_given(request.data_set.name)) {
    refuse_change(CatalogFault::refused, "{} is in no catalog: only its DD leads to it", name);
  }
  for (const auto& [dd_name, data_sets] : options_.dds) {
    if (moves_files && std::ranges::count(data_sets, name, &DataSet::name) > 0) closed_dd(dd_name);
  }
  switch (request.verb) {
    case CatalogVerb::allocate: return allocate(request);
    case CatalogVerb::unallocate: return unallocate(request);
    case CatalogVerb::concatenate: return concatenate(request);
    case CatalogVerb::deconcatenate: return deconcatenate(request.dd_name);
    case CatalogVerb::rebind: return rebind(request);
    case CatalogVerb::remove: return catalog().remove(name);
    case CatalogVerb::rename: return catalog().rename(name, request.new_name);
    case CatalogVerb::define_group: return catalog().define_group(request);
    case CatalogVerb::find: return;
  }
}

DdChanges::Change& DdChanges::new_change() {
  if (changes_.size() == max_undoable_changes) {
    changes_.pop_front();
    ++forgotten_;
  }
  return changes_.emplace_back();
}

void DdChanges::note_use(const std::string& dd_name) const {
  if (options_.note_dd_name) options_.note_dd_name(dd_name);
}

void DdChanges::undo() {
  if (changes_.empty()) return;
  for (auto& [name, before] : changes_.back().dds_before) {
    hooks_.forget(name);
    options_.dds[name] = std::move(before);
    if (options_.dds[name].empty()) options_.dds.erase(name);
  }
  if (changes_.back().undo_in_catalog) changes_.back().undo_in_catalog();
  changes_.pop_back();
}

std::vector<DataSet>& DdChanges::dd_to_change(const std::string& name) {
  std::vector<DataSet>& dd = options_.dds[name];
  if (recording_ != nullptr) recording_->dds_before.try_emplace(name, dd);
  hooks_.forget(name);
  note_use(name);
  return dd;
}

const std::vector<DataSet>& DdChanges::closed_dd(const std::string& name) const {
  const auto dd = options_.dds.find(name);
  if (dd == options_.dds.end() || dd->second.empty()) {
    refuse_change(CatalogFault::no_such_dd, "there is no DD {}", name);
  }
  if (hooks_.is_open(name)) refuse_change(CatalogFault::dd_open, "DD {} is open", name);
  return dd->second;
}

DataSetCatalog& DdChanges::catalog() const {
  if (options_.catalog) return *options_.catalog;
  refuse_change(CatalogFault::no_such_data_set, "this run has no data sets by name");
}

std::optional<DataSet> DdChanges::find_given(const std::string& name) const {
  for (const auto& [dd_name, data_sets] : options_.dds) {
    for (size_t index = 0; index < data_sets.size(); ++index) {
      const DataSet& given = data_sets[index];
      const bool is_stored = given.kind == DataSet::Kind::file || given.content;
      if (is_stored && given.name.empty() &&
          described_name(given, dd_name, index, options_.dds) == name) {
        note_use(dd_name);
        return whole_of(given);
      }
    }
  }
  return std::nullopt;
}

DataSetCatalog::Found DdChanges::find(const CatalogRequest& request) const {
  if (auto given = find_given(request.data_set.name)) return {std::move(*given)};
  return catalog().find(name_in_catalog(request.data_set.name), request.generation);
}

CatalogAnswer DdChanges::describe_found(const CatalogRequest& request) const {
  const auto [data_set, is_group] = find(request);
  CatalogAnswer answer;
  answer.data_set = describe_data_set(data_set, *options_.code_page);
  answer.data_set.name = request.generation ? data_set.name : request.data_set.name;
  if (is_group) answer.data_set.organization = Organization::generation_group;
  answer.size = stored_size(data_set);
  return answer;
}

std::vector<DataSet> DdChanges::data_sets_for(const CatalogRequest& request) const {
  DataSetDescription wanted = request.data_set;
  DataSet data_set;
  if (wanted.kind != DataSetDescription::Kind::disk) {
    const bool is_dummy = wanted.kind == DataSetDescription::Kind::dummy;
    data_set.kind = is_dummy ? DataSet::Kind::dummy : DataSet::Kind::standard_stream;
    data_set.sysout_class = wanted.sysout_class;
  } else if (auto given = find_given(wanted.name)) {
    if (wanted.disposition.status == Disposition::Status::create) {
      refuse_change(CatalogFault::name_taken, "data set {} exists", wanted.name);
    }
    data_set = member_of(std::move(*given), wanted.member, *options_.code_page);
    data_set.append =
        wanted.disposition.status == Disposition::Status::modify && wanted.member.empty();
    data_set.joined_dd.clear();
  } else {
    wanted.name = name_in_catalog(wanted.name);
    return catalog().allocate(wanted, request.generation);
  }
  data_set.attributes = merged(wanted.attributes, data_set.attributes);
  return {data_set};
}

void DdChanges::allocate(const CatalogRequest& request) {
  if (options_.dds.contains(request.dd_name) || hooks_.is_open(request.dd_name)) {
    refuse_change(CatalogFault::dd_taken, "DD {} is allocated already", request.dd_name);
  }
  size_t count = 0;
  uint32_t last = 0;
  for (const auto& [name, data_sets] : options_.dds) {
    count += data_sets.size();
    if (!data_sets.empty()) last = std::max(last, data_sets.front().order);
  }
  if (count >= max_dds) {
    refuse_change(CatalogFault::too_many_dds, "the limit of {} DDs is reached", max_dds);
  }
  std::vector<DataSet> data_sets = data_sets_for(request);
  for (DataSet& data_set : data_sets) {
    data_set.order = last + 1;
    data_set.is_dynamic = true;
    data_set.is_freed_at_close = request.data_set.is_freed_at_close;
  }
  dd_to_change(request.dd_name) = std::move(data_sets);
}

void DdChanges::unallocate(const CatalogRequest& request) {
  deconcatenate(request.dd_name);
  for (const DataSet& data_set : std::exchange(dd_to_change(request.dd_name), {})) {
    if (data_set.allocation != 0) catalog().release(data_set.allocation, request.disposition);
  }
}

void DdChanges::concatenate(const CatalogRequest& request) {
  closed_dd(request.dd_name);
  for (const std::string& name : request.appended_dds) closed_dd(name);
  std::vector<DataSet>& whole = dd_to_change(request.dd_name);
  for (const std::string& name : request.appended_dds) {
    for (DataSet& data_set : std::exchange(dd_to_change(name), {})) {
      if (data_set.joined_dd.empty()) data_set.joined_dd = name;
      whole.push_back(std::move(data_set));
    }
  }
  if (!request.is_permanent) return;
  for (DataSet& data_set : whole) data_set.joined_dd.clear();
}

void DdChanges::deconcatenate(const std::string& dd_name) {
  for (const DataSet& data_set : closed_dd(dd_name)) {
    if (options_.dds.contains(data_set.joined_dd)) {
      refuse_change(CatalogFault::dd_taken, "DD {} has been allocated anew", data_set.joined_dd);
    }
  }
  for (DataSet& data_set : std::exchange(dd_to_change(dd_name), {})) {
    const std::string own = std::exchange(data_set.joined_dd, {});
    dd_to_change(own.empty() ? dd_name : own).push_back(std::move(data_set));
  }
}

// The DD may be open. Only its first data set changes, which an open file has no more need of.
void DdChanges::rebind(const CatalogRequest& request) {
  const auto dd = options_.dds.find(request.dd_name);
  if (dd == options_.dds.end() || dd->second.empty()) return;
  const DataSet& old = dd->second.front();
  const DataSetDescription& wanted = request.data_set;
  const bool is_same = described_name(old, request.dd_name, 0, options_.dds) == wanted.name;
  DataSet data_set = old;
  if (old.kind == DataSet::Kind::file || old.kind == DataSet::Kind::temporary) {
    if (!is_same || wanted.member != old.member) {
      data_set = member_of(is_same ? whole_of(old) : find(request).data_set, wanted.member,
                           *options_.code_page);
    }
    data_set.append =
        wanted.disposition.status == Disposition::Status::modify && wanted.member.empty();
    data_set.disposition = old.disposition;
    data_set.disposition.status = wanted.disposition.status;
    data_set.allocation = old.allocation;
    data_set.order = old.order;
    data_set.is_dynamic = old.is_dynamic;
  }
  data_set.attributes = merged(wanted.attributes, data_set.attributes);
  dd_to_change(request.dd_name).front() = std::move(data_set);
}

}  // namespace s370::emulator
