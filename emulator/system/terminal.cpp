#include "emulator/system/terminal.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string_view>
#include <utility>

#include "emulator/system/screen.hpp"

namespace s370::emulator {
namespace {

namespace terminal_option {
constexpr uint32_t is_get = 0x80, to_user = 0x40, no_wait = 0x10, editing = 0x03;
constexpr uint32_t as_is = 1, control = 2, full_screen = 3;
}  // namespace terminal_option
namespace terminal_code {
constexpr uint32_t done = 0, no_input = 4, not_a_display = 8, more_to_come = 12, no_terminal = 20;
}

enum class TerminalControl : uint8_t {
  tclearq = 1,
  stbreak = 4,
  stcom,
  sttimeou,
  stcc,
  stattn,
  stsize = 10,
  gtsize,
  sttran = 15,
  stclear,
  gtterm,
  stfsmode,
  stlineno,
  sttmpmd,
};

constexpr uint8_t terminal_blank = 0x40, terminal_new_line = 0x15;

[[noreturn]] void refuse_buffer(std::string_view service, uint32_t buffer, uint32_t size) {
  abend(abends::bad_terminal_buffer,
        fmt::format("the {} bytes for {}, at {:06X}, are not all in the program's storage", size,
                    service, buffer));
}

// A new line at the very end is the one that every message gets.
void put_lines(ServiceContext& context, ByteView text) {
  do {
    const size_t length = std::ranges::find(text, terminal_new_line) - text.begin();
    check(context.host.write_console(text.first(length)));
    text = text.subspan(std::min(length + 1, text.size()));
  } while (!text.empty());
}

void put_on_terminal(ServiceContext& context, uint32_t buffer, uint32_t size, uint32_t editing) {
  if (size == 0) return;
  const std::optional<ByteView> text = context.storage.view(buffer, size);
  if (!text) refuse_buffer("TPUT", buffer, size);
  if (editing == terminal_option::full_screen) {
    for (const Bytes& row : rows_on_screen(*text)) check(context.host.write_console(row));
  } else if (editing != terminal_option::control) {
    put_lines(context, *text);
  }
}

}  // namespace

void Terminal::transfer(ServiceContext& context) {
  auto& gpr = context.cpu.gpr;
  const bool has_list = static_cast<int32_t>(gpr[0]) < 0;
  const uint32_t first = has_list ? context.load(gpr[1], 4, "the parameter list") : gpr[0];
  const uint32_t second = has_list ? context.load(gpr[1] + 4, 4, "the parameter list") : gpr[1];
  const uint32_t size = first & 0xFFFF, buffer = second & address_mask, options = second >> 24;
  if ((options & terminal_option::is_get) != 0) {
    gpr[15] = get(context, buffer, size, options);
  } else if ((options & terminal_option::to_user) != 0 || first >> 16 != 0) {
    gpr[15] = terminal_code::no_terminal;
  } else {
    put_on_terminal(context, buffer, size, options & terminal_option::editing);
    gpr[15] = terminal_code::done;
  }
}

uint32_t Terminal::get(ServiceContext& context, uint32_t buffer, uint32_t size, uint32_t options) {
  if (size != 0 && !context.storage.contains(buffer, size)) refuse_buffer("TGET", buffer, size);
  Bytes line;
  if (unread_) {
    line = *std::exchange(unread_, std::nullopt);
  } else {
    const IoStatus status =
        context.await({.kind = &requests::read_console, .record = &line}).status;
    check(status);
    if (!status.ok()) {
      context.cpu.gpr[1] = 0;
      if ((options & terminal_option::no_wait) != 0) return terminal_code::no_input;
      // Most programs never look for that code, and would ask for ever.
      if (std::exchange(has_told_of_end_, true)) {
        abend(abends::terminal_gone, "TGET asks for input again, and standard input has ended");
      }
      context.fill(buffer, size, terminal_blank, "the buffer");
      return terminal_code::no_terminal;
    }
  }
  if (line.size() > size) unread_ = Bytes(line.begin() + size, line.end());
  line.resize(std::min<size_t>(line.size(), size));
  context.cpu.gpr[1] = static_cast<uint32_t>(line.size());
  if ((options & terminal_option::as_is) == 0) line.resize(size, terminal_blank);
  context.write(buffer, line, "the buffer");
  return unread_ ? terminal_code::more_to_come : terminal_code::done;
}

void Terminal::control(ServiceContext& context) {
  using enum TerminalControl;
  auto& gpr = context.cpu.gpr;
  gpr[15] = terminal_code::done;
  switch (static_cast<TerminalControl>(gpr[0] >> 24)) {
    // Lines that are yet to be read are not typed ahead: they may be a whole session's.
    case tclearq:
      if (static_cast<int32_t>(gpr[1]) < 0) unread_.reset();
      return;
    case stsize:
      lines_ = gpr[0] & 0xFF;
      line_size_ = gpr[1] & 0xFF;
      return;
    case gtsize:
      gpr[0] = lines_;
      gpr[1] = line_size_;
      return;
    case stbreak:
    case stcom:
    case sttimeou:
    case stcc:
    case stattn:
    case sttran: return;
    case stclear:
    case gtterm:
    case stfsmode:
    case stlineno:
    case sttmpmd: gpr[15] = terminal_code::not_a_display; return;
  }
  abend(abends::unsupported_svc(94),
        fmt::format("terminal control (SVC 94) with entry code {} is not supported", gpr[0] >> 24));
}

}  // namespace s370::emulator
