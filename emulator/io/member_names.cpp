#include "emulator/io/member_names.hpp"

#include <algorithm>
#include <system_error>
#include <utility>
#include <vector>

#include "common/files.hpp"
#include "common/text/ebcdic.hpp"
#include "common/text/source_form.hpp"
#include "common/text/strings.hpp"

namespace s370::emulator {
namespace {

// Lower is better.
std::optional<size_t> member_rank(const std::filesystem::path& file) {
  static const std::vector<std::string_view> extensions = [] {
    auto all = with_source_extensions({"", ".mac", ".macro", ".cpy", ".copy", ".inc"});
    all.insert(all.end(), {".txt", ".jcl", ".proc", ".dat", ".obj", ".o"});
    return all;
  }();
  const auto found = std::ranges::find(extensions, to_lower(file.extension().native()));
  if (found == extensions.end()) return std::nullopt;
  return found - extensions.begin();
}

bool is_own_file(const std::filesystem::directory_entry& entry,
                 const std::filesystem::path& folder) {
  std::error_code error;
  return entry.is_regular_file(error) && (!entry.is_symlink(error) || is_inside(entry, folder));
}

}  // namespace

bool is_member_name(std::string_view name) {
  return !name.empty() && name.size() <= 8 && std::ranges::all_of(name, [](char c) {
    return (c >= 'A' && c <= 'Z') || is_digit(c) ||
           std::string_view("$#@_-+{}").find(c) != std::string_view::npos;
  });
}

bool precedes_in_directory(std::string_view a, std::string_view b) {
  const auto ebcdic = [](char c) { return code_page_037().encode(c); };
  return std::ranges::lexicographical_compare(a, b, {}, ebcdic, ebcdic);
}

std::string member_name_of(const std::filesystem::path& file) {
  std::string name = to_upper(file.stem().native());
  return is_member_name(name) && member_rank(file) ? name : "";
}

std::map<std::string, std::filesystem::path, std::less<>> member_files(
    const std::filesystem::path& folder) {
  std::map<std::string, std::filesystem::path, std::less<>> files;
  std::error_code error;
  for (std::filesystem::directory_iterator entry(folder, error), end; !error && entry != end;
       entry.increment(error)) {
    const std::filesystem::path& file = entry->path();
    std::string name = member_name_of(file);
    if (name.empty() || !is_own_file(*entry, folder)) continue;
    const auto [known, is_new] = files.try_emplace(std::move(name), file);
    if (!is_new &&
        std::pair(member_rank(file), file) < std::pair(member_rank(known->second), known->second)) {
      known->second = file;
    }
  }
  return files;
}

std::optional<std::filesystem::path> member_file(const std::filesystem::path& folder,
                                                 std::string_view name) {
  if (!is_member_name(name)) return std::nullopt;
  std::error_code error;
  if (const std::filesystem::directory_entry exact(folder / name, error);
      is_own_file(exact, folder)) {
    return exact.path();
  }
  const auto files = member_files(folder);
  const auto found = files.find(name);
  if (found == files.end()) return std::nullopt;
  return found->second;
}

}  // namespace s370::emulator
