// RECV370: receives the XMIT file of XMITIN into SYSUT2.
#include <utility>

#include "common/text/strings.hpp"
#include "common/xmit/xmit.hpp"
#include "driver/catalog/io_errors.hpp"
#include "driver/utilities/data_set_utilities.hpp"
#include "driver/utilities/member_copy.hpp"
#include "emulator/io/xmit_library.hpp"

namespace s370::driver::utilities {
namespace {

xmit::XmitFile read_transmission(const UtilityStep& step) {
  const Allocation& input = step.require_dd("XMITIN").front();
  if (input.data_set.kind == emulator::DataSet::Kind::file) {
    if (auto file = xmit::open_xmit(input.data_set.path)) return std::move(*file);
  }
  const xmit::SentRecords cards{{}, read_whole(step, "XMITIN").records};
  return xmit::read_xmit(cards.joined(), input.title());
}

}  // namespace

void run_receive(UtilityStep& step) {
  step.list_on("RECVLOG");
  xmit::XmitFile file = read_transmission(step);
  step.print(
      fmt::format("{} was sent by {}", file.name.empty() ? "The data" : file.name, file.sender));
  if (file.message) {
    for (const Bytes& line : file.message->records)
      step.print(trim_right(step.code_page().decode(line)));
  }
  if (file.is_sequential) {
    const xmit::SentRecords& sent = file.library.members.front();
    return write_whole(step, "SYSUT2", as_error([&] { return emulator::records_of(sent); }));
  }
  const auto library = emulator::make_unloaded_library(std::move(file.library), {});
  std::vector<MemberCopy> copies;
  for (const emulator::DirectoryEntry& entry : library->entries()) {
    if (emulator::is_member_name(entry.name)) {
      copies.push_back({entry, entry.name, true});
    } else {
      step.complain(step.place(), 4,
                    fmt::format("member '{}' is left out: no file may have that name", entry.name));
    }
  }
  as_error([&] { copy_members(step, *library, "SYSUT2", std::move(copies)); });
}

}  // namespace s370::driver::utilities
