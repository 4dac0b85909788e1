// The queued sequential access method: OPEN, CLOSE, GET, PUT and PUTX. As on MVS, OPEN puts the
// address of a routine into the DCB, and the macros branch to it; here that address is a gate.
// Blocks and encodings are the Host's business, so QSAM only moves whole records between the Host
// and storage. It keeps no more than where each open DCB's records are, and reaches files through
// Host handles, so a copy is a snapshot.
#pragma once

#include <cstdint>
#include <optional>

#include "common/bytes.hpp"
#include "emulator/access/access_method.hpp"
#include "emulator/access/open_dcb.hpp"
#include "emulator/service/service_context.hpp"

namespace s370::emulator {

class DataManagement {
 public:
  void open(ServiceContext& context, AccessMethods methods);                     // SVC 19
  void close(ServiceContext& context, AccessMethods methods, bool temporarily);  // SVC 20 and 23

  OpenDcb* find(uint32_t dcb) { return open_.find(dcb); }
  const OpenDcbs& open_dcbs() const { return open_; }

  // For an instruction address in gate::qsam.
  void call_routine(ServiceContext& context, AccessMethods methods);

  // GET and PUT as z390 has them, SVC 151 and 152. R0 is zero if the macro names no area.
  void transfer_by_svc(ServiceContext& context, bool is_put);

  // At any end of the program. Closes every file, then abends for the first that failed.
  void close_all(ServiceContext& context, AccessMethods methods);

  // For SNAP. The line starts with an ASA control. False if the DCB is not open for output.
  bool write_line(ServiceContext& context, uint32_t dcb, ByteView line);

 private:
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

  OpenDcb& require(ServiceContext& context, uint32_t dcb);
  [[noreturn]] void abend_for_unknown_dcb(ServiceContext& context, uint32_t dcb);

  bool open_dcb(ServiceContext& context, AccessMethods methods, uint32_t dcb, uint8_t options);
  void close_dcb(ServiceContext& context, AccessMethods methods, uint32_t dcb);

  void transfer(ServiceContext& context, OpenDcb& file, const Call& call);
  void finish_output(ServiceContext& context, OpenDcb& file, const Call& call,
                     const IoStatus& status);
  void get(ServiceContext& context, OpenDcb& file, const Call& call);
  void deliver(ServiceContext& context, OpenDcb& file, const Call& call);
  Response put(ServiceContext& context, OpenDcb& file, uint32_t area);
  Response putx(ServiceContext& context, OpenDcb& file, uint32_t input_dcb);

  // True if control has gone to a SYNAD routine.
  bool enter_error_exit(ServiceContext& context, OpenDcb& file, const Failure& failure);

  // Does as EROPT says. True if the record is to be skipped, false if it is accepted.
  static bool skips_record(ServiceContext& context, const OpenDcb& file, const IoStatus& status);
  void return_from_error_exit(ServiceContext& context);

  OpenDcbs open_;
  std::optional<Failure> failure_;
  Bytes record_;  // the last one that the Host has read
};

// For a branch that fails. GET or PUT on a DCB that is not open takes its MACRF field for the
// routine's address, and BSAM's macros find no routine even in an open one. If that is what has
// happened, this abends and says so.
void diagnose_call_through_dcb(const ServiceContext& context);

}  // namespace s370::emulator
