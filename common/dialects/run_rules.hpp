// How systems differ when a program runs. The defaults hold when no dialect is chosen.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace s370 {

// What a program may do unless a dialect refuses it.
struct RunRefusals {
  bool supervisor_calls = false;       // SVC is a privileged operation
  bool rest_of_last_page = false;      // storage is protected from the byte after the program's
  bool branches_out = false;           // with A224, where the CPU has S0C4
  bool areas_out_of_storage = false;   // S0C4 for XDUMP, XGET and XPUT too
  bool output_without_dd = false;      // by XPUT
  std::string_view reserved_dd_names;  // which XGET and XPUT cannot open
  bool get_and_put_for_bsam = false;   // on a DCB with MACRF=R or W, as z390 allows
  bool text_record_formats = false;    // z390's FT and VT; the T is then track overflow
  uint32_t print_lines_over = 0;       // longer ones are cut, unless this is 0
  uint32_t punched_cards_over = 0;
};

struct RunRules {
  // Start-up and the CPU
  bool loads_at_zero = false;          // with the caller's save area after the program, and no PARM
  uint8_t fill = 0;                    // of storage that nothing initialises
  std::optional<uint8_t> module_fill;  // within a module, if that is another
  bool fills_float_registers = false;  // as the general ones are
  bool operands_must_be_aligned = false;
  bool prints_completion_dump = false;
  bool low_storage_can_be_fetched = false;  // if the dialect is asked for by name

  bool has_pc370_supervisor = false;          // in place of MVS's
  bool access_methods_use_save_area = false;  // GET and PUT store registers at R13
  bool open_dcb_keeps_dd_name = false;        // where MVS has DCBTIOT, DCBMACRF and DCBDEBAD
  bool estae_answers_in_registers = false;    // as STAE does, although it has an SDWA

  // ASSIST's instructions, which z390 has too
  bool printer_has_carriage_control = false;
  bool xread_past_end_abends = false;
  bool xget_takes_dd_name_from_r1 = false;  // and reports failure in the condition code
  bool xget_closes_at_end_of_file = false;
  bool lengths_follow_register_rules = false;  // 0 means R0, and a record's length is a halfword
  bool xhexi_always_sets_code = false;
  bool xdump_zero_means_registers = true;
  bool xdump_of_registers_adds_xlimd_area = true;

  RunRefusals refuses;
};

}  // namespace s370
