#include "emulator/allocation/text_units.hpp"

#include <algorithm>

#include "emulator/host/catalog_requests.hpp"
#include "emulator/service/jfcb.hpp"

namespace s370::emulator {
namespace {

constexpr std::string_view a_text_unit = "a text unit of DYNALLOC";
constexpr uint32_t max_text_units = 1000;

}  // namespace

TextUnits::TextUnits(ServiceContext& context, uint32_t list) : context_(context) {
  for (uint32_t count = 0; count < max_text_units; ++count) {
    const uint32_t word = context.load(list + 4 * count, 4, "DYNALLOC's list of text units");
    const uint32_t unit = word & address_mask;
    const auto key = static_cast<uint16_t>(unit == 0 ? 0 : context.load(unit, 2, a_text_unit));
    if (key != 0 && !units_.emplace(key, unit).second) {
      throw AllocationFailure{AllocationError::duplicate_key, key, "a key is given twice"};
    }
    if (word >> 31 != 0) return;
  }
  throw AllocationFailure{AllocationError::bad_list, 0, "the list of text units has no last entry"};
}

std::vector<uint16_t> TextUnits::keys() const {
  std::vector<uint16_t> all;
  all.reserve(units_.size());
  for (const auto& [key, unit] : units_) all.push_back(key);
  return all;
}

void TextUnits::allow_one_of(std::initializer_list<uint16_t> keys) const {
  bool is_seen = false;
  for (const uint16_t key : keys) {
    if (has(key) && is_seen) {
      throw AllocationFailure{AllocationError::exclusive_keys, key, "two keys exclude each other"};
    }
    is_seen |= has(key);
  }
}

std::vector<TextUnits::Value> TextUnits::values(uint16_t key) const {
  std::vector<Value> all;
  if (!has(key)) return all;
  uint32_t next = units_.at(key) + 2;
  const uint32_t count = context_.load(next, 2, a_text_unit);
  if (count > max_dds) throw AllocationFailure{AllocationError::bad_count, key, "too many values"};
  for (next += 2; all.size() < count; next += 2 + all.back().length) {
    all.push_back({next + 2, context_.load(next, 2, a_text_unit)});
  }
  return all;
}

std::optional<TextUnits::Value> TextUnits::only_value(uint16_t key) const {
  if (!has(key)) return std::nullopt;
  if (context_.load(units_.at(key) + 2, 2, a_text_unit) != 1) {
    throw AllocationFailure{AllocationError::bad_count, key, "the key takes one value"};
  }
  return values(key).front();
}

std::optional<uint32_t> TextUnits::number(uint16_t key, uint32_t length) const {
  const std::optional<Value> value = only_value(key);
  if (!value) return std::nullopt;
  if (value->length != length) {
    throw AllocationFailure{AllocationError::bad_length, key, "the value has the wrong length"};
  }
  return context_.load(value->address, length, a_text_unit);
}

std::string TextUnits::text(uint16_t key, uint32_t longest) const {
  return only_value(key) ? texts(key, longest).front() : "";
}

std::vector<std::string> TextUnits::texts(uint16_t key, uint32_t longest) const {
  std::vector<std::string> all;
  for (const Value& value : values(key)) {
    if (value.length == 0 || value.length > longest) {
      throw AllocationFailure{AllocationError::bad_length, key, "the value has the wrong length"};
    }
    all.push_back(
        padded_name(context_.view(value.address, value.length, a_text_unit), context_.code_page()));
  }
  return all;
}

void TextUnits::check_room(uint16_t key, uint32_t length) const {
  if (const std::optional<Value> value = only_value(key); value && value->length < length) {
    throw AllocationFailure{AllocationError::bad_length, key, "there is no room for the answer"};
  }
}

void TextUnits::give_text(uint16_t key, std::string_view text) const {
  check_room(key, static_cast<uint32_t>(text.size()));
  const std::optional<Value> value = only_value(key);
  if (!value) return;
  Bytes field(std::min(value->length, data_set_name_length));
  put_padded_name(field, text, context_.code_page());
  context_.write(value->address, field, a_text_unit);
  context_.store(value->address - 2, 2, text.size(), a_text_unit);
}

void TextUnits::give_number(uint16_t key, uint32_t length, uint32_t value) const {
  check_room(key, length);
  if (const std::optional<Value> field = only_value(key)) {
    context_.store(field->address, length, value, a_text_unit);
  }
}

}  // namespace s370::emulator
