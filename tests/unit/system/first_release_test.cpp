#include <algorithm>
#include <memory>
#include <string>
#include <vector>

#include "common/deck/object_deck.hpp"
#include "common/files.hpp"
#include "tests/unit/system/scripted_host.hpp"

using namespace s370;
using namespace s370::emulator;

TEST_CASE("a deck of the first release gets its records, whether or not it is linked again") {
  const std::string path = "tests/releases/1.0.0/decks/locate-report.obj";
  const std::vector<ObjectModule> deck = read_deck(read_file(path), path);
  const auto calls_of = [](const ObjectModule& program) {
    ScriptedHost host;
    Machine machine(std::make_shared<const ObjectModule>(program), {.max_instructions = 10'000},
                    host);
    while (!machine.outcome()) machine.run(no_limit);
    return host.calls;
  };
  const std::vector<std::string> calls = calls_of(deck.front());
  CHECK(std::ranges::count(calls, "read") > 0);
  CHECK(calls == calls_of(link(deck)));
}
