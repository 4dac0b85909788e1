#include "emulator/io/clusters/layout.hpp"

#include <algorithm>
#include <utility>

namespace s370::emulator {

Bytes entry_key(RecordOrder order, ByteView place) {
  constexpr uint8_t first_order_entry = 8;
  Bytes key(1 + place.size(), first_order_entry + static_cast<uint8_t>(order));
  std::copy(place.begin(), place.end(), key.begin() + 1);
  return key;
}

Bytes alternate_entry_key(const ClusterDefinition& definition, size_t index, ByteView record,
                          uint64_t address) {
  Bytes key = entry_key(alternate_order(index), definition.indexes[index].key.of(record));
  const Bytes place = place_of_address(address);
  key.insert(key.end(), place.begin(), place.end());
  return key;
}

Bytes key_after(Bytes key) {
  while (key.back() == 0xFF) key.pop_back();  // which its first byte never is
  ++key.back();
  return key;
}

uint64_t ClusterTally::allot(uint32_t length, uint32_t interval_size) {
  const bool repeats = length == last_length;
  const uint32_t more_control = repeats && is_run ? 0 : rdf_length;
  const uint64_t end = next_address + length + control_bytes + more_control;
  if (end <= statistics.end_address) {
    control_bytes += more_control;
    is_run = repeats;
  } else {
    next_address = statistics.end_address;
    control_bytes = cidf_length + rdf_length;
    is_run = false;
    // Each segment of a spanned record has an interval to itself, with two RDFs.
    const uint32_t segment = interval_size - control_bytes - rdf_length;
    const bool spans = length + control_bytes > interval_size;
    statistics.end_address += uint64_t{interval_size} * (spans ? (length - 1) / segment + 1 : 1);
    if (spans) return std::exchange(next_address, statistics.end_address);
  }
  last_length = length;
  return std::exchange(next_address, next_address + length);
}

}  // namespace s370::emulator
