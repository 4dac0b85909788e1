#include "driver/linking/module_file.hpp"

#include <algorithm>
#include <system_error>
#include <utility>

#include "common/deck/load_module.hpp"
#include "common/deck/object_deck.hpp"
#include "common/files.hpp"
#include "common/text/card_images.hpp"
#include "common/text/source_form.hpp"
#include "common/text/strings.hpp"
#include "common/text/text_file.hpp"
#include "common/text/unicode.hpp"
#include "common/xmit/netdata.hpp"
#include "common/xmit/xmit.hpp"
#include "driver/catalog/io_errors.hpp"
#include "driver/linking/link_input.hpp"
#include "emulator/io/label.hpp"

namespace s370::driver {
namespace {

bool is_program_object(std::string_view content) {
  return code_page_037().decode(as_bytes(content.substr(0, 7))) == "IEWPLMH";
}

bool is_module_content(std::string_view content) {
  return is_object_deck(content) || is_load_module(content) || is_program_object(content);
}

std::string content_of(const xmit::SentRecords& records, const CodePage& code_page) {
  std::string joined = records.joined();
  return is_module_content(joined) || xmit::is_netdata(joined) ? joined : records.text(code_page);
}

ObjectModule statements_in(const ModuleFile& file) {
  ObjectModule statements{file.title};
  const std::string text = decode_text(file.content, file.title);
  uint32_t number = file.first_line;
  for (const std::string_view line : split_lines(text)) {
    const auto card = utf8_to_latin1(line);
    if (!card) fail({file.title, number}, "this card has a character that the code page lacks");
    statements.cards.push_back({DeckCard::Place::after, code_page_037().encode(*card), number++});
  }
  return statements;
}

void add_directory_entry(ModuleFile& file, const std::optional<emulator::DirectoryEntry>& listed) {
  if (!listed || !file.holds_modules()) return;
  file.name = listed->name;
  file.entry = decode_module_entry(listed->user_data, !listed->alias_of.empty());
  if (file.entry) file.entry->attributes.alias_of = listed->alias_of;
}

const xmit::UnloadedEntry& only_member(const xmit::UnloadedLibrary& library,
                                       const std::string& title) {
  const auto is_member = [](const xmit::UnloadedEntry& entry) { return entry.alias_of.empty(); };
  const auto count = std::ranges::count_if(library.entries, is_member);
  if (count == 1) return *std::ranges::find_if(library.entries, is_member);
  throw Error(
      "{0}: this library has {1} members; name one as {0}/MEMBER. `s370 xmit {0}` lists them",
      title, count);
}

ModuleFile read_from_xmit(const std::filesystem::path& path, std::string title,
                          const CodePage& code_page) {
  std::optional<xmit::XmitFile> file = xmit::open_xmit(path);
  const xmit::UnloadedEntry* entry = file ? &only_member(file->library, title) : nullptr;
  if (!file && (file = xmit::open_xmit(path.parent_path()))) {
    entry = file->library.find(to_upper(path.filename().native()));
  }
  if (entry == nullptr) throw Error("{}: the XMIT file has no such member", title);
  ModuleFile member{std::move(title), content_of(file->library.members[entry->member], code_page)};
  add_directory_entry(member, {{entry->name, entry->alias_of, entry->user_data}});
  return member;
}

std::vector<std::filesystem::path> possible_decks(const std::filesystem::path& folder) {
  std::vector<std::filesystem::path> paths;
  std::error_code error;
  for (std::filesystem::directory_iterator entry(folder, error), end; !error && entry != end;
       entry.increment(error)) {
    const std::string extension = to_lower(entry->path().extension().native());
    std::error_code ignored;
    if ((extension.empty() || is_one_of(extension, ".obj .o")) && entry->is_regular_file(ignored) &&
        is_inside(entry->path(), folder)) {
      paths.push_back(entry->path());
    }
  }
  std::ranges::sort(paths);
  return paths;
}

// An alias keeps its entry point when it is renamed, but not when the deck has been replaced.
void apply_directory_entry(ObjectModule& deck, const ModuleFile& file) {
  const bool is_alias = !file.entry->attributes.alias_of.empty();
  if (const auto start = is_alias ? start_at(deck, file.name) : std::nullopt) deck.start = start;
  if (file.entry->length != module_entry_of(deck).length) return;
  deck.attributes = file.entry->attributes;
  for (size_t i = 0; is_alias && i < deck.symbols.size(); ++i) {
    const ExternalSymbol& section = deck.symbols[i];
    if (section.holds_text() && file.entry->entry_point - section.address < section.length) {
      deck.start = {static_cast<EsdId>(i + 1), file.entry->entry_point};
    }
  }
}

}  // namespace

bool ModuleFile::holds_modules() const { return is_module_content(content); }

std::vector<ObjectModule> ModuleFile::modules() const {
  if (is_program_object(content)) {
    throw Error("{}: this is a program object of z/OS, which is not supported; link it into a PDS",
                title);
  }
  if (is_load_module(content)) return {read_load_module(content, title, entry)};
  if (!is_object_deck(content)) return {statements_in(*this)};
  std::vector<ObjectModule> deck = read_deck(content, title);
  if (entry && deck.size() == 1) apply_directory_entry(deck.front(), *this);
  return deck;
}

ObjectModule ModuleFile::loaded(const Complain& complain) const {
  if (!holds_modules()) throw Error("{}: this is not an object deck, nor a load module", title);
  LinkInput input({}, {}, complain);
  input.add(modules());
  LinkUnit unit = std::move(input.take_units().front());
  const auto attributes = unit.modules.empty() ? std::nullopt : unit.modules.front().attributes;
  unit.options.may_be_missing = [](const std::string&) { return true; };
  ObjectModule linked = emulator::link(std::move(unit.modules), unit.options);
  linked.attributes = attributes;
  return linked;
}

ModuleFile module_file(std::string title, std::string content) {
  if (const auto records = is_module_content(content) ? std::nullopt : variable_records(content)) {
    std::string joined;
    for (const std::string_view record : *records) joined += record;
    if (is_module_content(joined)) content = std::move(joined);
  }
  return {std::move(title), std::move(content)};
}

ModuleFile read_module_file(const emulator::DataSet& data_set, std::string title,
                            const CodePage& code_page) {
  return as_error([&] {
    ModuleFile file{std::move(title)};
    if (data_set.kind == emulator::DataSet::Kind::file) {
      file = module_file(std::move(file.title), read_file(data_set.path));
    } else {
      file.content =
          content_of({{}, emulator::read_records(data_set, {}, code_page).records}, code_page);
    }
    file.first_line = data_set.first_line;
    if (!data_set.member.empty()) {
      const auto library = emulator::open_library(data_set, code_page);
      if (library) add_directory_entry(file, library->find(data_set.member));
    }
    return file;
  });
}

ModuleFile read_module_file(const std::filesystem::path& path, std::string title,
                            const CodePage& code_page) {
  if (xmit::xmit_on_disk(path)) return read_from_xmit(path, std::move(title), code_page);
  const std::filesystem::path folder = path.has_parent_path() ? path.parent_path() : ".";
  const std::string name = to_upper(path.filename().native());
  emulator::DataSet data_set{.path = path};
  std::error_code error;
  if (is_directory(folder, error) && exists(emulator::label_path(folder), error)) {
    data_set.library = folder;
    data_set.member = name;
    if (!exists(path, error)) {
      data_set = as_error([&] {
                   return emulator::open_library(data_set, code_page)->member(name);
                 }).value_or(data_set);
    }
  }
  return read_module_file(data_set, std::move(title), code_page);
}

DeckIndex index_of_decks(const std::filesystem::path& library, const CodePage& code_page) {
  DeckIndex index;
  const auto add = [&index](const std::filesystem::path& path, const auto& read) {
    try {
      const ModuleFile file = read();
      if (file.entry || !is_object_deck(file.content)) return;
      for (const ObjectModule& module : file.modules()) {
        for (const ExternalSymbol& symbol : module.symbols) {
          if (symbol.holds_text()) index.emplace(symbol.name, path);
        }
        for (const EntryName& entry : module.entries) index.emplace(entry.name, path);
      }
    } catch (const Error&) {
      return;  // nobody has asked for this file
    }
  };
  if (const auto file = xmit::open_xmit(library)) {
    for (const xmit::UnloadedEntry& entry : file->library.entries) {
      if (!entry.alias_of.empty() || !emulator::is_member_name(entry.name)) continue;
      add(library / entry.name, [&] {
        return ModuleFile{entry.name, file->library.members[entry.member].joined()};
      });
    }
  }
  for (const std::filesystem::path& path : possible_decks(library)) {
    add(path, [&] { return read_module_file(path, path.native(), code_page); });
  }
  return index;
}

std::optional<StartAddress> start_at(const ObjectModule& linked, std::string_view name) {
  for (size_t i = 0; i < linked.symbols.size(); ++i) {
    const ExternalSymbol& symbol = linked.symbols[i];
    if (symbol.holds_text() && symbol.name == name) {
      return StartAddress{static_cast<EsdId>(i + 1), symbol.address};
    }
  }
  const auto entry = std::ranges::find(linked.entries, name, &EntryName::name);
  if (entry == linked.entries.end()) return std::nullopt;
  return StartAddress{entry->section, entry->address};
}

}  // namespace s370::driver
