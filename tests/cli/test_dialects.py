"""What each dialect refuses, and how a macro that is not built in is reported."""

import json
import unittest

from support import CliTest


def program(*statements):
    lines = ["MAIN     CSECT", "         USING MAIN,15", *statements, "         END"]
    return "\n".join(lines) + "\n"


class AssemblyTest(CliTest):
    def errors(self, source, *options):
        self.write("p.asm", source)
        result = self.s370("asm", "p.asm", "--diagnostics", "json", *options, status=None)
        return [message for message in json.loads(result.stderr)["diagnostics"]
                if message["level"] == "error"]


class Refusals(AssemblyTest):
    def refuses(self, dialects, statements, cause):
        source = program(*statements)
        self.assertEqual(self.errors(source), [])
        for dialect in dialects.split():
            with self.subTest(dialect=dialect, statement=statements[0]):
                errors = self.errors(source, "--dialect", dialect)
                self.assertEqual([error["line"] for error in errors], [3], errors)
                self.assertIn(cause, errors[0]["message"])

    def test_instructions_of_other_systems(self):
        self.refuses("hlasm xf", ["         XPRNT MAIN,8"], "an instruction of ASSIST")
        self.refuses("xf assist pc370", ["         LHI   1,5"], "later than System/370")

    def test_macros_of_other_systems(self):
        self.refuses("hlasm xf", ["         SUBEXIT", "         SUBEXIT"], "a macro of z390")
        self.refuses("hlasm xf", ["         XSAVE SA=NO"], "a macro of ASSIST")
        self.refuses("xf", ["         STORAGE OBTAIN,LENGTH=8"], "a macro of z/OS")

    def test_language_later_than_xf(self):
        self.refuses("xf", ["NINELONGS DS   F"], "8 characters")
        self.refuses("xf", ["A_B      DS    F"], "no underscore")
        self.refuses("xf", ["         B     main"], "small letters")
        self.refuses("xf", ["MAIN     AMODE 24"], "does not have AMODE")
        self.refuses("xf", ["OLD      USING MAIN,3"], "no labeled USING")
        self.refuses("xf", ["         DC    FD'1'"], "type FD")

    def test_operands_later_than_xf(self):
        self.refuses("xf", ["         ORG   *,8"], "operand 8 on ORG")
        self.refuses("xf", ["R1       EQU   1,,,,GR"], "operand GR on EQU")
        self.refuses("xf", ["         PRINT NOGEN,NOPRINT"], "operand NOPRINT on PRINT")
        self.refuses("xf", ["         PUSH  ACONTROL"], "operand ACONTROL on PUSH")
        self.refuses("xf", ["         DC    X'01 02'"], "no blank in a number")
        self.refuses("xf", ["         DC    F'U1'"], "no U in a number")
        self.refuses("xf", ["         USING (MAIN,MAIN+8),3"], "no end address")
        self.refuses("xf", ["         USING MAP,MAIN", "         L     1,MAP", "MAP      DSECT"],
                     "no dependent USING")

    def test_xf_lacks_the_last_instructions_of_system_370(self):
        self.refuses("xf", ["         BASR  12,0"], "newer than Assembler XF")
        self.write("site/BASR.mac", " MACRO\n BASR &A,&B\n BALR &A,&B\n MEND\n")
        source = program("         BASR  12,0")
        self.assertEqual(self.errors(source, "--dialect", "xf", "-I", "site"), [])

    def test_xf_does_not_warn_of_overlapping_usings(self):
        self.write("p.asm", program("         USING MAIN+2,14"))
        self.assertIn("ASMA303W", self.s370("asm", "p.asm").stderr)
        self.assertEqual(self.s370("asm", "p.asm", "--dialect", "xf").stderr, "")

    def test_those_warnings_do_not_make_a_job_for_xf_bypass_a_step(self):
        source = "P CSECT\n USING P,12\n USING P+2,11\n LA 15,7\n BR 14\n END\n"
        self.write("j.jcl", f"//J JOB COND=(0,NE)\n//S EXEC ASMFCLG\n//ASM.SYSIN DD *\n{source}")
        self.assertIn("ASMA303W", self.s370("run", "j.jcl", status=7).stderr)
        remark = " GETMAIN R,LV=8".ljust(71) + "X\n" + " " * 15 + "SP=1\n"
        source = f"P CSECT\n LR 12,15\n USING P,12\n{remark} LA 15,7\n BR 14\n END\n"
        self.write("j.jcl", f"//J JOB COND=(0,NE)\n//S EXEC ASMFCLG\n//ASM.SYSIN DD *\n{source}")
        self.assertIn("ASMA432W", self.s370("run", "j.jcl", status=7).stderr)

    def test_ibm_has_no_record_format_for_text(self):
        self.write("p.asm", program(
            " DROP 15", " LR 12,15", " USING MAIN,12", " LR 11,14", " LA 13,SAVE",
            " OPEN (OUT,(OUTPUT))", " PUT OUT,LINE", " CLOSE (OUT)", " SR 15,15", " BR 11",
            "SAVE DS 18F", "LINE DC X'0CC1'",
            "OUT DCB DDNAME=OUT,DSORG=PS,MACRF=PM,RECFM=FT,LRECL=2"))
        self.assertEqual(self.s370("run", "p.asm").stdout, "\fA\n")
        for dialect in "hlasm", "xf":
            self.assertEqual(self.s370("run", "p.asm", "--dialect", dialect).stdout, ".A\n")

    def test_what_a_system_has_is_accepted(self):
        source = program("         DC    C'small letters'   and remarks", "         WTO   'Hello'")
        for dialect in "hlasm", "xf", "z390":
            self.assertEqual(self.errors(source, "--dialect", dialect), [], dialect)

    def test_the_toolkit_must_be_copied(self):
        condition = ["         IF    (LTR,1,1,Z)", "         ENDIF"]
        self.refuses("hlasm", condition, "only after COPY ASMMSP")
        copied = program("         COPY  ASMMSP", *condition)
        self.assertEqual(self.errors(copied, "--dialect", "hlasm"), [])

    def test_a_site_may_have_the_missing_operation_as_a_macro(self):
        self.write("site/XPRNT.mac", "         MACRO\n         XPRNT &A,&B\n         MEND\n")
        source = program("         XPRNT MAIN,8")
        self.assertEqual(self.errors(source, "--dialect", "hlasm", "-I", "site"), [])

    def test_bad_choices(self):
        self.write("p.asm", program())
        self.assertIn("hlasm, xf", self.s370("run", "p.asm", "--dialect=gas", status=125).stderr)
        both = self.s370("run", "p.asm", "--dialect=xf", "--assist", status=125)
        self.assertIn("different systems", both.stderr)


