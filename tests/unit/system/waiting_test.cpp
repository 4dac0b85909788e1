// A run whose Host is slow to answer is, but for its pauses, the run whose input was all there.
#include <functional>
#include <string>
#include <vector>

#include "emulator/history/timeline.hpp"
#include "emulator/report/abend_report.hpp"
#include "emulator/report/trace.hpp"
#include "tests/unit/system/scripted_host.hpp"

using namespace s370;
using namespace s370::emulator;

namespace {

struct Reader {
  std::string name;
  std::string statements;
  bool has_bad_records = false;
  bool assist = false;
};

// R14 differs at each call, so that a link which is not taken back shows.
Reader qsam_reader(const std::string& name, const std::string& get, const std::string& dcb,
                   bool has_bad_records = false, const std::string& mode = "INPUT") {
  return {name,
          " OPEN (IN,(" + mode + "))\n SR 9,9\nLOOP LA 9,1(,9)\n LR 14,9\n" + get +
              " MVC CARD,0(1)\n XPRNT CARD,8\n B LOOP\nSYNAD WTO 'SYNAD'\n BR 14\n"
              "DONE LR 15,9\n BR 11\nCARD DS CL80\nIN DCB DDNAME=IN,DSORG=PS,EODAD=DONE," +
              dcb + "\n",
          has_bad_records};
}

Reader card_reader(const std::string& name, const std::string& read, bool assist = false) {
  return {name,
          "LOOP LA 1,=CL8'IN'\n" + read +
              " BNZ DONE\n XPRNT CARD,8\n B LOOP\nDONE SR 15,15\n BR 11\n"
              "READ XREAD CARD,80\nCARD DS CL80\n",
          false, assist};
}

std::vector<Reader> readers() {
  const std::string get = " GET IN,CARD\n";
  const std::string by_hand = " LA 1,IN\n LA 0,CARD\n L 15,48(,1)\n";
  return {
      qsam_reader("move mode", get, "MACRF=GM"),
      qsam_reader("locate mode", " GET IN\n", "MACRF=GL"),
      qsam_reader("update", " GET IN\n LR 2,1\n PUTX IN\n LR 1,2\n", "MACRF=(GL,PL)", false,
                  "UPDAT"),
      qsam_reader("SVC 151", by_hand + " SVC 151\n", "MACRF=GM"),
      qsam_reader("EX of BALR", by_hand + " EX 0,*+8\n B *+6\n BALR 14,15\n", "MACRF=GM"),
      qsam_reader("BAS", by_hand + " BAS 14,0(,15)\n", "MACRF=GM"),
      qsam_reader("BCTR", by_hand + " LA 14,*+6\n BCTR 12,15\n LA 12,1(,12)\n", "MACRF=GM"),
      qsam_reader("BAKR into GET", by_hand + " LA 14,*+8\n BAKR 0,15\n", "MACRF=GM"),
      qsam_reader("PR into GET", by_hand + " LA 14,*+10\n BAKR 15,0\n PR\n", "MACRF=GM"),
      qsam_reader("EROPT=SKP", get, "MACRF=GM,EROPT=SKP", true),
      qsam_reader("SYNAD", get, "MACRF=GM,EROPT=SKP,SYNAD=SYNAD", true),
      card_reader("XREAD", " XREAD CARD,80\n"),
      card_reader("EX of XREAD", " EX 0,READ\n"),
      card_reader("XGET", " XGET CARD,80\n"),
      card_reader("ASSIST's XGET", " XGET CARD,80\n", true),
      {"WTOR",
       " LA 9,3\nLOOP WTOR 'NAME?',CARD,8,ECB\n WAIT ECB=ECB\n XPRNT CARD,8\n BCT 9,LOOP\n"
       " SR 15,15\n BR 11\nECB DC F'0'\nCARD DS CL8\n"},
      {"TGET in a subtask",
       " IDENTIFY EP=SUB,ENTRY=SUB\n ATTACH EP=SUB,ECB=ECB\n ST 1,TCB\n WAIT ECB=ECB\n"
       " DETACH TCB\n BR 11\nSUB TGET CARD,80\n XPRNT CARD,8\n LTR 15,15\n BZ SUB\n BR 14\n"
       "ECB DC F'0'\nTCB DS F\nCARD DS CL80\n"},
  };
}

struct VisibleState {
  Cpu cpu;
  Bytes storage;

  explicit VisibleState(const Machine& machine) : cpu(machine.cpu()) {
    const Range region = machine.storage().region();
    const ByteView bytes = machine.storage().view(region.begin, region.size()).value();
    storage.assign(bytes.begin(), bytes.end());
  }
  bool operator==(const VisibleState&) const = default;
};

// What one program does when nothing makes it wait, and a Host that does make it.
struct Comparison {
  Comparison(const Reader& reader, int refusals) : program(program_of(reader.statements)) {
    options.assist = reader.assist;
    prompt_host.has_bad_records = slow_host.has_bad_records = reader.has_bad_records;
    slow_host.refusals = refusals;
    Machine machine(program, options, prompt_host);
    for (states.emplace_back(machine); !machine.outcome(); states.emplace_back(machine)) {
      REQUIRE(machine.run(states.size()) != Pause::needs_input);
    }
    REQUIRE_FALSE(machine.outcome()->abend);
  }

  bool is_as_expected(const Machine& machine) const {
    return VisibleState(machine) == states.at(machine.cpu().instructions);
  }

