#include "driver/jobs/procedures.hpp"

#include <algorithm>
#include <array>

#include "common/text/strings.hpp"
#include "driver/jobs/programs.hpp"

namespace s370::driver::jcl {
namespace {

struct ProcedureFamily {
  std::string_view prefix;
  std::string_view assembler;
  std::string_view deck;
};

// Sites have used the bare names, such as ASMCLG, for every assembler.
constexpr auto procedure_families = std::to_array<ProcedureFamily>({
    {"ASMF", "IFOX00", "&&OBJSET"},
    {"ASMA", "ASMA90", "&&OBJ"},
    {"ASMX", "IFOX00", "&&OBJSET"},
    {"ASMG", "ASMGASM", "&&OBJSET"},
    {"ASMH", "IEV90", "&&OBJ"},
    {"HLASM", "ASMA90", "&&OBJ"},
    {"HLAS", "ASMA90", "&&OBJ"},
    {"ASM", "IEV90", "&&OBJ"},
});

constexpr std::string_view assemble_jcl = R"(//  PROC MAC=SYS1.MACLIB,MAC1=SYS1.MACLIB,
//  MAC2=SYS1.MACLIB,MAC3=SYS1.MACLIB
//ASM     EXEC PGM={}
//SYSLIB  DD DSN=&MAC,DISP=SHR
//        DD DSN=&MAC1,DISP=SHR
//        DD DSN=&MAC2,DISP=SHR
//        DD DSN=&MAC3,DISP=SHR
//SYSLIN  DD DSN={},DISP=(MOD,PASS)
)";

constexpr std::string_view member_source_jcl = "//SYSIN   DD DSN=&SYSUID..SOURCE(&MBR),DISP=SHR\n";

constexpr std::string_view link_jcl = R"(//LKED    EXEC PGM=IEWL,COND=(8,LE,ASM)
//SYSLIN  DD DSN=*.ASM.SYSLIN,DISP=(OLD,DELETE)
//        DD DDNAME=SYSIN
)";

constexpr std::string_view link_only_jcl = R"(//LKED    EXEC PGM=IEWL
//SYSLIN  DD DDNAME=SYSIN
)";

constexpr std::string_view module_jcl = "//SYSLMOD DD DSN=&&GOSET(GO),DISP=(MOD,PASS)\n";
constexpr std::string_view member_module_jcl = "//SYSLMOD DD DSN=&SYSUID..LOAD(&MBR),DISP=SHR\n";

constexpr std::string_view go_jcl =
    "//GO      EXEC PGM=*.LKED.SYSLMOD,COND=((8,LE,ASM),(4,LT,LKED))\n";
constexpr std::string_view go_only_jcl = "//GO      EXEC PGM=*.LKED.SYSLMOD,COND=(4,LT,LKED)\n";

constexpr std::string_view load_and_go_jcl = R"(//GO      EXEC PGM=LOADER,COND=(8,LE,ASM)
//SYSLIN  DD DSN=*.ASM.SYSLIN,DISP=(OLD,DELETE)
)";

constexpr std::string_view assist_jcl = R"(//DATA    EXEC PGM=ASSIST,PARM=BATCH
//SYSIN   DD DDNAME=INPUT
)";

// The classes of output and the sizes of work files, which installed procedures let their callers
// choose.
constexpr std::string_view idle_symbols = "SOUT OUTC OUT SYSOUT WORK UNIT SPACE";

// Any other keyword of the calling EXEC is a symbol.
bool is_step_override(std::string_view keyword) {
  return keyword.find('.') != std::string_view::npos || is_one_of(keyword, "PARM PARMDD COND");
}

bool may_use_symbol(const Statement& statement, const std::string& name) {
  const bool calls_procedure =
      statement.operation == "EXEC" && statement.operands.find("PGM=") == std::string::npos;
  return calls_procedure || statement.operation == "INCLUDE" ||
         statement.operands.find('&' + name) != std::string::npos ||
         (statement.data && statement.data->text.find('&' + name) != std::string::npos);
}

