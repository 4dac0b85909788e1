#include "tests/fuzz/targets.hpp"

#include <algorithm>
#include <array>
#include <sstream>

#include "common/deck/debug_codec.hpp"
#include "common/deck/load_module.hpp"
#include "common/deck/object_deck.hpp"
#include "common/error.hpp"
#include "common/files.hpp"
#include "common/text/text_file.hpp"
#include "driver/inspect/module_source.hpp"
#include "driver/inspect/xmit_contents.hpp"
#include "driver/jobs/reader.hpp"
#include "driver/launch/abend_output.hpp"
#include "driver/linking/module_file.hpp"
#include "driver/session.hpp"
#include "driver/testing/expectations.hpp"
#include "driver/testing/test_run.hpp"
#include "emulator/loader/linker.hpp"
#include "frontends/cli/command_line.hpp"
#include "frontends/prompt/interpreter.hpp"
#include "tests/fuzz/mainframe_seeds.hpp"

namespace s370::fuzz {
namespace {

namespace fs = std::filesystem;

constexpr uint32_t load_address = 0x8000;

// Small limits, so that each input is quick.
emulator::MachineOptions small_machine() {
  return {.region_limit = 64 << 10, .max_instructions = 1000};
}

struct Streams {
  std::istringstream input{"00001FIRST               0000123\n  12 -34\n"};
  std::ostringstream output;
  driver::Console console{input, output, output};
};

void require(bool condition, const char* what) {
  if (!condition) throw std::logic_error(what);
}

fs::path sample(std::string_view name) { return fs::path(S370_ROOT) / "samples" / name; }

std::vector<ObjectModule> modules_of(const fs::path& file) {
  const std::string text = decode_text(read_file(file), file.native());
  return assembler::assemble({file.filename(), text}, {.debug_info = true}).modules;
}

driver::Launch launch_of(std::vector<ObjectModule> modules) {
  driver::Launch launch{std::make_shared<const ObjectModule>(emulator::link(std::move(modules))),
                        small_machine()};
  launch.host.frozen_time = 0;
  for (const char* name : {"CUSTOMER", "IN"})
    launch.host.dds[name] = {{.kind = emulator::DataSet::Kind::standard_stream}};
  launch.host.dds["WORK"] = {{.kind = emulator::DataSet::Kind::temporary}};
  return launch;
}

struct Ending {
  emulator::Outcome outcome;
  emulator::Cpu cpu;
  Bytes region;
  std::string output;
};

Ending run_and_explain(const driver::Launch& launch) {
  Streams streams;
  const auto host = driver::make_host(launch, streams.console);
  emulator::Timeline timeline(launch.program, launch.machine, *host);
  const emulator::Machine& machine = timeline.machine();
  while (!machine.outcome()) timeline.run(emulator::no_limit);
  if (machine.outcome()->abend) driver::show_abend(launch, timeline, *host, streams.console);
  const emulator::Range region = machine.storage().region();
  const ByteView bytes = *machine.storage().view(region.begin, region.size());
  return {*machine.outcome(), machine.cpu(), {bytes.begin(), bytes.end()}, streams.output.str()};
}

void debug(const driver::Launch& launch, std::string_view commands) {
  Streams streams;
  const auto host = driver::make_host(launch, streams.console);
  frontends::prompt::CommandInterpreter interpreter(streams.console);
  emulator::Debugger debugger(launch.program, launch.machine, *host, interpreter.breakpoints(),
                              [] { return false; });
  interpreter.attach(debugger);
  for (const std::string_view command : split_lines(commands)) {
    interpreter.completions(command, "");
    if (interpreter.execute(command) != frontends::prompt::Sequel::go_on) break;
  }
}

void fuzz_source(std::string_view input) {
  const assembler::Result result = assembler::assemble({"fuzz.asm", decode_text(input, "fuzz.asm")},
                                                       {.listing = true, .debug_info = true});
  Streams().console.show(result.diagnostics);
  const std::string deck = write_deck(result.modules);
  if (result.severity > 4 || result.modules.empty()) return;
  try {
    // PUNCH can forge any record.
    if (std::ranges::all_of(result.modules, [](const auto& one) { return one.cards.empty(); }))
      read_deck(deck, "fuzz.obj");
  } catch (const Error& error) {
    require(false, error.what());
  }
  run_and_explain(launch_of(result.modules));
}

void try_modules(const std::vector<ObjectModule>& modules) {
  for (const ObjectModule& module : modules) driver::disassemble_module(module);
  const driver::Launch launch = launch_of(modules);
  emulator::link_map(*launch.program);
  write_deck({launch.program.get(), 1});
  run_and_explain(launch);
}

void fuzz_deck(std::string_view input) {
  const driver::ModuleFile file{"fuzz.obj", std::string(input)};
  try_modules(read_deck(input, file.title));
  file.loaded([](uint32_t, std::string_view) {});
}

// Twice over, so that every section is deleted once.
void fuzz_load_module(std::string_view input) {
  const ObjectModule module = read_load_module(input, "fuzz.load");
  try_modules({module, module});
}

void fuzz_xmit(std::string_view input) {
  const xmit::XmitFile file = xmit::read_xmit(input, "fuzz.xmi");
  driver::list_xmit(file, code_page_037());
  fs::remove_all("unpacked");
  driver::unpack_xmit(file, "unpacked/library", false, code_page_037(), Streams().console);
  require(std::distance(fs::directory_iterator("unpacked"), {}) == 1, "a name has left its folder");
  for (const xmit::UnloadedEntry& entry : file.library.entries) {
    try_modules({read_load_module(file.library.members[entry.member].joined(), entry.name,
                                  decode_module_entry(entry.user_data, !entry.alias_of.empty()))});
  }
}

void fuzz_debug_info(std::string_view input) {
  static const std::vector<ObjectModule> original = modules_of(sample("s0c7.asm"));
  std::vector<ObjectModule> modules = original;
  modules.front().debug = decode_debug_info(input, modules.front());
  const driver::Launch launch = launch_of(std::move(modules));
  run_and_explain(launch);
  debug(launch,
        "step\nbreak 13\ncontinue\nlist\ndisassemble\ninfo using\nprint ITEM\nprint TOTAL\n"
        "table ITEM ITEMS 2\nwatch PRICE\nwho R7\nbacktrace\nreverse-step\n");
}

void fuzz_job(std::string_view input) {
  const std::string text = decode_text(input, "fuzz.jcl");
  if (!driver::jcl::is_job(text)) return;
  fs::remove_all("datasets");
  fs::create_directory("datasets");
  std::istringstream job(text);
  Streams streams;
  driver::Session session({.files = {"-"}, .machine = small_machine(), .datasets = "datasets"},
                          {job, streams.output, streams.output});
  while (const driver::Launch* launch = session.next_launch()) {
    session.finish(run_and_explain(*launch).outcome);
  }
}

void fuzz_expect(std::string_view input) {
  const driver::testing::Expectations expectations =
      driver::testing::parse_expectations(decode_text(input, "fuzz.expect"), "fuzz.expect");
  if (!expectations.arguments.empty()) return;  // they could name any file as an output
  write_file("fuzz.expect", input);
  write_file("fuzz.asm", read_file(sample("linked-list.asm")));
  driver::testing::Coverage coverage;
  driver::testing::run_case({"fuzz", "fuzz.expect", "fuzz.asm"},
                            {.parse_arguments = frontends::parse_run_arguments,
                             .max_instructions = 1000,
                             .coverage = true},
                            coverage);
}

void fuzz_debugger(std::string_view input) {
  static const std::array launches{launch_of(modules_of(sample("table-loader.asm"))),
                                   launch_of(modules_of(sample("nested-records.asm"))),
                                   launch_of(modules_of(sample("s0c7.asm")))};
  debug(launches[input.size() % launches.size()], input);
}

// The last byte chooses the options. The seeds call every service, so changing their bytes gives
// wild parameter lists as well as wild code.
void fuzz_guest(std::string_view input) {
  if (input.empty()) return;
  const ByteView bytes = as_bytes(input);
  ObjectModule module;
  module.symbols = {{"GUEST", EsdType::section, 0, static_cast<uint32_t>(bytes.size())}};
  module.text = {{1, 0, {bytes.begin(), bytes.end()}}};
  driver::Launch launch = launch_of({module});
  launch.machine.assist = bytes.back() % 8 == 1;
  launch.machine.only_370 = bytes.back() % 8 == 2;

  launch.machine.engine = emulator::EngineKind::interpreter;
  const Ending interpreted = run_and_explain(launch);
  launch.machine.engine = emulator::EngineKind::jit;
  const Ending translated = run_and_explain(launch);
  require(interpreted.cpu == translated.cpu && interpreted.region == translated.region &&
              interpreted.output == translated.output,
          "the engines disagree");
}

std::string as_it_is(const fs::path& file) { return read_file(file); }

std::string plain_deck(const fs::path& file) {
  std::vector<ObjectModule> modules = modules_of(file);
  for (ObjectModule& module : modules) module.debug.clear();
  return write_deck(modules);
}

std::string load_module_of(const fs::path& file) {
  return xmit::SentRecords{{}, load_records_of(emulator::link(modules_of(file)))}.joined();
}

std::string xmit_of(const fs::path& file) { return xmit_file_of(emulator::link(modules_of(file))); }

std::string debug_info_of(const fs::path& file) {
  return file.parent_path().filename() == "samples"
             ? encode_debug_info(modules_of(file).front().debug)
             : "";
}

std::string image_of(const fs::path& file) {
  const Bytes image = emulator::load_image(emulator::link(modules_of(file)), load_address, 0);
  return std::string(as_chars(image).substr(0, emulator::page_size)) + '\0';
}

std::string commands_shown_in(const fs::path& page) {
  constexpr std::string_view prompt = "(s370) ";
  const std::string text = read_file(page);
  std::string commands;
  for (const std::string_view line : split_lines(text)) {
    if (line.starts_with(prompt)) commands.append(line.substr(prompt.size())) += '\n';
  }
  return commands;
}

constexpr std::array all_targets{
    Target{"source", fuzz_source, ".asm", as_it_is},
    Target{"deck", fuzz_deck, ".asm", plain_deck},
    Target{"load-module", fuzz_load_module, ".asm", load_module_of},
    Target{"xmit", fuzz_xmit, ".asm", xmit_of},
    Target{"debug-info", fuzz_debug_info, ".asm", debug_info_of},
    Target{"job", fuzz_job, ".jcl", as_it_is},
    Target{"expect", fuzz_expect, ".expect", as_it_is},
    Target{"debugger", fuzz_debugger, ".md", commands_shown_in},
    Target{"guest", fuzz_guest, ".asm", image_of},
};

}  // namespace

std::span<const Target> targets() { return all_targets; }

}  // namespace s370::fuzz
