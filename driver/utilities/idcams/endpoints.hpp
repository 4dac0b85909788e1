// A command's input and output. Every failure throws Error.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "driver/utilities/idcams/commands.hpp"

namespace s370::driver::utilities::idcams {

struct Endpoint {
  std::string title;
  std::vector<Allocation> parts;

  const emulator::DataSet& first() const { return parts.front().data_set; }
};

// One keyword would name a DD, and the other a data set.
Endpoint endpoint(const Invocation& call, const Keywords& keywords, std::string_view dd_keyword,
                  std::string_view name_keyword);

RecordFile open_endpoint(const Invocation& call, const Endpoint& endpoint, emulator::OpenMode mode,
                         const emulator::RecordFormat& fallback);

// Lines for OUTFILE, or else for SYSPRINT.
class Report {
 public:
  Report(const Invocation& call, const Keywords& keywords);

  void print(std::string_view line);
  void finish();

 private:
  UtilityStep& step_;
  std::optional<RecordFile> file_;
};

}  // namespace s370::driver::utilities::idcams
