#include "driver/utilities/sequenced_update.hpp"

#include <algorithm>
#include <utility>

#include "common/text/source_form.hpp"
#include "common/text/strings.hpp"

namespace s370::driver::utilities {
namespace {

constexpr uint32_t highest_sequence_number = 99'999'999;

}  // namespace

SequencedUpdate::SequencedUpdate(const ControlStatement& function,
                                 std::vector<std::string> old_records, const CodePage& code_page)
    : code_page_(code_page),
      changes_(is_one_of(function.verb, "CHANGE CHNGE")),
      is_in_place_(function.has("UPDATE")),
      first_changed_column_(std::max(function.number(function.get("COLUMN"), 1, card_width), 1U)),
      old_(std::move(old_records)) {
  const auto columns_of = [&function](std::string_view text) {
    const uint32_t digits = function.number(text, 0, 999);
    const Columns columns{digits / 10 - size_t{1}, digits % 10};
    if (digits < 10 || columns.length == 0 || columns.length > 8 ||
        columns.offset + columns.length > card_width) {
      fail(function.place, "SEQFLD={} is not a column and a length, such as 738", text);
    }
    return columns;
  };
  if (const auto fields = sublist(function.get("SEQFLD")); !fields.empty()) {
    compared_ = columns_of(fields.front());
    numbered_ = columns_of(fields.back());
  }
}

// In EBCDIC, for its order. Leading blanks count as zeros.
Bytes SequencedUpdate::key_of(std::string_view field) const {
  if (trim(field).empty()) return {};
  field.remove_prefix(field.find_first_not_of(' '));
  return code_page_.encode(fmt::format("{:0>{}}", field, compared_.length));
}

Bytes SequencedUpdate::key_of_record(std::string_view record) const {
  return key_of(record.substr(std::min(compared_.offset, record.size()), compared_.length));
}

Bytes SequencedUpdate::key_operand(const ControlStatement& statement,
                                   std::string_view keyword) const {
  std::string_view value = statement.require(statement.has(keyword) ? keyword : "SEQ1");
  while (value.size() > compared_.length && value.starts_with('0')) value.remove_prefix(1);
  if (value.size() > compared_.length) {
    fail(statement.place, "{}={} is longer than the sequence field", keyword, value);
  }
  return key_of(value);
}

void SequencedUpdate::keep_old() {
  std::string& record = old_[next_old_++];
  Bytes key = key_of_record(record);
  lines_.push_back({std::move(record), std::move(key)});
}

bool SequencedUpdate::keep_old_before(const Bytes& key) {
  while (next_old_ < old_.size() && key_of_record(old_[next_old_]) < key) keep_old();
  return next_old_ < old_.size() && key_of_record(old_[next_old_]) == key;
}

void SequencedUpdate::add_data(const ControlCard& card) {
  Line line{card.text, key_of_record(card.text)};
  if (changes_ && line.key.empty()) {
    if (!is_inserting_) {
      fail(card.place, "this card has no sequence number, and follows no NUMBER with INSERT=YES");
    }
    line.insertion = insertions_.size() - 1;
  } else if (changes_) {
    is_inserting_ = false;
    if (keep_old_before(line.key)) {
      const size_t kept = first_changed_column_ - 1;
      std::string& old = old_[next_old_++];
      old.resize(kept, ' ');
      line.text.replace(0, kept, old);
    } else if (is_in_place_) {
      fail(card.place, "no record has this card's number, and UPDATE=INPLACE cannot insert one");
    }
  }
  lines_.push_back(std::move(line));
}

void SequencedUpdate::number(const ControlStatement& statement) {
  statement.allow_only("SEQ1 SEQ2 NEW1 INCR INSERT");
  Numbering numbering{statement.place,
                      statement.number(statement.require("NEW1"), 0, highest_sequence_number),
                      statement.number(statement.require("INCR"), 0, highest_sequence_number)};
  is_inserting_ = changes_ && statement.get("INSERT") == "YES";
  if (changes_ && (is_inserting_ || statement.require("SEQ1") != "ALL")) {
    numbering.first = key_operand(statement, "SEQ1");
    numbering.last = key_operand(statement, "SEQ2");
  }
  if (numbering.last < numbering.first) fail(statement.place, "SEQ2 is below SEQ1");
  if (is_inserting_) {
    if (is_in_place_) fail(statement.place, "UPDATE=INPLACE cannot insert records");
    if (!keep_old_before(numbering.first)) {
      fail(statement.place, "no record that is yet to be copied has the number {}",
           statement.get("SEQ1"));
    }
    keep_old();
  }
  (is_inserting_ ? insertions_ : ranges_).push_back(std::move(numbering));
}

void SequencedUpdate::remove(const ControlStatement& statement) {
  statement.allow_only("SEQ1 SEQ2");
  if (!changes_ || is_in_place_) {
    fail(statement.place, "DELETE belongs after a CHANGE that is not in place");
  }
  is_inserting_ = false;
  keep_old_before(key_operand(statement, "SEQ1"));
  const Bytes last = key_operand(statement, "SEQ2");
  const size_t first = next_old_;
  for (size_t at = first; at < old_.size(); ++at) {
    const Bytes key = key_of_record(old_[at]);
    if (key > last) break;
    if (!key.empty()) next_old_ = at + 1;
  }
  if (next_old_ == first) {
    fail(statement.place, "no record that is yet to be copied has a number in this range");
  }
}

void SequencedUpdate::renumber(Line& line, Numbering& numbering) const {
  const std::string digits = fmt::format("{:0{}}", numbering.next, numbered_.length);
  if (digits.size() > numbered_.length) {
    fail(numbering.place, "the number {} is longer than the sequence field", digits);
  }
  line.text.resize(std::max(line.text.size(), numbered_.offset + numbered_.length), ' ');
  line.text.replace(numbered_.offset, numbered_.length, digits);
  numbering.next += numbering.increment;
}

std::vector<std::string> SequencedUpdate::finish() {
  while (next_old_ < old_.size()) keep_old();
  std::vector<std::string> records;
  Numbering* pushing = nullptr;  // an insertion renumbers the records that its numbers overtake
  for (Line& line : lines_) {
    if (line.insertion) {
      pushing = &insertions_[*line.insertion];
    } else if (pushing != nullptr &&
               line.key > key_of(std::to_string(pushing->next - pushing->increment))) {
      pushing = nullptr;
    }
    const auto range = std::ranges::find_if(ranges_, [&line](const Numbering& numbering) {
      return numbering.first.empty() || (numbering.first <= line.key && line.key <= numbering.last);
    });
    if (range != ranges_.end()) {
      renumber(line, *range);
    } else if (pushing != nullptr) {
      renumber(line, *pushing);
    }
    records.push_back(std::move(line.text));
  }
  return records;
}

}  // namespace s370::driver::utilities
