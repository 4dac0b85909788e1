#include "emulator/service/blocks/block.hpp"

#include "emulator/service/control_blocks.hpp"

namespace s370::emulator {

Block::Block(ServiceContext& context, std::string_view name, uint32_t length, uint32_t prefix)
    : Block(context, context.blocks.place(context, name, length, prefix).value_or(0)) {}

uint32_t Block::get(field::Field field) const {
  if (!system_area.contains(address_)) return 0;
  return static_cast<uint32_t>(
      context_.storage.load(address_ + field.offset, field.length).value_or(0));
}

const Block& Block::set(field::Field field, uint64_t value) const {
  if (address_ != 0) context_.blocks.store(context_, address_ + field.offset, field.length, value);
  return *this;
}

const Block& Block::set_text(field::Field field, std::string_view text) const {
  Bytes bytes = context_.code_page().encode(text);
  bytes.resize(field.length, context_.code_page().encode(' '));
  if (address_ != 0) context_.blocks.write(context_, address_ + field.offset, bytes);
  return *this;
}

}  // namespace s370::emulator
