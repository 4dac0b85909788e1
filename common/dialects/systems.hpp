#pragma once

#include <string_view>

#include "common/dialects/dialect.hpp"

namespace s370::dialects {

inline constexpr std::string_view macros_later_than_mvs38 =
    "DCBE ESPIE IHADCBE IHAECVT IHAEPIE IHAIPA IHASAVER SPLEVEL STORAGE SYSSTATE";

// Each is the strict form of its dialect.
Rules hlasm();
Rules xf();
Rules assist();
Rules z390();
Rules pc370();

// Nothing that only z390 lets pass.
void refuse_z390_leniencies(Refusals& refuses);

}  // namespace s370::dialects
