// Copies SYSUT1 to SYSUT2, perhaps editing its records or parting them into members.
#include <algorithm>
#include <span>
#include <utility>

#include "common/text/plural.hpp"
#include "driver/utilities/data_set_utilities.hpp"
#include "driver/utilities/record_editing.hpp"
#include "driver/utilities/whole_data_sets.hpp"
#include "emulator/io/record_format.hpp"

namespace s370::driver::utilities {
namespace {

struct GeneratedPart {
  std::vector<std::string> names = {};  // the member's and its aliases; none for all of SYSUT2
  std::vector<RecordGroup> groups = {};
  emulator::Records output = {};

  bool has_end() const { return !groups.empty() && groups.back().has_end(); }
};

std::vector<GeneratedPart> read_generated_parts(UtilityStep& step) {
  std::vector<GeneratedPart> parts(1);
  for (const auto& statement : read_control_statements(step, "GENERATE MEMBER RECORD LABELS")) {
    GeneratedPart& last = parts.back();
    if (statement.verb == "GENERATE") {
      statement.allow_only("MAXNAME MAXFLDS MAXGPS MAXLITS");
    } else if (statement.verb == "RECORD") {
      if (!last.groups.empty() && !last.has_end()) {
        fail(statement.place, "the RECORD before this one needs IDENT=, to say where it ends");
      }
      last.groups.emplace_back(statement, step.code_page());
    } else if (statement.verb == "MEMBER") {
      statement.allow_only("NAME");
      if (last.names.empty() && !last.groups.empty()) {
        fail(statement.place, "MEMBER must come before the first RECORD");
      }
      if (!last.names.empty() && !last.has_end()) {
        fail(statement.place,
             "the member before this one needs RECORD IDENT=, to say where it ends");
      }
      GeneratedPart& part = last.names.empty() ? last : parts.emplace_back();
      for (const std::string_view name : sublist(statement.require("NAME"))) {
        part.names.push_back(statement.member_name(name));
      }
    }
  }
  return parts;
}

// Takes its records from the input.
void generate_part(GeneratedPart& part, std::span<Bytes>& input) {
  HeldSize held;
  for (size_t index = 0; !input.empty() && (index == 0 || index < part.groups.size());) {
    Bytes& record = input.front();
    input = input.subspan(1);
    if (!part.groups.empty()) {
      const RecordGroup& group = part.groups[index];
      if (group.ends_with(record)) ++index;
      if (group.edits()) record = group.edited(record);
    }
    held.add_record(record.size());
    part.output.records.push_back(std::move(record));
  }
}

void refuse_other_length(const UtilityStep& step, const emulator::RecordFormat& input) {
  const emulator::DataSet& source = step.require_dd("SYSUT1").front().data_set;
  const Allocation& target = step.require_dd("SYSUT2").front();
  const emulator::RecordFormat output = emulator::merged(known_attributes(target.data_set), input);
  const bool is_known =
      known_attributes(source).lrecl != 0 || source.kind == emulator::DataSet::Kind::in_stream;
  if (is_known && is_fixed(input) && is_fixed(output) && input.lrecl != output.lrecl) {
    fail(target.place,
         "SYSUT1 has LRECL={} and SYSUT2 LRECL={}; to change the length, give GENERATE MAXFLDS=1 "
         "and RECORD FIELD=({})",
         input.lrecl, output.lrecl, std::min(input.lrecl, output.lrecl));
  }
}

void generate(UtilityStep& step, bool may_change_length) {
  std::vector<GeneratedPart> parts = read_generated_parts(step);
  step.require_dd("SYSUT2");
  emulator::Records input = read_whole(step, "SYSUT1");
  const bool edits = std::ranges::any_of(parts, [](const GeneratedPart& part) {
    return std::ranges::any_of(part.groups, &RecordGroup::edits);
  });
  if (!edits && !may_change_length) refuse_other_length(step, input.format);
  const emulator::DataSet& source = step.require_dd("SYSUT1").front().data_set;
  if (source.kind != emulator::DataSet::Kind::in_stream && known_attributes(source).lrecl == 0) {
    unpad_lines_for(known_attributes(step.require_dd("SYSUT2").front().data_set), input);
  }

  std::span<Bytes> rest = input.records;
  for (GeneratedPart& part : parts) {
    if (rest.empty() && &part != &parts.front()) {
      step.complain(step.place(), 4,
                    fmt::format("SYSUT1 ends before member {} starts", part.names.front()));
      return;
    }
    part.output.format = input.format;
    generate_part(part, rest);
    const std::string count = counted(part.output.records.size(), "record");
    if (part.names.empty()) {
      write_whole(step, "SYSUT2", std::move(part.output));
    } else {
      store_member(step, "SYSUT2", {part.names.front()}, std::move(part.output), part.names);
    }
    step.print(fmt::format("{} copied to {}", count,
                           part.names.empty() ? "SYSUT2" : "member " + part.names.front()));
  }
}

}  // namespace

void run_iebgener(UtilityStep& step) { generate(step, false); }
void run_icegener(UtilityStep& step) { generate(step, true); }

}  // namespace s370::driver::utilities
