#include "emulator/system/snap.hpp"

#include <fmt/format.h>

#include <string>
#include <string_view>
#include <utility>

#include "emulator/service/dump_lines.hpp"
#include "emulator/service/psw.hpp"
#include "emulator/system/system_state.hpp"

namespace s370::emulator {
namespace {

constexpr std::string_view snap_list = "the SNAP parameter list";
constexpr uint32_t max_snap_areas = 1000;

// What a parameter list asks for. An address is 0 if it is not given.
struct SnapRequest {
  uint32_t id = 0;
  uint32_t pdata = 0;
  uint32_t dcb = 0;
  uint32_t areas = 0;
  uint32_t headings = 0;
  uint32_t title = 0;
};

// MVS's list has flags in its second byte. Decks of release 1.0.0 have zero there, and a shorter
// layout. z390's title takes the place of the TCB's address, with a flag that MVS leaves unused.
SnapRequest read_snap_request(const ServiceContext& context) {
  constexpr uint32_t mvs_layout = 0x40, has_areas = 0x02, has_headings = 0x01, has_title = 0x01;
  const auto byte = [&](uint32_t offset) {
    return context.load(context.cpu.gpr[1] + offset, 1, snap_list);
  };
  const auto address = [&](uint32_t offset, bool is_given = true) {
    return is_given ? context.load(context.cpu.gpr[1] + offset, 4, snap_list) & address_mask : 0;
  };
  const uint32_t flags = byte(1);
  if ((flags & mvs_layout) == 0) {
    return {byte(0), byte(3), address(4), address(12), address(16), address(20)};
  }
  return {.id = byte(0),
          .pdata = byte(6),
          .dcb = address(8),
          .areas = address(16, (flags & has_areas) != 0),
          .headings = address(20, (flags & has_headings) != 0),
          .title = address(12, (byte(3) & has_title) != 0)};
}

namespace pdata {
constexpr uint32_t save_areas = 0xC0, registers = 0x20, modules = 0x08, psw = 0x04, subpools = 0x02;
}

class SnapDump {
 public:
  SnapDump(ServiceContext& context, const SystemState& system, const SnapRequest& request,
           PrintLine print)
      : context_(context), system_(system), request_(request), print_(std::move(print)) {}

  void write() const {
    const uint32_t wanted = request_.pdata;
    const Cpu& cpu = context_.cpu;
    print_(fmt::format("1SNAP DUMP  ID = {:03}  {}", request_.id, counted_text(request_.title)));
    if ((wanted & pdata::psw) != 0) {
      print_(fmt::format("0 PSW           FF850033 {:08X}", psw_second_word(cpu, 2)));
    }
    if ((wanted & pdata::registers) != 0) {
      dump_general_registers(cpu, print_);
      dump_float_registers(cpu, print_);
    }
    if ((wanted & pdata::save_areas) != 0) write_save_areas();
    if ((wanted & pdata::modules) != 0) write_modules();
    if ((wanted & pdata::subpools) != 0) write_subpools();
    if (request_.areas != 0) write_listed_areas();
    print_("0END OF DUMP");
  }

 private:
  // A byte of length, then text; or nothing, for address 0.
  std::string counted_text(uint32_t address) const {
    if ((address & address_mask) == 0) return "";
    const uint32_t length = context_.load(address, 1, "a SNAP heading");
    return context_.code_page().decode(context_.view(address + 1, length, "a SNAP heading"));
  }

  void write_area(std::string_view name, Range area) const {
    print_(fmt::format("0{}  {:06X} TO {:06X}", name, area.begin, area.end - 1));
    dump_storage(context_.storage, area, print_);
  }

  void write_save_areas() const {
    constexpr uint32_t size = 72;
    uint32_t area = context_.address_in(13);
    for (uint32_t n = 0; n < max_snap_areas && area != 0 && context_.storage.accessible(area, size);
         ++n) {
      write_area("SAVE AREA", {area, area + size});
      area = context_.load(area + 4, 4, "the save area") & address_mask;
    }
  }

  void write_modules() const {
    for (const LoadedModule& loaded : system_.programs.modules()) {
      write_area("MODULE " + loaded.name,
                 {loaded.base, loaded.base + module_length(*loaded.module)});
    }
  }

  void write_subpools() const {
    for (const auto& [subpool, owned] : system_.region.subpools()) {
      if (subpool == Region::system_subpool) continue;
      for (const Range area : owned.ranges()) write_area(fmt::format("SUBPOOL {}", subpool), area);
    }
  }

  // Pairs of first and last addresses. In both lists, the high bit marks the last word.
  void write_listed_areas() const {
    uint32_t headings = request_.headings;
    for (uint32_t n = 0; n < max_snap_areas; ++n) {
      const uint32_t pair = request_.areas + 8 * n;
      const uint32_t first = context_.load(pair, 4, "the list of areas") & address_mask;
      const uint32_t last = context_.load(pair + 4, 4, "the list of areas");
      std::string name = "STORAGE";
      if (headings != 0) {
        const uint32_t heading = context_.load(headings, 4, "the list of headings");
        if ((heading & address_mask) != 0) name = counted_text(heading);
        headings = static_cast<int32_t>(heading) < 0 ? 0 : headings + 4;
      }
      write_area(name, {first, (last & address_mask) + 1});
      if (static_cast<int32_t>(last) < 0) return;
    }
    abend(abends::bad_snap_request,
          fmt::format("the list of areas has no end within the limit of {}; the high bit "
                      "of its last word must be on",
                      max_snap_areas));
  }

  ServiceContext& context_;
  const SystemState& system_;
  SnapRequest request_;
  PrintLine print_;
};

}  // namespace

void snap(ServiceContext& context, SystemState& system) {
  const SnapRequest request = read_snap_request(context);
  bool is_open = true;
  SnapDump(context, system, request, [&](std::string_view text) {
    const Bytes line = context.code_page().encode(text);
    if (request.dcb == 0) {
      check(context.host.write_console(ByteView(line).subspan(1)));
    } else if (is_open) {
      is_open = system.access.write_line(context, request.dcb, line);
    }
  }).write();
  context.cpu.gpr[15] = is_open ? 0 : 4;
}

}  // namespace s370::emulator