void override_step(JobStep& step, const std::string& keyword, const std::string& value) {
  if (is_one_of(keyword, "PARM PARMDD"))
    step.operands.keywords.erase(keyword == "PARM" ? "PARMDD" : "PARM");
  step.operands.keywords[keyword] = value;
}

}  // namespace

std::optional<std::string> built_in_procedure(std::string_view name, const Operands& call) {
  const bool has_member = !call.get("MBR").empty();
  const std::string_view module = has_member ? member_module_jcl : module_jcl;
  if (name == "ASSIST") return std::string(assist_jcl);
  if (is_one_of(name, "LKED LKEDG")) {
    return fmt::format("{}{}{}", link_only_jcl, module, name == "LKEDG" ? go_only_jcl : "");
  }
  for (const ProcedureFamily& family : procedure_families) {
    if (!name.starts_with(family.prefix)) continue;
    const std::string_view stages = name.substr(family.prefix.size());
    if (!is_one_of(stages, "C CL CG CLG")) continue;
    std::string text = fmt::format(assemble_jcl, family.assembler, family.deck);
    if (has_member) text += member_source_jcl;
    if (stages.starts_with("CL")) text.append(link_jcl).append(module);
    if (stages.ends_with('G')) text += stages == "CG" ? load_and_go_jcl : go_jcl;
    return text;
  }
  return std::nullopt;
}

std::string built_in_step_alias(std::string_view name) {
  if (name == "DATA") return "ASSIST";
  return name == "ASM" ? "C" : std::string(name.substr(0, 1));
}

std::vector<std::string> unused_symbols(const Procedure& procedure, const Operands& call) {
  std::vector<std::string> unused;
  for (const auto& entry : call.keywords) {
    const std::string& name = entry.first;
    if (name == "PROC" || is_step_override(name) || is_one_of(name, exec_keywords) ||
        (procedure.built_in && is_one_of(name, idle_symbols))) {
      continue;
    }
    const auto uses = [&name](const Statement& inner) { return may_use_symbol(inner, name); };
    if (std::ranges::none_of(procedure.statements, uses)) unused.push_back(name);
  }
  return unused;
}

void allow_partial_links(std::span<JobStep> steps) {
  bool follows_xf = false;
  for (size_t i = 0; i < steps.size(); ++i) {
    JobStep& step = steps[i];
    if (kind_of(step) == StepKind::assembler) follows_xf = dialect_of(step) == Dialect::xf;
    const Dd* library = step.find_dd("SYSLMOD");
    const auto is_input_or_output = [](const Dd& dd) {
      return is_one_of(dd.name, "SYSLIN SYSIN SYSLMOD SYSPRINT SYSUT1");
    };
    if (step.alias != "L" || !follows_xf || library == nullptr ||
        !std::ranges::all_of(step.dds, is_input_or_output)) {
      continue;
    }
    const std::string_view name = library->parts.front().operands.get("DSN");
    const auto uses_library = [name](const JobStep& later) {
      return kind_of(later) == StepKind::linker &&
             std::ranges::any_of(later.dds, [name](const Dd& dd) {
               return dd.parts.front().operands.get("DSN") == name;
             });
    };
    if (!name.ends_with(')') && std::ranges::any_of(steps.subspan(i + 1), uses_library)) {
      step.operands.keywords.emplace("PARM", "NCAL");
    }
  }
}

// Keywords are in order, so PARM comes before PARM.GO, which must prevail.
void override_operands(std::span<JobStep> steps, const Operands& call, const FileLine& place) {
  for (const auto& [keyword, value] : call.keywords) {
    if (!is_step_override(keyword)) continue;
    const size_t dot = keyword.find('.');
    bool applied = dot == std::string::npos;
    for (JobStep& step : steps) {
      if (dot != std::string::npos && !step.is_named(keyword.substr(dot + 1))) continue;
      applied = true;
      const bool is_later = &step != &steps.front();
      if (keyword == "PARMDD" && is_later) continue;
      // A bare PARM is the first step's, and takes away those of the others.
      override_step(step, keyword.substr(0, dot), keyword == "PARM" && is_later ? "" : value);
    }
    if (!applied) fail(place, "{}: the procedure has no step {}", keyword, keyword.substr(dot + 1));
  }
}

}  // namespace s370::driver::jcl
