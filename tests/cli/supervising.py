"""What the tests of the supervisor's services share."""

from debugging import DebuggerTest

# SAY writes a line, and EXPECT ends the step with U0999 unless a register holds a value.
MACROS = """\
 MACRO
&N SAY &TEXT
&N WTO '&TEXT'
 MEND
 MACRO
&N EXPECT &R,&VALUE
&N CL &R,=A(&VALUE)
 BE OK&SYSNDX
 ABEND 999,,STEP
OK&SYSNDX DS 0H
 MEND
"""


def program(main, rest=""):
    """Statements are parted by `;`, and a label ends with `:`. The first ones end with code 0."""
    lines = []
    for statement in f"{main}; SR 15,15; BR 11; {rest}".replace("\n", ";").split(";"):
        if words := statement.strip():
            label, colon, operation = words.partition(": ")
            lines.append(f"{label} {operation}" if colon else f" {words}")
    body = "\n".join(lines)
    return f"{MACROS}MAIN CSECT\n LR 12,15\n USING MAIN,12\n LR 11,14\n{body}\n" \
        " LTORG\n IHASDWA\n END\n"


class SupervisorTest(DebuggerTest):
    def run_both(self, source, *options, status=0, stdin=""):
        """Both engines must give the same output and the same report."""
        self.write("p.asm", source)
        first, second = (
            self.s370("run", "p.asm", "--engine", engine, "--clock", "2026-02-01T12:00:00",
                      *options, status=status, stdin=stdin)
            for engine in ("interpreter", "jit"))
        self.assertEqual((first.stdout, first.stderr), (second.stdout, second.stderr))
        return first

    def says(self, words, main, rest="", *options, **more):
        result = self.run_both(program(main, rest), *options, **more)
        self.assertEqual(" ".join(result.stdout.split()), words, result.stderr)
        return result.stderr

    def abends(self, code, reason, main, rest="", *options, words="", **more):
        status = 124 if code == "S322" else 134
        report = self.says(words, main, rest, *options, status=status, **more)
        self.assertRegex(report, rf"(?m)^\S+: abend {code}")
        self.assertIn(reason, report)
        return report