  void run_to_end(const Machine& machine, const std::function<Pause()>& run) const {
    int waits = 0;
    while (!machine.outcome()) {
      waits += run() == Pause::needs_input ? 1 : 0;
      REQUIRE(is_as_expected(machine));
    }
    CHECK(machine.cpu().instructions + 1 == states.size());
    CHECK(waits >= 3);
    CHECK(waits == slow_host.refused);
    CHECK(slow_host.calls == prompt_host.calls);
  }

  std::shared_ptr<const ObjectModule> program;
  MachineOptions options;
  ScriptedHost prompt_host;
  ScriptedHost slow_host;
  std::vector<VisibleState> states;  // by count
};

}  // namespace

TEST_CASE("a machine that waits for input is as it was before the read") {
  for (const Reader& reader : readers()) {
    for (const EngineKind engine : {EngineKind::interpreter, EngineKind::jit}) {
      INFO(reader.name << ", engine " << static_cast<int>(engine));
      Comparison comparison(reader, engine == EngineKind::jit ? 1 : 3);
      comparison.options.engine = engine;
      Machine machine(comparison.program, comparison.options, comparison.slow_host);
      comparison.run_to_end(machine, [&] { return machine.run(no_limit); });
    }
  }
}

TEST_CASE("a snapshot of a waiting machine goes on in another") {
  for (const Reader& reader : readers()) {
    INFO(reader.name);
    Comparison comparison(reader, 1);
    Machine machine(comparison.program, comparison.options, comparison.slow_host);
    comparison.run_to_end(machine, [&] {
      Machine other(comparison.program, comparison.options, comparison.slow_host);
      other.restore(*machine.snapshot());
      const Pause pause = other.run(no_limit);
      machine.restore(*other.snapshot());
      return pause;
    });
  }
}

TEST_CASE("a timeline goes back from a wait, and replays without one") {
  for (const Reader& reader : readers()) {
    for (const HistoryDepth depth : {HistoryDepth::recent, HistoryDepth::debugger}) {
      INFO(reader.name << ", depth " << static_cast<int>(depth));
      Comparison comparison(reader, 2);
      Timeline timeline(comparison.program, comparison.options, comparison.slow_host, depth);
      comparison.run_to_end(timeline.machine(), [&] {
        timeline.seek(timeline.latest() / 2);
        REQUIRE(comparison.is_as_expected(timeline.machine()));
        return timeline.run(no_limit);
      });
      CHECK(timeline.recent_steps(1000).size() == timeline.latest());
      CHECK(comparison.slow_host.calls == comparison.prompt_host.calls);
    }
  }
}

TEST_CASE("changing the past during a wait repeats no prompt and loses no record") {
  for (const Reader& reader : readers()) {
    if (reader.has_bad_records) continue;  // whose warnings are given afresh
    INFO(reader.name);
    Comparison comparison(reader, 1);
    Timeline timeline(comparison.program, comparison.options, comparison.slow_host,
                      HistoryDepth::debugger);
    while (!timeline.machine().outcome()) {
      if (timeline.run(no_limit) != Pause::needs_input) continue;
      timeline.seek(timeline.latest() - 1);
      timeline.note_change();
    }
    CHECK(VisibleState(timeline.machine()) == comparison.states.back());
    const auto but_updates = [](std::vector<std::string> calls) {
      std::erase_if(calls, [](const std::string& call) { return call.starts_with("replace"); });
      return calls;
    };
    CHECK(but_updates(comparison.slow_host.calls) == but_updates(comparison.prompt_host.calls));
  }
}

TEST_CASE("a trace has one line for an instruction that has waited") {
  for (const Reader& reader : readers()) {
    INFO(reader.name);
    Comparison comparison(reader, 2);
    const auto trace = [&](Host& host) {
      Timeline timeline(comparison.program, comparison.options, host);
      Tracer tracer(timeline);
      std::string text;
      while (!timeline.machine().outcome()) text += tracer.step();
      return text;
    };
    ScriptedHost prompt_host;
    prompt_host.has_bad_records = reader.has_bad_records;
    CHECK(trace(comparison.slow_host) == trace(prompt_host));
  }
}

TEST_CASE("a program that is sent past its read does not make it") {
  ScriptedHost host;
  host.refusals = 1;
  Machine machine(program_of(" XREAD CARD,80\n LA 15,7\n BR 11\nCARD DS CL80\n"), {}, host);
  REQUIRE(machine.run(no_limit) == Pause::needs_input);
  machine.cpu().ia += 6;
  REQUIRE(machine.run(no_limit) == Pause::ended);
  CHECK(machine.outcome()->return_code == 7);
  CHECK(host.calls == std::vector<std::string>{"open XREAD", "close "});
}

TEST_CASE("an abend under ASSIST does not wait for the first card not read") {
  ScriptedHost host;
  host.refusals = 1;
  host.restartable = true;
  Timeline timeline(program_of(" XREAD CARD,80\n DC H'0'\nCARD DS CL80\n"), {.assist = true}, host);
  REQUIRE(timeline.run(no_limit) == Pause::needs_input);
  REQUIRE(timeline.run(no_limit) == Pause::ended);
  CHECK(abend_report(timeline).find("S0C1") != std::string::npos);
  CHECK(timeline.recent_steps(10).size() == 4);
  CHECK(host.refused == 2);
}

TEST_CASE("output that the Host puts off is an abend, not a lost line") {
  struct BusyHost : ScriptedHost {
    IoStatus write_console(ByteView /*line*/) override { return {IoStatus::Kind::would_block}; }
  } host;
  Machine machine(program_of(" WTO 'HELLO'\n BR 11\n"), {}, host);
  REQUIRE(machine.run(no_limit) == Pause::ended);
  CHECK(machine.outcome()->abend.value().code == "S001");
}
