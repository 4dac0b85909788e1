// A command's keywords, checked against those that it takes. Every failure throws Error.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "driver/utilities/idcams/syntax.hpp"

namespace s370::driver::utilities::idcams {

// A data set's name, without its quotes or password, and with any (MEMBER) apart.
struct EntryName {
  std::string name;
  std::string member = {};

  std::string title() const;
};

// Where `is_generic`, * may stand in it.
EntryName entry_name(const Parameter& parameter, const FileLine& place, bool is_generic = false);

class Keywords {
 public:
  // `known` is a list such as "KEYS RECORDSIZE/RECSZ", each with its short forms. They are then
  // asked for by their first spelling.
  Keywords(std::span<const Parameter> parameters, std::string_view known, FileLine place);

  const FileLine& place() const { return place_; }
  bool has(std::string_view keyword) const { return given_.contains(keyword); }
  std::span<const Parameter> items(std::string_view keyword) const;  // none if it is not given

  // Which of the blank-separated keywords is given, if any; two are an error.
  std::string_view choice(std::string_view keywords) const;

  // What `other` gives comes in place of what is here.
  void override_with(const Keywords& other);

  const Parameter& value(std::string_view keyword, size_t index = 0) const;
  EntryName name(std::string_view keyword) const { return entry_name(value(keyword), place_); }
  // Empty if the keyword is not given.
  std::optional<uint32_t> number(std::string_view keyword, size_t index = 0) const;

 private:
  FileLine place_;
  std::map<std::string_view, const Parameter*> given_;
};

// Decimal, X'..' or B'..'.
std::optional<uint32_t> number_of(std::string_view word);

}  // namespace s370::driver::utilities::idcams
