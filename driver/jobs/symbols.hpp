#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "driver/jobs/operands.hpp"

namespace s370::driver::jcl {

using Symbols = std::map<std::string, std::string, std::less<>>;

// From the operands of SET, of PROC, or of the EXEC that calls a procedure.
void define_symbols(Symbols& symbols, const Operands& operands);

// The date, the time and the system's name, at this many seconds since 1970.
Symbols system_symbols(int64_t time);

// Replaces them in DSN=, but for DSN=&NAME alone, which is a temporary data set.
void substitute_in_name(Operands& operands, const Symbols& system, const FileLine& place);

// Replaces &NAME and &NAME. where the name is defined. Throws Error above `limit` characters.
std::string substitute(std::string_view text, const Symbols& symbols, size_t limit,
                       const FileLine& place);

// The same for a statement's operands, which end at a blank that a symbol brings.
std::string substitute_operands(const Statement& statement, const Symbols& symbols,
                                std::vector<std::string>& warnings);

}  // namespace s370::driver::jcl
