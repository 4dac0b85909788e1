// The work of `s370 xmit`. All of these may throw Error.
#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>

#include "common/xmit/xmit.hpp"
#include "driver/console/console.hpp"

namespace s370::driver {

// These members and their aliases; all, if none is named.
void keep_only(xmit::XmitFile& file, std::span<const std::string> members, std::string_view title);

// Both are safe on a terminal.
std::string list_xmit(const xmit::XmitFile& file, const CodePage& code_page);
std::string members_as_text(const xmit::XmitFile& file, const CodePage& code_page);

// Makes the folder if need be. A name that no file may have is left out, with a warning.
void unpack_xmit(const xmit::XmitFile& file, const std::filesystem::path& folder, bool replaces,
                 const CodePage& code_page, const Console& console);

}  // namespace s370::driver
