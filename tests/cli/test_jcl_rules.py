"""The rules of the JCL Reference: operands, overrides, symbols, references and continuation."""

import unittest

from support import CliTest

# SHOWPARM prints its PARM in brackets. SHOWDCB prints the RECFM, LRECL and BLKSIZE that DD IN
# opens with, in hexadecimal, and then its records.
BUILD = """\
//BUILD    EXEC ASMACL
//C.SYSIN  DD *
SHOWPARM CSECT
         LR    12,15
         USING SHOWPARM,12
         L     2,0(,1)
         LH    3,0(,2)
         EX    3,MOVE
         LA    3,TEXT(3)
         MVI   0(3),C'>'
         WTO   MF=(E,LIST)
         SR    15,15
         BR    14
MOVE     MVC   TEXT(0),2(2)
LIST     DC    H'65,0',C'<'
TEXT     DC    CL60' '
         DROP  12
SHOWDCB  CSECT
         LR    12,15
         USING SHOWDCB,12
         LR    11,14
         OPEN  (IN)
         MVC   FORMAT(1),IN+36
         MVC   FORMAT+1(2),IN+82
         MVC   FORMAT+3(2),IN+62
         UNPK  LINE(11),FORMAT(6)
         NC    LINE,=10X'0F'
         TR    LINE,DIGITS
NEXT     WTO   MF=(E,SHOWN)
         GET   IN
         MVC   LINE,0(1)
         B     NEXT
DONE     SR    15,15
         BR    11
IN       DCB   DDNAME=IN,DSORG=PS,MACRF=GL,EODAD=DONE
SHOWN    DC    H'14,0'
LINE     DS    CL10
         DS    C
FORMAT   DS    XL6
DIGITS   DC    C'0123456789ABCDEF'
         LTORG
         END
//L.SYSIN  DD *
  ALIAS SHOWDCB
  NAME SHOWPARM
"""
SHOW_DCB = "//SHOW EXEC PGM=SHOWDCB\n"


def marked(line):
    return line.ljust(71) + "X\n"


def returning(name, code):
    return f"{name} CSECT\n LA 15,{code}\n BR 14\n END\n"


class RulesTest(CliTest):
    def job(self, statements, *words, head="//TEST JOB\n", **more):
        self.write("test.jcl", head + BUILD + statements)
        return self.s370("run", "test.jcl", *words, **more)

    def printed(self, statements, *words, **more):
        return self.job(statements, *words, **more).stdout.split("\n")[:-1]

    def attributes(self, statements):
        """RECFM in hexadecimal, LRECL and BLKSIZE."""
        shown = self.printed(statements)[0]
        return shown[:2], int(shown[2:6], 16), int(shown[6:], 16)


class Parm(RulesTest):
    def test_quotes_and_parentheses(self):
        parms = {"(RED,'A=1 2','IT''S')": "RED,A=1 2,IT'S", "('ONE')": "ONE", "(A,,B,)": "A,,B,",
                 "(A,(B,C))": "A,(B,C)", "'(A,''B'')'": "(A,'B')", "('A&&B')": "A&B", "()": ""}
        steps = "".join(f"// EXEC PGM=SHOWPARM,PARM={parm}\n" for parm in parms)
        self.assertEqual(self.printed(steps), [f"<{text}>" for text in parms.values()])

    def test_parmdd_joins_records_without_their_numbers(self):
        records = "ONE, TWO&&".ljust(72) + "00000100\n\n THREE\n"
        self.assertEqual(self.printed("// EXEC PGM=SHOWPARM,PARMDD=P\n//P DD *\n" + records),
                         ["<ONE, TWO& THREE>"])

    def test_parmdd_overrides_the_parm_of_a_procedure(self):
        procedure = "//P PROC\n//S EXEC PGM=SHOWPARM,PARM=OLD\n// PEND\n"
        self.assertEqual(self.printed(procedure + "// EXEC P,PARMDD.S=IN\n//S.IN DD *\nNEW\n"),
                         ["<NEW>"])

    def test_parmdd_needs_its_dd_and_no_parm(self):
        for operands, message in [("PARMDD=P", "needs a DD P"), ("PARMDD=P,PARM=1", "not both")]:
            result = self.job(f"// EXEC PGM=SHOWPARM,{operands}\n", status=125)
            self.assertIn(message, result.stderr)


