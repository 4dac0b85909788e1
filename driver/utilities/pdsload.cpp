// Fills a library from cards in IEBUPDTE's form. Only ADD, ALIAS and ENDUP are statements here, and
// the remark of an ADD may hold ISPF's statistics.
#include <algorithm>
#include <optional>
#include <utility>

#include "common/text/plural.hpp"
#include "common/text/strings.hpp"
#include "driver/utilities/control_statement.hpp"
#include "driver/utilities/data_set_utilities.hpp"
#include "driver/utilities/whole_data_sets.hpp"

namespace s370::driver::utilities {
namespace {

struct LoadOptions {
  std::string input = "SYSUT1";
  std::string prefix = "./";
  std::string disguise = "./";  // what stands for ./ at the start of a record of data
  bool disguise_needs_blank = false;
  std::string selection = "*";
};

LoadOptions load_options(const UtilityStep& step) {
  LoadOptions options;
  if (!step.has_dd("SYSUT1") && step.has_dd("SYSIN")) options.input = "SYSIN";
  const std::string parm = step.parm();
  for (const std::string_view option : split(parm, ',')) {
    const std::string_view name = option.substr(0, option.find('('));
    const auto values = sublist(option.substr(name.size()));
    const std::string value(values.empty() ? "" : values.front());
    if (name == "NEW") {
      options.input = "SYSIN";
    } else if (is_one_of(name, "UPDTE CTL") && value.size() == 2) {
      (name == "CTL" ? options.prefix : options.disguise) = value;
    } else if (name == "CK3") {
      options.disguise_needs_blank = true;
    } else if (name == "S" && value.size() <= 8) {
      options.selection = value;
    } else if (!name.empty() && name != "SPF" && !name.starts_with("NAME=")) {
      fail(step.place(), "PARM={} is not supported; there are NEW, UPDTE(xx), CTL(xx), CK3 and S()",
           option);
    }
  }
  return options;
}

// From VVMM-YYDDD-YYDDD-HHMM-lines-initial-modified-user. Empty for any other remark.
Bytes ispf_statistics(std::string_view remark, const CodePage& code_page) {
  const std::vector<std::string_view> parts = split(remark, '-');
  const auto is_number = [](std::string_view part) { return parse_integer<uint32_t>(part); };
  if (parts.size() < 8 || parts[0].size() != 4 || parts[1].size() != 5 || parts[2].size() != 5 ||
      parts[3].size() != 4 ||
      !std::all_of(parts.begin(), parts.begin() + 7,
                   [&](std::string_view part) { return is_number(part).has_value(); })) {
    return {};
  }
  const auto value = [&](std::string_view part) { return is_number(part).value_or(0) & 0xFFFF; };
  const auto date = [](std::string_view part) {
    return fmt::format("0{}{}F", part < "66" ? 1 : 0, part);
  };
  const std::string digits =
      fmt::format("{:02X}{:02X}0000{}{}{}{:04X}{:04X}{:04X}", value(parts[0].substr(0, 2)),
                  value(parts[0].substr(2)), date(parts[1]), date(parts[2]), parts[3],
                  value(parts[4]), value(parts[5]), value(parts[6]));
  Bytes data = from_hex(digits).value_or(Bytes());
  const std::string_view user = parts[7].substr(0, std::min<size_t>(parts[7].find(' '), 8));
  for (const uint8_t byte : code_page.encode(fmt::format("{:10}", user))) data.push_back(byte);
  return data;
}

class LibraryLoader {
 public:
  explicit LibraryLoader(UtilityStep& step) : step_(step), options_(load_options(step)) {}

  void run() {
    require_library(step_, "SYSUT2");
    emulator::Records input = read_whole(step_, options_.input);
    content_.format = input.format;
    const emulator::DataSet& source = step_.require_dd(options_.input).front().data_set;
    FileLine place{source.path.empty() ? options_.input : source.path.string(), source.first_line};
    for (Bytes& record : input.records) {
      if (!take_card({place, step_.code_page().decode(record)})) break;
      ++place.line;
    }
    store();
    if (!entry_) fail(step_.place(), "DD {} has no {} ADD", options_.input, options_.prefix);
  }

 private:
  // False at the end.
  bool take_card(ControlCard card) {
    std::string& text = card.text;
    std::vector<std::string_view> fields;
    if (text.starts_with(options_.prefix + ' ')) fields = split(text, ' ');
    std::erase(fields, "");
    const std::string_view verb = fields.size() > 1 ? fields[1] : "";
    if (verb == "ENDUP") return false;
    if (is_one_of(verb, "ADD ALIAS")) {
      take_name(card, verb == "ADD", fields.size() > 3 ? fields[3] : "");
    } else if (entry_) {
      if (text.starts_with(options_.disguise + (options_.disguise_needs_blank ? " " : ""))) {
        text.replace(0, 2, "./");
      }
      content_.records.push_back(step_.code_page().encode(text));
    }
    return true;
  }

  void take_name(const ControlCard& card, bool starts_member, std::string_view remark) {
    std::span cards(&card, 1);
    const ControlStatement statement = take_statement(cards, options_.prefix);
    const std::string name = statement.member_name(statement.require("NAME"));
    if (!starts_member) return aliases_.push_back(name);
    store();
    entry_ = {name, "",
              statement.has("SSI") ? statement.hex("SSI", status_length)
                                   : ispf_statistics(remark, step_.code_page())};
  }

  void store() {
    if (entry_ && name_matches(entry_->name, options_.selection)) {
      store_member(step_, "SYSUT2", *entry_, content_, aliases_);
      step_.print(fmt::format("{} written to member {}", counted(content_.records.size(), "record"),
                              entry_->name));
    }
    content_.records.clear();
    aliases_.clear();
  }

  UtilityStep& step_;
  LoadOptions options_;
  std::optional<emulator::DirectoryEntry> entry_;
  emulator::Records content_;
  std::vector<std::string> aliases_;
};

}  // namespace

void run_pdsload(UtilityStep& step) { LibraryLoader(step).run(); }

}  // namespace s370::driver::utilities
