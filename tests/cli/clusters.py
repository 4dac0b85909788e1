"""What the tests of VSAM share: clusters made by IDCAMS, and programs made from lists of steps."""

import os

from support import CliTest

# Set it to a folder with IBM's macros to have those tested in place of ours.
MACROS = ["-I", os.environ["S370_IBM_MACLIB"]] if "S370_IBM_MACLIB" in os.environ else []

# REPORT prints R15, the feedback of the RPL at R2, and what the area holds if a record is in it.
FRAME = """
T CSECT
 STM 14,12,12(13)
 LR 10,15
 USING T,10,11,12
 LA 11,2048(,10)
 LA 11,2048(,11)
 LA 12,2048(,11)
 LA 12,2048(,12)
 ST 13,SAVE+4
 LA 13,SAVE
{code}
FINISH L 13,SAVE+4
 LM 14,12,12(13)
 SR 15,15
 BR 14
REPORT XDECO 15,LINE+1
 SR 0,0
 IC 0,15(,2)
 XDECO 0,LINE+13
 MVC LINE+26(40),AREA
 XPRNT LINE,66
 MVC AREA,AREA-1
 BR 9
SHOW XDECO 15,LINE+1
 XDECO 0,LINE+13
 XPRNT LINE,25
 BR 9
SAVE DS 18F
WORDS DC 16F'0'
ARG DC CL8' '
LINE DC CL67' '
AREA DC CL40' '
 LTORG
{data}
 END
"""
BLOCKS = "A ACB DDNAME=C,MACRF=(KEY,ADR,SEQ,DIR,SKP,{macrf})\n{lists}"
LIST = "{name} RPL ACB=A,AREA=AREA,AREALEN=40,ARG=ARG,KEYLEN=1"


def cards(text):
    """Continues each line that is too long."""
    lines = []
    for line in text.strip("\n").split("\n"):
        while len(line) > 71:
            lines.append(line[:71] + "X")
            line = " " * 15 + line[71:]
        lines.append(line)
    return "\n".join(lines) + "\n"


def source(code, data):
    return cards(FRAME.format(code="\n".join(code), data=data))


def request(step):
    """The code for "VERB [Q:] [OPTIONS] [?key or ?#number] [=record]".

    Q: names the second RPL. Options stay in force."""
    verb, *words = step.split()
    rpl = "Q" if "Q:" in words else "R"
    code = []
    for word in words:
        if word[0] == "?":
            constant = f"F'{word[2:]}'" if word[1] == "#" else f"CL4'{word[1:]}'"
            code.append(f" MVC ARG(4),={constant}")
        elif word[0] == "=":
            code.append(f" MVC AREA,=CL40'{word[1:]}'")
            code.append(f" MODCB RPL={rpl},RECLEN={len(word) - 1}")
        elif word != "Q:":
            code.append(f" MODCB RPL={rpl},OPTCD=({word})")
    code += [f" {verb} RPL={rpl}", f" LA 2,{rpl}"]
    return code + ([" MVC AREA,AREA-1"] if verb == "PUT" else []) + [" BAL 9,REPORT"]


def show(block, field):
    """Prints R15, and the field or else R0."""
    return [f" SHOWCB {block},AREA=WORDS,LENGTH=4,FIELDS={field}", " LTR 15,15", " BNZ *+8",
            " L 0,WORDS", " BAL 9,SHOW"]


class ClusterTest(CliTest):
    def idcams(self, commands, records=()):
        data = "".join(f"{record}\n" for record in records)
        self.write("in.txt", data)
        self.write("j.jcl", "//J JOB\n//S EXEC PGM=IDCAMS\n//SYSPRINT DD SYSOUT=*\n"
                   "//IN DD DSN=IN.TXT,DISP=SHR,DCB=(RECFM=VB,LRECL=84)\n"
                   f"//SYSIN DD *\n{commands}\n/*\n")
        self.s370("run", "j.jcl")

    def define(self, parameters, *records):
        """Makes the cluster C."""
        load = " REPRO INFILE(IN) OUTDATASET(C)" if records else ""
        self.idcams(f" DEFINE CLUSTER (NAME(C) -\n {parameters})\n{load}", records)

    def run_code(self, code, data, dd="C=C", status=0):
        """Returns each line of the output with single blanks, and keeps the messages."""
        self.write("p.asm", source(code, data))
        options = ["-L", ".", *(["--dd", dd] if dd else []), *MACROS]
        result = self.s370("run", "p.asm", *options, status=status)
        self.messages = result.stderr
        return [" ".join(line.split()) for line in result.stdout.splitlines() if line.strip()]

    def dialogue(self, steps, macrf="OUT", dd="C=C"):
        """Each step is a request or lines of code, and what it must print."""
        code = [" OPEN A"]
        for step, _ in steps:
            code += request(step) if isinstance(step, str) else step
        data = BLOCKS.format(macrf=macrf, lists="\n".join(LIST.format(name=n) for n in "RQ"))
        printed = self.run_code(code + [" CLOSE A"], data, dd)
        expected = [(step, line) for step, line in steps if line is not None]
        self.assertEqual(list(zip((step for step, _ in expected), printed)), expected)

    def records(self, name="C"):
        """What `inspect` shows of each."""
        lines = self.s370("inspect", name).stdout.split("Length Record\n")[1].splitlines()
        return [line[18:] for line in lines]
