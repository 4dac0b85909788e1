"""Frames, scripts, watches for reads, arithmetic on values, and what a stop shows."""

import os
import re
import subprocess
import unittest

from debugging import DebuggerTest
from support import S370

SHOP = """\
ITEM     DSECT
NAME     DS    CL4
QTY      DS    PL2
PRICE    DS    PL3
SHOP     CSECT
         STM   14,12,12(13)
         LR    12,15
         USING SHOP,12
         ST    13,SAVE+4
         LA    13,SAVE
         OPEN  (OUT,(OUTPUT))
         LA    7,TABLE
         USING ITEM,7
         LA    3,3
LOOP     ZAP   DWORD,QTY
         BAL   10,DETAIL
BACK     LA    7,9(,7)
         BCT   3,LOOP
DONE     L     13,4(,13)
         RETURN (14,12),RC=0
DETAIL   MVI   LINE,C' '
         MVC   LINE+1(L'LINE-1),LINE
         MVC   LNAME,NAME
         ST    10,LINK
         DROP  7
         SR    7,7
         BAL   9,SHOW
         L     7,SAVED
         BR    10
SHOW     PUT   OUT,LINE
         L     1,COUNT
         MH    1,=H'9'
         LA    1,TABLE(1)
         ST    1,SAVED
         L     1,COUNT
         LA    1,1(,1)
         ST    1,COUNT
         TR    CODE,LETTERS
         BR    9
SAVE     DS    18F
DWORD    DS    D
LINK     DS    F
SAVED    DS    A
COUNT    DC    F'0'
HALVES   DC    H'-1,2'
REAL     DC    D'3'
RATE     DC    PL3'1.25'
HUGE     DC    PL16'1000000000000000000000000000001'
DIGITS   DC    C'012'
CODE     DC    X'01'
LETTERS  DC    X'0001'
UNUSED   DC    X'02'
LINE     DS    0CL12
LNAME    DS    CL4,CL2
LREST    DS    CL6
TABLE    DS    0CL9
         DC    C'NUT ',PL2'10',PL3'5',C'BOLT',PL2'20',PL3'7',C'PIN '
         DC    PL2'3',PL3'9'
OUT      DCB   DDNAME=OUT,DSORG=PS,MACRF=PM,LRECL=12
         END
"""


class Frames(DebuggerTest):
    def test_an_outer_frame_has_the_usings_and_registers_of_its_call(self):
        self.expect(SHOP, [
            ("down", "error: this is the innermost"),
            ("b SHOW", ""), ("c 2", ""),
            ("p QTY", "error: no USING"),
            ("up", r"^#1 .*in DETAIL .*BAL +9,SHOW"),
            ("", r"^#2 .*in SHOP .*BAL +10,DETAIL"),
            ("up", "error: this is the outermost"),
            ("p QTY", "= 20 "),
            ("info registers", r"R7 [^\n]*TABLE\+9\n"),
            ("list", r"=> +16 "),
            ("set QTY = 21", "= 21 "),
            ("set R7 = 0", "error: the registers of an outer frame"),
            ("down 9", "^#0 "),
            ("f 1", "^#1 "), ("frame", "^#1 "), ("info frame", "Called from LOOP"),
            ("frame shop", "^#2 "),
            ("frame 3", "error: there is no frame 3"),
            ("bt 1", "^#0 [^#]*More frames"), ("bt -1", "^#2 "),
            ("s", ""), ("frame", "^#0 "),
        ])

    def test_a_routine_has_the_name_by_which_it_was_called(self):
        self.expect(SHOP.replace("DETAIL   MVI", "DETAIL   DS    0H\nAGAIN    MVI"), [
            ("tb SHOW", ""), ("c", ""), ("bt", "in SHOW .*in DETAIL .*in SHOP ")])

    def test_finish_leaves_the_selected_frame(self):
        self.expect(SHOP, [
            ("tb SHOW", ""), ("c", ""), ("up 2", ""), ("f", "error: no call is open"),
            ("down", ""), ("finish", "p.asm:17 "),
            ("tb SHOW", ""), ("c", ""), ("up", ""), ("reverse-finish", "p.asm:16 "),
            ("p R3", "= 2 "),
        ])


