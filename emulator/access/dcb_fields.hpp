// What OPEN checks and changes in a DCB, and what CLOSE puts back.
#pragma once

#include <cstdint>

#include "emulator/access/open_dcb.hpp"
#include "emulator/service/service_context.hpp"

namespace s370::emulator {

// What a closed DCB says, for the option byte of OPEN's list. Abends with S013 if it is none.
OpenDcb read_closed_dcb(ServiceContext& context, uint32_t address, uint8_t options);

// Reads MACRF, which the DCB exit may have changed. Abends with S013 for what is not supported.
void check_for_opening(ServiceContext& context, OpenDcb& file);

// Lays the TIOT offset and MACRF over the DD name, as they are in the DCB exit and afterwards.
void mark_being_opened(ServiceContext& context, const OpenDcb& file);

// For the DCB exit, DCBDEBAD points to OPEN's work area, of which there is only the JFCB.
void show_work_area(ServiceContext& context, const OpenDcb& file);

void mark_open(ServiceContext& context, const OpenDcb& file);

// As it was before OPEN, but for its buffer pool and the fields that are the program's.
void mark_closed(ServiceContext& context, const OpenDcb& file);

// Points DCBTIOT at the data set of a concatenation that is being read.
void mark_data_set(ServiceContext& context, const OpenDcb& file);

// A DCB for EXCP may have none of the fields before its DD name, and has none after its MACRF.
void check_for_excp(const OpenDcb& file, bool is_on_disk);
void mark_open_for_excp(ServiceContext& context, const OpenDcb& file);

}  // namespace s370::emulator
