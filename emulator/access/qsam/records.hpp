// Records as they lie in the program's storage, in each of QSAM's modes.
#pragma once

#include <cstdint>

#include "common/bytes.hpp"
#include "emulator/access/open_dcb.hpp"
#include "emulator/service/service_context.hpp"

namespace s370::emulator {

// OPEN's part: chooses the mode, and obtains the buffer if it is one that locates.
void prepare_for_queued_calls(ServiceContext& context, OpenDcb& file);
void start_counting_blocks(ServiceContext& context, OpenDcb& file);

// Stores a record, after an RDW if it is of variable length, or its first segment.
StoredRecord store_record(ServiceContext& context, OpenDcb& file, uint32_t address, ByteView data);
StoredRecord store_next_segment(ServiceContext& context, OpenDcb& file);

// The data of a record to be written. Its length comes from LRECL, its RDW or, for RECFM=U,
// DCBLRECL; a bad one is S002.
ByteView record_to_write(ServiceContext& context, const OpenDcb& file, uint32_t address);

Response write_record(ServiceContext& context, OpenDcb& file, ByteView record);

// PUT, in any mode.
Response put_record(ServiceContext& context, OpenDcb& file, uint32_t area);

// Writes what the program has built in a locate-mode buffer, if anything.
Response write_buffer(ServiceContext& context, OpenDcb& file);

// For CLOSE. A spanned record that is left unfinished is S002.
void check_last_segment(const OpenDcb& file);

}  // namespace s370::emulator
