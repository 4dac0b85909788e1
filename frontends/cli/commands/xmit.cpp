#include "common/xmit/xmit.hpp"

#include "common/error.hpp"
#include "driver/inspect/xmit_contents.hpp"
#include "frontends/cli/command_line.hpp"
#include "frontends/cli/commands/command.hpp"

namespace s370::frontends {
namespace {

constexpr std::string_view xmit_help = R"(
Usage: s370 xmit FILE [MEMBER...] [-o DIR] [OPTION...]

Lists a file of TSO's TRANSMIT, or unpacks it into a folder. Source becomes text; load modules keep
their aliases and attributes. FILE/MEMBER names an XMIT file inside another.

Examples:
  s370 xmit tools.xmi
  s370 xmit tools.xmi -o tools
  s370 xmit tools.xmi/SOURCE README -o -
)";

}  // namespace

int xmit_command(const Words& words, driver::Console& console) {
  CommandLine line(xmit_help);
  line.value("output,o", "DIR", "unpack into this folder, or with - print as text")
      .flag("replace", "overwrite members that the folder has")
      .value("codepage", "037|1047", "the EBCDIC code page (037)");
  if (!line.parse(words, console)) return 0;
  const driver::Settings settings = line.settings();
  if (settings.files.empty()) throw Error("xmit takes an XMIT file; --help shows how");
  const std::string& name = settings.files.front();
  std::optional<xmit::XmitFile> file = name == "-" ? std::nullopt : xmit::open_xmit(name);
  if (!file && name != "-" && xmit::xmit_on_disk(name)) {
    throw Error("{}: the XMIT file has no such member that is an XMIT file too", name);
  }
  if (!file) file = xmit::read_xmit(driver::read_input(name, console), name);
  driver::keep_only(*file, std::span(settings.files).subspan(1), name);

  const CodePage& code_page = *settings.assembly.code_page;
  const std::optional<std::string> folder = line.get("output");
  if (folder && *folder != "-") {
    driver::unpack_xmit(*file, *folder, line.has("replace"), code_page, console);
  } else {
    driver::write_output(
        "-",
        folder ? driver::members_as_text(*file, code_page) : driver::list_xmit(*file, code_page),
        console);
  }
  return 0;
}

}  // namespace s370::frontends
