// Adds, replaces and changes members, or one sequential data set. Each function statement with the
// cards that follow it is done as a whole: after a fault its member stays as it was, and the next
// function is tried.
#include <algorithm>
#include <utility>

#include "common/text/plural.hpp"
#include "common/text/strings.hpp"
#include "driver/utilities/data_set_utilities.hpp"
#include "driver/utilities/sequenced_update.hpp"
#include "driver/utilities/whole_data_sets.hpp"
#include "emulator/io/record_format.hpp"

namespace s370::driver::utilities {
namespace {

using Cards = std::span<const ControlCard>;

constexpr std::string_view update_prefix = "./";
constexpr std::string_view function_verbs = "ADD REPL CHANGE CHNGE REPRO ENDUP";
constexpr uint32_t member_skipped = 4;
constexpr uint8_t local_fix_flag = 0x20;

// Whatever may be wrong with its operands.
std::string update_verb(const ControlCard& card) {
  if (!card.text.starts_with(update_prefix)) return "";
  const std::string_view text = card.text;
  const std::string_view fields = trim(text.substr(std::min(text.find(' '), text.size())));
  return to_upper(fields.substr(0, fields.find(' ')));
}

void set_status(Bytes& user_data, const ControlStatement& function) {
  if (!function.has("SSI LEVEL SOURCE")) return;
  user_data.resize(std::max(user_data.size(), status_length));
  if (function.has("SSI")) {
    std::ranges::copy(function.hex("SSI", status_length), user_data.begin());
    return;
  }
  if (function.has("LEVEL")) user_data[0] = function.hex("LEVEL", 1)[0];
  if (function.get("SOURCE") == "0") user_data[1] |= local_fix_flag;
  if (function.get("SOURCE") == "1") user_data[1] &= ~local_fix_flag;
}

struct UpdatedMember {
  std::string dd_name;
  emulator::DirectoryEntry entry;  // with no name for a sequential data set
  emulator::Records content;
  std::vector<std::string> aliases;
  bool is_listed = false;
};

class Updater {
 public:
  explicit Updater(UtilityStep& step) : step_(step), has_old_master_(takes_old_master(step)) {}

  void run() {
    const std::vector<ControlCard> all = step_.control_cards();
    if (all.empty()) fail(step_.place(), "SYSIN has no statements");
    if (has_old_master_) step_.require_dd("SYSUT1");
    for (Cards rest = all; !rest.empty() && update_verb(rest.front()) != "ENDUP";) {
      const auto next = std::find_if(rest.begin() + 1, rest.end(), [](const ControlCard& card) {
        return is_one_of(update_verb(card), function_verbs);
      });
      do_function({rest.begin(), next});
      rest = {next, rest.end()};
    }
  }

 private:
  static bool takes_old_master(const UtilityStep& step) {
    const std::string parm = step.parm();
    if (!parm.empty() && !is_one_of(parm, "NEW MOD")) {
      fail(step.place(), "PARM={} is not supported; there are NEW and MOD", parm);
    }
    return parm != "NEW";
  }

  void do_function(Cards cards) {
    for (const ControlCard& card : cards) {
      if (card.text.starts_with(update_prefix)) step_.print(card.text);
    }
    UpdatedMember member;
    try {
      member = prepare(cards);
    } catch (const Error& error) {
      step_.complain(member_skipped, Error("{}; its function is skipped", error.what()));
      return;
    }
    store(std::move(member), cards.front().place);
  }

  // The member that the DD stands for in this function; empty if it is sequential.
  std::string member_in(std::string_view dd_name, const ControlStatement& function,
                        std::string_view keyword) const {
    if (!step_.has_dd(dd_name) || !find_library(step_, dd_name)) return "";
    const std::string& own = step_.require_dd(dd_name).front().member;
    return function.member_name(function.has(keyword) || own.empty() ? function.require(keyword)
                                                                     : own);
  }

