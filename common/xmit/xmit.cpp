#include "common/xmit/xmit.hpp"

#include <algorithm>
#include <array>
#include <system_error>
#include <utility>

#include "common/error.hpp"
#include "common/files.hpp"
#include "common/platform/file.hpp"
#include "common/text/strings.hpp"
#include "common/xmit/netdata.hpp"

namespace s370::xmit {
namespace {

// The last qualifier of the data set's name, if that will do.
std::string only_member_name(std::string_view data_set) {
  const std::string_view last = data_set.substr(data_set.rfind('.') + 1);
  const bool will_do = !last.empty() && last.size() <= 8 && starts_symbol(last.front()) &&
                       std::ranges::all_of(last, continues_symbol);
  return will_do ? to_upper(last) : "DATA";
}

bool starts_as_xmit(const std::filesystem::path& path) try {
  std::array<char, 8> start{};
  platform::File::open(path, platform::Access::read).read(0, start);
  return is_netdata({start.data(), start.size()});
} catch (const std::system_error&) {
  return false;
}

}  // namespace

XmitFile read_xmit(std::string_view content, std::string_view title) {
  Transmission sent = read_netdata(content, title);
  XmitFile result{.sender = std::move(sent.sender), .time = std::move(sent.time)};
  bool has_data_set = false;
  for (SentFile& file : sent.files) {
    if (file.is_message && !result.message) {
      result.message = std::move(file.data);
      continue;
    }
    if (std::exchange(has_data_set, true)) {
      throw Error("{}: an XMIT file with more than one data set is not supported", title);
    }
    result.name = file.name;
    result.is_sequential =
        !file.is_unload && (file.data.records.empty() || !is_unload(file.data.records[0]));
    if (result.is_sequential) {
      result.library = {file.data.format, {{only_member_name(file.name)}}, {}};
      result.library.members.push_back(std::move(file.data));
      result.library.block_ttrs.emplace_back();
    } else {
      result.library = read_unload(file.data.records, title);
    }
  }
  return result;
}

std::optional<XmitFile> open_xmit(const std::filesystem::path& path) {
  std::optional<std::filesystem::path> place = xmit_on_disk(path);
  if (!place) return std::nullopt;
  XmitFile file = read_xmit(read_file(*place), place->native());
  for (const std::filesystem::path& name : path.lexically_relative(*place)) {
    if (name == "." || name.empty()) continue;
    const UnloadedEntry* entry = file.library.find(to_upper(name.native()));
    if (entry == nullptr) return std::nullopt;
    const std::string content = file.library.members[entry->member].joined();
    if (!is_netdata(content)) return std::nullopt;
    file = read_xmit(content, (*place /= name).native());
  }
  return file;
}

std::optional<std::filesystem::path> xmit_on_disk(const std::filesystem::path& path) {
  std::error_code error;
  std::filesystem::path file = path;
  while (file.has_relative_path() && !exists(file, error)) file = file.parent_path();
  if (!is_regular_file(file, error) || !starts_as_xmit(file)) return std::nullopt;
  return file;
}

}  // namespace s370::xmit
