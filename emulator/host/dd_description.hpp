// What a program may learn of its DD statements: the stuff of the TIOT, a JFCB or a DSCB. No path
// of the host's is among it.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "emulator/host/host.hpp"

namespace s370::emulator {

// Every data set on disk is on this volume, a 3350.
inline constexpr std::string_view volume_serial = "S37000";

// What a program sees in place of the && of a temporary data set's name.
inline constexpr std::string_view temporary_name_prefix = "SYS00001.T000000.RA000.";

enum class Organization : uint8_t { sequential, library, cluster, generation_group };

// The three parts of DISP.
struct Disposition {
  enum class Status : uint8_t { create, old, shared, modify };
  enum class Action : uint8_t { keep, pass, remove };

  Status status = Status::old;
  Action normal = Action::keep;
  Action abnormal = Action::keep;
};

struct DataSetDescription {
  // A standard stream that no SYSOUT= has named may be read or written.
  enum class Kind : uint8_t { disk, in_stream, sysout, standard_stream, dummy };

  Kind kind = Kind::disk;
  std::string name;    // never empty: NULLFILE for a dummy, and made up for one that has none
  std::string member;  // of DSN=A(B), whose organization is `library`
  Organization organization = Organization::sequential;
  RecordFormat attributes;  // of the DD statement, then of the data set; zero where neither says
  Disposition disposition;
  bool is_temporary = false;
  char sysout_class = ' ';
  bool is_dynamic = false;         // the program has allocated it
  bool is_freed_at_close = false;  // FREE=CLOSE
};

struct DdDescription {
  std::string name;
  std::vector<DataSetDescription> data_sets;  // at least one
};

namespace requests {
// Its data is a DD name, or nothing for all. Its value is a std::vector<DdDescription>.
inline constexpr RequestKind describe_dds{"describe DDs"};
}  // namespace requests

// Those that are bound now, in the order of their statements, and then of their allocation. A name
// that only has a default, such as standard output, is not among them.
std::vector<DdDescription> describe_dds(Host& host);
std::optional<DdDescription> describe_dd(Host& host, std::string_view name);

// A DD that has no statement, and is standard input or output.
DdDescription unbound_dd(std::string_view name);

}  // namespace s370::emulator
