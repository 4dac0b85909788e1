// PUT and ERASE.
#include <algorithm>

#include "emulator/vsam/record_request.hpp"

namespace s370::emulator::vsam {

// Empty if RECLEN cannot be right.
ByteView RecordRequest::record_in_area() const {
  const uint32_t length = list_.get(rpl::record_length);
  if (length == 0 || length < file_.key().end() || length > file_.definition().maximum_length) {
    return {};
  }
  return context_.view(list_.pointer(rpl::area), length, "the RPL's AREA");
}

Feedback RecordRequest::take_next_slot() {
  if (position_.state == Position::State::none) return feedback::no_position;
  if (position_.place.empty()) return take_number(1);
  const uint32_t reached = file_.definition().slot_at(read_big_endian(position_.place));
  return take_number(position_.state == Position::State::at ? reached : reached + 1);
}

Feedback RecordRequest::add() {
  using State = Position::State;
  if (has(rpl::backward)) return feedback::backward_insert;
  const ByteView record = record_in_area();
  if (record.empty()) return feedback::bad_length;

  if (goes_by_key()) {
    const ByteView key = file_.key().of(record);
    place_.assign(key.begin(), key.end());
    if (has(rpl::sequential) && position_.has_place() && position_.order != order()) {
      return feedback::no_position;
    }
  } else if (is(ClusterKind::relative)) {
    const Feedback refusal = has(rpl::sequential) ? take_next_slot() : take_argument();
    if (!refusal.ok()) return refusal;
  }
  // An equal key is left to the cluster, which knows whether its record is still there.
  const bool must_ascend =
      has(rpl::skip) || (has(rpl::sequential) && position_.state != State::end);
  if (must_ascend && !place_.empty() && is_behind_position(true)) return feedback::out_of_sequence;

  const bool loads = file_.is_loading && is(ClusterKind::keyed);
  const Feedback result =
      change(loads ? ClusterChange::Action::load : ClusterChange::Action::insert, number_, record);
  if (!result.ok()) return result;
  const uint32_t address = list_.get(rpl::address);
  store_number(address);
  Bytes place = goes_by_key() ? place_ : Bytes();
  if (order() != RecordOrder::key) {
    const Bytes tail = place_of_address(address);
    place.insert(place.end(), tail.begin(), tail.end());
  }
  move_to(State::past, place);
  return result;
}

Feedback RecordRequest::rewrite() {
  const Position::Held& held = *position_.held;
  const bool may_change_length = is(ClusterKind::keyed) && has(rpl::keyed);
  if (!may_change_length && list_.get(rpl::record_length) != held.length) {
    return feedback::changed_length;
  }
  const ByteView record = record_in_area();
  if (record.empty()) return feedback::bad_length;
  if (!std::ranges::equal(file_.key().of(record), held.key)) return feedback::changed_key;
  return change(ClusterChange::Action::replace, held.address, record);
}

Feedback RecordRequest::erase() {
  if (is(ClusterKind::entry_sequenced)) return feedback::cannot_erase;
  return change(ClusterChange::Action::erase, position_.held->address, {});
}

}  // namespace s370::emulator::vsam
