#include "assembler/reader/library.hpp"

#include <algorithm>
#include <array>
#include <tuple>
#include <utility>

#include "assembler/reader/built_in_macros.hpp"
#include "common/error.hpp"
#include "common/files.hpp"
#include "common/text/source_form.hpp"
#include "common/text/strings.hpp"
#include "common/text/text_file.hpp"
#include "common/text/unicode.hpp"
#include "common/xmit/xmit.hpp"

namespace s370::assembler {
namespace {

// In order of preference. A COPY statement puts the first two last.
constexpr size_t macro_extension_count = 2;
const std::vector<std::string_view>& member_extensions() {
  static const std::vector<std::string_view> extensions = [] {
    auto all = with_source_extensions({".mac", ".macro", "", ".cpy", ".copy", ".inc"});
    all.emplace_back(".txt");
    return all;
  }();
  return extensions;
}

// Lower is better; the number of extensions for a file that is no member.
size_t extension_rank(const std::filesystem::path& path) {
  const std::string extension = to_lower(path.extension().string());
  return std::ranges::find(member_extensions(), extension) - member_extensions().begin();
}

}  // namespace

bool has_member_extension(const std::filesystem::path& path) {
  return extension_rank(path) < member_extensions().size();
}

uint32_t MemberLibrary::add(SourceFile file) {
  std::string_view text = workspace_.sources.files.emplace_back(std::move(file)).text;
  std::vector<Card>& cards = cards_.emplace_back();
  const size_t line_count = count_lines(text);
  check_limit(line_count, limits::source_lines);
  workspace_.hold(text.size() + line_count * (sizeof(Card) + sizeof(std::string_view)));
  cards.reserve(line_count);
  std::string punched;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(text.size(), line.size() + 1));
    if (is_plain_ascii(line)) {
      cards.push_back({line});
    } else {
      cards.push_back(punch_card(line, punched));
      cards.back().text = workspace_.keep(punched);
    }
  }
  return static_cast<uint32_t>(workspace_.sources.files.size() - 1);
}

void MemberLibrary::list_folders() {
  std::string damage;
  for (const std::filesystem::path& folder : workspace_.options.libraries) {
    Listing& listing = listings_.emplace_back();
    try {
      if (auto file = xmit::open_xmit(folder))
        unloaded_[listings_.size() - 1] = std::move(file->library);
    } catch (const Error& error) {
      damage = error.what();
    }
    std::error_code error;
    for (std::filesystem::directory_iterator entry(folder, error), end; !error && entry != end;
         entry.increment(error)) {
      const std::filesystem::path& path = entry->path();
      if (!has_member_extension(path)) continue;
      listing.emplace(to_upper(path.stem().string()), path);
    }
  }
  if (damage.empty()) return;
  throw Fault({}, msg::unreadable_member, "{}",
              utf8_to_latin1(damage).value_or("an XMIT file is damaged"));
}

uint32_t MemberLibrary::load_from_xmit(size_t library, const xmit::UnloadedEntry& entry) {
  const std::filesystem::path& file = workspace_.options.libraries[library];
  const std::string name = (file / latin1_to_utf8(entry.name)).string();
  if (const auto known = loaded_.find(name); known != loaded_.end()) return known->second;
  const std::string& text = texts_.emplace_back(
      unloaded_.at(library).members[entry.member].text(*workspace_.options.code_page));
  return loaded_[name] =
             add({.name = name, .path = xmit::xmit_on_disk(file).value_or(file), .text = text});
}

uint32_t MemberLibrary::load(const std::filesystem::path& path) {
  const std::string name = path.string();
  if (const auto known = loaded_.find(name); known != loaded_.end()) return known->second;
  try {
    const std::string& text =
        texts_.emplace_back(decode_text(read_file(path), name, *workspace_.options.code_page));
    return loaded_[name] = add({.name = name, .path = path, .text = text});
  } catch (const Error& error) {
    workspace_.spend(limits::steps.most / 20);  // it may be large, and be asked for again
    throw Fault({}, msg::unreadable_member, "{}",
                utf8_to_latin1(error.what()).value_or("a member cannot be read"));
  }
}

std::vector<uint32_t> MemberLibrary::find(std::string_view name, Use use) {
  constexpr size_t steps_per_search = 100;
  constexpr size_t steps_per_file = 2000;
  if (listings_.empty()) list_folders();
  const auto preference = [use](const std::filesystem::path& path) {
    const size_t rank = extension_rank(path);
    return std::tuple(use == Use::copy && rank < macro_extension_count, rank, path);
  };

  workspace_.spend(steps_per_search);
  std::vector<uint32_t> files;
  for (size_t i = 0; i < listings_.size(); ++i) {
    std::vector<std::filesystem::path> paths;
    for (auto [entry, end] = listings_[i].equal_range(name); entry != end; ++entry) {
      workspace_.spend(steps_per_file);
      std::error_code error;
      if (std::filesystem::is_regular_file(entry->second, error) &&
          is_inside(entry->second, workspace_.options.libraries[i])) {
        paths.push_back(entry->second);
      }
    }
    std::ranges::sort(paths, {}, preference);
    for (const std::filesystem::path& path : paths) files.push_back(load(path));
    if (const auto unloaded = unloaded_.find(i); unloaded != unloaded_.end()) {
      workspace_.spend(unloaded->second.entries.size());
      if (const auto* entry = unloaded->second.find(name))
        files.push_back(load_from_xmit(i, *entry));
    }
  }
  if (const Resource* member = find_built_in_macro(name, workspace_.options.rules())) {
    const auto [entry, is_new] = loaded_built_in_.try_emplace(member->name);
    if (is_new) {
      entry->second = add(
          {.name = fmt::format("<built-in>/{}.mac", name), .built_in = true, .text = member->text});
    }
    if (workspace_.options.rules().source.built_in_macros_beat_libraries) files.clear();
    files.push_back(entry->second);
  }
  return files;
}

}  // namespace s370::assembler
