// A data set that has a name gives back just the records that it was given. It is text for as long
// as text can hold them, and turns into EBCDIC records at the first that it cannot.
#pragma once

#include <filesystem>
#include <memory>

#include "emulator/io/open_file.hpp"
#include "emulator/io/records.hpp"

namespace s370::emulator {

// Replaces the file at one stroke, and tells how it is now stored.
Encoding store_exactly(const std::filesystem::path& path, const Records& records,
                       const CodePage& code_page);

// In front of `output`, which writes the data set's file in this encoding.
std::shared_ptr<Output> make_exact_output(std::shared_ptr<Output> output, const DataSet& data_set,
                                          const FileContext& context, const Encoding& encoding);

std::unique_ptr<OpenFile> make_exact_update(const DataSet& data_set, const FileContext& context);

}  // namespace s370::emulator
