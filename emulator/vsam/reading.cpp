// GET and POINT.
#include <algorithm>
#include <utility>

#include "emulator/vsam/record_request.hpp"

namespace s370::emulator::vsam {

using SearchWay = RecordSearch::Way;

Feedback RecordRequest::get() {
  using State = Position::State;
  position_.held.reset();
  ClusterRecord record;
  Feedback result = has(rpl::sequential) ? read_next(record) : search(record, Verb::get);
  if (!result.ok()) return result;

  // If it cannot be delivered, the next sequential GET tries the same record.
  result = deliver(record);
  const bool lets_go =
      has(rpl::direct) && !has(rpl::update) && !has(rpl::keeps_position) && !has(rpl::locate);
  move_to(lets_go ? State::none : result.ok() ? State::past : State::at, record.place);
  if (!result.ok()) return result;
  ++file_.retrieved;
  const ByteView key = file_.key().of(record.data);
  if (has(rpl::update)) {
    position_.held = {
        record.address, static_cast<uint32_t>(record.data.size()), {key.begin(), key.end()}};
  }
  if (file_.index() == nullptr || file_.index()->is_unique) return {};
  const auto next = find(has(rpl::backward) ? SearchWay::before : SearchWay::after, record.place);
  return next && std::ranges::equal(file_.key().of(next->data), key) ? feedback::more_with_key
                                                                     : Feedback();
}

Feedback RecordRequest::point() {
  position_.held.reset();
  ClusterRecord record;
  const Feedback result = search(record, Verb::point);
  if (!result.ok()) return result;
  list_.set(rpl::address, record.address);
  // Going forwards the argument is kept, so that a PUT may follow with any key from there on.
  move_to(Position::State::at, has(rpl::backward) ? record.place : place_);
  return {};
}

Feedback RecordRequest::read_next(ClusterRecord& record) {
  using State = Position::State;
  const bool goes_back = has(rpl::backward);
  if (position_.state == State::start && !goes_back) move_to(State::at, {});
  if (!position_.has_place() || position_.order != order() || position_.is_backward != goes_back) {
    return feedback::no_position;
  }
  if (position_.state == State::end) return feedback::end_of_data;
  const SearchWay way = position_.state == State::at
                            ? (goes_back ? SearchWay::at_or_before : SearchWay::at_or_after)
                            : (goes_back ? SearchWay::before : SearchWay::after);
  std::optional<ClusterRecord> found = find(way, position_.place);
  if (!found) {
    position_.state = State::end;
    return feedback::end_of_data;
  }
  record = std::move(*found);
  return {};
}

Feedback RecordRequest::take_argument() {
  const uint32_t argument = list_.pointer(rpl::argument);
  constexpr std::string_view what = "the RPL's ARG";
  if (is(ClusterKind::relative)) return take_number(context_.load(argument, 4, what));
  if (!goes_by_key()) {
    place_ = place_of_address(
        read_big_endian(context_.view(argument, has(rpl::wide_argument) ? 8 : 4, what)));
    return {};
  }
  const bool is_generic = has(rpl::generic) && !has(rpl::backward);
  const ByteView key =
      context_.view(argument, is_generic ? list_.get(rpl::key_length) : file_.key().length, what);
  place_.assign(key.begin(), key.end());
  return {};
}

Feedback RecordRequest::search(ClusterRecord& record, Verb verb) {
  using State = Position::State;
  const bool goes_back = has(rpl::backward);
  if (goes_back ? has(rpl::skip) : has(rpl::last_record)) return feedback::bad_options;
  if (!has(rpl::last_record)) {
    if (const Feedback refusal = take_argument(); !refusal.ok()) return refusal;
  }
  if (verb == Verb::get && has(rpl::skip) && is_behind_position(position_.state == State::at)) {
    return feedback::out_of_sequence;
  }
  // A relative cluster heeds KGE only for POINT.
  const bool takes_greater = has(rpl::or_greater) && has(rpl::keyed) && !goes_back &&
                             (goes_by_key() || verb == Verb::point);
  std::optional<ClusterRecord> found =
      find(goes_back ? SearchWay::at_or_before : SearchWay::at_or_after, place_);
  if (found && (takes_greater || as_chars(found->place).starts_with(as_chars(place_)))) {
    record = std::move(*found);
    return {};
  }
  if (takes_greater && (verb == Verb::point || has(rpl::skip))) {
    move_to(State::end, place_);
    return feedback::end_of_data;
  }
  position_.state = State::none;
  return has(rpl::keyed) ? feedback::not_found : feedback::bad_address;
}

// MVS holds a whole control interval, but which records share one cannot be told here.
bool RecordRequest::is_held_by_another(uint64_t address) const {
  for (const OpenAcb& other : open_) {
    if (other.cluster.id != file_.cluster.id) continue;
    for (const auto& [list, position] : other.positions) {
      if (position.held && position.held->address == address) return true;
    }
  }
  return false;
}

Feedback RecordRequest::deliver(const ClusterRecord& record) {
  if (has(rpl::update) && is_held_by_another(record.address)) return feedback::held;
  list_.set(rpl::record_length, record.data.size());
  list_.set(rpl::address, record.address);
  store_number(record.address);
  const uint32_t area = list_.pointer(rpl::area);
  if (!has(rpl::locate)) {
    if (record.data.size() > list_.get(rpl::area_length)) return feedback::small_area;
    context_.write(area, record.data, "the RPL's AREA");
    return {};
  }
  if (position_.buffer == 0) {
    position_.buffer = context_.obtain(file_.definition().maximum_length, "a VSAM buffer");
  }
  context_.write(position_.buffer, record.data, "VSAM's buffer");
  context_.store(area, 4, position_.buffer, "the RPL's AREA");
  return {};
}

}  // namespace s370::emulator::vsam
