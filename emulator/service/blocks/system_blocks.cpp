// The blocks that describe the system, the address space and the job. The system calls itself
// MVS 3.8, so that a program that asks does not try what only later ones have.
#include <cstdint>
#include <string_view>

#include "common/numeric/bcd.hpp"
#include "common/text/calendar.hpp"
#include "emulator/cpu/tod_clock.hpp"
#include "emulator/host/dd_description.hpp"
#include "emulator/service/blocks/block.hpp"
#include "emulator/service/blocks/cvt_routines.hpp"
#include "emulator/service/control_blocks.hpp"
#include "emulator/service/gates.hpp"

namespace s370::emulator {
namespace {

using namespace field;

constexpr std::string_view system_name = "S370";
constexpr uint32_t our_asid = 1;

// 0CYYDDDF.
uint32_t packed_day(const CalendarTime& time) {
  const auto yyddd = static_cast<uint32_t>((time.year - 1900) * 1000 + time.day_of_year);
  return static_cast<uint32_t>(numeric::bcd::from_binary(uint64_t{yyddd}) << 4 | 0xF);
}

uint32_t hundredths_of_day(const CalendarTime& time) {
  return static_cast<uint32_t>(((time.hour * 60 + time.minute) * 60 + time.second) * 100);
}

// All that follows its header is text.
uint32_t build_ipa(ServiceContext& context) {
  constexpr uint32_t length = 0x1A0, header = 0x10;
  return Block(context, "IPA", length)
      .set_id("IPA")
      .set(ipalen, length)
      .set_text({header, length - header}, "")
      .set_text(ipalparm, "015000")
      .set_text(ipalpddv, "0150")
      .set_text(ipascvol, volume_serial)
      .set_text(ipascdsn, "S370.CATALOG")
      .set_text(ipasxnam, "LOCAL")
      .address();
}

uint32_t build_ecvt(ServiceContext& context) {
  return Block(context, "ECVT", 0x400)
      .set_id("ECVT")
      .set_text(ecvtsplx, "LOCAL")
      .set_text(ecvthdnm, "")
      .set_text(ecvtlpnm, "")
      .set(ecvtipa, build_ipa(context))
      .set_text(ecvtpnam, system_name)
      .set_text(ecvtpver, "030800")
      .address();
}

uint32_t build_cvt(ServiceContext& context, uint32_t ascb, const CalendarTime& now) {
  constexpr uint32_t mvs_with_virtual_storage = 0x13, svc_3 = 0x0A03, br_14 = 0x07FE;
  const Block cvt(context, "CVT", 0x500, 256);
  cvt.set_text(cvtprodn, "SP0.3.8")
      .set_text(cvtprodi, system_name)
      .set(cvtmdl, 0x3033)
      .set_text(cvtrelno, "038")
      .set(cvtdate, packed_day(now))
      .set(cvtexit, svc_3)
      .set(cvtbret, br_14)
      .set(cvtdcb, mvs_with_virtual_storage)
      .set(cvtmz00, address_mask)
      .set(cvteorm, address_mask)
      .set(cvtrlstg, storage_size / 1024)
      .set_text(cvtsname, system_name)
      .set(cvtascbh, ascb)
      .set(cvtascbl, ascb);
  for (const CvtRoutine& routine : cvt_routines) {
    cvt.set({routine.offset}, gate::cvt_routines.begin + routine.offset);
  }
  cvt.set(cvtext2, Block(context, "CVTXTNT2", 0x88).address());
  cvt.set(cvtcbsp, Block(context, "AMCBS", 0x40).set(cbscmp, gate::vsam_manipulation).address());
  cvt.set(cvtecvt, build_ecvt(context));
  cvt.set(cvtsmca, Block(context, "SMCA", 0xB8).set_text(smcasid, system_name).address());
  cvt.set(cvtjesct,
          Block(context, "JESCT", 0x80).set_id("JEST").set_text(jespjesn, "JES2").address());
  cvt.set(cvtcsd, Block(context, "CSD", 0x138).set_id("CSD").set(csdcpuol, 1).address());
  const uint32_t router = gate::cvt_routines.begin + security_router_entry;
  cvt.set(cvtsaf, Block(context, "SAFV", 0x20).set_id("SAFV").set(safvsafr, router).address());
  const Block asvt(context, "ASVT", 0x218);
  asvt.set_text(asvtasvt, "ASVT").set(asvtmaxu, our_asid).set(asvtenty, ascb);
  return cvt.set(cvtasvt, asvt.address()).address();
}

uint32_t build_acee(ServiceContext& context) {
  constexpr uint32_t length = 0xC0;
  constexpr std::string_view group = "USERS";
  const std::string_view user = std::string_view(context.options.names.user).substr(0, 8);
  return Block(context, "ACEE", length)
      .set_id("ACEE")
      .set(aceelen, length)
      .set(aceevrsn, 1)
      .set(aceeusrl, user.size())
      .set_text(aceeusri, user)
      .set(aceegrpl, group.size())
      .set_text(aceegrpn, group)
      .address();
}

uint32_t build_jscb(ServiceContext& context, const CalendarTime& now) {
  constexpr uint32_t swa_block = swa_prefix + 176, ssib_length = 36;
  const StepNames& names = context.options.names;
  const bool in_procedure = !names.procedure_step.empty();
  const Block jscb(context, "JSCB", 0x180), jct(context, "JCT", swa_block),
      sct(context, "SCT", swa_block), act(context, "ACT", swa_block),
      ssib(context, "SSIB", ssib_length);
  act.after(swa_prefix).set_text(actprgnm, names.programmer);
  sct.after(swa_prefix)
      .set_text(sctsclpc, in_procedure ? names.step : "")
      .set_text(sctsname, in_procedure ? names.procedure_step : names.step)
      .set(sctsnumb, names.step_number)
      .set_text(sctpgmnm, names.program);
  jct.after(swa_prefix)
      .set_text(jctjmgpo, "A")
      .set_text(jctjname, names.job)
      .set(jctsdkad, sct.address())
      .set(jctactad, act.address())
      .set(jctjmrjt, hundredths_of_day(now))
      .set(jctjmrjd, packed_day(now))
      .set_text(jctuser, names.user);
  ssib.set_id("SSIB")
      .set(ssiblen, ssib_length)
      .set_text(ssibssnm, "JES2")
      .set_text(ssibjbid, "JOB00001");
  return jscb.set(jscbtcbp, ControlBlocks::first_tcb)
      .set(jscbstep, names.step_number)
      .set(jscbjct, jct.address())
      .set(jscbasid, our_asid)
      .set(jscbssib, ssib.address())
      .set(jscsct, sct.address())
      .set(jscbact, jscb.address())
      .set_text(jscbpgmn, names.program)
      .address();
}

uint32_t build_tct(ServiceContext& context, const CalendarTime& now) {
  const StepNames& names = context.options.names;
  const Block jmr(context, "JMR", 0x50);
  jmr.set_text(jmrjob, names.job)
      .set(jmrentry, hundredths_of_day(now))
      .set(jmredate, packed_day(now))
      .set_text(jmrcpuid, system_name)
      .set_text(jmruseid, names.user)
      .set(jmrstep, names.step_number);
  return Block(context, "TCT", 0x78)
      .set(tcttcb, ControlBlocks::first_tcb)
      .set(tctjmr, jmr.address())
      .address();
}

void set_low_word(ServiceContext& context, field::Field word, uint32_t value) {
  Bytes bytes(word.length);
  write_big_endian(bytes, value);
  context.storage.write_for_system(word.offset, bytes);
}

}  // namespace

void ControlBlocks::build(ServiceContext& context) {
  if (are_built()) return;
  tasks_.push_back(first_tcb);
  free_.add(system_area);
  const Block tcb(context, "TCB", tcb_length, tcb_prefix);
  const int64_t microseconds = context.host.now();
  const CalendarTime now = calendar_time(microseconds / 1'000'000);

  const Block ascb(context, "ASCB", 0x180), asxb(context, "ASXB", 0x100);
  const uint32_t cvt = build_cvt(context, ascb.address(), now);
  asxb_ = asxb.set_id("ASXB")
              .set_text(asxbuser, context.options.names.user)
              .set(asxbsenv, build_acee(context))
              .address();
  // MVS has these words in the PSA, where a base register could not reach them here.
  task_words_ =
      Block(context, "TCBWORDS", 16).set({8}, ascb.address()).set({12}, ascb.address()).address();
  tcb.set(tcbjscb, build_jscb(context, now)).set(tcbtct, build_tct(context, now));
  const Block list(context, "COMLIST", 16);
  communications_area_ = list.set(comecbpt, list.after(stop_ecb.offset).address()).address();
  // The task was dispatched now, and keeps the processor, so its time is the clock's less this.
  const Block lcca(context, "LCCA", 0x260);
  lcca.set_id("LCCA").set(lccadtod, TodClock().read(microseconds));
  dsab_queue_ = Block(context, "QDB", 0x20).set_id("QDB").address();
  Block(context, tcb.get(tcbjscb)).set(jscdsabq, dsab_queue_);
  build_tiot(context);
  Block(context, cvt).set(cvttcbp, task_words_).set(cvtsysad, disk_ucb_);
  ascb.set_id("ASCB").set(ascbasid, our_asid).set(ascbasxb, asxb_).set(ascbjbni, tiot_);
  fill_tcb(context, first_tcb, first_save_area_);
  chain_tasks(context);

  context.storage.write_for_system(low_storage.begin, Bytes(low_storage.size()));
  context.storage.write_for_system(psapsa.offset, context.code_page().encode("PSA "));
  for (const field::Field word : {flccvt, flccvt2}) set_low_word(context, word, cvt);
  for (const field::Field word : {psaanew, psaaold}) set_low_word(context, word, ascb.address());
  // Programs that fetch through a pointer of zero have only ever been tried on what MVS has there.
  constexpr uint32_t restart_psw = 0x040C0000;
  set_low_word(context, flcrnpsw, restart_psw);
  set_low_word(context, psalccav, lcca.address());
  switch_to_task(context, first_tcb);
}

void ControlBlocks::switch_to_task(ServiceContext& context, uint32_t tcb) {
  build(context);
  running_task_ = tcb;
  Block(context, task_words_).set({0}, tcb).set({4}, tcb);
  for (const field::Field word : {psatnew, psatold}) set_low_word(context, word, tcb);
}

}  // namespace s370::emulator
