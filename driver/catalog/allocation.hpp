#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "driver/catalog/file_line.hpp"
#include "emulator/io/data_set.hpp"
#include "emulator/io/dd_descriptions.hpp"

namespace s370::driver {

// What one DD statement asks for.
struct Allocation {
  enum class Status : uint8_t { create, existing, modify };
  enum class Disposition : uint8_t { keep, pass, remove };

  FileLine place;
  std::string name;  // with && if it is temporary; empty if the catalog has no part in it
  std::string member;
  std::optional<int> generation;  // of DSN=A.B(+1), until Catalog::with_generations names it
  bool is_library = false;
  bool is_shared = false;  // DISP=SHR rather than OLD
  Status status = Status::create;
  Disposition normal = Disposition::keep;
  Disposition abnormal = Disposition::keep;
  emulator::DataSet data_set;  // for one with a name, only its attributes until it is allocated

  bool is_temporary() const { return name.starts_with('&'); }

  // For messages.
  std::string title() const;
};

// Of a member, a DD or a step: one to eight letters, digits and national characters, the first not
// a digit.
bool is_name(std::string_view text);

// Takes what stands in the parentheses after a data set's name. Throws Error.
void read_member_or_generation(Allocation& allocation, std::string_view text);

using emulator::is_data_set_name;

}  // namespace s370::driver
