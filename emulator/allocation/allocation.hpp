// The services by which a program asks about its DDs, and reaches data sets by name. The Host holds
// the DDs and the catalog (host/catalog_requests.hpp); this folder only reads IBM's parameter lists
// and words the answers as MVS does. There is one volume, a 3350, and everything is cataloged.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "emulator/access/data_management.hpp"
#include "emulator/host/catalog_requests.hpp"
#include "emulator/service/service_context.hpp"

namespace s370::emulator {

void describe_device(ServiceContext& context);  // DEVTYPE, SVC 24
void obtain_dscb(ServiceContext& context);      // OBTAIN, SVC 27

class Jfcbs {
 public:
  void read(ServiceContext& context, const OpenDcbs& open);  // RDJFCB, SVC 64

  // Before an OPEN with TYPE=J, and before one without.
  void apply(ServiceContext& context, const OpenDcbs& open);
  void restore(ServiceContext& context, const OpenDcbs& open);

  void forget(const std::string& dd_name) { originals_.erase(dd_name); }

 private:
  // Of DDs that a JFCB has changed for one opening only.
  std::map<std::string, DataSetDescription> originals_;
};

// The services whose parameter list is a CAMLST.
class CatalogServices {
 public:
  void locate_or_catalog(ServiceContext& context);              // SVC 26
  void scratch(ServiceContext& context, const OpenDcbs& open);  // SVC 29
  void rename(ServiceContext& context, const OpenDcbs& open);   // SVC 30

 private:
  void change_volume(ServiceContext& context, const OpenDcbs& open, const CatalogRequest& request);

  // Names that MVS would still have in its catalog, until the program takes them out.
  std::set<std::string> left_behind_;
};

struct DataSetServices {
  Jfcbs jfcbs;
  CatalogServices catalog;
  uint32_t last_dd_number = 0;  // of SYS00001 and its like

  void dynamic_allocation(ServiceContext& context, const OpenDcbs& open);  // DYNALLOC, SVC 99
};

// Asks the Host. A failure is logged, and is a warning if the program is unlikely to expect it.
CatalogAnswer ask_catalog(ServiceContext& context, std::string_view service,
                          const CatalogRequest& request);

// As describe_dd, but SYSPRINT is always there, as OPEN will find.
std::optional<DataSetDescription> first_data_set(ServiceContext& context,
                                                 const std::string& dd_name);

}  // namespace s370::emulator
