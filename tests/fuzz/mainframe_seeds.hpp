// A linked module as a mainframe would send it, for the fuzzer to start from.
#pragma once

#include <string>
#include <vector>

#include "common/deck/object_module.hpp"

namespace s370::fuzz {

std::vector<Bytes> load_records_of(const ObjectModule& linked);

// A library with that load module, and an alias.
std::string xmit_file_of(const ObjectModule& linked);

}  // namespace s370::fuzz
