#include "emulator/vsam/elements.hpp"

#include <algorithm>
#include <vector>

namespace s370::emulator::vsam {
namespace {

// An exit's element has these behind its address.
constexpr Flag exit_on{8, 0x80}, exit_off{8, 0x40}, exit_by_name{8, 0x20},
    exit_has_address{8, 0x10};

std::vector<Option> options_in(const Element& element) {
  const std::span<const Option> all = element.keyword.options;
  std::vector<Option> chosen;
  for (size_t index = 0; index < all.size(); ++index) {
    if ((element.value() << index & 0x80000000) != 0) chosen.push_back(all[index]);
  }
  return chosen;
}

void set_options(const Block& target, const Element& element) {
  const std::vector<Option> chosen = options_in(element);
  const auto share_flag = [](const Option& a, const Option& b) {
    return a.flag.offset == b.flag.offset && (a.flag.mask & b.flag.mask) != 0;
  };
  if (std::ranges::adjacent_find(chosen, share_flag) != chosen.end()) throw rejection::conflict;
  for (const Option& option : chosen) target.set_bits(option.flag, option.bits);
}

Field address_of_exit(const Element& element) {
  return {static_cast<uint8_t>(element.keyword.field.offset + 1)};
}

void set_exit(const Block& list, const Element& element) {
  const uint8_t entry = element.keyword.field.offset;
  const Block& given = element.bytes;
  if (list.get(exlst::length) <= entry) throw rejection::no_such_exit;
  if (given.has(exit_has_address)) {
    list.set(address_of_exit(element), element.value());
    list.set_bits({entry, exlst::by_name}, given.has(exit_by_name) ? 0xFF : 0);
    // An exit that is given its first address is active unless the macro says otherwise.
    if (!list.has({entry, exlst::present}))
      list.set_bits({entry, exlst::present | exlst::active}, 0xFF);
  } else if (given.has(exit_by_name) || !(given.has(exit_on) || given.has(exit_off))) {
    throw rejection::no_exit_address;
  }
  if (given.has(exit_on) && list.get(address_of_exit(element)) == 0) throw rejection::empty_exit;
  if (given.has(exit_on)) list.set_bits({entry, exlst::active}, 0xFF);
  if (given.has(exit_off)) list.set_bits({entry, exlst::active}, 0);
}

uint8_t identifier_of(BlockType type) {
  return type == BlockType::acb ? acb::id : type == BlockType::rpl ? rpl::id : exlst::id;
}

void start_acb(const Block& block) {
  block.set(acb::length, acb::size);
  block.set(acb::strings, 1);
  block.set(acb::record_format, 0x80);
  block.set(acb::dsorg, 0x0008);
  block.set(acb::dd_name, 0x4040404040404040);
  block.set(acb::open_flags, 0x02);
}

// KEY, SEQ and IN, each unless another of its group is there.
void complete_macrf(const Block& block) {
  if (!block.has({12, 0xE0})) block.set_bits({12, 0x80}, 0xFF);
  if (!block.has({12, 0x18}) && !block.has({13, 0x10})) block.set_bits({12, 0x10}, 0xFF);
  if (!block.has({12, 0x06})) block.set_bits({12, 0x04}, 0xFF);
}

void start_rpl(const Block& block) {
  block.set(rpl::length, rpl::size);
  block.set_bits(rpl::keyed, 0xFF);
  block.set_bits(rpl::sequential, 0xFF);
  block.set(rpl::exit_flags, 0x40);
}

}  // namespace

Block checked_block(ServiceContext& context, BlockType type, uint32_t address) {
  const Block block = type == BlockType::acb   ? acb_at(context, address)
                      : type == BlockType::rpl ? rpl_at(context, address)
                                               : exit_list_at(context, address);
  if (block.get(identifier) != identifier_of(type)) throw rejection::wrong_block;
  return block;
}

uint32_t size_of_new_block(BlockType type, std::span<const Element> elements) {
  if (type != BlockType::exit_list) return type == BlockType::acb ? acb::size : rpl::size;
  uint32_t size = 0;
  for (const Element& element : elements) {
    size = std::max<uint32_t>(size, element.keyword.field.offset + exlst::entry_size);
  }
  return elements.empty() ? exlst::size : size;
}

void make_block(ServiceContext& context, BlockType type, uint32_t address,
                std::span<const Element> elements) {
  const uint32_t size = size_of_new_block(type, elements);
  context.fill(address, size, 0, "WAREA");
  const Block block(context, address, "WAREA");
  block.set(identifier, identifier_of(type));
  block.set(subtype, vsam_subtype);
  if (type == BlockType::acb) start_acb(block);
  if (type == BlockType::rpl) start_rpl(block);
  if (type == BlockType::exit_list) block.set(exlst::length, size);
  for (const Element& element : elements) set_keyword(block, element);
  if (type == BlockType::acb) complete_macrf(block);
}

void set_keyword(const Block& target, const Element& element) {
  const Keyword& keyword = element.keyword;
  if (keyword.kind == Keyword::Kind::options) return set_options(target, element);
  if (keyword.kind == Keyword::Kind::exit) return set_exit(target, element);
  if (keyword.kind != Keyword::Kind::field) throw rejection::bad_keyword;
  target.set(keyword.field, element.value());
  if (keyword.number == keyword::ecb) {
    target.set_bits(rpl::external_ecb, element.value() != 0 ? 0xFF : 0);
  }
}

bool has_options(const Block& block, const Element& element) {
  return std::ranges::all_of(options_in(element), [&](const Option& option) {
    return (block.get({option.flag.offset, 1}) & option.flag.mask) == option.bits;
  });
}

// With no address and no attribute, as in EODAD=0, it asks whether the list has that exit.
bool has_exit(const Block& list, const Element& element) {
  const uint8_t entry = element.keyword.field.offset;
  const Block& given = element.bytes;
  if (list.get(exlst::length) <= entry || !list.has({entry, exlst::present})) return false;
  const bool is_active = list.has({entry, exlst::active});
  return (!given.has(exit_has_address) || list.get(address_of_exit(element)) == element.value()) &&
         !given.has(is_active ? exit_off : exit_on) &&
         (!given.has(exit_by_name) || list.has({entry, exlst::by_name}));
}

}  // namespace s370::emulator::vsam
