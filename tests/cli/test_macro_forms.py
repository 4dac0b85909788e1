"""The built-in macros have IBM's lengths and lists, and say what they cannot do."""

import unittest

from support import ROOT, CliTest

LENGTHS = ROOT / "tests/cli/data/macro-lengths.tsv"

FIELDS = """\
AREA     DC    CL8'00000100'
WORD     DC    F'0'
HERE     DS    H
IN       DCB   DDNAME=IN,DSORG=PS,MACRF=GM,RECFM=FB,LRECL=8,BLKSIZE=80
OUT      DCB   DDNAME=OUT,DSORG=PS,MACRF=PM
LEN      EQU   72
RC       EQU   12
RE       EQU   14
R0       EQU   0
R1       EQU   1
"""


def cards(statement):
    """Continues a statement that passes column 71."""
    text = ""
    while len(statement) > 71:
        text += statement[:71] + "X\n"
        statement = " " * 15 + statement[71:]
    return text + statement + "\n"


def program(*statements):
    body = "".join(cards(statement) for statement in statements)
    return f"MAIN CSECT\n LR 12,15\n USING MAIN,12\n{body}{FIELDS} END\n"


def errors(result):
    return [line for line in result.stderr.splitlines() if ": error: " in line]


class Expansions(CliTest):
    def assemble(self, source, *options):
        """The bytes of the deck, by address."""
        self.write("forms.asm", source)
        self.s370("asm", "forms.asm", "-o", "forms.obj", *options)
        deck = (self.folder / "forms.obj").read_bytes()
        image = bytearray(0x5000)
        for card in (deck[at:at + 80] for at in range(0, len(deck), 80)):
            if card[1:4] == "TXT".encode("cp037"):
                address, count = int.from_bytes(card[5:8], "big"), card[11]
                image[address:address + count] = card[16:16 + count]
        return image

    def lengths(self, forms, offset, *options):
        source = "MAIN CSECT\n USING MAIN,9,10,11,12\n"
        source += "".join(f" DC AL1(E{n}-B{n})\n" for n in range(len(forms)))
        for n, form in enumerate(forms):
            call = cards(" " + form.replace("DECB1", f"DECB{n}"))
            source += f" CNOP {offset},4\nB{n} EQU *\n{call}E{n} EQU *\n"
        return dict(zip(forms, self.assemble(source + FIELDS + " END\n", *options)))

    def test_lengths_are_those_of_mvs(self):
        rows = [line.split("\t") for line in LENGTHS.read_text().splitlines() if line[0] != "#"]
        for options in ((), ("--dialect", "xf")):
            for column, offset in ((1, 0), (2, 2)):
                wanted = {row[0]: int(row[column]) for row in rows if options or len(row) == 3}
                with self.subTest(options=options, offset=offset):
                    self.assertEqual(self.lengths(list(wanted), offset, *options), wanted)

    def test_storage_requests_pass_the_alignment_checks_of_assist(self):
        self.write("p.asm", program(
            " LR 11,14", " LA 2,64", " GETMAIN RU,LV=(2)", " LR 3,1",
            " STORAGE RELEASE,LENGTH=64,ADDR=(3)", " BR 11"))
        self.s370("run", "p.asm", "--assist")
        self.s370("asm", "p.asm", "-o", "p.obj")
        self.s370("run", "p.obj", "--assist")

    def test_a_message_names_no_helper_of_a_built_in_macro(self):
        self.write("p.asm", program(" WTO HELLO"))
        messages = self.s370("asm", "p.asm", status=8).stderr
        self.assertEqual([line.split()[2] for line in messages.splitlines() if "in macro" in line],
                         ["WTO"])

    def test_lengths_on_zos(self):
        wanted = {"GET IN,AREA": 16, "PUT OUT": 12, "ABEND 222,DUMP": 16, "WAIT ECB=WORD": 10,
                  "OPEN (IN,(INPUT))": 10, "LINK EP=SUB,PARAM=AREA,VL=1": 34,
                  "TIME DEC,AREA,LINKAGE=SYSTEM,DATETYPE=MMDDYYYY": 74,
                  "SNAP DCB=OUT,STORAGE=((7),(8))": 50, "STORAGE OBTAIN,LENGTH=6": 36,
                  "STORAGE OBTAIN,LENGTH=(6),ADDR=(7),LOC=ANY": 32}
        self.assertEqual(self.lengths(list(wanted), 0, "--dialect", "hlasm"), wanted)

    def test_lists_are_those_of_mvs(self):
        for form, wanted in {
            "WTO 'A',DESC=7,MSGTYP=STATUS": "0005 9000 C1 0200 4000 4000",
            "WTO ('A',L),(,E)": "0005 0040 C1 4000 0002 0004 1000",
            "WTOR 'A',16,8,32": "08000010 00000020 0005 0000 C1",
            "GETMAIN VC,LA=16,A=32,SP=3,BNDRY=PAGE": "00000010 00000020 F0 03",
            "SNAP DCB=16,ID=9,SDATA=(CB,IO),PDATA=(SAH,ALLPA),LIST=32":
                "097A0000 0480D800 00000010 00000000 00000020 00000000",
            "SPIE 16,(1,(7,9))": "08000010 41C0",
            "OPEN (16,INOUT,32,(OUTPUT,LEAVE))": "03000010 BF000020",
            "OPEN (16,(UPDATE))": "84000010",
            "ENQ (16,32,S,8,SYSTEMS),RET=TEST": "C008CF00 00000010 00000020",
            "ESTAE 16,PARAM=32,TERM=YES": "16000010 00000020 00000000 40000000",
            "READ DECB,SF,16,32,'S'": "00000000 80800000 00000010 00000020 00000000",
        }.items():
            with self.subTest(form):
                image = self.assemble(cards(f" {form},MF=L") + " END\n")
                self.assertEqual(image.rstrip(b"\0"), bytes.fromhex(wanted).rstrip(b"\0"))


