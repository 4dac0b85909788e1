// The system routines that programs find in the CVT and branch to.
#pragma once

#include <cstdint>
#include <string_view>

#include "emulator/service/service_context.hpp"

namespace s370::emulator {

struct CvtRoutine {
  int32_t offset;
  std::string_view field;
  std::string_view purpose;
};

inline constexpr CvtRoutine cvt_routines[] = {
    {0x004, "CVT0EF00", "scheduling an exit"},
    {0x018, "CVT0VL00", "checking an address"},
    {0x01C, "CVTPCNVT", "converting a TTR to a disk address"},
    {0x020, "CVTPRLTV", "converting a disk address to a TTR"},
    {0x034, "CVTBTERM", "ending another task"},
    {0x098, "CVT0PT01", "POST without an SVC"},
    {0x0B8, "CVTQCDSR", "searching the contents directory"},
    {0x0E8, "CVT0SCR1", "computing a sector"},
    {0x120, "CVTPTRV", "translating a real address"},
    {0x144, "CVTAPF", "TESTAUTH without an SVC"},
    {0x160, "CVTLPDSR", "searching the link pack area"},
    {0x1BC, "CVTPUTL", "TSO's PUTLINE"},
    {0x1E0, "CVTSCAN", "TSO's command scan"},
    {0x20C, "CVTPARS", "TSO's parser"},
    {0x270, "CVTVWAIT", "WAIT without an SVC"},
    {0x2A8, "CVTGLMN", "GETMAIN without an SVC"},
    {0x2DC, "CVTDAIR", "TSO's allocation interface"},
    {0x370, "CVT0PT02", "POST without an SVC"},
};

// The routine of RACROUTE, to which the block of CVTSAF points.
inline constexpr int32_t security_router_entry = 0x0F8;

// SVC 130, RACHECK. No resource has a profile, so none is protected and no right is granted.
void check_resource(ServiceContext& context);

// For a branch into gate::cvt_routines.
void call_cvt_routine(ServiceContext& context);

}  // namespace s370::emulator
