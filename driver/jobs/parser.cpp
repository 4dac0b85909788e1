// Statements to steps. The job and each call of a procedure are read by a BodyParser of their own,
// which has that level's symbols.
#include "driver/jobs/parser.hpp"

#include <map>
#include <optional>
#include <utility>

#include "common/files.hpp"
#include "driver/jobs/dd_collector.hpp"
#include "driver/jobs/dd_operands.hpp"
#include "driver/jobs/procedures.hpp"
#include "driver/jobs/reader.hpp"
#include "driver/jobs/references.hpp"
#include "driver/jobs/source_input.hpp"
#include "driver/jobs/symbols.hpp"
#include "driver/jobs/system_libraries.hpp"

namespace s370::driver::jcl {
namespace {

// The first two are MVS's own.
constexpr size_t max_steps = 255;
constexpr size_t max_jcl_nesting = 15;  // of procedures, of INCLUDE, and of IF

// What all levels share.
struct ParseState {
  const Catalog& catalog;
  const CodePage& code_page;
  Symbols system_symbols;
  Job job = {};
  std::map<std::string, Procedure, std::less<>> procedures = {};
  std::vector<std::string> procedure_libraries = {};
  std::vector<Guard> guards = {};
  size_t statements = 0;
  size_t data_size = 0;
  size_t depth = 0;
  size_t inclusions = 0;  // that are being read
};

template <class Names>
std::optional<std::vector<Statement>> read_library_member(ParseState& state, const Names& libraries,
                                                          std::string_view name) {
  for (const std::string_view library : libraries) {
    if (const auto member = read_text_member(library, name, state.catalog, state.code_page)) {
      return read_statements(member->name, member->text, state.job.warnings);
    }
  }
  return std::nullopt;
}

std::optional<Procedure> find_procedure(ParseState& state, const std::string& name,
                                        const Operands& call) {
  if (const auto known = state.procedures.find(name); known != state.procedures.end()) {
    return known->second;
  }
  auto statements = read_library_member(state, state.procedure_libraries, name);
  if (!statements) {
    if (const auto text = built_in_procedure(name, call)) {
      return Procedure{read_statements(name, *text, state.job.warnings), true};
    }
    statements = read_library_member(state, system_procedure_libraries, name);
  }
  if (!statements) return std::nullopt;
  return state.procedures[name] = {std::move(*statements)};
}

class BodyParser {
 public:
  BodyParser(ParseState& state, Symbols symbols, std::string scope)
      : state_(state),
        steps_(state.job.steps),
        symbols_(std::move(symbols)),
        scope_(std::move(scope)),
        outer_guards_(state.guards.size()) {}

  void parse(std::span<const Statement> statements) {
    parse_statements(statements);
    if (state_.guards.size() > outer_guards_) fail(state_.guards.back().place, "IF has no ENDIF");
  }

 private:
  void parse_statements(std::span<const Statement> statements) {
    while (!statements.empty()) {
      const Statement& statement = statements.front();
      statements = statements.subspan(1);
      if (++state_.statements > max_statements) {
        fail(statement.place, "the job expands to more than the limit of {} statements",
             max_statements);
      }
      if (statement.operation == "PROC" && state_.depth == 0) {
        statements = define_procedure(statement, statements);
      } else {
        parse_statement(statement);
      }
    }
  }

  Operands operands_of(const Statement& statement) const {
    return parse_operands(substitute_operands(statement, symbols_, state_.job.warnings),
                          statement.place);
  }

