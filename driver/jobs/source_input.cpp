#include "driver/jobs/source_input.hpp"

#include "common/files.hpp"
#include "common/text/card_images.hpp"
#include "common/text/text_file.hpp"
#include "driver/catalog/io_errors.hpp"
#include "driver/jobs/cards.hpp"
#include "driver/jobs/plan.hpp"

namespace s370::driver::jcl {
namespace {

// From a line of the joined text, which is numbered as the first part is, to its origin.
class LineOrigins {
 public:
  explicit LineOrigins(const SourceParts& parts) : parts_(parts) {
    uint32_t line = parts.front().first_line;
    for (const assembler::Source& part : parts) {
      starts_.push_back(line);
      line += std::ranges::count(part.text, '\n');
    }
  }

  void restore(Diagnostic& diagnostic) const {
    if (diagnostic.where.file == parts_.front().name) renumber(diagnostic.statement_line);
    restore(diagnostic.where);
    for (MacroFrame& frame : diagnostic.macro_chain) restore(frame.model);
  }

  void restore(DebugUnit& unit) const {
    const auto joined = std::ranges::find(unit.files, parts_.front().name, &DebugFile::name);
    if (joined == unit.files.end()) return;
    joined->text = parts_.front().text;
    const size_t first = joined - unit.files.begin();
    const size_t second = unit.files.size();
    for (const assembler::Source& part : std::span(parts_).subspan(1)) {
      unit.files.push_back({part.name, part.first_line, part.text});
    }
    const auto move = [&](DebugPosition& position) {
      if (position.file != first) return;
      if (const size_t part = renumber(position.line)) position.file = second + part - 1;
    };
    for (DebugStatement& statement : unit.statements) move(statement.position);
    for (DebugSymbol& symbol : unit.symbols) move(symbol.position);
    for (DebugUsing& base : unit.usings) move(base.position);
  }

 private:
  void restore(SourceLine& where) const {
    if (where.file == parts_.front().name) where.file = parts_[renumber(where.line)].name;
  }

  // Returns the part.
  size_t renumber(uint32_t& line) const {
    if (line < starts_.front()) return 0;
    const size_t part = std::ranges::upper_bound(starts_, line) - starts_.begin() - 1;
    line = line - starts_[part] + parts_[part].first_line;
    return part;
  }

  const SourceParts& parts_;
  std::vector<uint32_t> starts_;
};

}  // namespace

SourceParts read_source(const std::vector<Allocation>& dd, const Catalog& catalog,
                        const CodePage& code_page, const ReadCards& read_cards) {
  using Kind = emulator::DataSet::Kind;
  SourceParts parts;
  size_t size = 0;
  for (const Allocation& allocation : dd) {
    const emulator::DataSet& data_set = allocation.data_set;
    if (data_set.kind == Kind::in_stream) {
      parts.push_back({data_set.path, data_set.text, data_set.first_line});
    } else if (data_set.kind != Kind::file) {
      const std::string cards = code_page.decode(as_bytes(read_cards(data_set)));
      parts.push_back({allocation.title(), records_to_text(fixed_records(cards))});
    } else {
      const auto path = allocation.name.empty()
                            ? data_set.path
                            : catalog.find_file(allocation.name, allocation.member);
      if (!path) throw Error("{}", missing_data_set("SYSIN", allocation, catalog));
      parts.push_back({*path, decode_text(read_file(*path), path->native(), code_page)});
    }
    check_file_size(parts.back().name, size += parts.back().text.size());
  }
  return parts;
}

std::optional<assembler::Source> read_text_member(std::string_view library, std::string_view member,
                                                  const Catalog& catalog,
                                                  const CodePage& code_page) {
  if (!is_data_set_name(library) || !is_name(member)) return std::nullopt;
  if (const auto path = catalog.find_file(library, member)) {
    return assembler::Source{*path, decode_text(read_file(*path), path->native(), code_page)};
  }
  return as_error([&]() -> std::optional<assembler::Source> {
    const auto opened = catalog.library(library);
    const auto data_set = opened ? opened->member(member) : std::nullopt;
    if (!data_set) return std::nullopt;
    std::string text;
    for (const Bytes& record : emulator::read_records(*data_set, {}, code_page).records) {
      text += code_page.display(record) + '\n';
    }
    return assembler::Source{fmt::format("{}({})", library, member), text};
  });
}

assembler::Result assemble_parts(const SourceParts& parts, const assembler::Options& options) {
  if (parts.size() == 1) return assembler::assemble(parts.front(), options);
  assembler::Source joined = parts.front();
  for (const assembler::Source& part : std::span(parts).subspan(1)) joined.text += part.text;
  assembler::Result result = assembler::assemble(joined, options);
  const LineOrigins origins(parts);
  for (Diagnostic& diagnostic : result.diagnostics) origins.restore(diagnostic);
  for (ObjectModule& module : result.modules) {
    for (DebugUnit& unit : module.debug) origins.restore(unit);
  }
  return result;
}

}  // namespace s370::driver::jcl
