// Which files of a folder are members, and under what names.
#pragma once

#include <cstddef>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace s370::emulator {

inline constexpr size_t max_user_data = 62;  // in a directory entry

// Whether a member of a folder can have this name.
bool is_member_name(std::string_view name);

// The order of EBCDIC: letters come before digits.
bool precedes_in_directory(std::string_view a, std::string_view b);

// PAY for pay.asm; empty if the file can be no member.
std::string member_name_of(const std::filesystem::path& file);

// Of files that give one name, that with no extension is the member, or else the one that -I would
// take. Links that lead out of the folder are left out.
std::map<std::string, std::filesystem::path, std::less<>> member_files(
    const std::filesystem::path& folder);
std::optional<std::filesystem::path> member_file(const std::filesystem::path& folder,
                                                 std::string_view name);

}  // namespace s370::emulator
