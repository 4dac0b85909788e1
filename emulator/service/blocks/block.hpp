#pragma once

#include <cstdint>
#include <string_view>

#include "emulator/service/blocks/fields.hpp"
#include "emulator/service/service_context.hpp"

namespace s370::emulator {

// A control block's fields. One that found no room has the address 0: it ignores what is set, and
// reads as zeros.
class Block {
 public:
  Block(ServiceContext& context, uint32_t address) : context_(context), address_(address) {}
  Block(ServiceContext& context, std::string_view name, uint32_t length, uint32_t prefix = 0);

  uint32_t address() const { return address_; }
  Block after(uint32_t offset) const { return {context_, address_ == 0 ? 0 : address_ + offset}; }

  uint32_t get(field::Field field) const;
  const Block& set(field::Field field, uint64_t value) const;
  // Padded with blanks, or cut.
  const Block& set_text(field::Field field, std::string_view text) const;
  // The acronym that many blocks begin with.
  const Block& set_id(std::string_view text) const { return set_text({0}, text); }

 private:
  ServiceContext& context_;
  uint32_t address_;
};

}  // namespace s370::emulator
