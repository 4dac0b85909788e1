// The commands that do something.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "driver/utilities/idcams/parameters.hpp"

namespace s370::driver::utilities::idcams {

namespace condition {
inline constexpr uint32_t warning = 4, bypassed = 8, failed = 12, severe = 16;
}  // namespace condition

struct Complaint {
  uint32_t code = 0;
  std::string message;
};

// One command as it runs.
struct Invocation {
  UtilityStep& step;
  FileLine place;
  std::vector<Parameter> parameters;  // after the verb
  std::vector<Complaint> complaints = {};

  Catalog& catalog() const { return step.catalog(); }
  Keywords keywords(std::string_view known, size_t positionals = 0) const {
    return {std::span(parameters).subspan(positionals), known, place};
  }
  void complain(uint32_t code, std::string_view message) {
    complaints.push_back({code, message_at(place, "{}", message)});
  }
};

void define(Invocation& call);
void build_index(Invocation& call);
void remove(Invocation& call);
void alter(Invocation& call);
void list_catalog(Invocation& call);
void reproduce(Invocation& call);
void print(Invocation& call);
void verify(Invocation& call);

}  // namespace s370::driver::utilities::idcams
