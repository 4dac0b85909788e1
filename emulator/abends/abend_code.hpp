// The codes that a program can end abnormally with, and (in meanings.hpp) what each of them means.
// Our own code names an abend by a constant here. The public types hold its text, since an
// embedder's Host may answer with any code, so an AbendCode converts to that text and compares
// with it.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace s370::emulator {

class AbendCode {
 public:
  enum class Kind : char { system = 'S', user = 'U', assist = 'A' };

  // System and user codes have twelve bits.
  static constexpr uint32_t highest = 0xFFF;

  static constexpr AbendCode system(uint32_t number) { return {Kind::system, number}; }
  static constexpr AbendCode user(uint32_t number) { return {Kind::user, number}; }
  static constexpr AbendCode assist(uint32_t number) { return {Kind::assist, number}; }
  // From the low bits of a completion word: twelve of system code and twelve of user code.
  static constexpr AbendCode of_completion(uint32_t word) {
    return (word >> 12 & highest) != 0 ? system(word >> 12 & highest) : user(word & highest);
  }
  // From its letter and its number: S0C7, U100, A220.
  static std::optional<AbendCode> parse(std::string_view text);

  constexpr Kind kind() const { return kind_; }
  constexpr uint32_t number() const { return number_; }
  constexpr uint32_t completion() const { return kind_ == Kind::system ? number_ << 12 : number_; }

  // S0C7, U0100 or A220.
  std::string text() const;
  operator std::string() const { return text(); }

  bool operator==(const AbendCode&) const = default;
  bool operator==(std::string_view other) const { return text() == other; }

 private:
  constexpr AbendCode(Kind kind, uint32_t number) : kind_(kind), number_(number) {}

  Kind kind_;
  uint32_t number_;
};

namespace abends {

inline constexpr AbendCode io_error = AbendCode::system(0x001);
inline constexpr AbendCode bad_record_length = AbendCode::system(0x002);
inline constexpr AbendCode open_failed = AbendCode::system(0x013);
inline constexpr AbendCode not_authorized = AbendCode::system(0x047);
inline constexpr AbendCode linkage_stack_error = AbendCode::system(0x0E0);
inline constexpr AbendCode too_many_events = AbendCode::system(0x101);
inline constexpr AbendCode no_room_for_module = AbendCode::system(0x106);
inline constexpr AbendCode bad_time_request = AbendCode::system(0x10B);
inline constexpr AbendCode synch_not_authorized = AbendCode::system(0x10C);
inline constexpr AbendCode bad_open_type_j = AbendCode::system(0x113);
inline constexpr AbendCode shared_subpool_given = AbendCode::system(0x12A);
inline constexpr AbendCode bad_chap = AbendCode::system(0x12C);
inline constexpr AbendCode bad_stimer_request = AbendCode::system(0x12F);
inline constexpr AbendCode bad_snap_request = AbendCode::system(0x133);
inline constexpr AbendCode bad_recovery_request = AbendCode::system(0x13C);
inline constexpr AbendCode detached_too_soon = AbendCode::system(0x13E);
inline constexpr AbendCode bad_terminal_buffer = AbendCode::system(0x15D);
inline constexpr AbendCode unsupported_extended_svc = AbendCode::system(0x16D);
inline constexpr AbendCode bad_ecb_list = AbendCode::system(0x201);
inline constexpr AbendCode cannot_open_file = AbendCode::system(0x213);
inline constexpr AbendCode cancelled = AbendCode::system(0x222);
inline constexpr AbendCode bad_attach_subpool = AbendCode::system(0x22A);
inline constexpr AbendCode bad_detach = AbendCode::system(0x23E);
inline constexpr AbendCode bad_rdjfcb = AbendCode::system(0x240);
inline constexpr AbendCode ecb_already_awaited = AbendCode::system(0x301);
inline constexpr AbendCode instruction_limit = AbendCode::system(0x322);
inline constexpr AbendCode read_past_end = AbendCode::system(0x337);
inline constexpr AbendCode detached_with_stae = AbendCode::system(0x33E);
inline constexpr AbendCode only_loadable = AbendCode::system(0x406);
inline constexpr AbendCode bad_attach_ecb = AbendCode::system(0x42A);
inline constexpr AbendCode bad_exit_request = AbendCode::system(0x46D);
inline constexpr AbendCode endless_wait = AbendCode::system(0x522);
inline constexpr AbendCode terminal_gone = AbendCode::system(0x622);
inline constexpr AbendCode module_cannot_run = AbendCode::system(0x706);
inline constexpr AbendCode output_limit = AbendCode::system(0x722);
inline constexpr AbendCode module_not_found = AbendCode::system(0x806);
inline constexpr AbendCode out_of_storage = AbendCode::system(0x80A);
inline constexpr AbendCode too_many_links = AbendCode::system(0x878);
inline constexpr AbendCode too_many_tasks = AbendCode::system(0x878);
inline constexpr AbendCode subtask_left = AbendCode::system(0xA03);
inline constexpr AbendCode disk_full = AbendCode::system(0xB37);
inline constexpr AbendCode bad_wto_message = AbendCode::system(0xD23);
inline constexpr AbendCode xread_past_end = AbendCode::assist(220);
inline constexpr AbendCode assist_instruction_limit = AbendCode::assist(221);
inline constexpr AbendCode assist_record_limit = AbendCode::assist(222);
inline constexpr AbendCode assist_time_limit = AbendCode::assist(223);
inline constexpr AbendCode assist_branch_out = AbendCode::assist(224);

// S0C1 to S0CF.
constexpr AbendCode program_check(uint32_t interruption_code) {
  return AbendCode::system(0x0C0 + interruption_code);
}

// An SVC's own abends end in its number, and their first digit tells the fault.
constexpr AbendCode of_svc(uint32_t fault, uint8_t svc) {
  return AbendCode::system(fault << 8 | svc);
}
constexpr AbendCode unsupported_svc(uint8_t svc) { return of_svc(0xF, svc); }

}  // namespace abends

}  // namespace s370::emulator
