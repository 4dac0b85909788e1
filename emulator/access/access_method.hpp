// What OPEN and CLOSE ask of an access method. They do all that is the same for every DCB: the
// lists, the merging of attributes, the exits, the buffer pool, the DEB and the DCB's common
// fields. A method lives in SystemState, and keeps what else it knows of a file under the DCB's
// address.
#pragma once

#include <cstdint>

#include "emulator/access/open_dcb.hpp"
#include "emulator/service/service_context.hpp"

namespace s370::emulator {

// The place in the data set that CLOSE TYPE=T is to leave a DCB at.
enum class Position : uint8_t { start, end };

// BSAM and BPAM: any DCB whose MACRF has R or W.
class BasicMethod {
 public:
  // Follows the DCB exit. `file.format` has the attributes so far, some perhaps zero. Opens the
  // data set, completes `file.format`, and stores the addresses of its CHECK, NOTE and POINT
  // routines in the DCB. `not_found` leaves the DCB closed, and `failed` is an abend.
  //
  // GET, PUT and SNAP may also be used on a DCB with DSORG=PS that is opened for INPUT, OUTPUT,
  // EXTEND or UPDAT. They go straight to the Host's `file.file`. So open such a one by
  // open_data_set, and read nothing ahead until the first call of BSAM's.
  virtual IoStatus open(ServiceContext& context, OpenDcb& file) = 0;

  // READ or WRITE, which share the gate of GET and PUT. It must branch.
  virtual void read_or_write(ServiceContext& context, OpenDcb& file, uint32_t decb) = 0;

  virtual void close_temporarily(ServiceContext& context, OpenDcb& file, Position position) = 0;

  // FEOV. For input, goes on to the next data set of a concatenation; false if there is none.
  virtual bool end_volume(ServiceContext& context, OpenDcb& file) = 0;

  // Closes the Host's file too, even if it abends. At the program's end the DCB may be gone.
  virtual void close(ServiceContext& context, OpenDcb& file) = 0;

 protected:
  ~BasicMethod() = default;
};

// VSAM: any ACB in a list. Each answers with a return code, of which R15 gets the highest.
class AcbMethod {
 public:
  virtual uint32_t open(ServiceContext& context, uint32_t acb) = 0;
  virtual uint32_t close(ServiceContext& context, uint32_t acb, bool temporarily) = 0;

 protected:
  ~AcbMethod() = default;
};

// A null one is not supported.
struct AccessMethods {
  BasicMethod* basic = nullptr;
  AcbMethod* vsam = nullptr;
};

// Opens the DD in `file.mode`, and fills in `file.file` and `file.format`.
IoStatus open_data_set(ServiceContext& context, OpenDcb& file);

}  // namespace s370::emulator
