#include "emulator/system/sdwa.hpp"

#include <string_view>

#include "emulator/service/psw.hpp"

namespace s370::emulator {
namespace {

constexpr std::string_view sdwa_name = "the SDWA";

// By IBM's names, without their prefix.
namespace sdwa_field {
constexpr uint32_t parm = 0x00, abcc = 0x04, ctl1 = 0x08, ctl2 = 0x10, grsv = 0x18, name = 0x58;
constexpr uint32_t epa = 0x60, ec1 = 0x68, ec2 = 0x78, srsv = 0x88, idnt = 0xC8, erra = 0xE8;
constexpr uint32_t iofs = 0xEE, rtya = 0xF0, reca = 0xF4, rcde = 0xFC, acf2 = 0xFD, dpla = 0x13C;
constexpr uint32_t snpa = 0x140, xpad = 0x170, ra = 0x190, vra_length = 108;
}  // namespace sdwa_field

// What z/OS adds: pointers, the first extension, and the doubleword for ESTAEX's parameter. A retry
// routine may still look at them, so they are the task's and outlast the SDWA.
namespace sdwa_extension {
constexpr uint32_t srvp = 0x04, rc1 = 0x20, crc = rc1 + 0x2C, length = 0x100;
constexpr uint32_t remrec = 0xF0, parameter = 0xF8;  // these places are our own
}  // namespace sdwa_extension

// SDWAERRA to SDWAERRD.
uint32_t error_flags(const SdwaFacts& facts) {
  const Failure& failure = facts.failure;
  const auto flag = [](bool is_on, uint32_t bit) { return is_on ? bit : 0; };
  const uint32_t cause = failure.abend.interruption != Interruption::none ? 0x40
                         : failure.retry == Failure::Retry::allowed       ? 0x10
                                                                          : 0x08;
  return cause << 24 | 0x04 << 16 | flag(facts.follows_failed_routine, 0x8000) |
         flag(facts.is_in_exit, 0x2000) | flag(facts.is_percolated, 0x1000) |
         flag(failure.retry != Failure::Retry::allowed, 0x80) |
         flag(!facts.owner_was_running, 0x40) | flag(facts.routine.was_entered, 0x20);
}

class SdwaWriter {
 public:
  SdwaWriter(ServiceContext& context, uint32_t sdwa) : context_(context), sdwa_(sdwa) {}

  void set(uint32_t offset, uint32_t length, uint64_t value) const {
    context_.store(sdwa_ + offset, length, value, sdwa_name);
  }

  // The PSW in both of its modes, what goes with it, and the registers.
  void set_state(uint32_t basic, uint32_t extended, uint32_t registers, const Cpu& cpu,
                 uint32_t length, uint32_t interruption_code) const {
    set(basic, 4, 0xFF850000 | interruption_code);
    set(basic + 4, 4, psw_second_word(cpu, length));
    set(extended, 4, 0x078D0000 | cpu.cc << 12 | cpu.mask << 8);
    set(extended + 4, 4, cpu.ia);
    set(extended + 8, 4, length << 16 | interruption_code);
    for (uint32_t r = 0; r < 16; ++r) set(registers + 4 * r, 4, cpu.gpr[r]);
  }

 private:
  ServiceContext& context_;
  uint32_t sdwa_;
};

void write_extension(ServiceContext& context, uint32_t address, const SdwaFacts& facts) {
  context.fill(address, sdwa_extension::length, 0, sdwa_name);
  const SdwaWriter writer(context, address);
  writer.set(sdwa_extension::srvp, 4, address + sdwa_extension::rc1);
  writer.set(sdwa_extension::crc, 4, facts.failure.reason_code);
  writer.set(sdwa_extension::parameter, 4, facts.routine.parameter);
}

}  // namespace

std::optional<uint32_t> build_sdwa(ServiceContext& context, Task& task, const SdwaFacts& facts) {
  using namespace sdwa_field;
  if (task.sdwa_extension == 0) {
    task.sdwa_extension =
        context.region.obtain(context, sdwa_extension::length, Region::system_subpool).value_or(0);
  }
  if (task.sdwa_extension == 0) return std::nullopt;
  const std::optional<uint32_t> sdwa = context.region.obtain(context, sdwa_with_save_area, 0);
  if (!sdwa) return std::nullopt;
  context.fill(*sdwa, sdwa_with_save_area, 0, sdwa_name);
  write_extension(context, task.sdwa_extension, facts);

  const Abend& abend = facts.failure.abend;
  constexpr uint32_t abend_svc = 13;
  const uint32_t code = abend.interruption != Interruption::none
                            ? static_cast<uint32_t>(abend.interruption)
                            : abend_svc;
  const SdwaWriter writer(context, *sdwa);
  writer.set(parm, 4,
             facts.routine.is_estaex ? task.sdwa_extension + sdwa_extension::parameter
                                     : facts.routine.parameter);
  writer.set(abcc, 4, facts.failure.completion);
  writer.set_state(ctl1, ec1, grsv, facts.at_error, abend.length, code);
  writer.set_state(ctl2, ec2, srsv, facts.owner, facts.owner_was_running ? abend.length : 2,
                   facts.owner_was_running ? code : 0);
  std::string program = facts.program;
  program.resize(8, ' ');
  context.write(*sdwa + name, context.code_page().encode(program), sdwa_name);
  writer.set(epa, 4, facts.entry);
  writer.set(idnt, 4, sdwa_with_save_area);
  writer.set(erra, 4, error_flags(facts));
  writer.set(iofs, 1, facts.routine.purges() ? 0x20 : 0x10);
  writer.set(reca, 4, *sdwa + ra);
  writer.set(dpla, 4, *sdwa + snpa);
  writer.set(xpad, 4, task.sdwa_extension);
  writer.set(ra, 2, vra_length);
  return sdwa;
}

RecoveryAnswer read_answer(const ServiceContext& context, const Task& task, uint32_t sdwa) {
  const uint32_t options = context.load(sdwa + sdwa_field::acf2, 1, sdwa_name);
  return {context.load(sdwa + sdwa_field::rcde, 1, sdwa_name),
          context.load(sdwa + sdwa_field::rtya, 4, sdwa_name), (options & 0x08) != 0,
          (options & 0x04) != 0,
          context.load(task.sdwa_extension + sdwa_extension::remrec, 1, sdwa_name) != 0};
}

void read_retry_registers(ServiceContext& context, uint32_t sdwa) {
  for (uint32_t r = 0; r < 16; ++r) {
    context.cpu.gpr[r] = context.load(sdwa + sdwa_field::srsv + 4 * r, 4, sdwa_name);
  }
}

void read_completion(const ServiceContext& context, const Task& task, uint32_t sdwa,
                     Failure& failure) {
  failure.completion = context.load(sdwa + sdwa_field::abcc, 4, sdwa_name);
  if ((failure.completion & Failure::has_reason_code) != 0) {
    failure.reason_code = context.load(task.sdwa_extension + sdwa_extension::crc, 4, sdwa_name);
  }
}

void shorten_sdwa(ServiceContext& context, uint32_t sdwa, uint32_t kept) {
  if (!context.region.release(sdwa + kept, sdwa_with_save_area - kept, 0)) return;
  if (kept == sdwa_length) context.store(sdwa + sdwa_field::idnt, 4, kept, sdwa_name);
}

void release_sdwa_extension(ServiceContext& context, const Task& task) {
  if (task.sdwa_extension != 0) context.release(task.sdwa_extension, sdwa_extension::length);
}

}  // namespace s370::emulator
