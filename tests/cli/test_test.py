"""`s370 test`: the .expect format, recording, grading, limits and reports."""

import csv
import io
import os
import pty
import subprocess
import unittest
from xml.etree import ElementTree

from support import S370, CliTest

SUM = """\
ITEM     DSECT
ITEMNAME DS    CL4
PRICE    DS    PL3
SUM      CSECT
         USING SUM,15
         USING ITEM,7
         LA    7,ITEMS
         LA    4,2
NEXT     AP    TOTAL,PRICE
         LA    7,7(,7)
         BCT   4,NEXT
         LD    2,HALF
         XPRNT TITLE,5
         SR    15,15
         BR    14
DOUBLE   AR    2,2
         BNM   DOUBLED
         ZAP   TOTAL,=P'0'
DOUBLED  BR    11
HALF     DC    D'0.5'
TOTAL    DC    PL4'0.00'
TITLE    DC    C' DONE'
ITEMS    DC    CL4'TEA',PL3'3.25',CL4'BUN',PL3'1.50'
         END   SUM
"""

# Each check that holds for SUM, and one like it that does not.
CHECKS = {
    "text 4 41400002": "text 4 41400003",
    "no-text 1000": "no-text 0",
    "listing LA 7,ITEMS": "listing LA 7,ITEMZ",
    "clean": "message 7 E",
    "exit 0": "exit 4",
    "gpr 4 00000000": "gpr 4 00000001",
    "gpr R4 0": "gpr R4 -1",
    "gpr 7 ITEMS+14": "gpr 7 ITEMS+7",
    "fpr 2 0.5": "fpr 2 0.25",
    "fpr 2 E'0.5'": "fpr 2 E'5'",
    "fpr 2 4080000000000000": "fpr 2 4080000000000001",
    "cc 0": "cc 2",
    "storage TOTAL 0000 475C": "storage TOTAL 475C",
    "field TOTAL 4.75": "field TOTAL -4.75",
    "field TITLE C' DONE'": "field TITLE C' GONE'",
    "stdout DONE": "stdout GONE",
    "output stdout\n|  DONE": "output stdout\n|  DONE\n| MORE",
    "output XPRNT\n|  DONE": "output XPRNT",
    "at NEXT\nfield PRICE 325": "at NEXT\nfield PRICE 150",
    "at NEXT 2\nfield ITEMNAME C'BUN'": "at NEXT 3\ncc 0",
    "at SUM\ngpr 15 SUM\nat end\nexit 0": "at NOWHERE\ncc 0",
    "call DOUBLE via 11\nset R2 21\ngpr 2 42": "call DOUBLE via 11\nset R2 20\ngpr 2 42",
    "call DOUBLE via 11\nset R2 -1\nset TOTAL 9\nfield TOTAL 0": "call DOUBLE\nset NONE 1\ncc 0",
}

LOOP = "SPIN     CSECT\n         BR    15\n         END\n"
CHATTER = "TALK     CSECT\n         XPRNT 0(15),8\n         BR    15\n         END\n"
CLOBBER = """\
WRECK    CSECT
         LR    12,15
         USING WRECK,12
         LR    11,14
         OPEN  (FILE,OUTPUT)
         PUT   FILE,LINE
         SR    15,15
         BR    11
FILE     DCB   DDNAME=DATA,DSORG=PS,MACRF=PM,RECFM=F,LRECL=4
LINE     DC    C'GONE'
         END
"""