class Symbols(RulesTest):
    def test_a_blank_ends_the_operands_unless_it_is_quoted(self):
        result = self.job("// SET P='A B',Q='C   '\n// EXEC PGM=SHOWPARM,PARM=&P\n"
                          "// EXEC PGM=SHOWPARM,PARM='&P'\n// EXEC PGM=SHOWPARM,PARM=&Q\n")
        self.assertEqual(result.stdout.split("\n"), ["<A>", "<A B>", "<C>", ""])
        self.assertEqual(result.stderr.count("ends the operands"), 1)

    def test_one_that_the_procedure_lacks_is_reported(self):
        result = self.job("//P PROC A=1\n// EXEC PGM=SHOWPARM,PARM=&A\n// PEND\n"
                          "// EXEC P,A=2,B=3,REGION=0M\n")
        self.assertEqual(result.stdout, "<2>\n")
        self.assertRegex(result.stderr, r"^[^\n]*B= is ignored[^\n]*\n$")

    def test_include_brings_statements_from_a_library(self):
        self.write("MY.JCL/NAMES", "// SET WHO=ANN\n")
        self.write("MY.JCL/AGAIN", "// INCLUDE MEMBER=AGAIN\n")
        head = "//TEST JOB\n// JCLLIB ORDER=MY.JCL\n"
        self.assertEqual(self.printed("// INCLUDE MEMBER=NAMES\n// EXEC PGM=SHOWPARM,PARM=&WHO\n",
                                      head=head), ["<ANN>"])
        self.assertIn("limit", self.job("// INCLUDE MEMBER=AGAIN\n", head=head, status=125).stderr)

    def test_mbr_names_the_source_and_the_load_module(self):
        self.write("Z1.SOURCE/SEVEN", "SEVEN CSECT\n LA 15,7\n BR 14\n END\n")
        (self.folder / "Z1.LOAD").mkdir()
        self.write("build.jcl", "//A JOB USER=Z1\n// EXEC ASMACL,MBR=SEVEN\n")
        self.write("run.jcl", "//B JOB\n// EXEC PGM=SEVEN\n//STEPLIB DD DSN=Z1.LOAD,DISP=SHR\n")
        self.assertEqual(self.s370("run", "build.jcl").stderr, "")
        self.s370("run", "run.jcl", status=7)


class Attributes(RulesTest):
    def test_an_override_changes_only_what_it_names(self):
        inside, outside = "DCB=(RECFM=F,LRECL=40,BLKSIZE=400)", "RECFM=F,LRECL=40,BLKSIZE=400"
        for original, override, expected in [
            (inside, "DCB=BLKSIZE=800", ("80", 40, 800)),
            (inside, "LRECL=20", ("80", 20, 400)),
            (outside, "DCB=(RECFM=FB,LRECL=20)", ("90", 20, 400)),
            (inside, "DCB=(BLKSIZE=)", ("80", 40, 40)),
            (inside, "DUMMY,DCB=BUFNO=2", ("80", 40, 400)),
            (inside, "SYSOUT=", ("80", 40, 400)),
        ]:
            with self.subTest(override):
                self.assertEqual(self.attributes(
                    f"//P PROC\n{SHOW_DCB}//IN DD DUMMY,{original}\n// PEND\n// EXEC P\n"
                    f"//SHOW.IN DD {override}\n"), expected)

    def test_they_are_copied_from_a_model(self):
        model = ("//MAKE EXEC PGM=IEFBR14\n"
                 "//M DD DSN=MODEL,DISP=(NEW,PASS),DCB=(RECFM=F,LRECL=40,BLKSIZE=400)\n")
        for operands, expected in [
            ("DCB=*.MAKE.M", ("80", 40, 400)), ("DCB=(MODEL,LRECL=20)", ("80", 20, 400)),
            ("REFDD=*.MAKE.M", ("80", 40, 40)), ("LIKE=MODEL,RECFM=FB", ("90", 40, 40)),
            ("RECFM=FB,LRECL=64,BLKSIZE=8K", ("90", 64, 8192)),
            ("RECFM=VBS,LRECL=X,BLKSIZE=800", ("58", 32760, 800)),
        ]:
            with self.subTest(operands):
                self.assertEqual(
                    self.attributes(f"{model}{SHOW_DCB}//IN DD DUMMY,{operands}\n"), expected)

    def test_like_a_library_makes_a_library(self):
        self.write("OLD.LIB/A", "")
        self.job("// EXEC PGM=IEFBR14\n//A DD DSN=NEW.LIB,DISP=(,CATLG),LIKE=OLD.LIB\n")
        self.assertTrue((self.folder / "NEW.LIB").is_dir())

    def test_a_misspelt_subparameter_is_reported(self):
        self.assertIn("did you mean LRECL?", self.job("//A DD DUMMY,DCB=LRCL=9\n").stderr)


