#pragma once

#include <fmt/format.h>

#include <cstdint>
#include <string>
#include <string_view>

#include "emulator/service/jfcb.hpp"
#include "emulator/service/service_context.hpp"

namespace s370::emulator {

// The parameter list that R1 points to: a word of flags, then addresses.
class Camlst {
 public:
  Camlst(const ServiceContext& context, std::string_view macro)
      : context_(context),
        list_(context.address_in(1)),
        what_(fmt::format("the CAMLST of {}", macro)) {}

  uint32_t flags() const { return context_.load(list_, 4, what_); }
  uint32_t address(uint32_t word) const {
    return context_.load(list_ + 4 * word, 4, what_) & address_mask;
  }

  // It ends at a blank, so its field may be shorter than 44 bytes.
  std::string name(uint32_t word) const {
    const uint32_t start = address(word);
    uint32_t length = 0;
    while (length < data_set_name_length &&
           context_.load(start + length, 1, "the data set name") != ebcdic_blank) {
      ++length;
    }
    return padded_name(context_.view(start, length, "the data set name"), context_.code_page());
  }

 private:
  const ServiceContext& context_;
  uint32_t list_;
  std::string what_;
};

}  // namespace s370::emulator
