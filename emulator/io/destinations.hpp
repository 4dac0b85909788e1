#pragma once

#include <memory>
#include <string>
#include <vector>

#include "emulator/io/data_set.hpp"
#include "emulator/io/detection.hpp"
#include "emulator/io/open_file.hpp"
#include "emulator/io/output.hpp"

namespace s370::emulator {

struct Destination {
  std::shared_ptr<Output> output;
  Encoding encoding;
};

// The files and temporaries that are being written.
class Destinations {
 public:
  explicit Destinations(const DdTable& dds) : dds_(dds) {}

  // Joins the writers of the data set, if it has any.
  Destination open(const DataSet& data_set, const FileContext& context, bool append);

  // Undoes the writing of a file that has turned out to be an input too.
  void abandon(const DataSet& data_set);

 private:
  struct Writing {
    DataSet data_set;
    std::weak_ptr<Output> output;
    std::weak_ptr<File> file;
    Encoding encoding;
  };

  std::shared_ptr<File> create(const DataSet& data_set) const;

  const DdTable& dds_;
  std::vector<Writing> writing_;
};

// That of an output which starts empty: text, unless it says otherwise.
Encoding new_encoding(const DataSet& data_set);

// The file behind a temporary data set.
std::shared_ptr<File> temporary_file(const DataSet& data_set, const std::string& dd_name);

}  // namespace s370::emulator
