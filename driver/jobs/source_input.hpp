// The SYSIN of an assembly, which may be a concatenation of in-stream data and files.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "assembler/assembler.hpp"
#include "driver/catalog/catalog.hpp"

namespace s370::driver::jcl {

using SourceParts = std::vector<assembler::Source>;

// Reads the cards of a data set that exists only while the job runs.
using ReadCards = std::function<std::string(const emulator::DataSet&)>;

// Throws Error.
SourceParts read_source(const std::vector<Allocation>& dd, const Catalog& catalog,
                        const CodePage& code_page, const ReadCards& read_cards);

// Assembles the parts as one; each message and statement keeps its own file and line.
assembler::Result assemble_parts(const SourceParts& parts, const assembler::Options& options);

// Nothing if there is no such library or member. Throws Error.
std::optional<assembler::Source> read_text_member(std::string_view library, std::string_view member,
                                                  const Catalog& catalog,
                                                  const CodePage& code_page);

}  // namespace s370::driver::jcl