class Refusals(CliTest):
    def test_a_missing_service_is_named_when_it_is_called(self):
        for name, *statements in (
            ("EXCP", " OPEN (D)", "D DCB MACRF=E,DDNAME=IN"),
            ("RDBACK", " OPEN (IN,RDBACK)"),
            ("RECFM=D", " OPEN (D)", "D DCB MACRF=GM,RECFM=DB"),
        ):
            with self.subTest(statements):
                self.write("main.asm", program(*statements))
                report = self.s370("run", "main.asm", "--dd", "IN=dummy", status=134).stderr
                self.assertRegex(report, f"{name}.* not supported")

    def test_a_dialect_refuses_the_forms_of_other_systems(self):
        for dialect, owner, form in (
            ("hlasm", "z390", "GETMAIN R,LV=8,A=WORD"), ("hlasm", "z390", "SNAP TEXT='A'"),
            ("hlasm", "z390", "FREEMAIN LV=8,A=WORD"),
            ("hlasm", "z390", "DCB DSORG=PS,MACRF=GM,RECORD=AREA"),
            ("hlasm", "z390", "DCB DSORG=PS"), ("xf", "z390", "DCB MACRF=GM"),
            ("hlasm", "z390", "STORAGE OBTAIN,LENGTH=4K"), ("xf", "z390", "GETMAIN R,LV=1M"),
            ("hlasm", "z390", "WTOR 'A',AREA,,WORD"), ("xf", "z390", "SNAP DCB=OUT,PDATA=GPR"),
            ("xf", "z/OS", "GETMAIN RU,LV=8,LOC=ANY"), ("xf", "z/OS", "WTO TEXT=AREA"),
            ("xf", "z/OS", "OPEN (IN),MODE=31"), ("xf", "z/OS", "TIME DEC,AREA,LINKAGE=SYSTEM"),
        ):
            with self.subTest(form):
                self.write("main.asm", program(" " + form))
                self.s370("asm", "main.asm")
                result = self.s370("asm", "main.asm", "--dialect", dialect, status=8)
                self.assertIn(f"only {owner} has", result.stderr)

    def test_ibms_dialects_refuse_z390s_use_of_a_dcb(self):
        for dcb, reason in (("DDNAME=D,MACRF=W", "only z390 lets GET and PUT"),
                            ("MACRF=PM", "the DCB has no DDNAME")):
            with self.subTest(dcb):
                self.write("main.asm", program(
                    " LR 11,14", " OPEN (D,OUTPUT)", " PUT D,AREA", " SR 15,15", " BR 11",
                    f"D DCB DSORG=PS,RECFM=F,LRECL=8,{dcb}"))
                self.assertEqual(self.s370("run", "main.asm").stdout, "00000100\n")
                result = self.s370("run", "main.asm", "--dialect", "hlasm", status=134)
                self.assertIn(reason, result.stderr)

    def test_an_operand_that_cannot_be_honoured_gets_one_error(self):
        for form, reason in (
            ("ACB AM=VTAM", "VTAM"),
            ("POST MF=(E,AREA)", "operand MF="), ("ENQ MF=(E,(1)),ECB=AREA", "operand ECB="),
            ("DCB DSORG=DA,MACRF=(RI,WI)", "DSORG=DA"), ("SYSSTATE AMODE64=YES", "64-bit"),
            ("DCB MACRF=E,SIOA=AA,XENDA=AB", "operand SIOA="),
        ):
            with self.subTest(form):
                label = "LABEL" if "SYSSTATE" not in form else ""
                self.write("main.asm", program(f"{label} {form}", f" B {label or 'HERE'}"))
                [error] = errors(self.s370("asm", "main.asm", status=8))
                self.assertIn(reason, error)

    def test_a_list_form_warns_that_it_cannot_read_a_register(self):
        self.write("main.asm", program(" SNAP DCB=OUT,ID=(3),MF=L"))
        self.assertIn("(3) is a number here", self.s370("asm", "main.asm").stderr)

    def test_ibms_dialects_warn_of_a_register_that_their_macro_would_lose(self):
        self.write("main.asm", program(" PUT OUT,(R1)"))
        self.assertEqual(self.s370("asm", "main.asm").stderr, "")
        self.assertIn("overwrites R1", self.s370("asm", "main.asm", "--dialect", "xf").stderr)

    def test_a_register_that_the_call_changes_is_refused(self):
        self.write("main.asm", program(" LOAD EP=SUB,ERRET=(R1)"))
        self.assertIn("ERRET= needs a register", self.s370("asm", "main.asm", status=8).stderr)