class MissingMacros(AssemblyTest):
    def test_each_is_named_once_and_what_follows_is_counted(self):
        errors = self.errors("\n".join([
            "MAIN     CEEENTRY PPA=MAINPPA",
            "         L     2,COUNT",
            "         ST    R2,CEEDSALWS",
            "         EXEC  CICS SEND",
            "         EXEC  CICS RETURN",
            "         L     3,CUONT",
            "COUNT    DS    F",
            "         END\n"]))
        self.assertEqual([error["line"] for error in errors], [1, 4, 6])
        self.assertIn("Language Environment", errors[0]["message"])
        self.assertIn("not shown: 3 errors", errors[0]["hints"][-1])
        self.assertIn("EXEC CICS", errors[1]["message"])
        self.assertEqual(errors[2]["hints"], ["did you mean COUNT?"])

    def test_one_that_defines_nothing_hides_nothing(self):
        errors = self.errors(program("         RACROUTE REQUEST=AUTH", "         L     2,NOWHERE"))
        self.assertEqual([error["id"] for error in errors], ["ASMA057E", "ASMA044E"])
        self.assertIn("RACF", errors[0]["message"])

    def test_a_misspelling_is_still_one(self):
        errors = self.errors(program("         GETMIAN R,LV=8"))
        self.assertIn("did you mean GETMAIN?", errors[0]["hints"])


if __name__ == "__main__":
    unittest.main()
