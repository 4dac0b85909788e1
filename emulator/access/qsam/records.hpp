// Records as they lie in the program's storage.
#pragma once

#include <cstdint>

#include "common/bytes.hpp"
#include "emulator/access/open_dcb.hpp"
#include "emulator/service/service_context.hpp"

namespace s370::emulator {

// Stores a record, after an RDW if it is of variable length.
StoredRecord store_record(ServiceContext& context, const OpenDcb& file, uint32_t address,
                          ByteView data);

// The data of a record to be written. Its length comes from LRECL, its RDW or, for RECFM=U,
// DCBLRECL; a bad one is S002.
ByteView record_to_write(ServiceContext& context, const OpenDcb& file, uint32_t address);

Response write_record(ServiceContext& context, OpenDcb& file, ByteView record);

// Writes the record that the program has built in a locate-mode buffer, if there is one.
Response write_buffer(ServiceContext& context, OpenDcb& file);

}  // namespace s370::emulator
