#include "driver/inspect/cluster_listing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string>

#include "emulator/io/cluster.hpp"

namespace s370::driver {
namespace {

using emulator::ClusterDefinition;
using emulator::ClusterKind;

// A name comes from the file, so it may hold anything.
std::string shown_name(std::string_view name, const CodePage& code_page) {
  return code_page.display(code_page.encode(name));
}

std::string cluster_heading(const emulator::Cluster& cluster, const CodePage& code_page) {
  const ClusterDefinition& definition = cluster.definition();
  const emulator::ClusterStatistics& counts = cluster.statistics();
  std::string text = fmt::format("Cluster   {}{}{}{}{}\n", shown_name(definition.name, code_page),
                                 definition.name.empty() ? "" : ", ", name_of(definition.kind),
                                 definition.is_reusable ? ", reusable" : "",
                                 definition.is_spanned ? ", spanned" : "");
  if (definition.kind == ClusterKind::keyed) {
    text += fmt::format("Key       {} bytes at offset {}\n", definition.key.length,
                        definition.key.offset);
  }
  for (const emulator::AlternateIndex& index : definition.indexes) {
    text += fmt::format("Index     {}, {} bytes at offset {}{}{}\n",
                        shown_name(index.name, code_page), index.key.length, index.key.offset,
                        index.is_unique ? ", unique" : "", index.is_built ? "" : ", not built");
  }
  text += fmt::format("Length    {}{} bytes, in control intervals of {}\n",
                      definition.kind == ClusterKind::relative ? "" : "up to ",
                      definition.maximum_length, definition.interval_size);
  text += fmt::format("Records   {}; since it was loaded {} inserted, {} updated, {} deleted\n\n",
                      counts.records, counts.inserted, counts.updated, counts.deleted);
  return text + fmt::format("{:>10} Length Record\n",
                            definition.kind == ClusterKind::relative ? "Number" : "RBA");
}

// What is not all text is followed by its two rows of hexadecimal digits.
std::string record_lines(uint64_t where, ByteView data, const CodePage& code_page) {
  std::string text = fmt::format("{:10} {:6} {}", where, data.size(), code_page.display(data));
  text.erase(text.find_last_not_of(' ') + 1);
  if (std::ranges::all_of(data, [&](uint8_t byte) { return code_page.is_printable(byte); })) {
    return text + '\n';
  }
  const std::string digits = to_hex(data);
  for (size_t half = 0; half < 2; ++half) {
    text += fmt::format("\n{:18}", "");
    for (size_t at = half; at < digits.size(); at += 2) text += digits[at];
  }
  return text + '\n';
}

}  // namespace

void list_cluster(const std::filesystem::path& path, const CodePage& code_page,
                  const std::function<void(std::string_view lines)>& print) {
  emulator::Cluster cluster(path, emulator::Cluster::Access::read);
  const ClusterDefinition& definition = cluster.definition();
  print(cluster_heading(cluster, code_page));
  for (auto record = cluster.first(); record; record = cluster.next(*record)) {
    const bool is_numbered = definition.kind == ClusterKind::relative;
    print(record_lines(is_numbered ? definition.slot_at(record->address) : record->address,
                       record->data, code_page));
  }
}

}  // namespace s370::driver
