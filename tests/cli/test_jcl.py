"""Jobs: their data sets, what they are refused for, and their exit status."""

import os
import unittest

from support import CliTest

BUILD = """\
//TEST     JOB
//BUILD    EXEC ASMACL
//C.SYSIN  DD *
COPYIT   CSECT
         LR    12,15
         USING COPYIT,12
         LR    11,14
         OPEN  (IN,INPUT,OUT,OUTPUT)
NEXT     GET   IN
         PUTX  OUT,IN
         B     NEXT
DONE     SR    15,15
         BR    11
IN       DCB   DSORG=PS,DDNAME=SYSIN,MACRF=GL,EODAD=DONE
OUT      DCB   DSORG=PS,DDNAME=SYSPRINT,MACRF=PM
         END
//L.SYSLMOD DD DSN=&&LIB(COPYIT)
"""
NEXT_LINE = BUILD.count("\n") + 1


def copy_step(source="*\nDATA", target="SYSOUT=*"):
    return f"//COPY EXEC PGM=COPYIT\n//SYSPRINT DD {target}\n//SYSIN DD {source}\n"


class JobTest(CliTest):
    def job(self, text, *words, **more):
        self.write("job/test.jcl", text)
        return self.s370("run", "job/test.jcl", *words, **more)

    def read(self, name):
        return (self.folder / name).read_text()

    def refusal(self, statements):
        """The message for a job that would print something, if any of it ran."""
        result = self.job(BUILD + copy_step() + statements, status=125)
        self.assertEqual(result.stdout, "")
        return result.stderr


class DataSets(JobTest):
    def test_names_are_found_beside_the_job_or_under_datasets(self):
        self.write("job/my.data/one", "BESIDE\n")
        self.write("sets/MY.DATA/ONE", "UNDER\n")
        job = BUILD + copy_step("DSN=MY.DATA(ONE),DISP=SHR")
        self.assertEqual(self.job(job).stdout, "BESIDE\n")
        self.assertEqual(self.job(job, "--datasets", "sets").stdout, "UNDER\n")

    def test_each_missing_data_set_shows_both_remedies(self):
        errors = self.refusal(copy_step("DSN=A.B(C),DISP=SHR") + copy_step("DSN=D.E,DISP=OLD"))
        self.assertIn(f"test.jcl:{NEXT_LINE + 6}: data set A.B(C) is missing; add --dd SYSIN=PATH, "
                      "or put it at job/A.B/C", errors)
        self.assertIn("job/D.E", errors)

    def test_dispositions(self):
        self.job(BUILD + copy_step("*\nONE", "DSN=KEPT,DISP=(NEW,CATLG)")
                 + copy_step("*\nTWO", "DSN=KEPT,DISP=MOD")
                 + copy_step("DSN=KEPT,DISP=SHR", "DSN=LIB(A),DISP=(,KEEP)")
                 + copy_step(target="DSN=SCRATCH") + copy_step(target="DSN=PASSED,DISP=(NEW,PASS)"))
        self.assertEqual(self.read("job/LIB/A"), "ONE\nTWO\n")
        self.assertEqual(sorted(os.listdir(self.folder / "job")), ["KEPT", "LIB", "test.jcl"])
        self.assertIn("exists", self.refusal(copy_step(target="DSN=KEPT,DISP=(NEW,CATLG)")))
        self.job(BUILD + "//CLEAR EXEC PGM=IEFBR14\n//A DD DSN=KEPT,DISP=(MOD,DELETE)\n"
                 "//B DD DSN=LIB,DISP=(OLD,DELETE)\n//C DD DSN=TEST.JCL,DISP=(OLD,DELETE)\n"
                 + copy_step(target="DSN=KEPT,DISP=(NEW,CATLG)"))
        self.assertEqual(self.read("job/KEPT"), "DATA\n")
        self.assertEqual(sorted(os.listdir(self.folder / "job")), ["KEPT", "test.jcl"])

    def test_a_load_module_outlives_its_job(self):
        self.job(BUILD.replace("&&LIB(COPYIT)", "MY.LOAD(COPYIT),DISP=(NEW,CATLG)"))
        result = self.job("//RUN JOB\n//JOBLIB DD DSN=MY.LOAD,DISP=SHR\n" + copy_step())
        self.assertEqual(result.stdout, "DATA\n")

    def test_nothing_outside_the_folder_is_reached(self):
        secret = self.write("secret", "SECRET\n")
        (self.folder / "job").mkdir()
        os.symlink(secret, self.folder / "job" / "LINK")
        os.symlink(self.folder, self.folder / "job" / "UP")
        for name in ["../secret", "'../secret'", f"'{secret}'", "..(SECRET)", "LINK", "UP(SECRET)"]:
            self.refusal(copy_step(f"DSN={name},DISP=SHR"))
            self.job(BUILD + copy_step(target=f"DSN={name},DISP=(MOD,KEEP)"), status=125)
        self.assertIn("PATH=", self.refusal(copy_step(f"PATH='{secret}'")))
        self.assertEqual(secret.read_text(), "SECRET\n")

    def test_dd_options_reach_the_program_and_not_the_assembler(self):
        self.write("data", "GIVEN\n")
        self.write("out", "STALE\n")
        result = self.job(BUILD + copy_step() + copy_step(), "--dd", "SYSIN=data",
                          "--dd", "SYSPRINT=out", "--listing", "listing")
        self.assertEqual((result.stdout, self.read("out")), ("", "GIVEN\nGIVEN\n"))
        self.assertIn("COPYIT   CSECT", self.read("listing"))

    def test_dd_sysin_supplies_the_missing_part_of_the_source(self):
        self.write("tail.asm", "         BR    14\n         END\n")
        self.job("//A JOB\n//B EXEC PGM=ASSIST\n//SYSIN DD *\n         LA    15,3\n"
                 "// DD DSN=COURSE.DRIVER,DISP=SHR\n", "--dd", "SYSIN=tail.asm", status=3)


