// The DECB of a READ or WRITE, and the IOB in which a program finds how the transfer has ended.
#pragma once

#include <cstdint>

#include "emulator/host/host.hpp"
#include "emulator/service/service_context.hpp"

namespace s370::emulator {

struct Decb {
  enum class Operation : uint8_t { read = 0x80, read_backwards = 0x40, write = 0x20 };

  Decb(const ServiceContext& context, uint32_t at);

  uint32_t address;
  bool is_posted;
  Operation operation;  // or one that is not supported
  uint16_t length;      // zero for 'S'
  uint32_t dcb;
  uint32_t area;
};

// As on MVS, a DCB has NCP of them, and uses them in turn. DCBIOBA leads to the latest.
class IobRing {
 public:
  // Fills in the next IOB, and posts the DECB.
  void complete(ServiceContext& context, const Decb& decb, const IoStatus& status, uint32_t ttr,
                uint32_t residual);
  void release(ServiceContext& context);

 private:
  void obtain(ServiceContext& context, uint32_t count);

  uint32_t first_ = 0;
  uint32_t count_ = 0;  // zero until there is a request
  uint32_t next_ = 0;
  bool is_in_region_ = false;
};

}  // namespace s370::emulator
