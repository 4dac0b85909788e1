// The system's control blocks, as a program finds them from low storage. They lie above the gate
// page, where a program may fetch but not store. They are only a picture: the system keeps its own
// books, and never reads a block to decide anything.
//
// Nothing is built until a program fetches from low storage or a service asks for a block, so a
// program that needs none pays nothing. The bytes are in Storage; this is what lies where.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/bytes.hpp"
#include "emulator/service/range_set.hpp"
#include "emulator/service/service_context.hpp"

namespace s370::emulator {

struct DataSetDescription;
struct DdDescription;

inline constexpr size_t max_tiot_entries = 255;
inline constexpr size_t max_dsabs = 64;

struct PlacedBlock {
  std::string name;     // as IBM calls it: TCB
  Range bytes;          // with its prefix
  uint32_t origin = 0;  // what pointers to it hold
};

// A DD has one for each of its data sets.
inline constexpr uint32_t tiot_entry_length = 20;

// Where a DD is to be found. All are zero if the TIOT is full.
struct TiotEntry {
  uint16_t offset = 0;  // from the start of the TIOT, as in DCBTIOT
  uint32_t ucb = 0;     // zero for what is on no device: SYSOUT, in-stream data and DUMMY
  uint32_t jfcb = 0;
};

class ControlBlocks {
 public:
  // The job step's TCB has this address whether or not it has been built.
  static constexpr uint32_t first_tcb = system_area.begin + 32;  // after its prefix

  // Each function below that takes a context calls this first. It may ask the Host.
  void build(ServiceContext& context);
  bool are_built() const { return !tasks_.empty(); }

  // A block of zeros on a doubleword, with `prefix` more before it. Empty if there is no room.
  std::optional<uint32_t> place(ServiceContext& context, std::string_view name, uint32_t length,
                                uint32_t prefix = 0);
  void free(ServiceContext& context, uint32_t block);
  // Both do nothing outside the blocks, so a field of a block that found no room can be set.
  void write(ServiceContext& context, uint32_t address, ByteView bytes);
  void store(ServiceContext& context, uint32_t address, uint32_t length, uint64_t value);

  // A DD that needs no statement, or that has been allocated since, is added to the TIOT.
  TiotEntry tiot_entry(ServiceContext& context, std::string_view dd_name);
  // After DYNALLOC has allocated or freed a DD.
  void update_tiot(ServiceContext& context);

  // A DEB for this DCB or ACB, first in the running task's chain; zero if there is no room.
  // `options` is the byte from OPEN's list. There is an extent for each data set of a library.
  uint32_t add_deb(ServiceContext& context, uint32_t dcb, std::string_view dd_name, uint8_t options,
                   uint8_t extents = 1);
  void remove_deb(ServiceContext& context, uint32_t deb);

  // A TCB for a subtask of the running task. Empty if there is no room.
  std::optional<uint32_t> add_task(ServiceContext& context, uint32_t first_save_area, uint32_t ecb);
  // Sets TCBCMP: flags, a system code and a user or return code, in 8, 12 and 12 bits.
  void end_task(ServiceContext& context, uint32_t tcb, uint32_t completion);
  void remove_task(ServiceContext& context, uint32_t tcb);
  void switch_to_task(ServiceContext& context, uint32_t tcb);
  uint32_t running_task() const { return running_task_; }

  // The list that EXTRACT calls COMM; zero until the blocks are built.
  uint32_t communications_area() const { return communications_area_; }

  // For start-up, and builds nothing.
  void note_first_save_area(uint32_t address) { first_save_area_ = address; }

  const PlacedBlock* block_at(uint32_t address) const;
  // Such as CVT or CVT+56; empty outside the blocks.
  std::string name_of(uint32_t address) const;
  size_t memory_used() const;

 private:
  struct ListedDd {
    std::string name = {};  // empty once it is freed
    bool is_bound = false;  // the Host knows it, so it can be freed
    TiotEntry entry = {};
    uint32_t dsab = 0;
    uint32_t siot = 0;
  };

  void build_tiot(ServiceContext& context);
  void list_dd(ServiceContext& context, const DdDescription& dd, bool is_bound);
  void free_tiot_entry(ServiceContext& context, ListedDd& listed);
  void describe_in_dsab(ServiceContext& context, ListedDd& listed,
                        const DataSetDescription& data_set, bool is_first);
  void chain_dsabs(ServiceContext& context);
  void count_openings(ServiceContext& context, const std::string& dd_name);
  void fill_tcb(ServiceContext& context, uint32_t tcb, uint32_t first_save_area);
  void chain_tasks(ServiceContext& context);

  std::map<uint32_t, PlacedBlock> blocks_;  // by their first bytes
  RangeSet free_;
  std::vector<ListedDd> dds_;    // in the TIOT's order
  std::vector<uint32_t> tasks_;  // oldest first
  std::map<uint32_t, std::string> dd_of_deb_;
  uint32_t tiot_ = 0;
  uint32_t dsab_queue_ = 0;
  uint32_t communications_area_ = 0;
  uint32_t asxb_ = 0;
  uint32_t task_words_ = 0;  // what CVTTCBP points to
  uint32_t disk_ucb_ = 0;
  uint32_t running_task_ = first_tcb;
  uint32_t first_save_area_ = 0;
};

}  // namespace s370::emulator
