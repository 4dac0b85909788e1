#include "emulator/host/catalog_requests.hpp"

#include <any>
#include <utility>

#include "common/text/strings.hpp"

namespace s370::emulator {

CatalogAnswer ask_catalog(Host& host, const CatalogRequest& request) {
  const std::any details = request;
  const bool only_asks = request.verb == CatalogRequest::Verb::find;
  Response response =
      host.request({.kind = only_asks ? &requests::find_data_set : &requests::change_catalog,
                    .details = &details});
  if (auto* answer = std::any_cast<CatalogAnswer>(&response.value)) return std::move(*answer);
  return {CatalogFault::refused, std::move(response.status.reason)};
}

std::optional<int> parse_relative_generation(std::string_view text) {
  const bool has_sign = text.starts_with('+') || text.starts_with('-');
  const auto distance = parse_integer<uint8_t>(text.substr(has_sign ? 1 : 0));
  if (!distance || (!has_sign && *distance != 0)) return std::nullopt;
  return text.starts_with('-') ? -*distance : *distance;
}

}  // namespace s370::emulator
