// Loops with many calls are leapt over, with the same answers as if every call had been seen.
#include <fmt/format.h>

#include <map>
#include <string>

#include "emulator/debugger/views/call_chain.hpp"
#include "tests/unit/debugger/rig.hpp"

using namespace s370;
using namespace s370::emulator;
using namespace s370::emulator::tests;

namespace {

// Each is the body of WORK, which MAIN calls from two places, and runs for as long as R3 says.
const std::map<std::string, std::string> loop_bodies{
    {"a return to itself",
     "         LA    14,STUCK\nSTUCK    BCT   3,AGAIN\n         BR    10\n"
     "AGAIN    BR    14\n"},
    {"calls that return", "ROUND    BAL   14,LEAF\n         BCT   3,ROUND\n         BR    10\n"},
    {"nested loops",
     "OUTER    LA    4,1500\nINNER    BAL   14,LEAF\n         BCT   4,INNER\n"
     "         BAL   14,LEAF\n         S     3,=F'1500'\n         BP    OUTER\n"
     "         BR    10\n"},
    {"a last call that is long",
     "         LR    4,3\nROUND    BAL   9,MAYBE\n         BCT   3,ROUND\n         BR    10\n"
     "MAYBE    C     3,=F'1'\n         BNER  9\nLONG     BAL   14,LEAF\n         BCT   4,LONG\n"
     "         BR    9\n"},
    {"a shared exit",
     "ROUND    BAL   14,EXIT\n         BCT   3,ROUND\n         LR    14,10\n"
     "EXIT     BR    14\n"},
    {"a recursion",
     "         LA    11,STACK\n         LA    2,3\n         BAL   14,DOWN\n"
     "         BR    10\nDOWN     ST    14,0(,11)\n         LA    11,4(,11)\n"
     "         LR    4,3\n         SRL   4,2\nSPIN     BAL   14,LEAF\n"
     "         BCT   4,SPIN\n         BCT   2,DEEPER\n         B     UP\n"
     "DEEPER   BAL   14,DOWN\nUP       S     11,=F'4'\n         L     14,0(,11)\n"
     "         BR    14\n"},
};

std::string looping_program(const std::string& body, int rounds) {
  return fmt::format(R"(MAIN     CSECT
         USING MAIN,15
         LR    8,14
         L     3,=F'{0}'
FIRST    BAL   10,WORK
BETWEEN  L     3,=F'{0}'
         BAL   10,WORK
         BR    8
LEAF     LA    5,1(,5)
         BR    14
WORK     DS    0H
{1}STACK    DS    4F
         END
)",
                     rounds, body);
}

std::vector<uint64_t> times_of(const std::vector<Step>& calls) {
  std::vector<uint64_t> times;
  times.reserve(calls.size());
  for (const Step& call : calls) times.push_back(call.before.instructions);
  return times;
}

void run_to_count(Timeline& timeline, uint64_t count) {
  while (timeline.machine().cpu().instructions < count && timeline.run(count) != Pause::ended) {
  }
}

}  // namespace

TEST_CASE("the open calls after a long loop are those that stepping finds") {
  const auto& [name, body] = GENERATE(from_range(loop_bodies));
  const EngineKind engine = GENERATE(EngineKind::interpreter, EngineKind::jit);
  INFO(name);
  Rig rig(looping_program(body, 24'000), engine);
  Timeline& timeline = rig.debugger.timeline();
  CallStack stepped;
  while (!timeline.machine().outcome()) {
    Step step = step_about_to_run(timeline.machine());
    timeline.run(step.before.instructions + 1);
    complete_step(step, timeline.machine());
    stepped.observe(step, rig.debugger.map());
    if (rig.debugger.now() % 70'001 != 0) continue;
    REQUIRE(times_of(timeline.open_calls()) == times_of(stepped.calls()));
  }
}

TEST_CASE("finding them takes little more work than the run itself") {
  const auto& [name, body] = GENERATE(from_range(loop_bodies));
  INFO(name);
  constexpr uint64_t instructions = 6'000'000;
  Rig rig(looping_program(body, 1'000'000));
  run_to_count(rig.debugger.timeline(), instructions);
  WorkBudget budget(4 * instructions);
  CHECK(rig.debugger.timeline().try_open_calls(budget));
}

TEST_CASE("so does a motion that waits for the loop's routine to return") {
  const auto& [name, body] = GENERATE(from_range(loop_bodies));
  const Motion motion = GENERATE(Motion::next, Motion::finish);
  INFO(name);
  Rig rig(looping_program(body, 300'000));
  for (int i = motion == Motion::next ? 2 : 3; i > 0; --i) rig.debugger.forward(Motion::step);
  rig.debugger.start_forward(motion);
  REQUIRE(rig.debugger.resume(8'000'000));
  CHECK(rig.debugger.map().describe(rig.debugger.scope().address()) == "BETWEEN");
}

TEST_CASE("a search that is interrupted names no routine that it has not seen called") {
  Rig rig(looping_program(loop_bodies.at("a return to itself"), 1'000'000));
  run_to_count(rig.debugger.timeline(), 1'500'000);
  rig.debugger.timeline().abandon_questions_when([] { return true; });
  const std::vector<CallFrame> frames = call_frames(rig.debugger);
  REQUIRE(frames.size() == 1);
  CHECK(frames[0].routine.empty());
}
