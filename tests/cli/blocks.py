"""Small programs that read and write blocks, and print what they find."""

from support import CliTest

PROLOGUE = """\
 MACRO
&LABEL SAY &AREA,&LENGTH
&LABEL XPRNT &AREA,&LENGTH
 MEND
 MACRO
 HEX &AREA
 ICM 11,15,&AREA
 XHEXO 11,DIGITS
 XPRNT DIGITS,8
 MEND
 MACRO
 REG &REGISTER
 ST &REGISTER,DIGITS
 HEX DIGITS
 MEND
 MACRO
&LABEL TAKE &DCB,&LENGTH
&LABEL READ DECB,SF,&DCB,AREA,&LENGTH,MF=E
 CHECK DECB
 MEND
 MACRO
&LABEL GIVE &DCB,&TEXT
&LABEL MVC AREA(80),=CL80&TEXT
 WRITE DECB,SF,&DCB,AREA,K&SYSNDX,MF=E
 CHECK DECB
&COUNT SETA K'&TEXT-2
K&SYSNDX EQU &COUNT
 MEND
 MACRO
 LEFT
 L 1,DECB+16
 LH 1,14(,1)
 REG 1
 MEND
TEST CSECT
 LR 12,15
 USING TEST,12
 LR 10,14
 LA 13,SAVE"""

EPILOGUE = """\
END SR 15,15
 BR 10
 LTORG
SAVE DS 18F
WORD DS F
DIGITS DS CL8
 READ DECB,SF,MF=L"""


def cards_of(statement):
    if len(statement) < 72:
        return [statement]
    return [statement[:71] + "X", *cards_of(" " * 15 + statement[71:])]


class BlockTest(CliTest):
    def program(self, code, data):
        """Statements are separated by a bar or a line end, and a label ends with a colon."""
        def statements(text):
            for statement in filter(None, map(str.strip, text.replace("|", "\n").split("\n"))):
                label, colon, rest = statement.partition(": ")
                yield from cards_of(f"{label} {rest}" if colon else " " + statement)
        self.write("test.asm", "\n".join([PROLOGUE, *statements(code), EPILOGUE, *statements(data),
                                          "AREA DS CL1000", " END", ""]))

    def run_with(self, dds, *more, status=0, **options):
        words = [word for dd in dds.split() for word in ("--dd", dd)]
        result = self.s370("run", "test.asm", "--carriage", "raw", *words, *more, status=status,
                           **options)
        self.errors = result.stderr
        return result.stdout.splitlines()

    def output_of(self, code, data, dds="", *more, **options):
        self.program(code, data)
        return self.run_with(dds, *more, **options)

    def expect_abend(self, code, data, dds, abend, reason):
        self.output_of(code, data, dds, status=134)
        self.assertIn("abend " + abend, self.errors)
        self.assertIn(reason, " ".join(self.errors.split()))

    def text(self, name):
        return (self.folder / name).read_text()

    def debug(self, dds, *commands):
        words = [word for dd in dds.split() for word in ("--dd", dd)]
        return self.s370("debug", "test.asm", "--carriage", "raw", *words, status=None,
                         stdin="\n".join(commands) + "\n").stdout
