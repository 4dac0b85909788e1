// An XMIT file as a library that can only be read. It is NETDATA (netdata.hpp) around an unloaded
// library (unload.hpp), or around a sequential data set, which counts as a library of one member.
//
// A path leads into one as into a folder: LIB.xmi/MEMBER, and LIB.xmi/INNER/MEMBER where INNER is
// an XMIT file too. The names inside are only ever compared, so none can lead anywhere else. See
// docs/xmit.md.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "common/xmit/unload.hpp"

namespace s370::xmit {

struct XmitFile {
  std::string name;  // of the data set; may be empty
  std::string sender;
  std::string time;
  std::optional<SentRecords> message;
  bool is_sequential = false;
  UnloadedLibrary library;
};

// All of these throw Error for one that is damaged.
XmitFile read_xmit(std::string_view content, std::string_view title);

// Nothing unless the path is that of an XMIT file, on disk or inside another.
std::optional<XmitFile> open_xmit(const std::filesystem::path& path);

// The regular file that the path is or leads into, if that is an XMIT file.
std::optional<std::filesystem::path> xmit_on_disk(const std::filesystem::path& path);

}  // namespace s370::xmit
