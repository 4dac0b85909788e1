"""GENCB, MODCB, SHOWCB and TESTCB, and the mappings of their blocks."""

import unittest

from clusters import ClusterTest, request, show, source

DATA = "A ACB DDNAME=C,MACRF=(DIR,OUT),EXLST=E\nR RPL ACB=A,AREA=AREA,AREALEN=40\n" \
       "E EXLST EODAD=FINISH\n DS 0F\nWORK DS 100F"
CODES = [" BAL 9,SHOW"]


def condition(macro):
    """Prints R15, and 0, 1 or 2 for equal, low or high."""
    return [f" {macro}", " BALR 0,0", " SLL 0,2", " SRL 0,30", *CODES]


class Blocks(ClusterTest):
    def setUp(self):
        super().setUp()
        self.define("INDEXED KEYS(2 1) RECORDSIZE(10 30) CISZ(1000) TRK(3 1)", "a10", "b20")

    def check(self, steps, data=DATA):
        printed = self.run_code([line for code, _ in steps for line in code], data)
        expected = [(code, line) for code, line in steps if line]
        self.assertEqual(list(zip((code for code, _ in expected), printed)), expected)

    def test_generated_blocks_are_those_of_the_macros(self):
        for kind, operands, size in (
            ("ACB", "DDNAME=C,MACRF=(ADR,SKP,OUT,RST,LSR),EXLST=AREA,STRNO=3,BUFSP=5000", 76),
            ("ACB", "DDNAME=C", 76),
            ("RPL", "AREA=AREA,ARG=ARG,ECB=WORDS,KEYLEN=3,OPTCD=(ADR,DIR,BWD,LRD,NSP,LOC)", 76),
            ("EXLST", "EODAD=(FINISH,N),LERAD=(ARG,A,L)", 20),
        ):
            with self.subTest(operands):
                self.check([
                    ([f" GENCB BLK={kind},AM=VSAM,COPIES=2,{operands}", *CODES], f"0 {2 * size}"),
                    (condition(f"CLC {size}({size},1),MODEL"), "0 0"),
                    ([f" FREEMAIN R,LV={2 * size},A=(1)"], None),
                ], f"MODEL {kind} AM=VSAM,{operands}")

    def test_every_form_of_an_operand(self):
        code = [" LA 5,WORK", " GENCB BLK=ACB,DDNAME=(*,NAME),WAREA=(5),LENGTH=(S,76)",
                " LA 6,AREA",
                " GENCB BLK=RPL,ACB=(5),AREA=(S,2(6)),AREALEN=(*,SIZE),MF=(G,WORK+80,N)",
                " LR 2,1", " OPEN ((5))", " GET RPL=(2)", " BAL 9,REPORT", " LA 0,N", *CODES]
        data = DATA + "\nNAME DC CL8'C'\nSIZE DC F'3'"
        self.assertEqual(self.run_code(code, data), ["0 0 a10", "0 52"])

    def test_list_and_execute_forms(self):
        self.check([
            ([" LA 4,7", " MODCB RECLEN=(4),OPTCD=DIR,MF=(E,CHANGE)"], None),
            (show("RPL=R", "RECLEN"), "0 7"), (show("RPL=R", "KEYLEN"), "0 2"),
            (condition("TESTCB RPL=R,OPTCD=(DIR,NUP)"), "0 0"),
            ([" MODCB AREALEN=1,MF=(E,CHANGE)", " SR 0,0", *CODES], "8 0"),
            ([" SHOWCB RPL=R,AREA=WORDS,LENGTH=8,FIELDS=(ACB,AREALEN),MF=(L,WORK)",
              " SHOWCB AREA=WORDS+4,MF=(E,WORK)", " L 0,WORDS+8", *CODES], "0 40"),
            ([" LA 3,ASK"], None), (condition("TESTCB RECLEN=9,MF=(E,(3))"), "0 1"),
        ], DATA + "\nCHANGE MODCB RPL=R,KEYLEN=2,RECLEN=1,OPTCD=UPD,MF=L\n"
                  "ASK TESTCB RPL=R,RECLEN=7,MF=L")

    def test_fields(self):
        self.check([
            (show("ACB=A", "NLOGR"), "4 5"), (condition("TESTCB ACB=A,OFLAGS=OPEN"), "0 1"),
            ([" OPEN A"], None), (condition("TESTCB ACB=A,OFLAGS=OPEN"), "0 0"),
            *((show("ACB=A", field), f"0 {value}") for field, value in dict(
                NLOGR=2, KEYLEN=2, RKP=1, LRECL=30, CINV=1024, ENDRBA=1024, STRNO=1, ERROR=0,
                ACBLEN=76, HALCRBA=49152, AVSPAC=48128).items()),
            (show("AM=VSAM", "RPLLEN"), "0 76"), (show("EXLST=E", "EXLLEN"), "0 10"),
            (condition("TESTCB ACB=A,DDNAME=C"), "0 0"), (condition("TESTCB ACB=A,NLOGR=1"), "0 2"),
            (condition("TESTCB ACB=A,ATRB=KSDS"), "0 0"),
            (condition("TESTCB ACB=A,ATRB=RRDS"), "0 1"),
            (condition("TESTCB ACB=A,OPENOBJ=BASE"), "0 0"),
            (condition("TESTCB ACB=A,MACRF=(KEY,DIR,OUT)"), "0 0"),
            (condition("TESTCB EXLST=E,EODAD=(FINISH,A)"), "0 0"),
            (condition("TESTCB EXLST=E,EODAD=(,N)"), "0 1"),
            (request("GET"), "0 0 a10"), (condition("TESTCB RPL=R,IO=COMPLETE"), "0 0"),
        ])

    def test_refusals(self):
        self.check([
            ([" MODCB RPL=A,KEYLEN=1", *CODES], "4 4"),
            ([" MODCB EXLST=E,LERAD=FINISH", *CODES], "4 7"),
            ([" GENCB BLK=RPL,WAREA=WORK,LENGTH=75", *CODES], "4 9"),
            ([" GENCB BLK=RPL,WAREA=WORK+2,LENGTH=99", *CODES], "4 15"),
            ([" SHOWCB RPL=R,AREA=WORDS,LENGTH=4,FIELDS=(RBA,ACB)", *CODES], "4 9"),
            ([" OPEN A", " MODCB ACB=A,STRNO=2", *CODES], "4 12"),
            ([" TESTCB ACB=R,STRNO=1,ERET=ERROR", " B FINISH", "ERROR BAL 9,SHOW"], "4 4"),
        ])

    def test_lists_laid_out_as_ibms_macros_do(self):
        def call(entry):
            return [" L 15,16", " L 15,256(,15)", " L 15,12(,15)", f" BAL 14,{entry}(,15)", *CODES]
        self.check([
            ([" LA 1,R", " LA 0,12", *call(80)], "0 12"), ([" SR 0,0", *call(76)], "0 12"),
            ([" LA 1,CLASH", *call(28)], "4 14"), ([" MVI OPTION+1,200", *call(28)], "4 3"),
            ([" MVI HEAD+1,9", *call(0)], "4 1"), ([" MVC HEAD,=X'D002'", *call(0)], "4 2"),
            ([" LA 1,METHOD", " SR 0,0", *call(28)], "0 0"), ([" LA 1,ENDLESS", *call(0)], "4 3"),
        ], DATA + "\nCLASH DC A(HEAD,OPTION+X'80000000')\nHEAD DC X'C002',H'0',A(R)\n"
                  "OPTION DC H'52,2',X'0C000000',2F'0'\nGOOD DC X'C002',H'0',A(R)\n"
                  "METHOD DC A(GOOD),A(*+4+X'80000000'),H'64,0',X'80000000'\n"
                  "LENGTH DC H'53,0',F'1'\nENDLESS DC A(GOOD),300A(LENGTH)")

    def test_mappings(self):
        offsets = dict(ACBERFLG=49, ACBDEB=45, ACBAMAX=72, RPLERRCD=15, RPLRLEN=48, RPLDDDD=64,
                       RPLERMSA=72, EXLLERP=16, EXLJRNF=30)
        self.check([([f" LA 0,{name}-IFG{name[:3].replace('EXL', 'EXLST')}", " SR 15,15", *CODES],
                     f"0 {offset}") for name, offset in offsets.items()],
                   " IFGACB\n IFGRPL\n IFGEXLST")

    def test_mistakes_in_the_source(self):
        for statement, words in (
            (" RPL OPTCD=(SEQ,DIR)", "both SEQ and DIR"), (" ACB MACRF=INPUT", "INPUT is not"),
            (" SHOWCB RPL=R,AREA=WORDS,LENGTH=4,FIELDS=NLOGR", "NLOGR is not"),
            (" MODCB RPL=R,RECLEN=(3),MF=L", "must be a constant"), (" GENCB AM=VSAM", "BLK="),
            (" MODCB RPL=R,RECLEN=1,MF=G", "MF= is"), (" ACB DDNAME=NINELETTERS", "longer"),
        ):
            with self.subTest(statement):
                self.write("p.asm", source([statement], DATA))
                self.assertIn(words, self.s370("asm", "p.asm", status=8).stderr)


if __name__ == "__main__":
    unittest.main()