class Breakpoints(DebuggerTest):
    def test_clear_and_jump(self):
        self.expect(SHOP, [
            ("b LOOP", ""), ("b 15", ""), ("b DONE", ""), ("b -pending LATER", ""),
            ("clear SHOW", "error: there is no breakpoint at SHOW"),
            ("clear LATER", "Deleted breakpoint 4"),
            ("c", ""), ("clear", "Deleted breakpoints 1 2"),
            ("jump DONE", "Continuing at DONE.*Breakpoint 3"),
            ("jump", "error: jump takes a location"),
            ("jump COUNT", "error: COUNT is not an instruction"),
            ("delete 1-9", "^$"), ("delete 1-9", "error: there is no breakpoint in 1-9"),
            ("jump 15", "return code 0"),
        ])
        self.assertEqual(self.output.split(), ["NUT", "BOLT", "PIN"])

    def test_reads_by_instructions_and_by_macros(self):
        self.expect(SHOP, [
            ("rwatch R3", "error: only storage"),
            ("rwatch COUNT", "Read watchpoint 1 on COUNT"),
            ("c 3", r"read at SHOW\+\d+, p.asm:31:\n  COUNT: 1\n"),
            ("rc 2", r"back before it is read at [^\n]*p.asm:35:\n  COUNT: 0\n"),
            ("d", ""), ("rwatch LREST+5(1)", ""), ("c", "read at [^\n]*p.asm:30:"),
            ("d", ""), ("awatch SAVED", ""), ("c", "changed at [^\n]*p.asm:34:"),
            ("c", "used at [^\n]*p.asm:28:"),
            ("info breakpoints", "access watchpoint"),
            ("d", ""), ("rwatch LETTERS+1(1)", ""), ("c", "read at [^\n]*p.asm:38:"),
            ("d", ""), ("rwatch UNUSED", ""), ("rwatch LINK", ""), ("c", "return code 0"),
        ])

    def test_commands(self):
        self.expect(SHOP, [
            ("commands", "error: there is no breakpoint"), ("quit", "^$"), ("end", "^$"),
            ("b LOOP", ""), ("commands", "^$"), ("silent", "^$"), (r"echo at\n", "^$"),
            ("p NAME", "^$"), ("c", "^$"), ("p R3", "^$"), ("end", "^$"),
            ("info breakpoints", r"\n +silent\n +echo"),
            ("c", r"^at\nNAME = 'NUT [^\n]*\nat\nNAME = 'BOLT[^\n]*\nat\n[^\n]*\nThe [^\n]*\n$"),
            ("commands 1", ""), ("p NONSUCH", ""), ("c", ""), ("end", ""),
            ("run", "Breakpoint 1.*error: in the commands of breakpoint 1: [^\n]*\n$"),
            ("end", "error: `end` has no"),
        ])

    def test_source(self):
        self.write("inner", "b LOOP\ncommands\np QTY\nend\n")
        self.write("outer", "# Set up\nsource inner\n\nc\np NONSUCH\nquit\n")
        self.write("self", "source self\nsource self\n")
        self.expect(SHOP, [
            ("source outer", "QTY = 10 .*error: outer:5: there is no symbol"),
            ("source self", "^[^\n]*error: [^\n]*nested more than 16 deep\n$"),
            ("source nonsuch", "error: .*nonsuch"),
        ])

    def test_commands_end_when_nobody_reads_them(self):
        self.write("p.asm", "P CSECT\n BR 15\n END\n")
        self.write("script", "break\ncommands\ncontinue\nend\ncontinue\n")
        with subprocess.Popen([S370, "debug", "p.asm", "-x", "script", "--batch"],
                              cwd=self.folder, stderr=subprocess.PIPE) as debugger:
            debugger.stderr.close()
            self.assertEqual(debugger.wait(timeout=60), 0)

    def test_habits_from_gdb(self):
        self.expect(SHOP, [
            ("set pagination off", "^$"), ("set pagination on", "error: set takes"),
            ("until LOOP", ""), ("tbreak +2", "p.asm:17"), ("break -1", "p.asm:14"),
            ("watch -l COUNT", "on COUNT"), ("info stack", "^#0 "),
            ("display/i $pc", "= ZAP "), ("info display", r"^1: \$pc"), ("delete display 1", "^$"),
            ("info display", "no displays"), ("i d", "^ITEM at"), ("pr R3", "= 3 "),
            ("return", "error: .*`finish`"), ("starti", "p.asm:6 "),
            ("info signals", "error: .*`help info` lists them"),
        ])


