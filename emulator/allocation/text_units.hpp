// DYNALLOC's operands. Each text unit is a key, a count, and that many pairs of a length and a
// value.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "emulator/service/service_context.hpp"

namespace s370::emulator {

// S99ERROR.
enum class AllocationError : uint16_t {
  delete_of_shared = 0x0358,
  bad_value = 0x035C,
  bad_key = 0x0360,
  reserved_dd_name = 0x0364,
  bad_list = 0x036C,
  bad_count = 0x0374,
  duplicate_key = 0x0378,
  bad_length = 0x037C,
  exclusive_keys = 0x0380,
  inclusive_key_missing = 0x0384,
  required_key_missing = 0x0388,
  duplicate_dd_names = 0x038C,
  dd_taken = 0x0410,
  dd_open = 0x0420,
  would_duplicate_dd = 0x0424,
  no_such_dd = 0x0438,
  name_not_allocated = 0x0440,
  no_such_entry = 0x0444,
  too_many_dds = 0x0450,
  no_referenced_dd = 0x0454,
  other_name_allocated = 0x0460,
  not_in_catalog = 0x1708,
  name_on_volume = 0x4704,
  volume_failed = 0x470C,
};

// Thrown, and caught by DYNALLOC itself.
struct AllocationFailure {
  AllocationError error;
  uint16_t key = 0;  // of the text unit at fault, for S99INFO
  std::string reason = {};
};

class TextUnits {
 public:
  // From the list of their addresses. Like every function here, it may throw AllocationFailure.
  TextUnits(ServiceContext& context, uint32_t list);

  bool has(uint16_t key) const { return units_.contains(key); }
  std::vector<uint16_t> keys() const;
  void allow_one_of(std::initializer_list<uint16_t> keys) const;

  std::optional<uint32_t> number(uint16_t key, uint32_t length) const;
  // Without trailing blanks; empty if the key is not there.
  std::string text(uint16_t key, uint32_t longest) const;
  std::vector<std::string> texts(uint16_t key, uint32_t longest) const;

  // For a key that asks for something back; nothing happens if it is not there. `check_room` is for
  // use before anything is changed.
  void check_room(uint16_t key, uint32_t length) const;
  void give_text(uint16_t key, std::string_view text) const;
  void give_number(uint16_t key, uint32_t length, uint32_t value) const;

 private:
  struct Value {
    uint32_t address = 0;
    uint32_t length = 0;
  };

  std::vector<Value> values(uint16_t key) const;
  std::optional<Value> only_value(uint16_t key) const;

  ServiceContext& context_;
  std::map<uint16_t, uint32_t> units_;  // their addresses
};

}  // namespace s370::emulator
