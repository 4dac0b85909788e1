#include "emulator/vsam/guess.hpp"

#include <algorithm>

#include "emulator/vsam/blocks.hpp"

namespace s370::emulator::vsam {
namespace {

void learn_from(ByteView list, ClusterShape& shape) {
  const auto get = [&](Field field) -> uint32_t {
    return read_big_endian(list.subspan(field.offset, field.length));
  };
  const auto has = [&](Flag flag) { return (list[flag.offset] & flag.mask) != 0; };
  if (get(rpl::record_length) <= max_unspanned_length) {
    shape.record_length = std::max(shape.record_length, get(rpl::record_length));
  }
  if (has(rpl::addressed) && !shape.is_given) {
    shape.is_given = true;
    shape.kind = ClusterKind::entry_sequenced;
  }
  // The search argument is often the key's own field in the record.
  if (has(rpl::keyed) && !has(rpl::generic) && get(rpl::key_length) > shape.key.length) {
    const uint32_t offset = get(rpl::argument) - get(rpl::area);
    shape.is_given = true;
    shape.kind = ClusterKind::keyed;
    shape.key = {get(rpl::key_length), offset < get(rpl::area_length) ? offset : 0};
  }
}

}  // namespace

ClusterShape guess_shape(const ServiceContext& context, uint32_t acb) {
  const Range region = context.storage.region();
  const ByteView storage = context.view(region.begin, region.end - region.begin, "the region");
  ClusterShape shape;
  for (size_t at = 0; at + rpl::size <= storage.size(); at += 4) {
    const ByteView list = storage.subspan(at, rpl::size);
    if (list[rpl::length.offset] == rpl::size && list[identifier.offset] == rpl::id &&
        read_big_endian(list.subspan(rpl::acb.offset, 4)) == acb) {
      learn_from(list, shape);
    }
  }
  return shape;
}

}  // namespace s370::emulator::vsam