  void parse_statement(const Statement& statement) {
    const std::string& operation = statement.operation;
    if (operation == "DD") return add_dd(statement);
    if (operation == "EXEC") return add_exec(statement);
    if (operation == "JOB") return start_job(statement);
    if (operation == "SET") return define_symbols(symbols_, operands_of(statement));
    if (operation == "JCLLIB") return add_procedure_libraries(operands_of(statement));
    if (is_one_of(operation, "IF ELSE ENDIF")) return change_guards(statement);
    if (operation == "INCLUDE") return include(statement);
    if (is_one_of(operation, "OUTPUT EXPORT SCHEDULE NOTIFY")) return;
    if (operation == "COMMAND") return skip_command(statement);
    if (is_one_of(operation, "PROC PEND") && state_.depth > 0) return;
    const bool lacks_name = is_one_of(statement.name, "DD EXEC JOB SET IF ELSE ENDIF");
    fail(statement.place, "{} is not a JCL statement that is supported{}",
         operation.empty() ? statement.name : operation,
         lacks_name ? "; a statement with no name needs a blank after //" : "");
  }

  void start_job(const Statement& statement) {
    Job& job = state_.job;
    job.place = statement.place;
    job.name = statement.name;
    try {
      job.operands = operands_of(statement);
    } catch (const Error& error) {
      job.warnings.push_back(fmt::format("{}; the JOB statement is ignored", error.what()));
    }
    state_.system_symbols["JOBNAME"] = state_.system_symbols["SYSJOBNM"] = statement.name;
    if (const auto user = job.operands.get("USER"); is_name(user)) symbols_["SYSUID"] = user;
  }

  void skip_command(const Statement& statement) {
    state_.job.warnings.push_back(
        message_at(statement.place, "there is no console to take this command, so it is ignored"));
  }

  void add_procedure_libraries(const Operands& operands) {
    for (const std::string_view name : sublist(operands.get("ORDER"))) {
      state_.procedure_libraries.push_back(unquote(name));
    }
  }

  void include(const Statement& statement) {
    const std::string name(operands_of(statement).get("MEMBER"));
    auto statements = read_library_member(state_, state_.procedure_libraries, name);
    if (!statements) statements = read_library_member(state_, system_procedure_libraries, name);
    if (!statements) fail(statement.place, "INCLUDE MEMBER={}: no library of JCLLIB has it", name);
    if (++state_.inclusions > max_jcl_nesting) {
      fail(statement.place, "INCLUDE is nested deeper than the limit of {}", max_jcl_nesting);
    }
    parse_statements(*statements);
    --state_.inclusions;
  }

  void change_guards(const Statement& statement) {
    std::vector<Guard>& guards = state_.guards;
    if (statement.operation == "IF") {
      if (guards.size() >= max_jcl_nesting) {
        fail(statement.place, "IF is nested deeper than the limit of {}", max_jcl_nesting);
      }
      guards.push_back(
          {statement.place,
           substitute(statement.operands, symbols_, max_operands_length, statement.place), scope_,
           steps_.size()});
    } else if (guards.size() == outer_guards_) {
      fail(statement.place, "{} has no IF", statement.operation);
    } else if (statement.operation == "ENDIF") {
      guards.pop_back();
    } else if (!std::exchange(guards.back().wanted, false)) {
      fail(statement.place, "this IF already has an ELSE");
    }
  }

  std::span<const Statement> define_procedure(const Statement& start,
                                              std::span<const Statement> rest) {
    const auto end = std::ranges::find(rest, "PEND", &Statement::operation);
    if (end == rest.end()) fail(start.place, "PROC has no PEND");
    state_.procedures[start.name] = {{&start, &*end}};
    return {end + 1, rest.end()};
  }

  void add_exec(const Statement& statement) {
    Operands operands = operands_of(statement);
    if (!operands.positional.empty()) operands.keywords["PROC"] = operands.positional.front();
    const std::string name(operands.get("PROC"));
    if (name.empty() == operands.get("PGM").empty() || operands.positional.size() > 1) {
      fail(statement.place, "EXEC needs either PGM= or the name of a procedure");
    }
    dds_.emplace(state_.job);
    if (auto procedure = name.empty() ? std::nullopt : find_procedure(state_, name, operands)) {
      return call(std::move(*procedure), statement, operands);
    }
    if (steps_.size() >= max_steps) {
      fail(statement.place, "the job has more than the limit of {} steps", max_steps);
    }
    steps_.push_back({statement.place, scope_, statement.name, {}, operands, {}, state_.guards});
  }

