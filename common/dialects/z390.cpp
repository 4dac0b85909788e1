// z390. Its leniencies, and its meanings for ASSIST's instructions, are the defaults. Its macros
// are in assembler/maclib/z390.
#include "common/dialects/systems.hpp"

namespace s370::dialects {

Rules z390() {
  Rules rules{.system = "z390"};
  rules.source.values_can_make_sublists = true;

  rules.run.low_storage_can_be_fetched = true;
  rules.run.open_dcb_keeps_dd_name = true;
  // Its option INIT is on by default.
  rules.run.estae_answers_in_registers = true;
  rules.run.fill = 0xF5;
  rules.run.module_fill = 0xF6;
  rules.run.fills_float_registers = true;
  return rules;
}

void refuse_z390_leniencies(Refusals& refuses) {
  refuses.stray_parenthesis = true;
  refuses.eight_byte_address = true;
  refuses.number_compared_with_string = true;
}

}  // namespace s370::dialects