class Values(DebuggerTest):
    def test_arithmetic_in_braces(self):
        results = {"{QTY*PRICE}": "50", "{COUNT-1}": "-1", "{-QTY/3}": "-3", "{QTY%3}": "1",
                   "{RATE*QTY}": "12.50", "{QTY/4.0}": "2.5", "{REAL/2}": "1.5",
                   "{DIGITS+R3}": "15",
                   "{HUGE*HUGE}": "1" + "0" * 29 + "2" + "0" * 29 + "1", "{HUGE}-{HUGE-2}": "2",
                   "{HALVES[1]*2+4(2,R7)}": "272", "{QTY*0.25} = QTY": "0", "{QTY > 9}": "1",
                   "TABLE[1].QTY": "20", "ITEM[QTY-8].NAME": "'PIN '", "R3 = HALVES[1]+0": "0",
                   "{&COUNT-&LINK}": "8", "QTY = {HALVES[1]*5}": "1"}
        self.expect(SHOP, [("until LOOP", "")] + [
            (f"p {text}", "^" + re.escape(f"{text} = {result}") + r"\s")
            for text, result in results.items()] + [
            ("p {QTY/COUNT}", "error: the divisor is zero"),
            ("p {HALVES+1}", r"error: HALVES is not a single number.*HALVES\[0\]"),
            ("p {NAME+1}", "error: .*invalid zoned"),
            ("p {1E999*2}", "error: the exponent"),
            ("p TABLE[0.5]", "error: 0.5 is not an index"),
            ("p " + "{" * 999, "error: .*nested"),
            ("set QTY = {QTY/4.0}", "error: 2.5 is not whole"),
            ("set QTY = {QTY*1.50}", "= 15 "),
            ("watch {COUNT}", "error: that is a number"),
            ("b SHOW if {COUNT-1} = 1", "^[^\n]*\n$"), ("c", "Breakpoint 1"), ("p COUNT", "= 2 "),
        ])

    def test_a_hint_where_values_may_be_meant(self):
        self.expect(SHOP, [
            ("until LOOP", ""),
            ("p COUNT-1", r"at \w+ \(SAVED\+3\)\n.*note: .*write \{COUNT-1\}"),
            ("b SHOW if R3 > 0 AND COUNT - 1 = 5", r"note: .*write \{COUNT - 1\}"),
            ("set R5 = QTY+1", r"note: .*write \{QTY\+1\}"),
            ("p QTY*PRICE", r"error: .*\{QTY\*PRICE\}"),
        ] + [(f"p {text}", "^[^\n]*\n$")
             for text in ("HALVES+2", "DWORD+4(4)", "A(COUNT+4)", "COUNT-SHOP", "LINE+1")])

    def test_declarations(self):
        self.expect(SHOP, [
            ("whatis RATE", "^type = PL3 with 2 decimal places\n$"),
            ("whatis SAVE", "= 18F\n"), ("whatis SAVE[1]", "= F\n"), ("whatis QTY", "= PL2\n"),
            ("whatis R3", "general register"),
            ("whatis ITEM", "^type = DSECT ITEM, 9 bytes\n$"),
            ("ptype ITEM", r"\+0 +NAME +CL4\n +\+4 +QTY +PL2\n"),
            ("ptype LINE", r"0CL12\n.*\+6 +LREST +CL6"),
            ("info symbol LNAME", "^LINE in section SHOP"),
            ("info symbol LNAME+5", r"^LINE\+5 "), ("info symbol LINE+7", r"^LREST\+1 "),
            ("info symbol R15", "^SHOP "), ("info symbol 0", "No symbol"),
            ("info address PRICE", "offset 6 of DSECT ITEM, by p.asm:4"),
        ])

    def test_printf(self):
        self.expect(SHOP, [
            ("until LOOP", ""),
            (r'printf "%-5s|%4d|%03d|%6d\n", NAME, QTY, HALVES[0], RATE',
             r"^NUT  \|  10\|-01\|  1.25\n$"),
            (r'printf "%08X %lu %c %.1f%% \"%d\"\n", R3, HALVES[0], DIGITS, {QTY/4.0}, HUGE',
             r'^00000003 65535 2 2.5% "10{29}1"\n$'),
            (r'printf "%d %d\n", QTY', "error: the format has more"),
            (r'printf "%d\n", QTY, R3', "error: the format has no conversion for R3"),
            ('printf "%n", QTY', "error: printf's conversions"),
            ('printf "%', "error: printf takes"), ('printf "%9999d", 1', "error: a width"),
            ('printf "%x", HUGE', "error: %x takes up to 8"),
            ("p/u HALVES[0]", "= 65535 "), ("p/o 8", "= 010 "), ("p/i R12", "= STM "),
        ])

    def test_formats_of_x(self):
        self.expect(SHOP, [
            ("x/2dh HALVES", r"\(HALVES\) +-1 +2\n"), ("x/1uh HALVES", " 65535\n"), ("", " 2\n"),
            ("x/-1dh HALVES+2", " -1\n"), ("x/f REAL", " 3\n"), ("x/tb CODE", " 00000001\n"),
            ("x/2c DIGITS", "F0 '0' +F1 '1'"), ("x/s DIGITS", r"'012\.'"),
            ("x/3q COUNT", "error: x takes"),
        ])


