// The parameter list with which a program calls SORT, in its 24-bit or its extended form.
#pragma once

#include <cstdint>
#include <string>

#include "emulator/service/service_context.hpp"

namespace s370::emulator {

struct SortList {
  std::string statements;  // as control cards, a line each
  std::string dd_prefix = "SORT";
  uint32_t input_exit = 0;          // E15
  uint32_t output_exit = 0;         // E35
  uint32_t user_constant = 0;       // for both
  RecordFormat stated_format = {};  // by RECORD
};

SortList read_sort_list(const ServiceContext& context, uint32_t list);

}  // namespace s370::emulator
