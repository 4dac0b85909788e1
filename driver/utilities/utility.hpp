// The system's utilities, as steps of our own. Each is one function of a UtilityStep, which gives
// it its DDs, its control cards and its SYSPRINT; it knows nothing of JCL. A utility that cannot go
// on throws Error, and the step ends with the code that its row in utilities.cpp gives for that.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "driver/catalog/catalog.hpp"
#include "driver/launch/launch.hpp"
#include "driver/utilities/record_file.hpp"

namespace s370::driver::utilities {

struct ControlCard {
  FileLine place;
  std::string text;  // Latin-1, as long as its record
};

class UtilityStep {
 public:
  using Dds = std::map<std::string, std::vector<Allocation>, std::less<>>;

  // The launch is that which a program would get in the utility's place. The data sets are
  // allocated.
  UtilityStep(FileLine place, Launch launch, const Dds& dds, Catalog& catalog,
              const Console& console, Meter meter);

  const FileLine& place() const { return place_; }
  const CodePage& code_page() const { return *launch_.host.code_page; }
  std::string parm() const { return code_page().decode(launch_.machine.parm); }
  const emulator::HostOptions& host_options() const { return launch_.host; }
  Catalog& catalog() const { return catalog_; }
  const Meter& meter() const { return meter_; }

  const Dds& dds() const { return dds_; }
  bool has_dd(std::string_view name) const { return dds_.contains(name); }
  const std::vector<Allocation>& require_dd(std::string_view name) const;

  RecordFile open(std::string_view dd_name, emulator::OpenMode mode,
                  emulator::RecordFormat wanted = {}) const;
  // What the DD and its data set say comes first, and `fallback` supplies the rest.
  RecordFile open_with_fallback(std::string_view dd_name, emulator::OpenMode mode,
                                const emulator::RecordFormat& fallback) const;
  // One that no DD names, such as a member. The title is for messages.
  RecordFile open(const emulator::DataSet& data_set, const std::string& title,
                  emulator::OpenMode mode, emulator::RecordFormat wanted = {}) const;
  RecordFile open(std::vector<emulator::DataSet> concatenation, const std::string& title,
                  emulator::OpenMode mode, emulator::RecordFormat wanted = {}) const;

  // None if the DD is missing or DUMMY.
  std::vector<ControlCard> control_cards(std::string_view dd_name = "SYSIN") const;

  // Lines of Latin-1 for the step's listing, which is dropped if the step lacks that DD.
  void list_on(std::string dd_name) { listing_dd_ = std::move(dd_name); }
  void print(std::string_view line);

  // Tells the user of a fault, on the console and in the listing. The step ends with the highest
  // code, which is a warning up to 4.
  void complain(const FileLine& place, uint32_t code, std::string_view message);
  void complain(uint32_t code, const Error& error);
  // On the console alone, with no effect on the step's code.
  void show(uint32_t code, std::string_view message) const;

  uint32_t return_code() const { return return_code_; }
  void set_return_code(uint32_t code) { return_code_ = code; }
  void finish();

 private:
  void tell(uint32_t code, std::string_view message);

  FileLine place_;
  Launch launch_;
  const Dds& dds_;
  Catalog& catalog_;
  const Console& console_;
  Meter meter_;
  std::shared_ptr<emulator::Host> host_;
  std::string listing_dd_ = "SYSPRINT";
  std::optional<RecordFile> listing_;
  uint32_t return_code_ = 0;
};

struct Utility {
  std::string_view names;  // that PGM= may give, parted by blanks
  void (*run)(UtilityStep& step);
  uint32_t failure_code;
};

// Null if there is none of this name.
const Utility* find_utility(std::string_view program);

// Returns the step's return code.
uint32_t run_utility(const Utility& utility, UtilityStep& step);

}  // namespace s370::driver::utilities