  void call(Procedure procedure, const Statement& statement, const Operands& operands) {
    if (state_.depth >= max_jcl_nesting) {
      fail(statement.place, "procedures are nested deeper than the limit of {}", max_jcl_nesting);
    }
    Symbols symbols = symbols_;
    for (Statement& inner : procedure.statements) {
      if (procedure.built_in) inner.place = statement.place;
      if (inner.operation == "PROC") define_symbols(symbols, operands_of(inner));
    }
    define_symbols(symbols, operands);
    for (const std::string& name : unused_symbols(procedure, operands)) {
      state_.job.warnings.push_back(message_at(statement.place,
                                               "{}= is ignored: procedure {} has no such symbol",
                                               name, operands.get("PROC")));
    }
    const size_t first_step = steps_.size();
    ++state_.depth;
    const std::string label =
        statement.name.empty() ? std::string(operands.get("PROC")) : statement.name;
    BodyParser(state_, std::move(symbols), scope_ + label + '.').parse(procedure.statements);
    --state_.depth;

    const std::span<JobStep> steps = std::span(steps_).subspan(first_step);
    if (steps.empty()) fail(statement.place, "procedure {} has no steps", operands.get("PROC"));
    for (JobStep& step : steps) {
      if (procedure.built_in) step.alias = built_in_step_alias(step.name);
    }
    override_operands(steps, operands, statement.place);
  }

  DdStatement dd_statement_of(const Statement& statement) const {
    DdStatement part{statement.place, operands_of(statement), statement.data};
    spread_dcb(part, state_.job.warnings);
    substitute_in_name(part.operands, state_.system_symbols, statement.place);
    if (const std::string_view kind = part.operands.get("SYMBOLS");
        part.data && part.data->cards.empty() && !kind.empty()) {
      Symbols symbols = symbols_;
      if (sublist(kind).front() != "JCLONLY") symbols.merge(Symbols(state_.system_symbols));
      part.data = std::make_shared<const InStream>(InStream{
          part.data->start, substitute(part.data->text, symbols, max_file_size, statement.place)});
    }
    return part;
  }

  void add_dd(const Statement& statement) {
    DdStatement part = dd_statement_of(statement);
    if (part.data) check_file_size(part.place.file, state_.data_size += part.data->text.size());
    if (!dds_) return add_job_library(statement, std::move(part));
    dds_->add(statement.name, std::move(part));
  }

  void add_job_library(const Statement& statement, DdStatement part) {
    if (!statement.name.empty()) job_dd_name_ = statement.name;
    if (!is_one_of(job_dd_name_, "JOBLIB JOBCAT JOBPROC")) {
      fail(statement.place, "{} comes before any EXEC statement",
           statement.data ? "data" : "DD " + statement.name);
    }
    if (job_dd_name_ == "JOBPROC") {
      state_.procedure_libraries.push_back(unquote(part.operands.get("DSN")));
    }
    if (job_dd_name_ == "JOBLIB") state_.job.joblib.push_back(std::move(part));
  }

  ParseState& state_;
  std::vector<JobStep>& steps_;
  Symbols symbols_;
  std::string scope_;
  size_t outer_guards_;
  std::string job_dd_name_;         // of the last DD before any EXEC
  std::optional<DdCollector> dds_;  // for the last EXEC
};

}  // namespace

Job parse_job(UnreadJobs& unread, const Settings& settings, const Catalog& catalog) {
  ParseState state{catalog, *settings.assembly.code_page, system_symbols(settings.assembly.time)};
  const auto statements = take_statements(unread, state.job.warnings);
  BodyParser(state, {{"SYSUID", "S370"}}, "").parse(statements);
  if (state.job.steps.empty()) {
    if (state.job.place.line > 1) fail(state.job.place, "the job has no EXEC statement");
    throw Error("{}: the job has no EXEC statement", unread.last.file);
  }
  resolve_references(state.job, catalog);
  allow_partial_links(state.job.steps);
  return std::move(state.job);
}

}  // namespace s370::driver::jcl