class Stops(DebuggerTest):
    def test_what_has_changed(self):
        self.expect(SHOP, [
            ("n", r"^  Save area \w+: new values among R14 to R12\n"),
            ("until BACK", r"  DWORD: 0 -> 10\n  LINK: 0 -> X'\w+' \(BACK\)\n.*"
                           r"  LINE: X'0+' -> 'NUT +'\n"
                           r"  Save area SAVE: back to .*OUT has changed"),
            ("p DWORD", r"= 10 \(packed\) "), ("p/f DWORD", "e-"), ("p DWORD = 10", "= 1 "),
            ("set DWORD = 7", "X'000000000000007C'"), ("p REAL", "= 3  X"),
            ("watch COUNT", ""), ("rc", "COUNT: 1 -> 0\n.*DWORD: 7 -> 10"),
        ])

    def test_a_long_line_is_shown_without_its_padding(self):
        wide = SHOP.replace("0CL12", "0CL80").replace("LREST    DS    CL6", "LREST    DS    CL74")
        self.expect(wide, [("until DETAIL", ""), ("n 2", "  LINE: binary zeros -> blanks\n"),
                           ("start", ""), ("tbreak SHOW", ""),
                           ("c", "  LINE: binary zeros -> 'NUT' and blanks\n")])

    def test_files_at_an_abend(self):
        self.expect(SHOP.replace("PL2'20'", "C'  '"), [
            ("c", "S0C7"), ("info files", "OUT .*1 record written +open")])

    def test_each_run_shows_its_output(self):
        once = ["NUT", "BOLT", "PIN"]
        for commands, lines in [("c; run", once * 2), ("c; start; rs; c; rs 99; c", once * 2),
                                ("tb BACK; c; run", ["NUT"] + once),
                                ("c; tb BACK; run; set R5 = 1; c; run", once * 3)]:
            self.debug(SHOP, commands)
            self.assertEqual(self.output.split(), lines, commands)
        self.debug(SHOP, "c; run", "--dd", "OUT=out.txt,disp=mod")
        self.assertEqual((self.folder / "out.txt").read_text().split(), once)

    def test_an_edited_source_gets_a_warning(self):
        self.write("p.asm", SHOP)
        with subprocess.Popen([S370, "debug", "p.asm"], cwd=self.folder, stdin=subprocess.PIPE,
                              stderr=subprocess.PIPE, encoding="utf-8") as debugger:
            os.write(debugger.stdin.fileno(), b"start\nwhatis COUNT\n")
            for line in debugger.stderr:
                self.assertNotIn("warning", line)
                if line.startswith("type"):
                    break
            self.write("p.asm", "* Edited\n" + SHOP)
            self.assertIn("warning: p.asm has changed", debugger.communicate("start\n")[1])


if __name__ == "__main__":
    unittest.main()
