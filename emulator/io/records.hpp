// A whole data set in memory, for those who need no stream: a member, a deck, a work file.
#pragma once

#include <string>
#include <vector>

#include "common/bytes.hpp"
#include "common/text/ebcdic.hpp"
#include "emulator/io/data_set.hpp"

namespace s370::emulator {

// Variable-length records have no RDW.
struct Records {
  RecordFormat format;
  std::vector<Bytes> records;
};

// Of a file, a temporary or in-stream data; any other has none. What `wanted` leaves out comes from
// the data set and the defaults. Throws IoFailure, also for more than max_file_size bytes.
Records read_records(const DataSet& data_set, const RecordFormat& wanted,
                     const CodePage& code_page);

// A temporary data set that holds them. Throws IoFailure.
DataSet temporary_data_set(const Records& records);

// As a file of EBCDIC records has it: padded if it is fixed, and otherwise after its RDW.
void append_stored_record(std::string& bytes, ByteView record, const RecordFormat& format);

}  // namespace s370::emulator
