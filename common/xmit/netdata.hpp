// The NETDATA format of TSO's TRANSMIT: records cut into segments of up to 255 bytes. Control
// records (INMR01 to INMR08) describe the files, whose data records come between them.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "common/xmit/sent_records.hpp"

namespace s370::xmit {

struct SentFile {
  std::string name;  // of the data set; may be empty
  bool is_message = false;
  bool is_unload = false;  // the records are IEBCOPY's, of a library
  SentRecords data;
};

struct Transmission {
  std::string sender;  // USER at NODE
  std::string time;    // up to 14 digits, from the year on
  std::vector<SentFile> files;
};

bool is_netdata(std::string_view content);

// Throws Error, naming the place of the damage.
Transmission read_netdata(std::string_view content, std::string_view title);

}  // namespace s370::xmit