class TestCommand(CliTest):
    def case(self, name, expect, source=SUM):
        self.write(f"{name}.asm", source)
        return self.write(f"{name}.expect", expect)

    def failure(self, expect, *words, source=SUM):
        self.case("case", expect, source)
        return self.s370("test", *words, status=1).stderr

    def test_each_kind_of_check_passes_and_fails(self):
        for number, (right, wrong) in enumerate(CHECKS.items()):
            self.case(f"right/{number}", right)
            self.case(f"wrong/{number}", wrong)
        self.assertEqual(self.s370("test", "right").stderr, f"{len(CHECKS)} passed, 0 failed\n")
        failures = self.s370("test", "wrong", status=1).stderr
        self.assertTrue(failures.endswith(f"\n0 passed, {len(CHECKS)} failed\n"), failures)

    def test_a_failure_marks_the_difference_and_names_the_statement(self):
        self.assertIn("""\
  case.expect:2: field TOTAL: expected 0000485C, but it is 0000475C
    expected 0000485C  4.85
    actual   0000475C  4.75
                  ^
    TOTAL was last set by
        case.asm:9  NEXT AP TOTAL,PRICE
""", self.failure("# money\nfield TOTAL 4.85\n"))

    def test_a_faulty_expect_file_fails_with_its_line(self):
        for text, message in {
            "# nothing\n": "no check in this file",
            "args --assist\n": "no check in this file",
            "exit 0\nsdtout X\n": "case.expect:2: unknown check 'sdtout'",
            "version 2\nexit 0\n": "case.expect:1: this is version 2",
            "gpr 16 0\n": "`gpr 0-15 VALUE`",
            "gpr 4 0000000\n": "not 8 hexadecimal digits",
            "stdout\n": "`stdout TEXT`",
            "storage TOTAL 4.75\n": "field NAME VALUE",
            "exit 0\nat NEXT\n": "case.expect:2: there is no check at NEXT",
            "at NEXT\nexit 0\n": "at end",
            "exit 0\ncall DOUBLE\n": "case.expect:2: there is no check",
            "| stray\n": "belong under",
            "args --state x\nexit 0\n": "writes no files",
        }.items():
            with self.subTest(text):
                self.assertIn(message, self.failure(text))

    def test_expect_files_as_people_save_them(self):
        text = "version 1\r\nstdout DONE\r\noutput stdout\r\n|  DONE"
        for encoding in ("utf-8-sig", "utf-16"):
            self.case(encoding, text.encode(encoding))
        self.assertIn("2 passed", self.s370("test").stderr)

    def test_finding_no_test_is_a_failure(self):
        self.write("helper.asm", SUM)
        self.assertIn("no test was found", self.s370("test", status=1).stderr)
        self.write("orphan.expect", "exit 0\n")
        self.assertIn("no program", self.s370("test", status=1).stderr)

    def test_an_unexpected_abend_or_error_fails_whatever_else_holds(self):
        abends = "X        CSECT\n         DC    H'0'\n         END\n"
        self.assertIn("abended with S0C1", self.failure("exit 134\n", source=abends))
        self.assertIn("did not run", self.failure("stderr ASMA\n", source=" LA 2,NONE\n END\n"))

    def test_a_warning_is_not_clean_though_the_program_runs(self):
        unended = SUM.replace("         END   SUM\n", "")
        self.assertIn("case.expect:1: clean", self.failure("clean\nexit 0\n", source=unended))

    def test_limits(self):
        self.assertIn("limit of 900 instructions",
                      self.failure("exit 0\n", "--max-instructions", 900, source=LOOP))
        self.assertIn("limit of 500 bytes",
                      self.failure("exit 0\n", "--max-output", 500, source=CHATTER))
        self.assertIn("limit of 1 second", self.failure(
            "args --max-instructions 999999999999999\nexit 0\n", "--timeout", 1, source=LOOP))

    def test_the_limits_hold_for_utilities(self):
        def step(program, dds):
            return f"// EXEC PGM={program}\n{dds}\n"

        cards = "DD *\n" + "".join(f"{n:03}\n" for n in range(100)).rstrip()
        for job in [
                step("IEBGENER", f"//SYSUT2 DD SYSOUT=*\n//SYSUT1 {cards}"),
                step("IEBUPDTE,PARM=NEW", "//SYSUT2 DD DSN=&&L,DSORG=PO\n//SYSIN " +
                     cards.replace("\n", "\n./ ADD NAME=A\n", 1)),
                step("IDCAMS", "//SYSIN DD *\n DEF CL(NAME(C) NIXD)\n REPRO IFILE(I) ODS(C)\n"
                               f"//I {cards}")]:
            self.write("job.jcl", "//J JOB\n" + job)
            self.write("job.expect", "exit 0\n")
            self.s370("test", "job.expect")
            result = self.s370("test", "job.expect", "--max-output", 500, status=1)
            self.assertIn("limit of 500 bytes", result.stderr)
        self.write("BIG", "X\n" * 1000000)
        self.write("job.jcl", "//J JOB\n" + step(
            "IDCAMS", "//SYSIN DD *" + "\n PRINT IDS(BIG) SKIP(9999999)" * 10000))
        result = self.s370("test", "job.expect", "--timeout", 1, status=1)
        self.assertIn("limit of 1 second", result.stderr)

    def test_a_test_changes_no_file_that_it_is_given(self):
        data = self.write("data.txt", "KEEP\n")
        self.case("wreck", "args --dd DATA=data.txt\noutput DATA\n| GONE\n", CLOBBER)
        self.s370("test")
        self.assertEqual(data.read_text(), "KEEP\n")

    def test_output_files_are_compared_and_recorded(self):
        self.case("wreck", "args --dd DATA=out,format=ebcdic\noutput DATA good.ebc\n", CLOBBER)
        good = self.write("good.ebc", "GONG".encode("cp037"))
        self.assertIn("offset 3 differs", self.s370("test", status=1).stderr)
        self.s370("test", "--update")
        self.assertEqual(good.read_bytes(), "GONE".encode("cp037"))

    def test_update_records_a_dump_and_keeps_comments(self):
        expect = self.case("sum", "# Money\nfield TOTAL 1\nabend S0C7\n\n# Second\nat NEXT 2\n")
        self.assertIn("UPDATED", self.s370("test", "--update").stderr)
        text = expect.read_text()
        self.assertTrue(text.startswith("# Money\nfield TOTAL 4.75\nexit 0\ngpr 0 F4F4"), text)
        self.assertIn("gpr 7 ITEMS+14\n", text)
        self.assertIn("output stdout\n|  DONE\n\n# Second\nat NEXT 2\ngpr 0 ", text)
        self.assertEqual(text.count("gpr "), 32)
        self.s370("test")
        self.assertNotIn("UPDATED", self.s370("test", "--update").stderr)

    def test_update_makes_a_new_file_but_never_records_a_runaway(self):
        self.write("sum.asm", SUM)
        self.s370("test", "--update", "sum.asm")
        self.assertIn("cc 0\n", (self.folder / "sum.expect").read_text())
        self.write("spin.asm", LOOP)
        self.s370("test", "--update", "spin.asm", "--max-instructions", 99, status=1)
        self.assertFalse((self.folder / "spin.expect").exists())

    def test_grading_keeps_strangers_text_as_text(self):
        self.write("lab.expect", "field TOTAL 4.75\nexit 0\n")
        names = ["=1+1.asm", "a;@b.asm", "x # SKIP\n<&\x1b.asm"]
        for name, source in zip(names, [SUM, SUM.replace("3.25", "3.00"), LOOP]):
            self.write(name, source)
        result = self.s370("test", "--expect", "lab.expect", "--max-instructions", 99,
                           "--csv", "g.csv", "--junit", "g.xml", "--tap", "-", status=1)
        rows = list(csv.reader(io.StringIO((self.folder / "g.csv").read_text())))[1:]
        self.assertEqual([row[0] for row in rows], ["'=1+1.asm", "a;'@b.asm", "x # SKIP <&..asm"])
        self.assertEqual([row[2:5] for row in rows],
                         [["pass", "2", "2"], ["fail", "1", "2"], ["fail", "0", "2"]])
        suite = ElementTree.parse(self.folder / "g.xml").find("testsuite")
        self.assertEqual((suite.get("tests"), len(suite.findall("testcase/failure"))), ("3", 2))
        self.assertIn("1..3\nok 1 - =1+1.asm\n", result.stdout)
        self.assertIn("not ok 3 - x \\# SKIP <&..asm\n", result.stdout)
        self.assertNotIn("\x1b", result.stderr)

    def test_a_submission_that_is_no_program_fails_by_itself(self):
        self.write("lab.expect", "clean\nexit 0\n")
        self.write("class/good.asm", SUM)
        self.write("class/photo.asm", bytes(range(256)) * 3 + bytes(99))
        result = self.s370("test", "--expect", "lab.expect", "class", "--csv", "-", status=1)
        self.assertEqual([row[2:5] for row in csv.reader(io.StringIO(result.stdout))][1:],
                         [["pass", "2", "2"], ["fail", "0", "2"]])

    def test_routines_take_parameter_lists_input_and_every_type_of_field(self):
        self.write("data.asm", """\
DATA     CSECT
LIST     DC    A(0)
WORD     DC    F'1'
ZONED    DC    ZL3'1'
FLOAT    DC    E'1'
         END
""")
        self.case("fetch", """\
args data.asm
call FETCH
set R1 LIST
set LIST WORD
set WORD -40
set ZONED -12
set FLOAT 0.1
input
| HELLO
gpr 0 -40
field LIST WORD
field CARD C'HELLO'
field ZONED X'F0F1D2'
storage FLOAT 4019999A
""", """\
LIBRARY  CSECT
         ENTRY FETCH
         DC    H'0'
         USING FETCH,15
FETCH    L     2,0(,1)
         L     0,0(,2)
         XREAD CARD,6
         BR    14
CARD     DS    6C
         END
""")
        self.assertIn("1 passed", self.s370("test").stderr)

    def test_a_submitted_job_cannot_read_its_neighbours(self):
        self.write("lab.expect", "stdout SECRET\n")
        self.write("class/NOTES", " SECRET\n")
        self.write("class/peek.jcl", """\
//PEEK     JOB
//STEP     EXEC PGM=ASSIST
//FT05F001 DD DSN=NOTES,DISP=SHR
//SYSIN    DD *
PEEK     CSECT
         USING PEEK,15
         XREAD CARD,80
         XPRNT CARD,80
         BR    14
CARD     DS    CL80
         END
/*
""")
        self.assertIn("SECRET", self.s370("run", "class/peek.jcl", status=None).stdout)
        result = self.s370("test", "--expect", "lab.expect", "class/peek.jcl", status=1)
        self.assertIn("did not run", result.stderr)

    def test_filters_and_shards_divide_the_tests(self):
        for name in ("a1", "a2", "b1"):
            self.case(name, "exit 0\n")

        def names(*words):
            return self.s370("test", "--verbose", *words).stderr.split()[1:-4:2]
        self.assertEqual(names("--filter", "a"), ["a1", "a2"])
        self.assertEqual((names("--shard", "1/2"), names("--shard", "2/2")), (["a1", "b1"], ["a2"]))
        self.s370("test", "--filter", "z", status=1)
        self.s370("test", "--shard", "3/2", status=125)

    def test_coverage_counts_lines_and_branches_on_every_engine(self):
        self.case("sum", "exit 0\ncall DOUBLE via 11\nset R2 1\ngpr 2 2\n")
        lcov = self.s370("test", "--lcov", "-").stdout
        for line in (f"SF:{self.folder.resolve()}/sum.asm", "DA:9,2", "DA:16,1", "DA:18,0", "LH:12",
                     "BRDA:11,0,0,1", "BRDA:11,0,1,1", "BRDA:17,0,0,1", "BRDA:17,0,1,0", "BRF:4"):
            self.assertIn(line, lcov.splitlines())
        self.assertEqual(self.s370("test", "--lcov", "-", "--engine", "jit").stdout, lcov)

    def test_coverage_is_exact_in_hot_loops_and_in_modules_that_come_and_go(self):
        self.write("hot.asm", """\
HOT      CSECT
         LR    12,15
         USING HOT,12
         LR    11,14
         L     2,=F'90000'
LOOP     TML   2,3
         BNZ   SKIP
         LA    3,1(,3)
SKIP     EX    0,SUBJECT
         EX    0,JUMP
         LA    5,1(,5)
JUMPED   BAS   10,ROUTINE
         BCT   2,LOOP
         LA    2,300
LINKS    LINK  EP=ONE
         LINK  EP=TWO
         BCT   2,LINKS
         BR    11
ROUTINE  BR    10
SUBJECT  LA    4,1(,4)
JUMP     BZ    JUMPED
         END
""")
        self.write("lib/one.asm", "ONE CSECT\n SR 15,15\n BR 14\n END\n")
        self.write("lib/two.asm", "TWO CSECT\n BR 14\n SR 15,15\n END\n")
        self.write("hot.expect", "args -L lib\nset R4 0\ngpr 4 90000\n")
        for engine in ("interpreter", "auto", "jit"):
            records = self.s370("test", "--lcov", "-", "--engine", engine).stdout
            hot, one, two, _ = (set(text.splitlines()) for text in records.split("end_of_record"))
            self.assertLessEqual({"DA:5,1", "DA:6,90000", "DA:8,22500", "DA:9,90000", "DA:11,67500",
                                  "DA:14,1", "DA:16,300", "DA:18,1", "DA:19,90000", "DA:20,90000",
                                  "DA:21,90000", "BRDA:7,0,0,67500", "BRDA:13,0,1,1",
                                  "BRDA:21,0,0,22500"}, hot)
            self.assertLessEqual({"DA:2,300", "DA:3,300"}, one)
            self.assertLessEqual({"DA:2,300", "DA:3,0"}, two)

    def test_a_report_never_replaces_a_test(self):
        self.case("sum", "exit 0\n")
        self.assertIn("also an input", self.s370("test", "--csv", "sum.asm", status=125).stderr)

    def test_progress_is_shown_on_a_terminal(self):
        self.case("sum", "exit 0\n")
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        subprocess.run([S370, "test"], cwd=self.folder, stderr=theirs, check=True,
                       env={**os.environ, "TERM": "xterm", "NO_COLOR": ""})
        os.close(theirs)
        self.assertIn(b"[0/1] 0 failed", os.read(ours, 4096))


if __name__ == "__main__":
    unittest.main()
