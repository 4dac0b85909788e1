#include "emulator/io/dd_descriptions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <system_error>

#include "common/text/strings.hpp"
#include "emulator/io/cluster.hpp"
#include "emulator/io/failure.hpp"
#include "emulator/io/label.hpp"
#include "emulator/io/library.hpp"
#include "emulator/io/record_format.hpp"
#include "emulator/io/xmit_library.hpp"

namespace s370::emulator {
namespace {

DataSetDescription::Kind described_kind(const DataSet& data_set) {
  using enum DataSetDescription::Kind;
  switch (data_set.kind) {
    case DataSet::Kind::dummy: return dummy;
    case DataSet::Kind::in_stream: return in_stream;
    case DataSet::Kind::standard_stream:
      return data_set.sysout_class != ' ' ? sysout : standard_stream;
    default: return disk;
  }
}

// That of a member's library, for --dd LIB=folder/ as for --dd LIB=folder.
std::string own_file_name(const DataSet& data_set) {
  if (!data_set.file_name.empty()) return to_upper(data_set.file_name);
  const std::filesystem::path& whole = data_set.library.empty() ? data_set.path : data_set.library;
  return to_upper((whole.has_filename() ? whole : whole.parent_path()).filename().native());
}

// A program may ask by name for what it has found in a JFCB, so no two files may share one.
bool has_namesake(const DataSet& data_set, const std::string& name, const DdTable& dds) {
  return std::ranges::any_of(dds, [&](const auto& dd) {
    return std::ranges::any_of(dd.second, [&](const DataSet& other) {
      return other.kind == DataSet::Kind::file &&
             (other.name.empty() ? own_file_name(other) : other.name) == name &&
             whole_of(other).path != whole_of(data_set).path;
    });
  });
}

}  // namespace

std::string described_name(const DataSet& data_set, const std::string& dd_name, size_t index,
                           const DdTable& dds) {
  if (data_set.kind == DataSet::Kind::dummy) return "NULLFILE";
  if (data_set.name.starts_with("&&")) {
    return std::string(temporary_name_prefix) + data_set.name.substr(2, 21);
  }
  if (!data_set.name.empty()) return data_set.name;
  std::string name = own_file_name(data_set);
  if ((data_set.kind == DataSet::Kind::file || !data_set.library.empty()) &&
      is_data_set_name(name) && !has_namesake(data_set, name, dds)) {
    return name;
  }
  return index == 0 ? "DD." + dd_name : fmt::format("DD.{}.N{}", dd_name, index + 1);
}

DataSetDescription describe_data_set(const DataSet& data_set, const CodePage& code_page) {
  DataSetDescription description;
  description.kind = described_kind(data_set);
  description.member = data_set.member;
  description.attributes = data_set.attributes;
  description.disposition = data_set.disposition;
  if (data_set.append) description.disposition.status = Disposition::Status::modify;
  description.is_temporary = data_set.name.starts_with('&') ||
                             (data_set.name.empty() && data_set.kind == DataSet::Kind::temporary);
  description.sysout_class = data_set.sysout_class;
  description.is_dynamic = data_set.is_dynamic;
  description.is_freed_at_close = data_set.is_freed_at_close;
  try {
    description.organization = organization_of(data_set, code_page);
    description.attributes = attributes_for({}, data_set);
    if (const auto sent =
            open_xmit_library(data_set.library.empty() ? data_set.path : data_set.library)) {
      description.attributes = merged(description.attributes, sent->attributes());
    }
    // One in an XMIT file has no label.
    if (description.organization == Organization::library && description.attributes.recfm == 0) {
      if (const auto library = open_library(data_set, code_page)) {
        description.attributes = merged(description.attributes, library->attributes());
      }
    }
  } catch (const IoFailure&) {
    return description;  // OPEN will say what is wrong with it
  }
  return description;
}

std::vector<DdDescription> describe_table(const DdTable& dds, std::string_view only,
                                          const CodePage& code_page) {
  std::vector<DdDescription> all;
  for (const auto& [name, data_sets] : dds) {
    if (data_sets.empty() || (!only.empty() && name != only)) continue;
    DdDescription& dd = all.emplace_back(DdDescription{name, {}});
    for (const DataSet& data_set : data_sets) {
      dd.data_sets.push_back(describe_data_set(data_set, code_page));
      dd.data_sets.back().name = described_name(data_set, name, dd.data_sets.size() - 1, dds);
    }
  }
  std::ranges::stable_sort(
      all, {}, [&dds](const DdDescription& dd) { return dds.at(dd.name).front().order; });
  return all;
}

Organization organization_of(const DataSet& data_set, const CodePage& code_page) {
  if (!data_set.library.empty()) return Organization::library;
  std::error_code error;
  // A pipe or a device must not be read just to see what it is.
  if (data_set.kind != DataSet::Kind::file || is_other(data_set.path, error)) {
    return Organization::sequential;
  }
  if (is_cluster(data_set.path)) return Organization::cluster;
  return open_library(data_set, code_page) ? Organization::library : Organization::sequential;
}

bool is_data_set_name(std::string_view name) {
  constexpr size_t longest = 44;
  return name.size() <= longest && std::ranges::all_of(split(name, '.'), [](auto qualifier) {
           return !qualifier.empty() && std::ranges::all_of(qualifier, [](char c) {
             return continues_symbol(c) || c == '-';
           });
         });
}

}  // namespace s370::emulator
