#include <algorithm>
#include <array>
#include <set>
#include <system_error>

#include "common/deck/object_deck.hpp"
#include "common/messages/messages.hpp"
#include "common/text/strings.hpp"
#include "common/text/text_file.hpp"
#include "common/xmit/xmit.hpp"
#include "driver/jobs/card_text.hpp"
#include "driver/jobs/cards.hpp"
#include "driver/jobs/plan.hpp"
#include "driver/jobs/step_kinds.hpp"
#include "driver/launch/assembling.hpp"

namespace s370::driver::jcl {
namespace {

// Adds the folders of SYSLIB, and returns a hint for each that is missing and not the system's.
std::vector<std::string> add_macro_libraries(const StepFiles& files, const Catalog& catalog,
                                             assembler::Options& options) {
  std::vector<std::string> hints;
  const auto syslib = files.find("SYSLIB");
  if (syslib == files.end()) return hints;
  for (const Allocation& library : syslib->second) {
    const auto folder =
        library.name.empty() ? library.data_set.path : catalog.find_file(library.name, "");
    std::error_code error;
    if (folder && (is_directory(*folder, error) || xmit::xmit_on_disk(*folder))) {
      options.libraries.push_back(*folder);
    } else if (!library.name.empty() && !library.name.starts_with("SYS1.")) {
      hints.push_back(missing_data_set("SYSLIB", library, catalog));
    }
  }
  return hints;
}

// HLASM's file of options outranks PARM, so its options come last.
std::string options_of(const JobStep& step, const StepFiles& files, const Settings& settings,
                       const Catalog& catalog) {
  std::string text = parm_of(step);
  const auto dd = files.find("ASMAOPT");
  if (dd == files.end()) return text;
  const auto refuse_cards = [&dd](const emulator::DataSet& data_set) {
    if (data_set.kind == emulator::DataSet::Kind::dummy) return std::string();
    fail(dd->second.front().place, "ASMAOPT must be in-stream data or a file");
  };
  for (const assembler::Source& part :
       read_source(dd->second, catalog, *settings.assembly.code_page, refuse_cards)) {
    for (const std::string_view line : split_lines(part.text)) {
      const std::string_view options = before_remark(trim(statement_columns(line)));
      if (options.empty() || options.starts_with('*') || options.starts_with(".*")) continue;
      if (!text.empty() && !text.ends_with(',')) text += ',';
      text += options;
    }
  }
  return text;
}

// The names that the first module refers to, less those that the others define.
std::set<std::string> names_lacking(std::span<const ObjectModule> modules) {
  std::set<std::string> names;
  if (modules.empty()) return names;
  for (const ExternalSymbol& symbol : modules.front().symbols) {
    if (symbol.is_reference()) names.insert(symbol.name);
  }
  for (const ObjectModule& module : modules.subspan(1)) {
    for (const ExternalSymbol& symbol : module.symbols) {
      if (symbol.holds_text()) names.erase(symbol.name);
    }
    for (const EntryName& entry : module.entries) names.erase(entry.name);
  }
  return names;
}

// Assembler XF reads nothing after END. But a dialect that is only implied refuses nothing, so a
// program that keeps its subroutines there is assembled in none.
assembler::Result assemble_with_subroutines(const SourceParts& source, assembler::Options options) {
  assembler::Result first = assemble_parts(source, options);
  const size_t lacking = names_lacking(first.modules).size();
  if (lacking == 0 || options.dialect.strict || options.rules().source.reads_after_end)
    return first;
  options.dialect = {};
  options.log = {};
  assembler::Result all = assemble_parts(source, options);
  return !all.modules.empty() && names_lacking(all.modules).size() < lacking ? all : first;
}

constexpr std::array hlasm_only_warnings{
    msg::using_overridden,           msg::using_overrides,   msg::using_overlap,
    msg::using_covers_numbers,       msg::late_continuation, msg::trailing_comma,
    msg::continuation_without_comma, msg::push_without_pop,  msg::length_of_equate};

// A warning that the step's assembler would not give must not make COND bypass a step.
uint32_t own_return_code(const JobStep& step, const assembler::Result& result) {
  const bool is_asmg = step.program() == "ASMGASM";
  const bool is_older_than_hlasm = is_asmg || dialect_of(step) == Dialect::xf;
  int highest = 0;
  for (const Diagnostic& diagnostic : result.diagnostics) {
    const auto message = find_message(diagnostic.id);
    if (message && !message_row(*message).is_hlasm_message()) continue;
    if (message == msg::bad_invocation_option && is_asmg) continue;
    if (is_older_than_hlasm && std::ranges::count(hlasm_only_warnings, message) > 0) continue;
    highest = std::max(highest, diagnostic.severity);
  }
  return highest;
}

}  // namespace

assembler::Result assemble_step(const JobStep& step, const StepFiles& files,
                                const SourceParts& source, const Settings& settings,
                                const Catalog& catalog) {
  assembler::Options options = settings.assembly;
  options.assist |= kind_of(step) == StepKind::assist;
  if (!options.assist) imply_dialect(options.dialect, dialect_of(step));
  if (kind_of(step) == StepKind::assembler) {
    options.parm = latin1_parm(step, options_of(step, files, settings, catalog));
  } else if (options.sysparm.empty()) {
    options.sysparm = tool_option(parm_of(step), "SYSPARM").value_or("");
  }
  const std::vector<std::string> hints = add_macro_libraries(files, catalog, options);

  assembler::Result result = assemble_with_subroutines(source, options);
  const auto not_found = std::ranges::find_if(result.diagnostics, [](const Diagnostic& diagnostic) {
    const auto message = find_message(diagnostic.id);
    return message == msg::undefined_operation || message == msg::copy_member_not_found;
  });
  if (not_found != result.diagnostics.end()) {
    not_found->hints.insert(not_found->hints.end(), hints.begin(), hints.end());
  }
  for (const assembler::Source& part : source) result.members_read.emplace_back(part.name);
  return result;
}

bool accept_assembly(const assembler::Result& result, RunState& state) {
  // What the job itself has made is the job's to change and delete.
  std::vector<std::filesystem::path> sources = result.members_read;
  std::erase_if(sources, [&state](const std::filesystem::path& source) {
    return std::ranges::any_of(state.created, [&source](const std::filesystem::path& made) {
      return source == made || source.parent_path() == made;
    });
  });
  protect_inputs(sources, state.settings);
  state.listing += result.listing;
  return accept(result, state.settings, state.console);
}

SourceParts read_sysin(const StepFiles& files, const RunState& state) {
  return read_source(
      files.at("SYSIN"), state.catalog, *state.settings.assembly.code_page,
      [&](const emulator::DataSet& data_set) { return read_cards(data_set, state); });
}

StepResult run_assembler(const JobStep& step, const StepFiles& files, RunState& state) {
  const assembler::Result result =
      assemble_step(step, files, read_sysin(files, state), state.settings, state.catalog);
  if (!accept_assembly(result, state)) return failed_build(state, std::max(result.severity, 8));
  state.assembled_dialect = dialect_of(step);
  if (state.assembled_dialect == Dialect::xf && result.modules.size() > 1) {
    state.console.note(message_at(
        step.place,
        "step {}: on MVS, {} would stop at the first END; give each assembly a step of its own",
        step.title(), step.program()));
  }
  const std::string deck = write_deck(result.modules);
  for (const auto& [name, dd] : files) {
    if (is_deck_output(StepKind::assembler, name)) write_cards(dd.front(), name, deck, state);
  }
  return {true, own_return_code(step, result)};
}

}  // namespace s370::driver::jcl
