// The tables of services. To add one, write its function and give it a row here.
#include "emulator/system/services.hpp"
#include "emulator/host/utility_call.hpp"
#include "emulator/system/utility_calls.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <string>
#include <string_view>

#include "emulator/assist/completion.hpp"
#include "emulator/assist/conversions.hpp"
#include "emulator/service/blocks/cvt_routines.hpp"
#include "emulator/service/blocks/task_information.hpp"
#include "emulator/service/gates.hpp"
#include "emulator/service/service_instruction.hpp"
#include "emulator/system/dispatcher.hpp"
#include "emulator/system/events.hpp"
#include "emulator/system/getmain.hpp"
#include "emulator/system/program_calls.hpp"
#include "emulator/system/recovery_routines.hpp"
#include "emulator/system/snap.hpp"
#include "emulator/system/subtasks.hpp"
#include "emulator/system/system_state.hpp"
#include "emulator/system/time_conversion.hpp"
#include "emulator/system/timers.hpp"

namespace s370::emulator {
namespace {

constexpr uint8_t svc_opcode = 0x0A;

void open_as_allocated(ServiceContext& context, SystemState& system) {
  system.data_sets.jfcbs.restore(context, system.access.open_dcbs());
  system.access.open(context, system.access_methods());
}

void open_by_jfcb(ServiceContext& context, SystemState& system) {
  system.data_sets.jfcbs.apply(context, system.access.open_dcbs());
  system.access.open(context, system.access_methods());
}

// SVC 109 serves many macros, told apart by R15. The codes from 240 are our own.
void route_extended_svc(ServiceContext& context, SystemState& system) {
  constexpr uint32_t espie_route = 28, stckconv_route = 240, convtod_route = 241;
  switch (context.cpu.gpr[15]) {
    case espie_route: return system.tasks.running.exits.espie(context);
    case stckconv_route: return convert_from_clock(context);
    case utility_route: return call_utility(context);
    case convtod_route: return convert_to_clock(context);
    default:
      abend(abends::unsupported_extended_svc,
            fmt::format("SVC 109 with routing code {} is not supported", context.cpu.gpr[15]));
  }
}

void post(ServiceContext& context, SystemState& system) {
  post_event(context, context.cpu.gpr[1], context.cpu.gpr[0]);
  system.tasks.call_dispatcher();
}

// For DOM, as a printed line cannot be taken back, and STAX, as the terminal has no attention key.
void accept_request(ServiceContext& context, SystemState& /*system*/) { context.cpu.gpr[15] = 0; }

void unstack(ServiceContext& context, SystemState& system, const ServiceInstruction& /*pr*/) {
  system.tasks.running.linkage_stack.program_return(context);
  drop_ended_routines(system.tasks.running);
}

void call_vsam(ServiceContext& context, SystemState& system) {
  system.vsam.call_routine(context, [&](uint32_t name) {
    context.cpu.gpr[0] = name;
    context.cpu.gpr[1] = 0;
    load_module(context, system);
    return context.address_in(0);
  });
}

// The log would drown in a line for each record, so the access methods sum those up themselves. Nor
// does it show what is, to the program, an instruction like any other.
constexpr bool unlogged = false;

struct SupervisorCall {
  uint8_t number;
  std::string_view name;
  void (*serve)(ServiceContext&, SystemState&) = nullptr;  // null for one that we only name
  bool is_logged = true;
};

constexpr SupervisorCall supervisor_calls[] = {
    {0, "EXCP", [](auto& c, auto& s) { s.bsam.execute_channel_program(c, s.access); }},
    {1, "WAIT", [](auto& c, auto& s) { wait_for_events(c, s.tasks); }},
    {2, "POST", post},
    {3, "EXIT", [](auto& c, auto&) { c.branch(c.requests.all().back().gate); }},
    {4, "GETMAIN", [](auto& c, auto&) { getmain_by_list(c); }},
    {5, "FREEMAIN", [](auto& c, auto&) { freemain_by_list(c); }},
    {6, "LINK",
     [](auto& c, auto& s) {
       if (!link_to_pool_routine(c)) link_to_module(c, s);
     }},
    {7, "XCTL", transfer_control},
    {8, "LOAD", load_module},
    {9, "DELETE", delete_module},
    {10, "GETMAIN or FREEMAIN", [](auto& c, auto&) { getmain_or_freemain_r(c); }},
    {11, "TIME", [](auto& c, auto& s) { s.clock.time(c); }},
    {12, "SYNCH", [](auto& c, auto&) { synch(c); }},
    {13, "ABEND", [](auto& c, auto&) { abend_on_request(c); }},
    {14, "SPIE", [](auto& c, auto& s) { s.tasks.running.exits.spie(c); }},
    {18, "BLDL or FIND", [](auto& c, auto& s) { s.bsam.find_members(c, s.access); }},
    {19, "OPEN", open_as_allocated},
    {20, "CLOSE", [](auto& c, auto& s) { s.access.close(c, s.access_methods(), false); }},
    {21, "STOW", [](auto& c, auto& s) { s.bsam.stow(c, s.access); }},
    {22, "OPEN TYPE=J", open_by_jfcb},
    {23, "CLOSE TYPE=T", [](auto& c, auto& s) { s.access.close(c, s.access_methods(), true); }},
    {24, "DEVTYPE", [](auto& c, auto&) { describe_device(c); }},
    {26, "LOCATE or CATALOG", [](auto& c, auto& s) { s.data_sets.catalog.locate_or_catalog(c); }},
    {27, "OBTAIN", [](auto& c, auto&) { obtain_dscb(c); }},
    {29, "SCRATCH", [](auto& c, auto& s) { s.data_sets.catalog.scratch(c, s.access.open_dcbs()); }},
    {30, "RENAME", [](auto& c, auto& s) { s.data_sets.catalog.rename(c, s.access.open_dcbs()); }},
    {31, "FEOV", [](auto& c, auto& s) { s.access.force_end_of_volume(c, s.access_methods()); }},
    {34, "QEDIT or MGCR", [](auto& c, auto&) { edit_command_queue(c); }},
    {35, "WTO or WTOR", [](auto& c, auto& s) { s.console.write(c); }},
    {36, "WTL", [](auto& c, auto&) { write_to_log(c); }},
    {40, "EXTRACT", [](auto& c, auto&) { extract_task_fields(c); }},
    {41, "IDENTIFY", identify_entry},
    {42, "ATTACH", attach},
    {44, "CHAP", change_priority},
    {46, "TTIMER", test_timer},
    {47, "STIMER", set_timer},
    {48, "DEQ", [](auto& c, auto& s) { s.resources.dequeue(c, s.tasks); }},
    {51, "SNAP", snap},
    {56, "ENQ", [](auto& c, auto& s) { s.resources.enqueue(c, s.tasks); }},
    {60, "STAE or ESTAE", [](auto& c, auto& s) { set_recovery_routine(c, s.tasks.running); }},
    {62, "DETACH", detach},
    {64, "RDJFCB", [](auto& c, auto& s) { s.data_sets.jfcbs.read(c, s.access.open_dcbs()); }},
    {68, "SYNADAF or SYNADRLS", [](auto& c, auto& s) { s.access.analyse_error(c); }},
    {69, "BSP", [](auto& c, auto& s) { s.bsam.backspace(c, s.access); }},
    {87, "DOM", accept_request},
    {93, "TGET or TPUT", [](auto& c, auto& s) { s.terminal.transfer(c); }},
    {94, "terminal control", [](auto& c, auto& s) { s.terminal.control(c); }},
    {96, "STAX", accept_request},
    {99, "DYNALLOC",
     [](auto& c, auto& s) { s.data_sets.dynamic_allocation(c, s.access.open_dcbs()); }},
    {107, "MODESET", [](auto&, auto&) { abend_unauthorized("MODESET"); }},
    {109, "ESPIE, STCKCONV, CONVTOD or a utility", route_extended_svc},
    {119, "TESTAUTH", [](auto& c, auto&) { test_authorization(c); }},
    {120, "GETMAIN, FREEMAIN or STORAGE", [](auto& c, auto&) { getmain_or_freemain_ru(c); }},
    {130, "RACHECK", [](auto& c, auto&) { check_resource(c); }},
    {151, "GET", [](auto& c, auto& s) { s.access.transfer_by_svc(c, false); }, unlogged},
    {152, "PUT", [](auto& c, auto& s) { s.access.transfer_by_svc(c, true); }, unlogged},
    {202, "a CMS command"},
};

struct InstructionService {
  std::string_view mnemonic;
  void (*serve)(ServiceContext&, SystemState&, const ServiceInstruction&);
  bool is_logged = true;
};

constexpr InstructionService instruction_services[] = {
    {"XDECO", [](auto& c, auto&, auto& i) { write_decimal(c, i.number(0), i.address(1)); },
     unlogged},
    {"XDECI", [](auto& c, auto&, auto& i) { scan_decimal(c, i.number(0), i.address(1)); },
     unlogged},
    {"XHEXO", [](auto& c, auto&, auto& i) { write_hexadecimal(c, i.number(0), i.address(1)); },
     unlogged},
    {"XHEXI", [](auto& c, auto&, auto& i) { scan_hexadecimal(c, i.number(0), i.address(1)); },
     unlogged},
    {"XPRNT", [](auto& c, auto& s, auto& i) { s.assist.print(c, i); }, unlogged},
    {"XREAD", [](auto& c, auto& s, auto& i) { s.assist.read(c, i); }, unlogged},
    {"XPNCH", [](auto& c, auto& s, auto& i) { s.assist.punch(c, i); }, unlogged},
    {"XGET", [](auto& c, auto& s, auto& i) { s.assist.get(c, i); }, unlogged},
    {"XPUT", [](auto& c, auto& s, auto& i) { s.assist.put(c, i); }, unlogged},
    {"XDUMP", [](auto& c, auto& s, auto& i) { s.assist.dump(c, i); }},
    {"XLIMD", [](auto& c, auto& s, auto& i) { s.assist.limit_dump(c, i); }},
    {"STCK", [](auto& c, auto& s, auto& i) { s.clock.store_clock(c, i.address(0)); }},
    {"BAKR",
     [](auto& c, auto& s, auto& i) {
       s.tasks.running.linkage_stack.branch_and_stack(c, i.number(0), i.number(1));
     },
     unlogged},
    {"PR", unstack, unlogged},
};

void call_supervisor(ServiceContext& context, SystemState& system, uint8_t number) {
  check_supervisor_call(context, number);
  if (context.options.rules().has_pc370_supervisor) {
    if (system.pc370.call(context, number) == Pc370::Afterwards::exit) system.outcome = Outcome{};
    return;
  }
  const auto* call = std::ranges::find(supervisor_calls, number, &SupervisorCall::number);
  const bool is_known = call != std::end(supervisor_calls);
  if (is_known && call->serve != nullptr) {
    if (call->is_logged)
      context.options.log("SVC {} ({}) at {:06X}", number, call->name, context.caller);
    return call->serve(context, system);
  }
  abend(abends::unsupported_svc(number),
        fmt::format("SVC {}{} is not supported", number,
                    is_known ? fmt::format(" ({})", call->name) : ""));
}

}  // namespace

void call_service(ServiceContext& context, SystemState& system, const Stop& stop) {
  if (stop.instruction[0] == svc_opcode) {
    return call_supervisor(context, system, stop.instruction[1]);
  }
  if (const std::optional<DecodedInstruction> decoded = decode(stop.instruction)) {
    const auto* service = std::ranges::find(instruction_services, decoded->instruction->mnemonic,
                                            &InstructionService::mnemonic);
    if (service != std::end(instruction_services)) {
      if (service->is_logged)
        context.options.log("{} at {:06X}", service->mnemonic, context.caller);
      return service->serve(context, system, {*decoded, context.cpu, stop.length});
    }
  }
  abend(Interruption::operation, "");
}

void call_gate(ServiceContext& context, SystemState& system) {
  const uint32_t address = context.cpu.ia;
  if (gate::qsam.contains(address))
    return system.access.call_routine(context, system.access_methods());
  if (gate::bsam.contains(address)) return system.bsam.call_routine(context, system.access);
  if (gate::vsam.contains(address)) return call_vsam(context, system);
  if (gate::cvt_routines.contains(address)) return call_cvt_routine(context);
  if (address == gate::program_return) return return_from_program(context, system);
  if (address == gate::interruption_return) return system.tasks.running.exits.resume(context);
  if (address == gate::recovery_return) return return_from_recovery(context, system);
  if (address == gate::sort_exit_return) return return_from_sort_exit(context);
  if (address == gate::synch_return) return return_from_synch(context, system);
  if (address == gate::exit_return) return return_from_exit(context, system);
  abend(Interruption::protection,
        fmt::format("the branch is to {:06X}, where the system has no routine; the return address "
                    "is {:06X}",
                    address, gate::program_return));
}

}  // namespace s370::emulator