class Ddname(RulesTest):
    def records(self, statements):
        return self.printed(SHOW_DCB + statements)[1:]

    def test_without_a_later_dd_it_is_a_dummy(self):
        self.assertEqual(self.records("//IN DD DDNAME=CARDS\n"), [])
        self.assertEqual(self.records("//CARDS DD *\nONE\n//IN DD DDNAME=CARDS\n"), [])
        self.assertEqual(self.records("//IN DD *\nONE\n// DD DDNAME=NONE\n// DD *\nTWO\n"), ["ONE"])

    def test_chains_and_concatenations(self):
        chain = "//IN DD DDNAME=A\n//A DD DDNAME=B\n//B DD *\nONE\n"
        self.assertEqual(self.records(chain), ["ONE"])
        both = "//A DD *\nONE\n// DD *\nTWO\n"
        self.assertEqual(self.records("//IN DD DDNAME=A\n" + both), ["ONE", "TWO"])
        self.assertEqual(self.records("//IN DD DDNAME=A\n//OTHER DD DUMMY\n" + both), ["ONE"])

    def test_its_block_size_is_kept(self):
        self.assertEqual(self.attributes(SHOW_DCB + "//IN DD DDNAME=A,DCB=BLKSIZE=400\n"
                                         "//A DD DUMMY,RECFM=FB,LRECL=40\n"), ("90", 40, 400))


class Cards(RulesTest):
    def test_a_comment_is_continued_from_column_72(self):
        result = self.job(marked("// IF RC = 0 THEN  A REMARK") + "//   THAT GOES ON\n"
                          + marked(SHOW_DCB.strip() + " SO") + marked("//  IF NEED BE")
                          + "// DOES THIS\n" + marked("//IN DD *") + "// AND THIS\nONE\n"
                          + marked("// ENDIF") + "// AND THIS\n")
        self.assertEqual((result.stdout.split()[1:], result.stderr), (["ONE"], ""))

    def test_a_statement_that_it_would_swallow_is_reported(self):
        first, second = "// EXEC PGM=SHOWPARM,PARM=1 ", "// EXEC PGM=SHOWPARM,PARM=2\n"
        for line, output in [(marked(first), "<1>\n"), (first + "REMARK" * 9 + "\n", "<1>\n<2>\n")]:
            result = self.job(line + second)
            self.assertEqual(result.stdout, output)
            self.assertIn("column 72", result.stderr)

    def test_a_pasted_job_runs(self):
        job = ("//TEST JOB\n" + BUILD + "// EXEC PGM=SHOWPARM,PARM=\u2018A B\u2019\n" + SHOW_DCB
               + "//IN DD *\nONE TWO\n")
        self.write("test.jcl", job.replace(" ", "\u00a0"))
        lines = self.s370("run", "test.jcl").stdout.split("\n")
        self.assertEqual((lines[0], lines[2]), ("<A B>", "ONE TWO"))

    def test_an_empty_line_does_not_end_a_statement(self):
        self.assertEqual(self.printed("// EXEC PGM=SHOWPARM,\n\n//  PARM=A\n"), ["<A>"])

    def test_a_continuation_without_its_comma_is_explained(self):
        result = self.job("//A DD DSN=A.B\n//  DISP=SHR\n", status=125)
        self.assertIn("must end with a comma", result.stderr)

    def test_blanks_before_the_slashes_are_explained(self):
        job = "//TEST JOB\n" + BUILD
        for text, message in [(" " + job, "this statement is shifted"),
                              ("  " + job.replace("\n", "\n  "), "the job is shifted")]:
            self.write("test.jcl", text)
            self.assertIn(message, self.s370("run", "test.jcl", status=125).stderr)
        result = self.job(SHOW_DCB + "//IN DD *\n //OUT DD SYSOUT=*\n")
        self.assertIn("not in column 1", result.stderr)


