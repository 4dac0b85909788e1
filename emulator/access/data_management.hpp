// OPEN and CLOSE for every access method, and QSAM.
//
// As on MVS, OPEN merges the attributes of the DCB, the DD and the data set, lets the program's
// exit change them, and puts the address of a routine into the DCB; the macros branch to it. Here
// that address is a gate. A DCB for READ and WRITE then belongs to BSAM, and an ACB to VSAM
// (access_method.hpp). Encodings are the Host's business, so QSAM only moves whole records between
// the Host and storage, and counts blocks rather than making them.
//
// An exit routine runs as any code of the program does. What OPEN or CLOSE has still to do waits
// meanwhile in a request block. Files are reached through Host handles, so a copy is a snapshot.
#pragma once

#include <cstdint>
#include <optional>

#include "common/bytes.hpp"
#include "emulator/access/access_method.hpp"
#include "emulator/access/buffer_pools.hpp"
#include "emulator/access/open_dcb.hpp"
#include "emulator/access/synad.hpp"
#include "emulator/service/service_context.hpp"

namespace s370::emulator {

class DcbList;

class DataManagement {
 public:
  void open(ServiceContext& context, AccessMethods methods);                        // SVC 19
  void close(ServiceContext& context, AccessMethods methods, bool temporarily);     // SVC 20 and 23
  void force_end_of_volume(ServiceContext& context, AccessMethods methods);         // SVC 31
  void analyse_error(ServiceContext& context) { messages_.serve(context, open_); }  // SVC 68

  OpenDcb* find(uint32_t dcb) { return open_.find(dcb); }
  const OpenDcbs& open_dcbs() const { return open_; }

  // For an instruction address in gate::qsam.
  void call_routine(ServiceContext& context, AccessMethods methods);

  // GET and PUT as z390 has them, SVC 151 and 152. R0 is zero if the macro names no area.
  void transfer_by_svc(ServiceContext& context, bool is_put);

  // At any end of the program, or of the task with this TCB. Closes every file, then abends for the
  // first that failed.
  void close_all(ServiceContext& context, AccessMethods methods,
                 std::optional<uint32_t> task = std::nullopt);

  // For SNAP. The line starts with an ASA control. False if the DCB is not open for output.
  bool write_line(ServiceContext& context, uint32_t dcb, ByteView line);

 private:
  // open.cpp
  struct Opening;
  void open_rest(ServiceContext& context, AccessMethods methods, Opening& opening);
  void open_for_excp(ServiceContext& context, AccessMethods methods, Opening& opening);
  bool begin_opening(ServiceContext& context, AccessMethods methods, Opening& opening);
  bool end_opening(ServiceContext& context, AccessMethods methods, Opening& opening);
  void open_next_unlike(ServiceContext& context, AccessMethods methods, OpenDcb& file);
  void resume_after_exit(ServiceContext& context, AccessMethods methods);

  // close.cpp
  void close_rest(ServiceContext& context, AccessMethods methods, DcbList& list, bool temporarily);
  void close_dcb(ServiceContext& context, AccessMethods methods, uint32_t dcb, bool is_still_there);

  // A GET, PUT or PUTX in progress.
  struct Call {
    uint32_t dcb = 0;
    uint32_t area = 0;
    uint32_t return_address = 0;
    uint32_t r14 = 0;
  };

  // One that has failed, while its SYNAD routine runs.
  struct Failure {
    Call call;
    IoStatus status;
    Bytes record = {};  // what there is of it, for EROPT=ACC
    bool is_skipped = false;
  };

  // qsam/
  [[gnu::cold]] void call_rare_routine(ServiceContext& context, AccessMethods methods);
  void read_or_write(ServiceContext& context, AccessMethods methods, uint32_t decb);
  OpenDcb& require(ServiceContext& context, uint32_t dcb);
  [[noreturn]] void abend_for_unknown_dcb(ServiceContext& context, uint32_t dcb);

  void transfer(ServiceContext& context, OpenDcb& file, const Call& call);
  void finish_output(ServiceContext& context, OpenDcb& file, const Call& call,
                     const IoStatus& status);
  void get(ServiceContext& context, OpenDcb& file, const Call& call);
  void deliver(ServiceContext& context, OpenDcb& file, const Call& call);
  Response putx(ServiceContext& context, OpenDcb& file, uint32_t input_dcb);

  static void end_block(ServiceContext& context, OpenDcb& file);
  // True if GET is to read on. Otherwise control has gone to EODAD, an exit or the caller.
  bool pass_end_of_data_set(ServiceContext& context, OpenDcb& file, const Call& call);

  // True if control has gone to a SYNAD routine.
  bool enter_error_exit(ServiceContext& context, OpenDcb& file, const Failure& failure);

  // Does as EROPT says. True if the record is to be skipped, false if it is accepted.
  static bool skips_record(ServiceContext& context, const OpenDcb& file, const IoStatus& status);
  void return_from_error_exit(ServiceContext& context);

  OpenDcbs open_;
  BufferPools pools_;
  ErrorMessages messages_;
  std::optional<Failure> failure_;
  Bytes record_;  // the last one that the Host has read
};

// For a branch that fails. A macro on a DCB that is not open takes its MACRF field for the
// routine's address, and CNTRL, NOTE and POINT find no routine unless MACRF asks for one. If that
// is what has happened, this abends and says so.
void diagnose_call_through_dcb(const ServiceContext& context);

}  // namespace s370::emulator
