// PC/370, for MS-DOS, as Bill Qualls's textbook uses it. Its macros are in assembler/maclib/pc370,
// and its supervisor calls in emulator/pc370.
#include "common/dialects/systems.hpp"

namespace s370::dialects {

Rules pc370() {
  Rules rules{.system = "PC/370"};
  rules.source.comma_continues = true;
  rules.source.single_ampersand_is_text = true;
  rules.source.has_mvs_macros = false;
  // Its own, which users keep beside their programs, are in another macro language.
  rules.source.built_in_macros_beat_libraries = true;
  rules.source.warns_of_overlapping_usings = false;

  rules.refuses.other_systems_macros = true;
  rules.refuses.structured_macros = true;
  rules.refuses.later_instructions = true;
  refuse_z390_leniencies(rules.refuses);

  rules.run.low_storage_can_be_fetched = true;
  rules.run.has_pc370_supervisor = true;
  return rules;
}

}  // namespace s370::dialects