class Operands(RulesTest):
    def test_ordinary_ones_are_accepted_in_silence(self):
        result = self.job(
            "// EXEC PGM=SHOWPARM,REGIONX=(1M,1G),CCSID=37,ROLL=(NO,NO)\n"
            "//STEPCAT DD DSN=CATALOG,DISP=SHR\n//A DD DYNAM\n//B DD SYSOUT=A,BURST=N,TERM=TS\n"
            "//C DD UNIT=TAPE,BLKSIZE=1M,DEN=4,OPTCD=Q,PROTECT=YES\n",
            head="//TEST JOB TYPRUN=HOLD\n//JOBCAT DD DSN=ONE,DISP=SHR\n// DD DSN=TWO,DISP=SHR\n")
        self.assertEqual((result.stdout, result.stderr), ("<>\n", ""))

    def test_a_scan_runs_nothing(self):
        self.assertEqual(self.printed("// EXEC PGM=SHOWPARM\n", head="//A JOB TYPRUN=SCAN\n"), [])
        self.job("// EXEC PGM=NONE\n", head="//A JOB TYPRUN=SCAN\n", status=125)

    def test_restart_passes_over_earlier_steps(self):
        steps = "//OLD EXEC PGM=NONE\n"
        self.assertEqual(self.printed("// EXEC PGM=SHOWPARM\n",
                                      head="//A JOB RESTART=BUILD.C\n" + steps), ["<>"])
        self.assertIn("no such step", self.job("", head="//A JOB RESTART=X\n", status=125).stderr)

    def test_a_dd_option_that_nothing_opens_is_reported(self):
        result = self.job(SHOW_DCB + "//IN DD DUMMY\n//IDLE DD DUMMY\n", "--dd", "NI=dummy",
                          "--dd", "IDLE=dummy", "--dd", "SYSUDUMP=dummy")
        self.assertRegex(result.stderr, r"^[^\n]*--dd NI had no effect[^\n]*did you mean IN\?\n$")


class Tools(CliTest):
    SECTIONS = ("A CSECT\n USING A,15\n L 1,=V(B)\n SR 1,15\n SRA 1,3\n LPR 15,1\n BR 14\n LTORG\n"
                " ORG A+32\nB CSECT\n DS XL8\nC CSECT\n DS XL16\n END A\n")

    def run_job(self, control, status, assembler="ASMBLR", linker="HEWLKED"):
        self.write("t.jcl", f"//T JOB\n// EXEC PGM={assembler}\n//SYSGO DD DSN=&&O,DISP=(,PASS)\n"
                   f"//SYSIN DD *\n{self.SECTIONS}//L EXEC PGM={linker}\n"
                   f"//SYSLIN DD DSN=&&O,DISP=OLD\n// DD *\n{control}"
                   "//SYSLMOD DD DSN=&&M(M),DISP=(,PASS)\n// EXEC PGM=*.L.SYSLMOD\n")
        return self.s370("run", "t.jcl", status=status).stderr

    def messages(self, step, source="", *words):
        self.write("t.jcl", f"//T JOB\n// EXEC {step}\n//SYSIN DD *\n{source} END\n")
        return self.s370("asm", "t.jcl", *words).stderr

    def test_order_and_page_place_sections(self):
        """The return code is the distance between A and B, in doublewords."""
        self.run_job("", 4)
        self.run_job(" ORDER B\n", 1, linker="IEWLF128")
        self.run_job(marked(" ORDER B,") + "               C\n", 3, assembler="IEV90")
        self.run_job(" ORDER C\n ORDER A,B(P)\n", 123)
        self.run_job(" PAGE B\n", 123)
        self.assertIn("ORDER names D", self.run_job(" ORDER D\n", 125))

    def test_a_called_module_is_not_the_entry_point(self):
        self.write("sub.asm", "SUB CSECT\n LA 15,1\n BR 14\n END\n")
        self.write("t.jcl", "//T JOB\n// EXEC ASMACLG\n//SYSIN DD *\n"
                   "MAIN CSECT\n LA 15,2\n BR 14\n DC V(SUB)\n END\n")
        self.s370("run", "t.jcl", "sub.asm", status=2)

    def test_the_link_procedure_takes_decks_from_sysin(self):
        self.write("a.asm", "A CSECT\n LA 15,6\n BR 14\n END\n")
        self.s370("asm", "a.asm", "-o", "A.OBJ")
        self.write("t.jcl", "//T JOB\n// EXEC LKEDG\n//LKED.SYSIN DD DSN=A.OBJ,DISP=SHR\n")
        self.s370("run", "t.jcl", status=6)

    def test_xf_reads_after_end_only_for_a_subroutine(self):
        job = ("//T JOB\n// EXEC ASMFCLG\n//SYSIN DD *\n"
               "A CSECT\n USING A,15\n L 15,=V(B)\n BR 15\n END\n")
        self.write("b.asm", returning("B", 6))
        self.write("t.jcl", job + returning("B", 5))
        self.assertIn("first END", self.s370("run", "t.jcl", status=5).stderr)
        self.s370("run", "t.jcl", "--dialect", "xf", status=125)
        self.write("t.jcl", job + "NOT SOURCE\n")
        self.assertEqual(self.s370("run", "t.jcl", "b.asm", status=6).stderr, "")

    def test_asmaopt_outranks_parm(self):
        self.write("t.jcl", "//T JOB\n// EXEC ASMACLG,PARM.C='SYSPARM(9),NOALIGN'\n//ASMAOPT DD *\n"
                   "* A comment\n NOXREF,   a remark\n SYSPARM(20)\n//SYSIN DD *\n"
                   "A CSECT\n LA 15,&SYSPARM+F-A\n BR 14\nF DS F\n END\n")
        self.s370("run", "t.jcl", status=26)

    def test_an_option_of_assembler_g_leaves_the_return_code_alone(self):
        self.write("t.jcl", "//T JOB\n// EXEC PGM=ASMGASM,PARM=FULLXREF\n//SYSIN DD *\n END\n")
        self.assertIn("FULLXREF", self.s370("run", "t.jcl").stderr)

    def test_the_parm_of_an_assembler_holds_its_options(self):
        self.assertEqual(self.messages("ASMFC,\n// PARM=(LOAD,NODECK,'LINECNT=55',NOMLOGIC)"), "")
        self.assertIn("NOSUCH", self.messages("ASMAC,PARM=(OBJECT,'XREF(SHORT)',NOSUCH)"))

    def test_the_assembler_implies_a_dialect(self):
        source = " MACRO\n SAY\n MNOTE 1,'<&SYSS370_DIALECT/&SYSS370_STRICT>'\n MEND\n SAY\n"
        for step, shown in [("ASMAC", "<HLASM/0>"), ("HLASMC", "<HLASM/0>"), ("ASMC", "</0>"),
                            ("ASMFC", "<XF/0>"), ("PGM=ASMBLR", "<XF/0>")]:
            self.assertIn(shown, self.messages(step, source))
        self.assertIn("<HLASM/1>", self.messages("ASMFC", source, "--dialect", "hlasm"))