class Refusals(JobTest):
    def test_what_cannot_be_honoured_is_named_and_nothing_runs(self):
        for statements, message in [
            ("//S EXEC PGM=IEHMOVE\n", "program IEHMOVE"),
            ("//S EXEC COBUCLG\n//COB.SYSIN DD *\n", "procedure COBUCLG"),
            ("// INCLUDE MEMBER=X\n", "no library of JCLLIB"),
            ("// XMIT DEST=THERE\n", "XMIT is not"),
            ("//S EXEC PGM=IEFBR14,PRAM=1\n", "did you mean PARM="),
            ("//S EXEC PGM=IEFBR14,COND=(4,XX)\n", "(4,XX)"),
            ("//S EXEC PGM=IEFBR14,COND=(4,LT,NOSTEP)\n", "NOSTEP"),
            ("//S EXEC PGM=IEFBR14,PARM='OPEN\n", "unfinished"),
            ("//S EXEC PGM=IEFBR14,\n//A DD DUMMY\n", "unfinished"),
            ("//S EXEC PGM=ASMA90\n", "needs a DD SYSIN"),
            ("//S EXEC ASMFCLG,PARM.RUN=1\n", "no step RUN"),
            ("//A DD DSN=&&NEVER,DISP=OLD\n", "no earlier step creates &&NEVER"),
            ("//A DD DSN=&HLQ..DATA,DISP=OLD\n", "no SET"),
            ("//A DD DSN=A.B(+1),DISP=(NEW,CATLG)\n", "not a generation data group"),
            ("//A DD DSN=A,DISP=SHARE\n", "DISP=SHARE"),
            ("//A DD DUMMY,DCB=(LRECL=X)\n", "LRECL=X"),
            ("//A DD DSN=" + "A." * 30 + "LONG\n", "column 71"),
            ("// IF RC = THEN\n//S EXEC PGM=IEFBR14\n// ENDIF\n", "a number"),
            ("// IF RC = 0 THEN\n", "no ENDIF"),
            ("// ELSE\n", "no IF"),
        ]:
            with self.subTest(statements):
                errors = self.refusal(statements)
                self.assertIn(f"test.jcl:{NEXT_LINE + 4}: ", errors)
                self.assertIn(message, errors)

    def test_limits_are_named(self):
        for statements in ["//P PROC\n// EXEC P\n// PEND\n// EXEC P\n",
                           "// SET A=XXXX\n" + "// SET A=&A&A\n" * 40,
                           "// EXEC PGM=IEFBR14\n" * 300,
                           "// IF RC = 0 THEN\n" * 20]:
            self.assertIn("limit", self.refusal(statements))

    def test_errors_of_assembly_or_link_stop_the_program(self):
        for line, message in [("         BAD", "test.jcl:5:"), ("         DC    V(GONE)", "GONE")]:
            result = self.job(BUILD.replace("         LR    12,15", line) + copy_step(), status=125)
            self.assertIn(message, result.stderr)


class Assembling(JobTest):
    def test_asm_gives_the_deck_of_the_source_in_a_job(self):
        self.write("job.txt", BUILD + "//OTHER EXEC PGM=IEHMOVE\n")
        self.write("plain.asm", "".join(BUILD.splitlines(keepends=True)[3:-1]))
        for name in ["job.txt", "plain.asm"]:
            self.s370("asm", name, "-o", name + ".obj", "--clock", "0", "--dialect", "hlasm")
        self.assertEqual((self.folder / "job.txt.obj").read_bytes(),
                         (self.folder / "plain.asm.obj").read_bytes())


if __name__ == "__main__":
    unittest.main()
