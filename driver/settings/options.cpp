#include "driver/settings/options.hpp"

#include <chrono>

#include "common/error.hpp"
#include "common/platform/process.hpp"
#include "common/text/calendar.hpp"
#include "common/text/strings.hpp"
#include "common/text/unicode.hpp"
#include "common/xmit/xmit.hpp"
#include "driver/catalog/io_errors.hpp"
#include "emulator/io/library.hpp"

namespace s370::driver {
namespace {

namespace fs = std::filesystem;

constexpr size_t longest_parm = 32760;
constexpr size_t longest_dd_name = 8;
constexpr int64_t last_second_of_2041 = 2272147199;  // the TOD clock wraps in 2042

fs::path in_directory(const fs::path& directory, const std::string& name) {
  return name == "-" ? fs::path(name) : directory / name;
}

std::vector<fs::path> folders_of(const Arguments& line, const char* option,
                                 const fs::path& directory) {
  std::vector<fs::path> folders;
  for (const std::string& name : line.all(option)) {
    std::error_code error;
    const bool may_be_xmit = option != std::string_view("datasets");
    if (!fs::is_directory(directory / name, error) &&
        !(may_be_xmit && xmit::open_xmit(directory / name)))
      throw Error("{}: there is no such folder (--{})", name, option);
    folders.push_back(directory / name);
  }
  return folders;
}

const CodePage& code_page_named(std::string_view name) {
  if (name == "037" || name == "37") return code_page_037();
  if (name == "1047") return code_page_1047();
  throw Error("--codepage {}: it takes 037 or 1047", name);
}

DialectChoice dialect_of(const Arguments& line) {
  const std::optional<std::string> name = line.get("dialect");
  if (!name) return {};
  const std::optional<Dialect> dialect = find_dialect(*name);
  if (!dialect) throw Error("--dialect {}: it takes hlasm, xf, assist, z390 or pc370", *name);
  if (line.has("assist") && dialect != Dialect::assist) {
    throw Error("--assist and --dialect {} name different systems; give one of them", *name);
  }
  return {*dialect, true};
}

emulator::EngineKind engine_named(std::string_view name) {
  if (name == "auto") return emulator::EngineKind::automatic;
  if (name == "interpreter") return emulator::EngineKind::interpreter;
  if (name == "jit") return emulator::EngineKind::jit;
  throw Error("--engine {}: it takes auto, interpreter or jit", name);
}

emulator::Carriage carriage_named(std::string_view name) {
  if (name == "asa") return emulator::Carriage::asa;
  if (name == "raw") return emulator::Carriage::raw;
  throw Error("--carriage {}: it takes asa or raw", name);
}

uint32_t region_size(const std::string& text) {
  std::string digits = to_upper(text);
  const int shift = digits.ends_with('K') ? 10 : digits.ends_with('M') ? 20 : 0;
  if (shift != 0) digits.pop_back();
  const uint64_t size = uint64_t{parse_integer<uint32_t>(digits).value_or(0)} << shift;
  if (size == 0 || size > emulator::storage_size) {
    throw Error("--region {}: it takes a size up to 16M, such as 256K", text);
  }
  return static_cast<uint32_t>(size);
}

std::optional<int64_t> frozen_time(const Arguments& line) {
  const std::string epoch = platform::environment_variable("SOURCE_DATE_EPOCH").value_or("");
  if (!line.has("clock") && epoch.empty()) return std::nullopt;
  const std::string text = line.get("clock").value_or(epoch);
  const auto seconds = parse_time(text);
  if (!seconds || *seconds < 0 || *seconds > last_second_of_2041) {
    throw Error("{} {}: it takes a time from 1970 to 2041, as 2026-01-31T12:00:00 or in seconds",
                line.has("clock") ? "--clock" : "SOURCE_DATE_EPOCH", text);
  }
  return seconds;
}

int64_t local_seconds_now() {
  const std::chrono::microseconds now(platform::local_time_now());
  return std::chrono::duration_cast<std::chrono::seconds>(now).count();
}

std::string latin1_value(std::string_view utf8, const char* option) {
  const auto text = utf8_to_latin1(utf8);
  if (!text) throw Error("--{} has a character that EBCDIC lacks", option);
  if (text->size() > longest_parm)
    throw Error("--{} is longer than the limit of {} characters", option, longest_parm);
  return *text;
}

std::string latin1_option(const Arguments& line, const char* option) {
  return latin1_value(line.get(option).value_or(""), option);
}

// Giving a name again concatenates.
emulator::DdTable dds_from_options(const Arguments& line, const fs::path& directory) {
  emulator::DdTable dds;
  for (const std::string& binding : line.all("dd")) {
    const size_t equals = binding.find('=');
    // In a job, the name may be STEP.NAME.
    if (equals == std::string::npos || equals == 0 ||
        split(std::string_view(binding).substr(0, equals), '.').back().size() > longest_dd_name) {
      throw Error("--dd {}: it takes NAME=PATH, with a name of at most 8 characters", binding);
    }
    dds[to_upper(binding.substr(0, equals))].push_back(
        emulator::parse_data_set(binding.substr(equals + 1), directory));
  }
  return dds;
}

// Other tools have DD_ variables too, such as DD_TAGS=a:1,b:2. Those are left alone.
emulator::DdTable dds_from_environment(const fs::path& directory) {
  emulator::DdTable dds;
  for (const std::string& variable : platform::environment()) {
    std::string_view text = variable;
    if (!text.starts_with("DD_")) continue;
    text.remove_prefix(3);
    const size_t equals = text.find('=');
    if (equals > longest_dd_name || equals + 1 == text.size()) continue;
    const std::vector<std::string_view> parts = split(text, ',');
    if (parts.back().find('=') == std::string_view::npos) continue;
    const std::string name = to_upper(text.substr(0, equals));
    try {
      dds[name] = {emulator::parse_data_set(text.substr(equals + 1), directory)};
    } catch (const Error& error) {
      throw Error("DD_{}: {}", name, error.what());
    }
  }
  return dds;
}

void read_assembly_options(const Arguments& line, Settings& settings) {
  assembler::Options& assembly = settings.assembly;
  assembly.libraries = folders_of(line, "include", settings.directory);
  assembly.sysparm = latin1_option(line, "sysparm");
  for (const std::string& text : line.all("options")) {
    assembly.option_text +=
        (assembly.option_text.empty() ? "" : ",") + latin1_value(text, "options");
  }
  for (const std::string& word : line.all("warn")) assembly.messages.add(word);
  assembly.code_page = &code_page_named(line.get("codepage").value_or("037"));
  assembly.only_370 = line.has("arch");
  if (assembly.only_370 && line.get("arch") != "370")
    throw Error("--arch {}: it takes 370", *line.get("arch"));
  assembly.dialect = dialect_of(line);
  assembly.assist = line.has("assist") || assembly.dialect.dialect == Dialect::assist;
  assembly.listing = line.has("listing");
  settings.host.frozen_time = frozen_time(line);
  assembly.time = settings.host.frozen_time ? *settings.host.frozen_time : local_seconds_now();
  settings.werror = line.has("werror");
}

void read_machine_options(const Arguments& line, Settings& settings) {
  emulator::MachineOptions& machine = settings.machine;
  machine.engine = engine_named(line.get("engine").value_or("auto"));
  machine.only_370 = settings.assembly.only_370;
  machine.assist = settings.assembly.assist;
  machine.dialect = settings.assembly.dialect;
  machine.code_page = settings.assembly.code_page;
  machine.parm = machine.code_page->encode(latin1_option(line, "parm"));
  settings.parm_given = line.has("parm");
  if (const auto size = line.get("region")) machine.region_limit = region_size(*size);
  machine.low_storage = line.has("low-storage");
  if (const auto text = line.get("fill")) {
    machine.fill = parse_integer<uint8_t>(*text, 16);
    if (!machine.fill)
      throw Error("--fill {}: it takes one byte in hexadecimal, such as F5", *text);
  }
  if (const auto text = line.get("max-instructions")) {
    const auto count = parse_integer<uint64_t>(*text);
    if (!count) throw Error("--max-instructions {}: it takes a whole number", *text);
    machine.max_instructions = *count;
  }
}

// Such as LIB.xmi/MEMBER. One that is an XMIT file itself stays a library.
void find_members_of_xmit_files(emulator::DdTable& dds, const CodePage& code_page) {
  for (auto& [name, data_sets] : dds) {
    for (emulator::DataSet& data_set : data_sets) {
      const fs::path& path = data_set.path;
      if (xmit::xmit_on_disk(path).value_or(path) == path || xmit::open_xmit(path)) continue;
      auto member = as_error([&] {
        const auto library = emulator::open_library({.path = path.parent_path()}, code_page);
        return library ? library->member(to_upper(path.filename().native())) : std::nullopt;
      });
      if (!member) throw Error("DD {}: {}: the XMIT file has no such member", name, path.string());
      member->attributes = data_set.attributes;
      data_set = std::move(*member);
    }
  }
}

void read_file_options(const Arguments& line, Settings& settings) {
  const fs::path& directory = settings.directory;
  settings.host.code_page = settings.assembly.code_page;
  settings.host.dds = dds_from_options(line, directory);
  settings.environment_dds = dds_from_environment(directory);
  find_members_of_xmit_files(settings.host.dds, *settings.host.code_page);
  find_members_of_xmit_files(settings.environment_dds, *settings.host.code_page);
  settings.module_libraries = folders_of(line, "library", directory);
  if (settings.assembly.assist) settings.host.carriage = emulator::Carriage::asa;
  if (const auto name = line.get("carriage")) settings.host.carriage = carriage_named(*name);
  if (line.has("datasets")) settings.datasets = folders_of(line, "datasets", directory).back();
  if (const auto name = line.get("listing")) settings.listing = in_directory(directory, *name);
  if (const auto name = line.get("state")) settings.state = in_directory(directory, *name);
}

}  // namespace

Settings settings_from(const Arguments& line, const fs::path& directory) {
  Settings settings;
  settings.directory = directory;
  settings.files = line.operands;
  settings.entry = to_upper(line.get("entry").value_or(""));
  settings.let = line.has("let");
  settings.no_call = line.has("ncal");
  settings.dumps = line.all("dump");
  settings.trace = line.has("trace");
  settings.verbose = line.has("verbose");
  read_assembly_options(line, settings);
  read_machine_options(line, settings);
  read_file_options(line, settings);
  return settings;
}

}  // namespace s370::driver