class MissingMacros(CliTest):
    def test_each_is_named_once_and_what_it_would_supply_is_not_missed(self):
        for family, *statements in (
            ("CICS", " DFHEIENT CODEREG=3", " DROP 12", " L 1,WORD", " MVC EIBFN,DFHEIBP"),
            ("CICS", " COPY DFHAID", " CLI AREA,DFHPF3"),
            ("MVS", " IHAGDA", " IHAGDA", " L 1,CSAPQEP", " L 1,WORDS"),
            ("VSAM", "A BLDVRP STRNO=1", "B BLDVRP STRNO=2", " LA 1,A"),
            ("Language Environment", " ceeterm RC=0"),
            ("Toolkit", "LEAVE OPSYN ASM_LEAVE"),
        ):
            with self.subTest(statements):
                self.write("main.asm", program(*statements))
                result = self.s370("asm", "main.asm", status=12 if "COPY" in statements[0] else 8)
                [error] = errors(result)
                self.assertRegex(error, f"{family}.*, which s370 does not have")

    def test_a_macro_that_supplies_no_symbols_hides_no_slip(self):
        self.write("main.asm", program(" SDUMP HDR=SUB", " L 1,WROD"))
        self.assertIn("WROD is not defined", self.s370("asm", "main.asm", status=8).stderr)


if __name__ == "__main__":
    unittest.main()
