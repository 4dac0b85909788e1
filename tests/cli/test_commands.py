"""The commands' shared behaviour: decks, linking, the state file, exit statuses and bad files."""

import json
import os
import signal
import subprocess
import unittest

from support import ROOT, S370, CliTest

SAMPLES = ROOT / "samples"
CUSTOMERS = ("--dd", f"CUSTOMER={SAMPLES / 'customers.txt'}")
CALLER = """\
MAIN     CSECT
         USING MAIN,15
         L     15,=V(SUB)
         BR    15
         END
"""


def returning(code, name="SUB"):
    return f"{name:8} CSECT\n         LA    15,{code}\n         BR    14\n         END\n"


class Decks(CliTest):
    def test_a_deck_runs_as_its_source_does(self):
        for source in sorted(SAMPLES.glob("*.asm")):
            for debug in ([], ["-g"]):
                with self.subTest(source=source.name, debug=debug):
                    self.s370("asm", source, "-o", "deck", *debug)
                    direct, loaded = (
                        self.s370("run", file, *CUSTOMERS, "--state", "-", status=None)
                        for file in (source, "deck"))
                    self.assertIn('"outcome"', direct.stdout)
                    self.assertEqual(loaded.stdout, direct.stdout)
                    if debug:
                        self.assertEqual(loaded.stderr, direct.stderr)

    def test_a_stored_deck_of_version_1_keeps_its_symbols(self):
        result = self.s370("run", ROOT / "tests/cli/data/version-1.obj", "--state", "-",
                           "--dump", "PRICE", "--dump", "TOTAL", status=134)
        self.assertEqual(json.loads(result.stdout)["storage"],
                         {"PRICE": "F1F8F0", "TOTAL": "0000325C"})
        self.assertIn("USING ITEM,R7 at s0c7.asm:10", result.stderr)

    def test_asm_writes_only_what_is_named(self):
        self.write("a.asm", returning(0))
        self.s370("asm", "a.asm")
        self.assertEqual(os.listdir(self.folder), ["a.asm"])

    def test_link_and_map(self):
        self.s370("asm", self.write("main.asm", CALLER), "-o", "main.obj")
        self.s370("asm", self.write("sub.asm", returning(7)), "-o", "sub.obj")
        result = self.s370("link", "main.obj", "sub.obj", "-o", "all.obj", "--map", "-")
        self.assertRegex(result.stdout, r"SUB +000010 +000006")
        self.s370("run", "all.obj", status=7)
        self.s370("run", "main.asm", "sub.obj", status=7)

    def test_library_supplies_a_missing_module(self):
        self.write("lib/sub.asm", returning(9))
        self.s370("run", self.write("main.asm", CALLER), "-L", "lib", status=9)

    def test_link_errors_name_the_modules(self):
        self.write("main.asm", CALLER)
        self.write("one.asm", returning(1))
        self.write("two.asm", returning(2))
        self.assertRegex(self.s370("run", "main.asm", status=125).stderr,
                         "unresolved name SUB.*MAIN in main.asm")
        self.assertRegex(self.s370("run", "main.asm", "one.asm", "two.asm", status=1).stderr,
                         "warning: duplicate name SUB.*one.asm.*two.asm")


