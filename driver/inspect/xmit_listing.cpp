#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "common/deck/load_module.hpp"
#include "common/deck/object_deck.hpp"
#include "common/error.hpp"
#include "common/text/plural.hpp"
#include "common/text/strings.hpp"
#include "common/text/unicode.hpp"
#include "common/xmit/netdata.hpp"
#include "driver/inspect/module_source.hpp"
#include "driver/inspect/xmit_contents.hpp"
#include "emulator/io/record_format.hpp"
#include "emulator/io/xmit_library.hpp"

namespace s370::driver {
namespace {

std::string_view kind_of_member(const xmit::SentRecords& member) {
  const std::string content = member.joined();
  if (xmit::is_netdata(content)) return "XMIT file";
  if (is_load_module(content)) return "load module";
  return is_object_deck(content) ? "object deck" : "";
}

std::string lines_of(const xmit::SentRecords& member, const CodePage& code_page) {
  std::string text;
  for (const Bytes& record : member.records)
    text.append(trim_right(code_page.display(record))) += '\n';
  return text;
}

std::string xmit_heading(const xmit::XmitFile& file) {
  std::string text;
  if (!file.library.entries.empty() || !file.name.empty()) {
    text =
        fmt::format("Data set  {}, {}, {}\n", file.name.empty() ? "with no name" : file.name,
                    file.is_sequential ? "sequential" : "a library",
                    emulator::describe_attributes(emulator::record_format_of(file.library.format)));
  }
  text += "Sent by   " + file.sender;
  if (const std::string_view time = file.time; time.size() >= 8) {
    text += fmt::format(" on {}-{}-{}", time.substr(0, 4), time.substr(4, 2), time.substr(6, 2));
  }
  return text + '\n';
}

}  // namespace

void keep_only(xmit::XmitFile& file, std::span<const std::string> members, std::string_view title) {
  if (members.empty()) return;
  std::set<size_t> wanted;
  for (const std::string& name : members) {
    const xmit::UnloadedEntry* entry = file.library.find(to_upper(name));
    if (entry == nullptr) throw Error("{}: there is no member {}", title, name);
    wanted.insert(entry->member);
  }
  std::erase_if(file.library.entries,
                [&](const xmit::UnloadedEntry& entry) { return !wanted.contains(entry.member); });
  file.message.reset();
}

std::string list_xmit(const xmit::XmitFile& file, const CodePage& code_page) {
  std::string text = xmit_heading(file);
  if (file.message) text += "\nMessage\n" + lines_of(*file.message, code_page);
  if (!file.library.entries.empty()) text += "\nMember     Records\n";
  std::vector<std::string_view> kinds(file.library.members.size());
  std::ranges::transform(file.library.members, kinds.begin(), kind_of_member);
  for (const xmit::UnloadedEntry& entry : file.library.entries) {
    const bool is_alias = !entry.alias_of.empty();
    std::string remark(is_alias ? "alias of " + latin1_to_utf8(entry.alias_of)
                                : kinds[entry.member]);
    if (const auto module = decode_module_entry(entry.user_data, is_alias);
        module && kinds[entry.member] == "load module") {
      remark += fmt::format(", {}, entry at {:06X}{}{}", counted(module->length, "byte"),
                            module->entry_point, module->is_overlay ? ", OVLY" : "",
                            attribute_words(module->attributes));
    }
    text += trim_right(fmt::format("{:8}  {:8}  {}", latin1_to_utf8(entry.name),
                                   file.library.members[entry.member].records.size(), remark));
    text += '\n';
  }
  return printable(text);
}

std::string members_as_text(const xmit::XmitFile& file, const CodePage& code_page) {
  std::string text;
  for (const xmit::UnloadedEntry& entry : file.library.entries) {
    if (entry.alias_of.empty()) text += lines_of(file.library.members[entry.member], code_page);
  }
  return text;
}

}  // namespace s370::driver
