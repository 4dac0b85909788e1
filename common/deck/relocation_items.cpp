#include "common/deck/relocation_items.hpp"

#include <utility>

#include "common/deck/record_layout.hpp"
#include "common/error.hpp"

namespace s370 {
namespace {

void read_rld_flags(uint64_t flags, Relocation& item) {
  const uint64_t length_code = flags >> record::rld::length_shift & 3;
  item.type = static_cast<RelocationType>(flags >> record::rld::type_shift & 3);
  item.length = length_code + 1 + ((flags & record::rld::four_bytes_longer) != 0 ? 4 : 0);
  item.subtract = (flags & record::rld::subtract) != 0;
  if ((flags & record::rld::relative_mask) == record::rld::relative) {
    item.type = RelocationType::relative;
    item.length = length_code + 2;
  } else if ((flags & record::rld::long_displacement) != 0 && item.type == RelocationType::q &&
             item.length == 3) {
    item.type = RelocationType::qy;
  }
}

bool has_right_target(const ObjectModule& module, const Relocation& item) {
  if (item.target == 0) return item.type == RelocationType::cxd;
  const bool is_pseudo_register = module.symbol(item.target).type == EsdType::pseudo_register;
  if (item.type == RelocationType::relative) return !is_pseudo_register && !item.subtract;
  return is_pseudo_register || item.type < RelocationType::cxd;
}

}  // namespace

std::vector<Relocation> read_relocation_items(ByteView data) {
  const auto take = [&data](size_t length) {
    if (data.size() < length) throw Error("a relocation item is cut short");
    return read_big_endian(std::exchange(data, data.subspan(length)).first(length));
  };
  std::vector<Relocation> items;
  Relocation item;
  for (uint64_t flags = 0; !data.empty();) {
    if ((flags & record::rld::same_ids_follow) == 0) {
      item.target = static_cast<EsdId>(take(2));
      item.position = static_cast<EsdId>(take(2));
    }
    flags = take(1);
    item.address = static_cast<uint32_t>(take(3));
    read_rld_flags(flags, item);
    items.push_back(item);
  }
  return items;
}

void check_relocation_target(const ObjectModule& module, const Relocation& item) {
  if (!has_right_target(module, item)) {
    throw Error("the relocation at {:06X} is of a kind that is not supported", item.address);
  }
}

}  // namespace s370
