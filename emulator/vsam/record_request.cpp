// What all requests share. The checks come in the order of MVS's, which decides the reason code of
// a request with more than one fault.
#include "emulator/vsam/record_request.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "emulator/host/packing.hpp"

namespace s370::emulator::vsam {

Feedback RecordRequest::run(Verb verb) try {
  if (verb == Verb::verify) return {};
  if (file_.is_dummy()) return verb == Verb::get ? feedback::end_of_data : Feedback();
  if (const Feedback refusal = check_access(verb); !refusal.ok()) return refusal;
  if (verb == Verb::get) return get();
  if (verb == Verb::point) return point();

  if (!file_.writes) return feedback::not_for_output;
  if (verb == Verb::put && has(rpl::locate)) return feedback::cannot_locate;
  const bool adds = verb == Verb::put && !has(rpl::update);
  if (!adds && !position_.held) return feedback::not_held;
  const Feedback result = adds ? add() : verb == Verb::put ? rewrite() : erase();
  if (result.ok()) position_.held.reset();
  if (has(rpl::direct) && (result.ok() ? !has(rpl::keeps_position) : adds)) {
    position_.state = Position::State::none;
  }
  return result;
} catch (const PhysicalError& error) {
  position_.state = Position::State::none;
  return error.feedback;
}

RecordOrder RecordRequest::order() const {
  return has(rpl::keyed) ? file_.cluster.order : RecordOrder::address;
}

Feedback RecordRequest::check_access(Verb verb) const {
  if (verb > Verb::verify || !(has(rpl::keyed) || has(rpl::addressed)))
    return feedback::unsupported;
  if (has(rpl::keyed)) {
    if (is(ClusterKind::entry_sequenced) && !goes_by_key()) return feedback::no_keys;
    const bool searches = verb == Verb::point || (verb == Verb::get && !has(rpl::sequential));
    const uint32_t length = list_.get(rpl::key_length);
    if (searches && goes_by_key() && has(rpl::generic) &&
        (length == 0 || length > file_.key().length)) {
      return feedback::bad_key_length;
    }
  } else {
    if (file_.index() != nullptr) return feedback::addressed_path;
    if (has(rpl::skip)) return feedback::bad_options;
    if (is(ClusterKind::relative)) return feedback::addressed_relative;
    if (is(ClusterKind::keyed) && verb == Verb::put && !has(rpl::update)) {
      return feedback::addressed_insert;
    }
  }
  if (file_.is_loading && (verb != Verb::put || (goes_by_key() && has(rpl::direct)))) {
    return feedback::being_loaded;
  }
  return {};
}

Feedback RecordRequest::take_number(uint32_t number) {
  number_ = number;
  if (number == 0 || file_.definition().address_of_slot(number) >= max_cluster_size) {
    return feedback::bad_number;
  }
  place_ = place_of_address(file_.definition().address_of_slot(number));
  return {};
}

// A generic key is compared for its own length.
bool RecordRequest::is_behind_position(bool may_equal) const {
  if (!position_.has_place() || position_.is_backward || position_.order != order()) return false;
  const size_t length = std::min(place_.size(), position_.place.size());
  const int comparison =
      as_chars(place_).substr(0, length).compare(as_chars(position_.place).substr(0, length));
  return comparison < 0 || (comparison == 0 && !may_equal);
}

void RecordRequest::move_to(Position::State state, Bytes place) {
  position_.state = state;
  position_.order = order();
  position_.is_backward = has(rpl::backward);
  position_.place = std::move(place);
  position_.has_met_end = false;
}

// Sequential access tells the program which slot it has reached.
void RecordRequest::store_number(uint64_t address) {
  const uint32_t argument = list_.pointer(rpl::argument);
  if (!is(ClusterKind::relative) || !has(rpl::sequential) || argument == 0) return;
  context_.store(argument, 4, file_.definition().slot_at(address), "the RPL's ARG");
}

Bytes RecordRequest::ask(const RequestKind& kind, ByteView data, const Feedback& on_failure) {
  Bytes answer;
  const IoStatus status = context_.host.request({&kind, 0, data, &answer}).status;
  if (!status.ok() && status.abend == abends::io_error) {
    context_.host.warn(status.reason);
    throw PhysicalError{on_failure};
  }
  check(status);
  return answer;
}

std::optional<ClusterRecord> RecordRequest::find(RecordSearch::Way way, const Bytes& place) {
  const ClusterSearch search{file_.cluster.id, {order(), way, place}};
  const Bytes answer = ask(requests::find_record, packed(search), feedback::read_error);
  return answer.empty() ? std::nullopt : std::optional(unpacked<ClusterRecord>(answer));
}

Feedback RecordRequest::change(ClusterChange::Action action, uint64_t where, ByteView record) {
  const Bytes asked = packed(ClusterChange{file_.cluster.id, action, where, record});
  const auto result =
      unpacked<ChangeResult>(ask(requests::change_cluster, asked, feedback::write_error));
  if (!result.ok()) return feedback::of(result.refusal);
  list_.set(rpl::address, result.address);
  return result.shares_alternate_key ? feedback::more_with_key : Feedback();
}

std::string RecordRequest::detail(const Feedback& failure) const {
  if (failure.is(feedback::bad_length) || failure.is(feedback::small_area)) {
    return fmt::format("RECLEN is {} and AREALEN {}; the cluster's longest record may have {}",
                       list_.get(rpl::record_length), list_.get(rpl::area_length),
                       file_.definition().maximum_length);
  }
  if (place_.empty()) return "";
  if (is(ClusterKind::relative)) return fmt::format("the number is {}", number_);
  if (!goes_by_key()) return fmt::format("the RBA is {}", read_big_endian(place_));
  const CodePage& page = context_.code_page();
  const bool is_text = std::ranges::all_of(place_, [&](uint8_t c) { return page.is_printable(c); });
  return is_text ? fmt::format("the key is C'{}'", page.display(place_))
                 : fmt::format("the key is X'{}'", to_hex(place_));
}

}  // namespace s370::emulator::vsam
