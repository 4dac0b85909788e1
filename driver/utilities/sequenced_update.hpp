// IEBUPDTE's merging of cards into old records, by their sequence numbers. All is Latin-1.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "driver/utilities/control_statement.hpp"

namespace s370::driver::utilities {

// Every function throws Error for a fault of its card.
class SequencedUpdate {
 public:
  // The function is the ADD, REPL, CHANGE or REPRO statement.
  SequencedUpdate(const ControlStatement& function, std::vector<std::string> old_records,
                  const CodePage& code_page);

  void add_data(const ControlCard& card);
  void number(const ControlStatement& statement);
  void remove(const ControlStatement& statement);

  std::vector<std::string> finish();

 private:
  struct Columns {
    size_t offset = 72;
    size_t length = 8;
  };

  struct Numbering {
    FileLine place;
    uint64_t next = 0;
    uint64_t increment = 0;
    Bytes first = {}, last = {};  // of the keys that it applies to; empty for all records
  };

  struct Line {
    std::string text;
    Bytes key;
    std::optional<size_t> insertion = {};  // the index of the Numbering that inserts it
  };

  Bytes key_of(std::string_view field) const;  // empty for a blank one
  Bytes key_of_record(std::string_view record) const;
  Bytes key_operand(const ControlStatement& statement, std::string_view keyword) const;
  bool keep_old_before(const Bytes& key);  // true if the next has this key
  void keep_old();
  void renumber(Line& line, Numbering& numbering) const;

  const CodePage& code_page_;
  bool changes_;
  bool is_in_place_;
  size_t first_changed_column_;
  Columns compared_, numbered_;
  std::vector<std::string> old_;
  size_t next_old_ = 0;
  std::vector<Line> lines_;
  std::vector<Numbering> ranges_, insertions_;
  bool is_inserting_ = false;
};

}  // namespace s370::driver::utilities
