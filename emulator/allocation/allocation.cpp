#include "emulator/allocation/allocation.hpp"

#include <fmt/format.h>

namespace s370::emulator {

CatalogAnswer ask_catalog(ServiceContext& context, std::string_view service,
                          const CatalogRequest& request) {
  CatalogAnswer answer = ask_catalog(context.host, request);
  const bool is_unexpected = answer.fault == CatalogFault::refused ||
                             answer.fault == CatalogFault::too_many_dds ||
                             answer.reason.find("--datasets") != std::string::npos;
  if (is_unexpected) {
    context.host.warn(fmt::format("{} fails: {}", service, answer.reason));
  } else if (!answer.ok()) {
    context.options.log("{} fails: {}", service, answer.reason);
  }
  return answer;
}

std::optional<DataSetDescription> first_data_set(ServiceContext& context,
                                                 const std::string& dd_name) {
  if (const auto dd = describe_dd(context.host, dd_name)) return dd->data_sets.front();
  if (dd_name == "SYSPRINT") {
    return DataSetDescription{
        .kind = DataSetDescription::Kind::sysout, .name = "DD.SYSPRINT", .sysout_class = 'A'};
  }
  context.options.log("there is no DD {}", dd_name);
  return std::nullopt;
}

}  // namespace s370::emulator
