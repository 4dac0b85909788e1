#include "emulator/report/abend_report.hpp"

#include <fmt/format.h>

#include <initializer_list>

#include "common/error.hpp"
#include "common/text/strings.hpp"
#include "common/text/text_file.hpp"
#include "emulator/abends/meanings.hpp"
#include "emulator/report/causes/causes.hpp"
#include "emulator/report/causes/system_storage.hpp"
#include "emulator/report/recovery_sections.hpp"
#include "emulator/report/state_sections.hpp"
#include "emulator/report/wording.hpp"
#include "emulator/system/system_state.hpp"

namespace s370::emulator {
namespace {

constexpr size_t prose_width = 94;

// Indents the text, and breaks its prose, but not its citations, between words.
std::string as_paragraphs(std::string_view text) {
  std::string result;
  for (std::string_view line : split_lines(text)) {
    while (line.size() > prose_width && !line.starts_with(' ')) {
      const size_t blank = line.rfind(' ', prose_width);
      if (blank == std::string_view::npos) break;
      result += fmt::format("  {}\n", line.substr(0, blank));
      line.remove_prefix(blank + 1);
    }
    result += fmt::format("  {}\n", line);
  }
  return result;
}

// A service's reason comes first, on one line, since it may name a file or show an option.
std::string heading_section(const Scene& scene) {
  const auto meaning = find_abend(scene.abend.code);
  std::string text =
      fmt::format("{}: abend {}", place_of_code(scene.abend.address, scene.map), scene.abend.code);
  text += meaning ? fmt::format(": {}\n", meaning->title) : "\n";
  // What an interruption means for the CPU would mislead where a service has raised it.
  const bool is_borrowed =
      scene.abend.interruption != Interruption::none && !scene.abend.reason.empty();
  if (meaning && !is_borrowed) text += fmt::format("{}\n", meaning->meaning);
  return scene.abend.reason.empty() ? text : text + fmt::format("Reason: {}\n", scene.abend.reason);
}

// The earlier kinds of fault make nonsense of the evidence for the later ones.
std::string likely_cause(const Scene& scene) {
  if (scene.abend.code == abends::instruction_limit || scene.abend.code == abends::cancelled ||
      scene.abend.code == abends::output_limit)
    return endless_loop(scene);
  if (!scene.has_failing_instruction()) return "";
  std::string overwritten = overwritten_instruction(scene);
  if (scene.is_wrecked(scene.culprit())) return overwritten;
  for (const auto cause : {unresolved_name, wrong_base_register, strayed_execution,
                           refused_instruction, bad_address, bad_decimal_data, failed_division}) {
    if (const std::string text = cause(scene); !text.empty()) return text + overwritten;
  }
  return overwritten;
}

std::string cause_section(const Scene& scene) {
  const std::string text = likely_cause(scene);
  return text.empty() ? "" : "Likely cause\n" + as_paragraphs(text);
}

// A program that does not test R15 goes on with a record that it never got.
std::string vsam_section(const Scene& scene) {
  const auto* failure = scene.machine.system().vsam.last_failure();
  if (failure == nullptr) return "";
  return fmt::format("Last VSAM error, at {}\n{}", place_of_code(failure->caller, scene.map),
                     as_paragraphs(failure->in_words() + ".\n"));
}

std::string closing_section(const Scene& scene) {
  std::string text;
  if (scene.map.units().empty())
    text =
        "This deck has no debug information. Assemble it with -g to see source and symbols here.\n";
  if (find_abend(scene.abend.code))
    text += fmt::format("For more, run: s370 explain {}\n", scene.abend.code);
  return text;
}

}  // namespace

std::string abend_report(Timeline& timeline) {
  const Machine& machine = timeline.machine();
  if (!machine.outcome() || !machine.outcome()->abend) throw Error("the program has not abended");
  const Abend abend = *machine.outcome()->abend;
  const std::string earlier_abends = earlier_abends_section(machine);
  const std::string tasks = tasks_section(machine);
  ReturnToError at_error(timeline);
  const Scene scene(timeline, abend);

  std::string report;
  const auto add = [&](const std::string& text) {
    if (!text.empty()) report += (report.empty() ? "" : "\n") + text;
  };
  const auto add_sections = [&](std::initializer_list<std::string (*)(const Scene&)> sections) {
    for (const auto section : sections) {
      try {
        add(section(scene));
      } catch (const Error&) {
        continue;  // The caller has called off the replay; the facts of the present remain.
      }
    }
  };
  add_sections({heading_section, statement_section, operands_section, cause_section,
                earlier_low_fetch, vsam_section});
  add(earlier_abends);
  add(tasks);
  add_sections({branches_section, calls_section, registers_section, closing_section});
  at_error.go_to_end();
  return report;
}

}  // namespace s370::emulator
