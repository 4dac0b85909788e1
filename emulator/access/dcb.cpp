#include "emulator/access/dcb.hpp"

#include "emulator/io/record_format.hpp"

namespace s370::emulator {
namespace {

constexpr uint32_t dcbe_eodad = 40;
constexpr uint32_t dcbe_synad = 44;

// The macros assemble 1 for an address that is not given.
std::optional<uint32_t> given_address(uint32_t word) {
  const uint32_t address = word & address_mask;
  return address > 1 ? std::optional(address) : std::nullopt;
}

}  // namespace

std::string Dcb::dd_name() const {
  return context_.name_at(address_ + dcb::ddname.offset, "the DCB");
}

RecordFormat Dcb::format() const {
  constexpr uint32_t has_key_length = 0x01;
  const auto bits = static_cast<uint8_t>(get(dcb::recfm) & ~has_key_length);
  const uint32_t lrecl = get(dcb::lrecl);
  // FT and VT are z390's way to say text. With any other letter, T is MVS's track overflow.
  const bool text = !context_.options.rules().refuses.text_record_formats &&
                    (bits == (recfm::fixed | recfm::track_overflow) ||
                     bits == (recfm::variable | recfm::track_overflow));
  return {bits, static_cast<uint16_t>(lrecl == dcb::any_length ? max_lrecl : lrecl),
          static_cast<uint16_t>(get(dcb::blksize)), text};
}

void Dcb::set_format(const RecordFormat& format) {
  set(dcb::recfm, format.recfm);
  set(dcb::lrecl, format.lrecl);
  set(dcb::blksize, format.blksize);
}

std::optional<uint32_t> Dcb::end_of_data_exit() const { return exit(dcb::eodad, dcbe_eodad); }

std::optional<uint32_t> Dcb::error_exit() const { return exit(dcb::synad, dcbe_synad); }

std::optional<uint32_t> Dcb::record_area() const { return given_address(get(dcb::record_area)); }

std::optional<uint32_t> Dcb::extension() const {
  return has(dcb::extension_flags, dcb::has_extension) ? given_address(get(dcb::extension))
                                                       : std::nullopt;
}

std::optional<uint32_t> Dcb::exit(DcbField field, uint32_t offset_in_extension) const {
  if (const auto dcbe = extension()) {
    const uint32_t word = context_.load(*dcbe + offset_in_extension, 4, "the DCBE");
    if (const auto address = given_address(word)) return address;
  }
  return given_address(get(field));
}

}  // namespace s370::emulator
