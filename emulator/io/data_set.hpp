#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "emulator/host/cluster_terms.hpp"
#include "emulator/host/dd_description.hpp"
#include "emulator/host/host.hpp"

namespace s370::emulator {

// In `exact_text`, which only a label declares, the blanks that end a line belong to its record.
enum class FileFormat : uint8_t { detect, text, ebcdic, exact_text };

class File;

// What a temporary data set holds: EBCDIC records in a file with no name, made when first needed.
struct TemporaryContent {
  std::shared_ptr<File> file;
  RecordFormat attributes;                      // those that it was written with
  std::vector<uint64_t> early_block_ends = {};  // see host/block_ends.hpp
};

struct DataSet {
  enum class Kind : uint8_t { file, standard_stream, dummy, temporary, in_stream };
  Kind kind = Kind::file;
  std::filesystem::path path;  // for in_stream, that of the job
  FileFormat format = FileFormat::detect;
  RecordFormat attributes;
  bool append = false;

  // For in_stream.
  std::string text;
  uint32_t first_line = 1;

  // For a temporary that the steps of a job share. Otherwise each Host has its own.
  std::shared_ptr<TemporaryContent> content;

  // What its DD statement says. A temporary one's name starts with &&; --dd gives none.
  std::string name = {};
  std::string member = {};
  Disposition disposition = {};
  char sysout_class = ' ';
  uint32_t order = 0;  // of the DD among the step's
  bool is_freed_at_close = false;

  std::string file_name = {};  // that the user gave, if `path` is a copy's
  bool is_dynamic = false;
  uint32_t allocation = 0;     // its number in the catalog, if it has come from there
  std::string joined_dd = {};  // its DD's name before the program concatenated it

  std::filesystem::path library = {};  // the folder or file that `member` is in

  // Any record written to the file is kept exactly, and its attributes with it: see label.hpp.
  bool is_labelled = false;

  bool is_replaced_at_close = false;  // until then the file keeps what it had

  ClusterShape shape = {};  // for an ACB, if the data set is no cluster yet
};

// By DD name; more than one data set is a concatenation.
using DdTable = std::map<std::string, std::vector<DataSet>, std::less<>>;

// Parses PATH[,format=..][,recfm=..][,lrecl=N][,blksize=N][,disp=mod][,keys=N:N][,recorg=..].
// Throws Error.
DataSet parse_data_set(std::string_view specification, const std::filesystem::path& directory);

// Sets RECFM, LRECL or BLKSIZE, named in either case. False for any other key; throws Error for a
// bad value.
bool set_attribute(RecordFormat& format, std::string_view key, std::string_view value);

// Likewise for RECORG, KEYLEN and KEYOFF.
bool set_shape(ClusterShape& shape, std::string_view key, std::string_view value);

}  // namespace s370::emulator
