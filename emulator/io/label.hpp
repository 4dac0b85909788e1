// What a data set's plain files cannot say of themselves. The label of the file A.B is .A.B.s370
// beside it, and that of a library is .s370 in its folder. There is none unless it has something to
// say, and no guest can name one. Every function may throw IoFailure.
//
//   s370-label 1
//   * recfm=VB lrecl=255 blksize=3120 blanks=kept     the data set
//   PAY ebcdic=1600 data=0100 ttrs=0                  a member
//   PAYROLL of=PAY                                    an alias
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>

#include "common/bytes.hpp"
#include "emulator/io/data_set.hpp"
#include "emulator/io/detection.hpp"

namespace s370::emulator {

struct LabelEntry {
  RecordFormat attributes = {};  // a member has them only if they are not its library's

  // The size of a file of EBCDIC records. One of another size has been replaced by someone else,
  // so its format is detected.
  std::optional<uint64_t> ebcdic_size = {};
  bool keeps_blanks = false;  // those that end a line belong to its record

  std::string alias_of = {};
  Bytes user_data = {};
  uint8_t ttr_count = 0;
};

struct Label {
  LabelEntry whole;
  std::map<std::string, LabelEntry, std::less<>> members;
};

// Each takes the path of the data set, a file or a folder.
std::filesystem::path label_path(const std::filesystem::path& data_set);
Label read_label(const std::filesystem::path& data_set);
void write_label(const std::filesystem::path& data_set, const Label& label);

// What is known of how a data set is stored, before its content is looked at.
struct StoredForm {
  RecordFormat attributes;  // that it was made or last written with
  FileFormat format = FileFormat::detect;
  bool is_labelled = false;
};

StoredForm stored_form(const DataSet& data_set);

// As OPEN merges them: the DCB's, the DD statement's, and the data set's where they fit those.
RecordFormat attributes_for(const RecordFormat& wanted, const DataSet& data_set);

// Notes in the label how the file has just been written.
void note_in_label(Label& label, const DataSet& data_set, const RecordFormat& format,
                   const Encoding& encoding, const CodePage& code_page);
void label_written_file(const DataSet& data_set, const RecordFormat& format,
                        const Encoding& encoding, const CodePage& code_page);

// Notes the attributes of a new data set.
void label_new_data_set(const std::filesystem::path& data_set, const RecordFormat& format);

}  // namespace s370::emulator
