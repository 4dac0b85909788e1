#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "common/text/ebcdic.hpp"
#include "emulator/host/dd_description.hpp"
#include "emulator/io/data_set.hpp"

namespace s370::emulator {

// The answer to requests::describe_dds: of the one DD that is named, or else of all.
std::vector<DdDescription> describe_table(const DdTable& dds, std::string_view only,
                                          const CodePage& code_page);

// The name that a program sees for this one of a DD's data sets.
std::string described_name(const DataSet& data_set, const std::string& dd_name, size_t index,
                           const DdTable& dds);

// All but its name.
DataSetDescription describe_data_set(const DataSet& data_set, const CodePage& code_page);

// May throw IoFailure.
Organization organization_of(const DataSet& data_set, const CodePage& code_page);

// No qualifier is empty or has a slash, so such a name cannot climb out of its folder.
bool is_data_set_name(std::string_view name);

}  // namespace s370::emulator
