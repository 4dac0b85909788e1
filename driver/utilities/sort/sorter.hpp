// Holds records, and gives them back in the order of their control fields.
#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <vector>

#include "driver/utilities/sort/plan.hpp"

namespace s370::driver::utilities::sort {

inline constexpr size_t max_sorted_bytes = size_t{512} << 20;

class Sorter {
 public:
  Sorter(const Plan& plan, const CodePage& code_page) : plan_(plan), code_page_(code_page) {}

  // Returns whether it follows the last one in order. Throws BadRecord.
  bool add(ByteView record);

  // Under SUM, records with equal keys come as one. Returns how often a sum would not fit, so that
  // its records were left apart.
  uint64_t give_in_order(const std::function<void(ByteView record)>& take);

 private:
  // The key, and the record after it.
  struct Entry {
    const uint8_t* key;
    uint32_t record_length;
  };

  void make_key(ByteView record);
  int compare(const Entry& a, const Entry& b) const;
  ByteView record_of(const Entry& entry) const {
    return {entry.key + key_.size(), entry.record_length};
  }
  bool add_sums(ByteView record, Bytes& total) const;

  const Plan& plan_;
  const CodePage& code_page_;
  Bytes key_;                 // the last that was made; all are of one length
  std::deque<Bytes> chunks_;  // never grown past their capacity, so that entries stay valid
  std::vector<Entry> entries_;
  size_t held_ = 0;
};

}  // namespace s370::driver::utilities::sort
