// The RECORD statement of IEBGENER and IEBPTPCH: where a group of records ends, and how each is
// rearranged.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "driver/utilities/control_statement.hpp"

namespace s370::driver::utilities {

class RecordGroup {
 public:
  RecordGroup(const ControlStatement& statement, const CodePage& code_page);

  bool has_end() const { return !identifier_.empty(); }
  bool ends_with(ByteView record) const;

  bool edits() const { return !fields_.empty(); }
  // It ends with the last field, and has blanks between the fields. Throws Error.
  Bytes edited(ByteView record) const;

 private:
  struct Field {
    size_t length = 0;
    size_t from = 0;
    std::optional<Bytes> literal;
    std::string conversion;
    size_t to = 0;
  };

  Bytes converted(Bytes bytes, const std::string& conversion) const;

  FileLine place_;
  const CodePage* code_page_;
  Bytes identifier_;
  size_t identifier_offset_ = 0;
  std::vector<Field> fields_;
};

}  // namespace s370::driver::utilities
