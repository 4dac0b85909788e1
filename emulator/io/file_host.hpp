#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <iosfwd>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "common/log.hpp"
#include "common/text/ebcdic.hpp"
#include "emulator/host/host.hpp"
#include "emulator/io/data_set.hpp"
#include "emulator/io/fed_input.hpp"

namespace s370::emulator {

class DataSetCatalog;
struct UtilityCall;

enum class Carriage : uint8_t { automatic, asa, raw };

// The file that a request names, if the program may have it.
using FileFinder = std::function<std::optional<DataSet>(const OpenRequest& request)>;

struct HostOptions {
  DdTable dds;
  const CodePage* code_page = &code_page_037();
  Carriage carriage = Carriage::automatic;
  std::optional<int64_t> frozen_time;  // seconds since 1970
  std::function<std::shared_ptr<const ObjectModule>(std::string_view name)> find_module;
  std::vector<std::filesystem::path> protected_files;  // the run's sources: never written
  Log log;                                             // what each DD name leads to
  FileFinder find_file;                                // for a name that `dds` lacks
  // Is told each DD name that an OPEN looks for, whether or not it is bound.
  std::function<void(std::string_view dd_name)> note_dd_name = {};
  std::shared_ptr<DataSetCatalog> catalog = {};  // without one, only `dds` can be reached by name
  // Is given these options with the DDs as they are then. Gives the return code, or throws Error.
  std::function<uint32_t(const UtilityCall& call, const HostOptions& now)> run_utility = {};
  // A library's member as a module that is ready to run; null if it is none. May throw Error.
  std::function<std::shared_ptr<const ObjectModule>(const DataSet& member, std::string_view name)>
      load_member = {};
};

struct HostStreams {
  std::istream& input;  // a read waits for it, unless it is a FedInput
  std::ostream& output;
  std::function<void(std::string_view message)> warn;
};

// The Host of an ordinary run: DD names bound to files, and the standard streams. It writes to
// `output` at once, leaving buffering to the stream, and closes what is still open when destroyed.
std::unique_ptr<Host> make_file_host(HostOptions options, HostStreams streams);

}  // namespace s370::emulator
