// A pool is a control block of eight bytes, then buffers. The block has the first free buffer, a
// byte of flags, the number of buffers and their length; each free buffer leads to the next.
//
// QSAM needs no buffers here, and taking storage for them would move what a program gets from
// GETMAIN. So its pool is a control block alone, among the system's, with every buffer in use.
// A pool that the program is to take buffers from is real, in subpool 0.
#pragma once

#include <cstdint>
#include <map>
#include <utility>

#include "emulator/access/open_dcb.hpp"
#include "emulator/service/service_context.hpp"

namespace s370::emulator {

class BufferPools {
 public:
  // OPEN's part: gives the DCB a pool if it needs one and has none.
  void provide(ServiceContext& context, const OpenDcb& file);

 private:
  uint32_t picture_of_pool(ServiceContext& context, uint32_t count, uint32_t length);

  // They never change, so DCBs share them, and one that is never freed costs nothing.
  std::map<std::pair<uint32_t, uint32_t>, uint32_t> pictures_;
};

// FREEMAIN lets such a one be freed, any number of times.
bool is_pool_of_qsam(const ServiceContext& context, uint32_t address);

// Whether BUILDRCD has made the DCB's pool.
bool pool_has_record_area(ServiceContext& context, uint32_t dcb);

// GETPOOL, BUILD and BUILDRCD are LINKs to modules of the system's. False if this is no such LINK.
bool link_to_pool_routine(ServiceContext& context);

}  // namespace s370::emulator
