#include "emulator/host/dd_description.hpp"

#include <any>
#include <utility>

namespace s370::emulator {
namespace {

// A Host that does not know the request has no DD to tell of.
std::vector<DdDescription> ask_for_dds(Host& host, std::string_view name) {
  Response response = host.request({.kind = &requests::describe_dds, .data = as_bytes(name)});
  auto* dds = std::any_cast<std::vector<DdDescription>>(&response.value);
  return dds != nullptr ? std::move(*dds) : std::vector<DdDescription>();
}

}  // namespace

std::vector<DdDescription> describe_dds(Host& host) { return ask_for_dds(host, ""); }

std::optional<DdDescription> describe_dd(Host& host, std::string_view name) {
  if (name.empty()) return std::nullopt;
  std::vector<DdDescription> dds = ask_for_dds(host, name);
  if (dds.empty()) return std::nullopt;
  return std::move(dds.front());
}

DdDescription unbound_dd(std::string_view name) {
  DataSetDescription stream;
  stream.kind = DataSetDescription::Kind::standard_stream;
  stream.name = "DD." + std::string(name);
  return {std::string(name), {stream}};
}

}  // namespace s370::emulator
