// High Level Assembler on z/OS. Its language is ours, so little is left but to refuse the rest.
#include "common/dialects/systems.hpp"

namespace s370::dialects {

Rules hlasm() {
  Rules rules{.system = "HLASM"};
  rules.source.conditions_can_mask_bits = false;

  rules.refuses.other_systems_macros = true;
  rules.refuses.assist_instructions = true;
  rules.refuses.structured_macros_without_copy = true;
  rules.refuses.goff_features = true;
  rules.refuses.harmless_faults = true;
  rules.refuses.start_after_equate = true;
  rules.refuses.tabs_and_long_lines = true;
  rules.refuses.loose_conditional_assembly = true;
  refuse_z390_leniencies(rules.refuses);

  rules.run.low_storage_can_be_fetched = true;
  rules.run.access_methods_use_save_area = true;
  rules.run.refuses.get_and_put_for_bsam = true;
  rules.run.refuses.text_record_formats = true;
  return rules;
}

}  // namespace s370::dialects
