// Assembler XF (IFOX00) on MVS 3.8.
#include "common/dialects/systems.hpp"

namespace s370::dialects {

Rules xf() {
  Rules rules{.system = "Assembler XF"};
  rules.source.reads_after_end = false;
  rules.source.underscore_in_variables = false;
  rules.source.macro_variables_are_free_in_open_code = true;
  rules.source.later_system_variables_are_free = true;
  rules.source.warns_of_remarks_after_calls = false;
  rules.source.set_symbol_may_end_in_period = true;
  rules.source.widest_literal_segment = 8;

  rules.refuses.goff_features = true;
  rules.refuses.harmless_faults = true;
  rules.refuses.other_systems_macros = true;
  rules.refuses.assist_instructions = true;
  rules.refuses.later_instructions = true;
  rules.refuses.instructions =
      "BAS BASR CLRCH CONCS DIAG DISCS EPAR ESAR IAC IPTE ISKE IVSK LASP MVCIN MVCK MVCP MVCS "
      "PC PT RIO RRBE SAC SSAR SSKE TB TPROT";
  rules.refuses.later_language = true;
  rules.refuses.later_macro_language = true;
  rules.refuses.macros = macros_later_than_mvs38;
  rules.refuses.structured_macros = true;
  rules.refuses.tabs_and_long_lines = true;
  rules.refuses.loose_conditional_assembly = true;
  rules.refuses.overlap_warnings = true;
  refuse_z390_leniencies(rules.refuses);

  rules.run.low_storage_can_be_fetched = true;
  rules.run.access_methods_use_save_area = true;
  rules.run.refuses.get_and_put_for_bsam = true;
  rules.run.refuses.text_record_formats = true;
  return rules;
}

}  // namespace s370::dialects
