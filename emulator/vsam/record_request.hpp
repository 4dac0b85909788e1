// What one RPL's GET, PUT, POINT or ERASE does. Whatever the kind of cluster and of access, a
// request comes down to an order of the records and a place in it: a key, or an RBA.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>

#include "emulator/vsam/blocks.hpp"
#include "emulator/vsam/feedback.hpp"
#include "emulator/vsam/open_acb.hpp"

namespace s370::emulator::vsam {

// The codes in R0.
enum class Verb : uint8_t { get, put, check, point, end_request, erase, verify };

class RecordRequest {
 public:
  // `open` has every ACB, since another's RPL may hold the record.
  RecordRequest(ServiceContext& context, std::span<const OpenAcb> open, OpenAcb& file,
                Position& position, const Block& list)
      : context_(context), open_(open), file_(file), position_(position), list_(list) {}

  Feedback run(Verb verb);

  // The key or the length that a failure is about, for the user; or nothing.
  std::string detail(const Feedback& failure) const;

 private:
  // Thrown when the Host cannot use the file.
  struct PhysicalError {
    Feedback feedback;
  };

  bool has(Flag option) const { return list_.has(option); }
  bool is(ClusterKind kind) const { return file_.definition().kind == kind; }
  bool goes_by_key() const { return order() != RecordOrder::address; }
  RecordOrder order() const;
  Feedback check_access(Verb verb) const;

  Feedback get();
  Feedback point();
  Feedback read_next(ClusterRecord& record);
  Feedback search(ClusterRecord& record, Verb verb);
  Feedback take_argument();
  Feedback take_number(uint32_t number);
  bool is_behind_position(bool may_equal) const;
  bool is_held_by_another(uint64_t address) const;
  Feedback deliver(const ClusterRecord& record);

  Feedback add();
  Feedback take_next_slot();
  Feedback rewrite();
  Feedback erase();
  ByteView record_in_area() const;

  void move_to(Position::State state, Bytes place);
  void store_number(uint64_t address);
  std::optional<ClusterRecord> find(RecordSearch::Way way, const Bytes& place);
  Feedback change(ClusterChange::Action action, uint64_t where, ByteView record);
  Bytes ask(const RequestKind& kind, ByteView data, const Feedback& on_failure);

  ServiceContext& context_;
  std::span<const OpenAcb> open_;
  OpenAcb& file_;
  Position& position_;
  const Block& list_;
  Bytes place_;          // that the request names
  uint32_t number_ = 0;  // likewise, in a relative cluster
};

}  // namespace s370::emulator::vsam
