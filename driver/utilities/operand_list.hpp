// Lists of operands, as JCL and the utilities' control statements write them.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace s370::driver {

// At the commas outside quotes and parentheses. Nothing if those do not pair up.
std::optional<std::vector<std::string_view>> split_items(std::string_view text);

// Of KEYWORD=VALUE; empty for any other item.
std::string_view keyword_of(std::string_view item);

// The items of (A,B,(C,D)). A value without parentheses is a list of one.
std::vector<std::string_view> sublist(std::string_view value);

// 'IT''S' is IT'S. A value without quotes is left as it is.
std::string unquote(std::string_view value);

}  // namespace s370::driver
