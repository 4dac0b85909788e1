#include "driver/utilities/utility.hpp"

#include <algorithm>
#include <utility>

#include "driver/catalog/io_errors.hpp"

namespace s370::driver::utilities {
namespace {

constexpr uint32_t highest_warning = 4;
constexpr size_t max_control_cards = 1'000'000;

}  // namespace

UtilityStep::UtilityStep(FileLine place, Launch launch, const Dds& dds, Catalog& catalog,
                         const Console& console, Meter meter)
    : place_(std::move(place)),
      launch_(std::move(launch)),
      dds_(dds),
      catalog_(catalog),
      console_(console),
      meter_(std::move(meter)),
      host_(make_host(launch_, console)) {}

const std::vector<Allocation>& UtilityStep::require_dd(std::string_view name) const {
  const auto found = dds_.find(name);
  if (found == dds_.end()) fail(place_, "step {} needs a DD {}", launch_.step, name);
  return found->second;
}

RecordFile UtilityStep::open(std::string_view dd_name, emulator::OpenMode mode,
                             emulator::RecordFormat wanted) const {
  require_dd(dd_name);
  return {host_, meter_, std::string(dd_name), mode, wanted};
}

RecordFile UtilityStep::open_with_fallback(std::string_view dd_name, emulator::OpenMode mode,
                                           const emulator::RecordFormat& fallback) const {
  return open(dd_name, mode, format_or(require_dd(dd_name).front().data_set, fallback));
}

RecordFile UtilityStep::open(const emulator::DataSet& data_set, const std::string& title,
                             emulator::OpenMode mode, emulator::RecordFormat wanted) const {
  return open(std::vector{data_set}, title, mode, wanted);
}

RecordFile UtilityStep::open(std::vector<emulator::DataSet> concatenation, const std::string& title,
                             emulator::OpenMode mode, emulator::RecordFormat wanted) const {
  Launch alone;
  alone.host = launch_.host;
  alone.host.note_dd_name = {};
  alone.host.dds = {{title, std::move(concatenation)}};
  return {make_host(alone, console_), meter_, title, mode, wanted};
}

std::vector<ControlCard> UtilityStep::control_cards(std::string_view dd_name) const {
  std::vector<ControlCard> cards;
  if (!has_dd(dd_name)) return cards;
  for (const Allocation& part : require_dd(dd_name)) {
    const emulator::DataSet& data_set = part.data_set;
    if (data_set.kind == emulator::DataSet::Kind::dummy) break;
    FileLine place{data_set.path.empty() ? part.title() : data_set.path.string(),
                   data_set.first_line};
    RecordFile file = open(data_set, std::string(dd_name), emulator::OpenMode::input);
    for (Bytes record; file.read(record); ++place.line) {
      if (cards.size() == max_control_cards) {
        fail(place, "DD {} has more than {} cards", dd_name, max_control_cards);
      }
      cards.push_back({place, code_page().decode(record)});
    }
  }
  return cards;
}

void UtilityStep::print(std::string_view line) {
  if (!has_dd(listing_dd_)) return;
  if (!listing_) listing_.emplace(open(listing_dd_, emulator::OpenMode::output, listing_format));
  print_line(*listing_, line, code_page());
}

void UtilityStep::complain(const FileLine& place, uint32_t code, std::string_view message) {
  tell(code, message_at(place, "{}", message));
}

void UtilityStep::complain(uint32_t code, const Error& error) { tell(code, error.what()); }

void UtilityStep::show(uint32_t code, std::string_view message) const {
  if (code > highest_warning) {
    console_.error(message);
  } else {
    console_.warn(message);
  }
}

void UtilityStep::tell(uint32_t code, std::string_view message) {
  return_code_ = std::max(return_code_, code);
  show(code, message);
  const bool shares_terminal =
      has_dd(listing_dd_) &&
      require_dd(listing_dd_).front().data_set.kind == emulator::DataSet::Kind::standard_stream;
  if (!shares_terminal) print(message);
}

void UtilityStep::finish() {
  if (listing_) listing_->close();
}

uint32_t run_utility(const Utility& utility, UtilityStep& step) {
  try {
    as_error([&] { utility.run(step); });
  } catch (const Error& error) {
    step.complain(utility.failure_code, error);
  }
  step.finish();
  return step.return_code();
}

}  // namespace s370::driver::utilities
