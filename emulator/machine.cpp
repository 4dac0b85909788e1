#include "emulator/machine.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "emulator/engines/counting_engine.hpp"
#include "emulator/system/start_up.hpp"
#include "emulator/system/supervisor.hpp"
#include "emulator/system/system_state.hpp"

namespace s370::emulator {
namespace {

// A service can take far longer than an instruction, so a run pauses after this many.
constexpr int max_services_per_run = 256;

MachineOptions options_for(const ObjectModule& program, MachineOptions options) {
  options.low_storage |= options.dialect.strict && options.rules().low_storage_can_be_fetched;
  if (options.names.program.empty()) options.names.program = main_section_name(program);
  if (const Dialect marked = marked_dialect(program.translator); marked != Dialect::none) {
    options.dialect = {marked};
    options.assist = false;
  }
  return options;
}

}  // namespace

class Machine::Snapshot {
 public:
  Cpu cpu;
  SystemState system;
  Range region;
  Bytes contents;
  Storage::SystemImage blocks;
};

class Machine::Implementation {
 public:
  Implementation(MachineOptions machine_options, Host& outside)
      : options(std::move(machine_options)),
        host(outside),
        context{cpu,          storage, host, options, system.region, system.tasks.running.requests,
                system.blocks},
        engine(make_engine(options.engine, model(), cpu, storage, options.log)) {
    storage.provide_low_storage(options.low_storage,
                                [this] { system.program_blocks.draw(context, system); });
  }

  CpuModel model() const { return {options.only_370, options.rules().operands_must_be_aligned}; }

  Pause run(uint64_t until) {
    until = std::min(until, options.max_instructions);
    for (int services = 0; services < max_services_per_run; ++services) {
      if (has_ended()) return Pause::ended;
      if (cpu.instructions >= until) break;
      const std::optional<Stop::Kind> stop = supervise(*engine, until, context, system);
      const bool watched = storage.take_watch_hit() || stop == Stop::Kind::watch;
      if (!stop) return Pause::needs_input;
      if (has_ended()) return Pause::ended;
      if (watched) return Pause::watch;
      // The engine would step over a breakpoint on the first instruction of its next run.
      if (std::ranges::binary_search(breakpoints, cpu.ia)) return Pause::breakpoint;
      if (stop == Stop::Kind::count) break;
    }
    return Pause::count;
  }

  void cancel(std::string code, std::string reason) {
    if (system.outcome) return;
    end_program(context, system, {Abend{std::move(code), std::move(reason), cpu.ia}});
  }

  MachineOptions options;
  HostWrapper host;  // so that whatever a service asks reaches the Host as a request
  Cpu cpu;
  Storage storage;
  SystemState system;
  ServiceContext context;
  std::unique_ptr<Engine> engine;
  std::vector<uint32_t> breakpoints;  // sorted

 private:
  bool has_ended() {
    if (cpu.instructions >= options.max_instructions) cancel_at_limit();
    return system.outcome.has_value();
  }

  [[gnu::cold]] void cancel_at_limit() {
    cancel(abends::instruction_limit, "the program reached its limit of " +
                                          std::to_string(options.max_instructions) +
                                          " instructions");
  }
};

Machine::Machine(std::shared_ptr<const ObjectModule> program, const MachineOptions& options,
                 Host& host)
    : implementation_(std::make_unique<Implementation>(options_for(*program, options), host)) {
  start_program(implementation_->context, implementation_->system, std::move(program));
}

Machine::~Machine() = default;

Pause Machine::run(uint64_t until) { return implementation_->run(until); }

void Machine::cancel(std::string code, std::string reason) {
  implementation_->cancel(std::move(code), std::move(reason));
}

void Machine::set_breakpoints(std::span<const uint32_t> addresses) {
  implementation_->breakpoints.assign(addresses.begin(), addresses.end());
  std::ranges::sort(implementation_->breakpoints);
  implementation_->engine->set_breakpoints(addresses);
}

void Machine::count_flow(FlowCounts& counts, std::function<void()> before_running) {
  std::unique_ptr<Engine>& engine = implementation_->engine;
  engine = make_counting_engine(make_engine(options().engine, implementation_->model(), cpu(),
                                            storage(), options().log, &counts),
                                cpu(), counts, std::move(before_running));
  engine->set_breakpoints(implementation_->breakpoints);
}

Cpu& Machine::cpu() { return implementation_->cpu; }
const Cpu& Machine::cpu() const { return implementation_->cpu; }
Storage& Machine::storage() { return implementation_->storage; }
const Storage& Machine::storage() const { return implementation_->storage; }
const MachineOptions& Machine::options() const { return implementation_->options; }
const SystemState& Machine::system() const { return implementation_->system; }
const std::optional<Outcome>& Machine::outcome() const { return system().outcome; }
std::span<const LoadedModule> Machine::modules() const { return system().programs.modules(); }

std::shared_ptr<const Machine::Snapshot> Machine::snapshot() const {
  const Range region = storage().region();
  const ByteView contents = implementation_->context.view(region.begin, region.size(), "storage");
  return std::make_shared<const Snapshot>(Snapshot{
      cpu(), system(), region, Bytes(contents.begin(), contents.end()), storage().system_image()});
}

void Machine::restore(const Snapshot& snapshot) {
  cpu() = snapshot.cpu;
  implementation_->system = snapshot.system;
  if (storage().region() != snapshot.region) storage().set_region(snapshot.region);
  storage().restore(snapshot.blocks);

  // Only what differs is written, so that the engine keeps the code that it has decoded.
  constexpr uint32_t chunk = 256;
  ServiceContext& context = implementation_->context;
  for (uint32_t offset = 0; offset < snapshot.region.size(); offset += chunk) {
    const uint32_t address = snapshot.region.begin + offset;
    const ByteView saved = ByteView(snapshot.contents)
                               .subspan(offset, std::min(chunk, snapshot.region.size() - offset));
    if (as_chars(saved) != as_chars(context.view(address, saved.size(), "storage"))) {
      context.write(address, saved, "storage");
    }
  }
  storage().take_watch_hit();
}

size_t Machine::memory_used(const Snapshot& snapshot) {
  return sizeof snapshot + snapshot.contents.size() + snapshot.blocks.low.size() +
         snapshot.blocks.blocks.size() + snapshot.system.blocks.memory_used() +
         snapshot.system.region.memory_used() + snapshot.system.tasks.memory_used() +
         snapshot.system.resources.memory_used();
}

}  // namespace s370::emulator
