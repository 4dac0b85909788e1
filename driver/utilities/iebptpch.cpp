// Prints or punches a data set, or members of a library. Each line of SYSUT2 starts with a control
// character for the printer or the punch.
#include <algorithm>
#include <limits>
#include <utility>

#include "common/text/source_form.hpp"
#include "driver/utilities/data_set_utilities.hpp"
#include "driver/utilities/record_editing.hpp"
#include "driver/utilities/whole_data_sets.hpp"
#include "emulator/io/record_format.hpp"

namespace s370::driver::utilities {
namespace {

constexpr uint32_t any_count = std::numeric_limits<uint32_t>::max();
constexpr size_t print_width = 120;
constexpr size_t unedited_line_length = 96;
constexpr size_t unedited_group_length = 8;

struct PrintedMember {
  std::string name;
  std::vector<RecordGroup> groups;
};

class PrintPunch {
 public:
  PrintPunch(UtilityStep& step, const ControlStatement& request)
      : step_(step),
        request_(request),
        punches_(request.verb == "PUNCH"),
        page_length_(request.number(request.get("MAXLINE"), 60, any_count)) {
    request.allow_only(
        "PREFORM TYPORG TOTCONV CNTRL STRTAFT STOPAFT SKIP MAXNAME MAXFLDS MAXGPS MAXLITS INITPG "
        "MAXLINE");
    if (request.has("TOTCONV") && request.get("TOTCONV") != "XE") {
      fail(request.place, "of TOTCONV=, only XE is supported");
    }
    const uint8_t control =
        request.get("PREFORM") == "M" ? emulator::recfm::machine : emulator::recfm::asa;
    output_.format.recfm = emulator::recfm::fixed | emulator::recfm::blocked | control;
    output_.format.lrecl = (punches_ ? card_width : print_width) + 1;
  }

  void take(const ControlStatement& statement) {
    if (statement.verb == "TITLE") {
      titles_.push_back(title_of(statement));
    } else if (statement.verb == "MEMBER") {
      statement.allow_only("NAME");
      members_.push_back({statement.member_name(statement.require("NAME")), {}});
    } else if (statement.verb == "RECORD") {
      (members_.empty() ? groups_ : members_.back().groups)
          .emplace_back(statement, step_.code_page());
    } else if (statement.verb != "LABELS") {
      fail(statement.place, "only the first statement may be {}", statement.verb);
    }
  }

  void run() {
    if (request_.get("TYPORG") == "PO") {
      add_members();
    } else {
      add_records(read_whole(step_, "SYSUT1").records, groups_, "");
    }
    for (const Bytes& line : output_.records) {
      output_.format.lrecl =
          std::clamp<size_t>(line.size(), output_.format.lrecl, emulator::max_lrecl);
    }
    write_whole(step_, "SYSUT2", std::move(output_));
  }

 private:
  static std::string title_of(const ControlStatement& statement) {
    statement.allow_only("ITEM");
    std::string title;
    for (const std::string_view item : statement.get_all("ITEM")) {
      std::vector<std::string_view> parts = sublist(item);
      parts.resize(2);
      const size_t offset = std::max(statement.number(parts[1], 1, print_width), 1U) - 1;
      const std::string text = unquote(parts[0]);
      title.resize(std::max(title.size(), offset + text.size()), ' ');
      title.replace(offset, text.size(), text);
    }
    return title;
  }

  void add_members() {
    const auto library = require_library(step_, "SYSUT1");
    if (members_.empty()) {
      for (const auto& entry : library->entries()) members_.push_back({entry.name, {}});
    }
    for (const PrintedMember& member : members_) {
      if (!library->find(member.name)) {
        step_.complain(request_.place, 8, "SYSUT1 has no member " + member.name);
        continue;
      }
      // The last member that has RECORD statements lends them to those after it.
      if (!member.groups.empty()) groups_ = member.groups;
      add_records(read_member(step_, *library, member.name).records, groups_, member.name);
    }
  }

  void add_records(const std::vector<Bytes>& records, const std::vector<RecordGroup>& groups,
                   const std::string& member) {
    if (records.empty())
      step_.complain(request_.place, 4, "there are no records to print or punch");
    lines_on_page_ = 0;
    if (!member.empty()) add_line("MEMBER NAME  " + member);
    const size_t stride = std::max(request_.number(request_.get("SKIP"), 1, any_count), 1U);
    size_t left = request_.number(request_.get("STOPAFT"), any_count, any_count);
    size_t group = 0;
    for (size_t i = request_.number(request_.get("STRTAFT"), 0, any_count) + stride - 1;
         i < records.size() && left > 0 && (group == 0 || group < groups.size());
         i += stride, --left) {
      const Bytes& record = records[i];
      if (request_.has("PREFORM")) {
        held_.add_record(record.size());
        output_.records.push_back(record);
      } else if (!groups.empty() && groups[group].edits()) {
        add_line(step_.code_page().decode(groups[group].edited(record)));
      } else {
        add_unedited(request_.has("TOTCONV") ? to_hex(record) : step_.code_page().decode(record));
      }
      if (!groups.empty() && groups[group].ends_with(record)) ++group;
    }
  }

  // Print is in groups of eight characters, with an asterisk after each record.
  void add_unedited(std::string_view text) {
    const size_t width = punches_ ? card_width : unedited_line_length;
    for (size_t at = 0; at < text.size(); at += width) {
      const std::string_view part = text.substr(at, width);
      std::string line;
      for (size_t i = 0; i < part.size(); ++i) {
        if (!punches_ && i > 0 && i % unedited_group_length == 0) line += "  ";
        line += part[i];
      }
      add_line(!punches_ && at + width >= text.size() ? line + '*' : line);
    }
  }

  void add_line(const std::string& text) {
    const size_t spacing = std::max(request_.number(request_.get("CNTRL"), 1, 3), 1U);
    if (!punches_ && lines_on_page_ >= page_length_) lines_on_page_ = 0;
    if (lines_on_page_ == 0) {
      for (const std::string& title : titles_) put(title, 1);
    }
    put(text, spacing);
  }

  void put(const std::string& text, size_t spacing) {
    const char control = punches_              ? "VWW"[spacing - 1]
                         : lines_on_page_ == 0 ? '1'
                                               : " 0-"[spacing - 1];
    held_.add_record(text.size());
    output_.records.push_back(step_.code_page().encode(control + text));
    lines_on_page_ += spacing;
  }

  UtilityStep& step_;
  const ControlStatement& request_;
  bool punches_;
  size_t page_length_;
  std::vector<std::string> titles_;
  std::vector<RecordGroup> groups_;
  std::vector<PrintedMember> members_;
  emulator::Records output_;
  HeldSize held_;
  size_t lines_on_page_ = 0;
};

}  // namespace

void run_iebptpch(UtilityStep& step) {
  const auto statements = read_control_statements(step, "PRINT PUNCH TITLE MEMBER RECORD LABELS");
  if (statements.empty() || !is_one_of(statements.front().verb, "PRINT PUNCH")) {
    fail(statements.empty() ? step.place() : statements.front().place,
         "SYSIN must start with PRINT or PUNCH");
  }
  PrintPunch utility(step, statements.front());
  for (const ControlStatement& statement : std::span(statements).subspan(1))
    utility.take(statement);
  utility.run();
}

}  // namespace s370::driver::utilities
