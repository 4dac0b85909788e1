// How a request ends: the return code for R15, and the reason code that SHOWCB calls FDBK.
#pragma once

#include <cstdint>
#include <string_view>

#include "emulator/host/cluster_terms.hpp"

namespace s370::emulator::vsam {

struct Feedback {
  uint8_t code = 0;
  uint8_t reason = 0;
  std::string_view words = {};

  bool ok() const { return code == 0; }
  // The lower reasons are conditions of the data, which a sound program may well meet.
  bool is_mistake() const { return code == 8 && reason > 44; }
  bool is(const Feedback& other) const { return code == other.code && reason == other.reason; }
};

namespace feedback {
inline constexpr uint8_t busy = 4, logical = 8, physical = 12;

inline constexpr Feedback more_with_key{0, 8};
inline constexpr Feedback still_active{busy, 0,
                                       "the RPL is active: its last request has had no CHECK, or "
                                       "its chain is a loop or leads to another ACB"};
inline constexpr Feedback end_of_data{logical, 4, "there are no more records"};
inline constexpr Feedback duplicate{logical, 8, "a record with that key is there already"};
inline constexpr Feedback out_of_sequence{
    logical, 12,
    "the key is not above the one before it, as sequential and skip-sequential access need"};
inline constexpr Feedback not_found{logical, 16, "there is no such record"};
inline constexpr Feedback held{logical, 20, "another RPL holds the record for update"};
inline constexpr Feedback bad_address{logical, 32, "no record starts at that RBA"};
inline constexpr Feedback small_area{logical, 44, "the record is longer than AREALEN"};
inline constexpr Feedback no_string{
    logical, 64, "too many RPLs hold a position; only one may while a cluster is loaded"};
inline constexpr Feedback not_for_output{logical, 68, "the ACB was opened without MACRF=OUT"};
inline constexpr Feedback no_keys{
    logical, 72, "an entry-sequenced cluster has no keys; the RPL needs OPTCD=ADR"};
inline constexpr Feedback addressed_insert{
    logical, 76, "a record cannot be added to a keyed cluster with OPTCD=ADR"};
inline constexpr Feedback cannot_erase{logical, 80, "an entry-sequenced record cannot be erased"};
inline constexpr Feedback cannot_locate{logical, 84,
                                        "OPTCD=LOC is only for a GET, and not in a chain"};
inline constexpr Feedback no_position{logical, 88,
                                      "the RPL has no position to go on from in this way; use "
                                      "POINT, or OPTCD=NSP on a direct request"};
inline constexpr Feedback not_held{logical, 92, "no GET with OPTCD=UPD has come before it"};
inline constexpr Feedback changed_key{logical, 96, "an update cannot change the record's key"};
inline constexpr Feedback changed_length{logical, 100,
                                         "this update cannot change the record's length"};
inline constexpr Feedback bad_options{
    logical, 104, "the options conflict: LRD needs BWD, and SKP needs FWD and KEY"};
inline constexpr Feedback unsupported{
    logical, 104, "control-interval access and the buffer requests are not supported"};
inline constexpr Feedback bad_length{
    logical, 108, "RECLEN is zero, too short for the key, or not a length that the cluster allows"};
inline constexpr Feedback bad_key_length{
    logical, 112, "for OPTCD=GEN, KEYLEN must be from 1 to the length of the key"};
inline constexpr Feedback being_loaded{
    logical, 116,
    "the cluster was empty at OPEN, so until CLOSE it can only be loaded, with sequential PUTs"};
inline constexpr Feedback bad_number{logical, 192,
                                     "the relative record number is zero or too high"};
inline constexpr Feedback addressed_relative{logical, 196,
                                             "a relative cluster cannot be used with OPTCD=ADR"};
inline constexpr Feedback addressed_path{logical, 200, "a path cannot be used with OPTCD=ADR"};
inline constexpr Feedback backward_insert{logical, 204, "a record cannot be added with OPTCD=BWD"};
inline constexpr Feedback read_error{physical, 4, "the cluster's file cannot be read"};
inline constexpr Feedback write_error{physical, 16, "the cluster's file cannot be written"};

inline Feedback of(Refusal refusal) {
  switch (refusal) {
    case Refusal::none: break;
    case Refusal::duplicate:
    case Refusal::duplicate_alternate: return {logical, duplicate.reason, describe(refusal)};
    case Refusal::out_of_sequence: return out_of_sequence;
    case Refusal::wrong_length: return bad_length;
    case Refusal::changed_length: return changed_length;
    case Refusal::changed_key: return changed_key;
    case Refusal::not_found: return not_found;
    case Refusal::full: return {logical, 28, describe(refusal)};
  }
  return {};
}
}  // namespace feedback

}  // namespace s370::emulator::vsam