class Calls(CliTest):
    """MAIN returns what SUB does, or 9 if the address of SUB is 0."""

    MAIN = ("MAIN CSECT\n USING MAIN,15\n ICM 15,15,=V(SUB)\n BNZR 15\n LA 15,9\n BR 14\n END\n")

    def setUp(self):
        super().setUp()
        for member, code in [("ONE/SUB", 1), ("TWO/SUB", 2), ("TWO/OTHER", 3)]:
            self.write(member, "")
            self.write("s.asm", returning(member[4:], code))
            self.s370("asm", "s.asm", "-o", member)

    def run_job(self, status, control="", parm="", syslib="ONE"):
        self.write("t.jcl", f"//T JOB\n// EXEC ASMACLG,PARM.L='{parm}'\n//SYSIN DD *\n{self.MAIN}"
                   f"//L.SYSLIB DD DSN={syslib},DISP=SHR\n//L.TWO DD DSN=TWO,DISP=SHR\n"
                   f"//L.SYSLMOD DD DSN=TWO(MAIN),DISP=SHR\n//L.SYSIN DD *\n{control}")
        return self.s370("run", "t.jcl", status=status).stderr

    def test_library_directs_or_prevents_a_call(self):
        for control, status in [("", 1), (" LIBRARY TWO(SUB)\n", 2), (" LIBRARY TWO(X)\n", 1),
                                (" LIBRARY TWO\n", 2), (" LIBRARY (SUB)\n", 9),
                                (" LIBRARY *(X,SUB)\n", 9), (" LIBRARY NONE(SUB)\n", 125)]:
            with self.subTest(control):
                self.run_job(status, control)

    def test_change_renames_in_the_next_module(self):
        self.run_job(3, " CHANGE OTHER(SUB)\n INCLUDE TWO(OTHER)\n")
        self.run_job(2, " CHANGE SUB(X)\n INCLUDE TWO(OTHER)\n INCLUDE TWO(SUB)\n")
        self.assertIn("OLD(NEW)", self.run_job(125, " CHANGE SUB\n"))

    def test_ncal_leaves_a_name_for_a_later_link(self):
        self.run_job(125, syslib="NONE")
        errors = self.run_job(9, parm="LIST,NCAL", syslib="NONE")
        self.assertEqual(errors.count("no module defines SUB"), 1)
        self.write("t.jcl", "//T JOB\n// EXEC PGM=MAIN\n//STEPLIB DD DSN=TWO,DISP=SHR\n")
        self.assertIn("no module defines SUB", self.s370("run", "t.jcl", status=9).stderr)
        self.write("t.jcl", "//T JOB\n// EXEC LKEDG\n//SYSLIB DD DSN=TWO,DISP=SHR\n"
                   "//SYSIN DD *\n INCLUDE SYSLIB(MAIN)\n")
        self.s370("run", "t.jcl", status=2)


if __name__ == "__main__":
    unittest.main()
