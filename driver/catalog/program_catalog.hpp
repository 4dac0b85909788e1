#pragma once

#include <memory>

#include "driver/catalog/catalog.hpp"
#include "emulator/io/data_set_catalog.hpp"

namespace s370::driver {

// The catalog as a running program reaches it. Catalog::end_step disposes of what the program
// leaves allocated. The catalog must outlive it.
std::shared_ptr<emulator::DataSetCatalog> catalog_for_program(Catalog& catalog,
                                                              Catalog::Spared spared);

}  // namespace s370::driver