  UpdatedMember prepare(Cards cards) const {
    if (!is_one_of(update_verb(cards.front()), function_verbs)) {
      fail(cards.front().place, "./ ADD, ./ REPL, ./ CHANGE or ./ REPRO must come first");
    }
    const ControlStatement function = take_statement(cards, update_prefix);
    function.allow_only("NAME LIST SEQFLD NEW MEMBER COLUMN UPDATE LEVEL SOURCE SSI");
    UpdatedMember member = old_member(function);
    member.dd_name = function.has("UPDATE") ? "SYSUT1" : "SYSUT2";
    member.entry.name =
        member_in(member.dd_name, function, function.has("MEMBER") ? "MEMBER" : "NAME");
    member.entry.alias_of.clear();
    member.is_listed = function.get("LIST") == "ALL";
    set_status(member.entry.user_data, function);

    std::vector<std::string> old_records;
    old_records.reserve(member.content.records.size());
    for (const Bytes& record : std::exchange(member.content.records, {})) {
      old_records.push_back(step_.code_page().decode(record));
    }
    SequencedUpdate update(function, std::move(old_records), step_.code_page());
    while (!cards.empty()) take_detail(cards, function, update, member);
    for (const std::string& record : update.finish()) {
      member.content.records.push_back(step_.code_page().encode(record));
    }
    return member;
  }

  UpdatedMember old_member(const ControlStatement& function) const {
    UpdatedMember member;
    member.content.format = emulator::with_defaults({});
    const bool needs_records = !is_one_of(function.verb, "ADD REPL");
    if (!has_old_master_) {
      if (needs_records) fail(function.place, "{} needs SYSUT1 and PARM=MOD", function.verb);
      return member;
    }
    const std::string name = member_in("SYSUT1", function, "NAME");
    if (name.empty()) {
      if (needs_records) member.content = read_whole(step_, "SYSUT1");
      return member;
    }
    const auto library = require_library(step_, "SYSUT1");
    const auto entry = library->find(name);
    if (function.verb == "ADD") {
      if (entry) fail(function.place, "SYSUT1 already has {}; REPL or PARM=NEW replaces it", name);
      return member;
    }
    if (!entry) fail(function.place, "SYSUT1 has no member {}", name);
    member.entry = *entry;
    if (needs_records) member.content = read_member(step_, *library, name);
    return member;
  }

  static void take_detail(Cards& cards, const ControlStatement& function, SequencedUpdate& update,
                          UpdatedMember& member) {
    if (!cards.front().text.starts_with(update_prefix)) {
      if (function.verb == "REPRO") fail(cards.front().place, "REPRO takes no data");
      update.add_data(cards.front());
      cards = cards.subspan(1);
      return;
    }
    const ControlStatement detail = take_statement(cards, update_prefix);
    if (is_one_of(detail.verb, "NUMBER NUMBR")) return update.number(detail);
    if (is_one_of(detail.verb, "DELETE DELET")) return update.remove(detail);
    if (detail.verb != "ALIAS") {
      fail(detail.place, "./ {} is not a statement that is supported", detail.verb);
    }
    detail.allow_only("NAME");
    member.aliases.push_back(detail.member_name(detail.require("NAME")));
  }

  void store(UpdatedMember member, const FileLine& place) {
    if (member.is_listed) {
      for (const Bytes& record : member.content.records) {
        step_.print(step_.code_page().decode(record));
      }
    }
    const std::string count = counted(member.content.records.size(), "record");
    const std::string name = member.entry.name;
    if (!name.empty()) {
      store_member(step_, member.dd_name, member.entry, std::move(member.content), member.aliases);
    } else if (std::exchange(has_written_sequential_, true)) {
      fail(
          place,
          "{} is sequential, so it takes one function only; a library needs DSORG=PO, or directory "
          "blocks in SPACE=",
          member.dd_name);
    } else {
      write_whole(step_, member.dd_name, std::move(member.content));
    }
    step_.print(
        fmt::format("{} written to {}", count, name.empty() ? member.dd_name : "member " + name));
  }

  UtilityStep& step_;
  bool has_old_master_;
  bool has_written_sequential_ = false;
};

}  // namespace

void run_iebupdte(UtilityStep& step) { Updater(step).run(); }

}  // namespace s370::driver::utilities