class Statuses(CliTest):
    def test_return_code_is_capped(self):
        result = self.s370("run", "-", "--state", "-", stdin=returning(4000), status=123)
        state = json.loads(result.stdout)
        self.assertEqual((state["outcome"], state["return_code"], state["instructions"]),
                         ("returned", 4000, 2))

    def test_instruction_limit(self):
        self.write("a.asm", returning(0))
        self.s370("run", "a.asm", "--max-instructions", 2)
        self.s370("run", "a.asm", "--max-instructions", 1, status=124)

    def test_severity(self):
        self.write("warning.asm", "         DROP  5\n         END\n")
        self.s370("asm", "warning.asm")
        self.s370("asm", "warning.asm", "--werror", status=4)
        self.write("error.asm", "         LA    1,NOWHERE\n         END\n")
        self.s370("run", "error.asm", status=125)
        result = self.s370("asm", "error.asm", "--diagnostics", "json", status=8)
        (found,) = json.loads(result.stderr)["diagnostics"]
        self.assertEqual((found["id"], found["line"], found["column"]), ("ASMA044E", 1, 18))

    def test_usage(self):
        self.assertIn("did you mean run", self.s370("rnu", status=125).stderr)
        self.assertIn("--state", self.s370("run", "--stat", "x", status=125).stderr)
        for option, value in (("--region", "99M"), ("--fill", "XYZ"), ("--engine", "steam"),
                              ("--clock", "2026-02-30"), ("--max-instructions", "many")):
            self.assertIn(option, self.s370("run", "a.asm", option, value, status=125).stderr)

    def test_every_command_has_help_with_an_example(self):
        self.assertRegex(self.s370("--version").stdout, r"^s370 \d+\.\d+\.\d+$")
        for command in "run asm link debug dap test inspect explain exec".split():
            self.assertIn("Example", self.s370(command, "--help").stdout, command)

    def test_ctrl_c_still_writes_the_state(self):
        self.write("a.asm", "         WTO   'UP'\n         XREAD 0(13),4\n"
                   "         BALR  2,0\n         BR    2\n         END\n")
        with subprocess.Popen([S370, "run", "a.asm", "--state", "state"], cwd=self.folder,
                              stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                              stderr=subprocess.DEVNULL) as process:
            self.assertEqual(process.stdout.readline(), b"UP\n")
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.wait(60), 134)
        self.assertEqual(json.loads((self.folder / "state").read_text())["abend"], "S222")

    def test_completion(self):
        script = (f". {ROOT}/packaging/completion.bash; COMP_WORDS=(s370 run --max); COMP_CWORD=2;"
                  f"_s370 {S370} --max run; echo ${{COMPREPLY[*]}}")
        self.assertEqual(subprocess.check_output(["bash", "-c", script]), b"--max-instructions\n")


class BadFiles(CliTest):
    def test_unusable_inputs(self):
        (self.folder / "folder").mkdir()
        self.write("binary", bytes(range(256)) * 4)
        self.s370("asm", SAMPLES / "s0c4.asm", "-o", "deck")
        self.write("cut", (self.folder / "deck").read_bytes()[:-3])
        for name, cause in (("folder", "Is a directory"), ("binary", "binary file"),
                            ("cut", "truncated"), ("absent", "No such file"),
                            ("/dev/zero", "limit")):
            self.assertRegex(self.s370("run", name, status=125).stderr, f"{name}: .*{cause}")

    def test_an_input_is_never_overwritten(self):
        source = self.write("a.asm", "         COPY  PART\n" + returning(0))
        member = self.write("lib/part.cpy", "* nothing\n")
        data = self.write("data", "one\n")
        os.link(source, self.folder / "other-name")
        for words, status in ((("asm", "-o", "a.asm"), 16), (("asm", "-o", "other-name"), 16),
                              (("asm", "--listing", member), 16),
                              (("run", "--state", "./a.asm"), 125),
                              (("run", "--dd", "IN=data", "--listing", "data"), 125)):
            result = self.s370(*words, "a.asm", "-I", "lib", status=status)
            self.assertIn("also an input", result.stderr)
        self.assertIn("COPY", source.read_text())
        self.assertEqual((member.read_text(), data.read_text()), ("* nothing\n", "one\n"))

    def test_unwritable_outputs(self):
        self.write("a.asm", returning(0))
        self.assertIn("no/deck", self.s370("asm", "a.asm", "-o", "no/deck", status=16).stderr)
        self.assertIn("No space", self.s370("asm", "a.asm", "-o", "/dev/full", status=16).stderr)

    def test_closed_pipe(self):
        reader, writer = os.pipe()
        os.close(reader)
        with open(writer, "w") as closed:
            result = subprocess.run([S370, "run", SAMPLES / "table-loader.asm", *CUSTOMERS],
                                    stdout=closed, stderr=subprocess.PIPE, text=True)
        self.assertIn(result.returncode, (125, 134))
        self.assertIn("standard output", result.stderr)

    def test_source_cannot_send_escape_sequences(self):
        self.write("a.asm", "         LA    1,NOWHERE     \x1b[31m and \x9b in a remark\n")
        self.assertNotRegex(self.s370("asm", "a.asm", status=8).stderr, "[\x1b\x9b]")


if __name__ == "__main__":
    unittest.main()
