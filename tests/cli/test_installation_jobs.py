"""What installation jobs count on: several jobs in a file, the system's libraries, generations."""

import unittest

from support import CliTest


def returning(code):
    return f"P CSECT\n LA 15,{code}\n BR 14\n END\n"


def install(name, code, library="SYS2.LINKLIB"):
    return (f"//BUILD EXEC ASMFCL\n//SYSIN DD *\n{returning(code)}"
            f"//LKED.SYSLMOD DD DSN={library}({name}),DISP=SHR\n")


def write(text, target):
    return f"// EXEC PGM=IEBGENER\n//SYSUT2 DD {target}\n//SYSUT1 DD *\n{text}\n"


def say(text):
    return write(text, "SYSOUT=*")


def show(name):
    return f"// EXEC PGM=IEBGENER\n//SYSUT1 DD DSN={name},DISP=SHR\n//SYSUT2 DD SYSOUT=*\n"


class JobTest(CliTest):
    def job(self, text, *words, status=0):
        self.write("job.jcl", "//FIRST JOB\n" + text)
        return self.s370("run", "job.jcl", *words, status=status)

    def names(self):
        return sorted(path.name for path in self.folder.iterdir() if path.name[0].isupper())


class SeveralJobs(JobTest):
    def test_each_runs_whatever_the_codes_before_it(self):
        result = self.job(install("NINE", 9) + "// EXEC PGM=NINE\n//\n//* BETWEEN\n/*PRIORITY 1\n"
                          "//SECOND JOB COND=(0,NE)\n" + say("TWO") + "//THIRD JOB\n" +
                          say("THREE"), status=9)
        self.assertEqual(result.stdout, "TWO\nTHREE\n")

    def test_temporaries_and_procedures_end_with_their_job(self):
        for first, second, message in [
                (write("X", "DSN=&&T,DISP=(,PASS)"), show("&&T"), "no earlier step creates &&T"),
                ("//P PROC\n// EXEC PGM=IEFBR14\n// PEND\n// EXEC P\n", "// EXEC P\n", "known")]:
            result = self.job(f"{first}//SECOND JOB\n{second}//THIRD JOB\n{say('NO')}", status=125)
            self.assertIn(message, result.stderr)
            self.assertIn("the jobs from here on are not run", result.stderr)
            self.assertEqual(result.stdout, "")

    def test_the_instruction_limit_ends_them_all(self):
        result = self.job("// EXEC ASMFCG\n//SYSIN DD *\nP CSECT\n BR 15\n END\n//SECOND JOB\n" +
                          say("NO"), "--max-instructions", 100, status=124)
        self.assertEqual(result.stdout, "")

    def test_a_submitted_job_runs_last(self):
        result = self.job("// EXEC PGM=IEBGENER\n//SYSUT2 DD SYSOUT=(,INTRDR)\n//SYSUT1 DD DATA\n"
                          f"//SENT JOB\n{say('SENT')}/*\n//SECOND JOB\n{say('TWO')}")
        self.assertEqual(result.stdout, "TWO\nSENT\n")
        self.assertIn("is no job", self.job(write("X", "SYSOUT=(A,INTRDR)"), status=125).stderr)

    def test_a_job_that_submits_itself_is_stopped(self):
        self.write("SELF", "//SELF JOB\n" + show("SELF").replace("=*", "=(,INTRDR)"))
        self.assertIn("limit of 100", self.s370("run", "SELF", status=125).stderr)

    def test_ebcdic_cards_may_hold_a_deck(self):
        def cards(*lines):
            return "".join(line.ljust(80) for line in lines).encode("cp037")

        self.write("p.asm", returning(10))
        self.s370("asm", "p.asm", "-o", "p.obj")
        self.write("job", cards("//J JOB", "// EXEC PGM=LOADER", "//SYSLIN DD *") +
                   (self.folder / "p.obj").read_bytes() + cards("/*", *say("AFTER").splitlines()))
        self.assertEqual(self.s370("run", "job", status=10).stdout, "AFTER\n")

    def test_asm_debug_and_test_take_them_all(self):
        run = "// EXEC ASMFCG\n//SYSIN DD *\n"
        self.job(f"{run}{returning(1)}//SECOND JOB\n{run}{returning(2)}", status=2)
        listing = self.s370("asm", "job.jcl", "--listing", "-").stdout
        self.assertRegex(listing, r"(?s)LA 15,1.*LA 15,2")
        session = self.s370("debug", "job.jcl", stdin="continue\ncontinue\n", status=None)
        self.assertIn("LA 15,2", " ".join((session.stdout + session.stderr).split()))
        self.write("job.expect", "exit 2\n")
        self.s370("test", "job.expect")


class SystemLibraries(JobTest):
    INSTALL = (install("SEVEN", 7) + "// EXEC PGM=IEBUPDTE,PARM=NEW\n"
               "//SYSUT1 DD DSN=SYS2.PROCLIB,DISP=SHR\n//SYSUT2 DD DSN=SYS2.PROCLIB,DISP=SHR\n"
               "//SYSIN DD DATA\n./ ADD NAME=RUN\n//RUN PROC\n//GO EXEC PGM=SEVEN\n/*\n")

    def test_they_last_for_the_run_only(self):
        result = self.job(self.INSTALL + "//SECOND JOB\n// EXEC RUN\n", status=7)
        self.assertIn("SYS2.PROCLIB does not exist, so what is put in it lasts only", result.stderr)
        self.assertEqual(self.names(), [])

    def test_with_datasets_they_are_created(self):
        result = self.job(self.INSTALL, "--datasets", ".")
        self.assertIn("SYS2.LINKLIB does not exist, so it is created as", result.stderr)
        self.assertEqual(self.names(), ["SYS2.LINKLIB", "SYS2.PROCLIB"])
        self.job("// EXEC RUN\n", status=7)

    def test_a_job_that_needs_tso_changes_nothing(self):
        result = self.job(write("X", "DSN=SYS2.LINKLIB,DISP=SHR") + "// EXEC PGM=IKJEFT01\n",
                          "--datasets", ".", status=125)
        self.assertIn("job.jcl:6: program IKJEFT01", result.stderr)
        self.assertIn("runs TSO commands", result.stderr)
        self.assertEqual(self.names(), [])

    def test_an_input_or_a_users_library_must_exist(self):
        for text in [show("SYS1.PARMLIB(X)"), write("X", "DSN=MY.LIB(X),DISP=SHR")]:
            self.assertIn("is missing", self.job(text, "--datasets", ".", status=125).stderr)

    def test_a_library_that_the_job_makes_holds_macros_and_source_and_is_deleted(self):
        for name in ["&&MACS", "MY.MACS"]:
            self.job(f"// EXEC PGM=IEBUPDTE,PARM=NEW\n//SYSUT2 DD DSN={name},DISP=(,PASS),\n"
                     "// SPACE=(TRK,(1,1,1)),DCB=SYS1.MACLIB\n//SYSIN DD *\n./ ADD NAME=LEAVE\n"
                     " MACRO\n LEAVE\n LA 15,5\n BR 14\n MEND\n./ ADD NAME=MAIN\nP CSECT\n LEAVE\n"
                     f" END\n// EXEC ASMFCG\n//SYSLIB DD\n// DD DSN={name},DISP=(OLD,DELETE)\n"
                     f"//SYSIN DD DSN={name}(MAIN),DISP=SHR\n", status=5)
            self.assertEqual(self.names(), [])
            self.assertIn(name, self.s370("asm", "job.jcl", status=16).stderr)

    def test_jobproc_names_libraries_of_procedures(self):
        self.write("MY.PROCS/HELLO", "//HELLO PROC\n" + say("HI"))
        self.assertEqual(self.job("//JOBPROC DD DSN=MY.PROCS,DISP=SHR\n// EXEC HELLO\n").stdout,
                         "HI\n")


class Procedures(JobTest):
    def test_warnings_that_only_hlasm_gives_leave_the_code_of_xf_alone(self):
        source = "//SYSIN DD *\nP CSECT\nN EQU 5\n PUSH PRINT\n MVC 0(L'N,1),0(1)\n END\n"
        for procedure, status in [("ASMFC", 0), ("ASMAC", 4)]:
            result = self.job(f"// EXEC {procedure}\n{source}", status=status)
            self.assertIn("ASMA138W", result.stderr)
            self.assertIn("ASMA019W", result.stderr)

    def test_asmfcl_leaves_a_name_open_only_for_a_later_link(self):
        caller = ("// EXEC ASMFCL\n//SYSIN DD *\nMAIN CSECT\n L 15,8(,15)\n BR 15\n DC V(P)\n END\n"
                  "//LKED.SYSLMOD DD DSN=&&PARTS,DISP=(,PASS)\n//SYSIN DD *\n NAME MAIN\n")
        self.assertIn("error", self.job(caller, status=125).stderr)
        self.job(f"{caller}// EXEC ASMFCLG\n//SYSIN DD *\n{returning(9)}"
                 "//LKED.PARTS DD DSN=&&PARTS,DISP=OLD\n//SYSIN DD *\n INCLUDE PARTS(MAIN)\n"
                 " ENTRY MAIN\n", status=9)


class OwnModules(JobTest):
    def test_one_in_steplib_or_joblib_outranks_ours(self):
        (self.folder / "MY.LOAD").mkdir()
        library = "DD DSN=MY.LOAD,DISP=SHR\n"
        for name in ["IEBGENER", "ASSIST", "IFOX00", "IEFBR14"]:
            status = 0 if name == "IEFBR14" else 3
            self.job(install(name, 3, "MY.LOAD"))
            self.job(f"// EXEC PGM={name}\n//STEPLIB {library}", status=status)
            self.job(f"//JOBLIB {library}// EXEC PGM={name}\n", status=status)
        self.job(f"//JOBLIB {library}// EXEC ASMFCG\n//SYSIN DD *\n{returning(6)}", status=6)

    def test_one_that_the_job_links_or_the_command_names_outranks_a_utility(self):
        self.job(install("SORT", 3, "&&L") + "// EXEC PGM=SORT\n", status=3)
        self.write("own.asm", returning(5).replace("P ", "SORT ", 1))
        self.job("// EXEC PGM=SORT\n", "own.asm", status=5)

    def test_options_for_the_program_leave_a_utility_alone(self):
        self.write("data", "NOT A STATEMENT\n")
        result = self.job("// EXEC PGM=IEBUPDTE,PARM=NEW\n//SYSUT2 DD SYSOUT=*\n//SYSIN DD *\n"
                          f"./ ADD\nKEPT\n// EXEC ASMFCG\n//SYSIN DD *\n{returning(0)}",
                          "--parm", "X", "--dd", "SYSIN=data")
        self.assertEqual(result.stdout, "KEPT\n")


class DataSets(JobTest):
    GROUP = "// EXEC PGM=IEHPROGM\n//SYSIN DD *\n BLDG INDEX=A.G,ENTRIES=2,DELETE\n"

    def test_generations_keep_their_numbers_through_a_job(self):
        def add(text):
            return write(text, "DSN=A.G(+1),DISP=(,CATLG)")

        self.assertEqual(self.job(self.GROUP + add("ONE") + show("A.G(+1)")).stdout, "ONE\n")
        result = self.job(add("TWO") + show("A.G(0)") + "//NEXT JOB\n" + show("A.G(0)") +
                          add("THREE") + show("A.G"))
        self.assertEqual(result.stdout, "ONE\nTWO\nTHREE\nTWO\n")
        self.assertEqual(self.names(), ["A.G", "A.G.G0002V00", "A.G.G0003V00"])
        self.assertIn("A.G(-2) does not exist", self.job(show("A.G(-2)"), status=125).stderr)

    def test_what_a_utility_names_is_checked_when_its_turn_comes(self):
        self.write("A.B", "OLD\n")
        renew = write("NEW", "DSN=A.B,DISP=(,CATLG)")
        utility = "// EXEC PGM=IEHPROGM\n//SYSIN DD *\n {} DSNAME=A.B\n"
        for steps, message in [(utility.format("UNCATLG") + renew, "is to be new"),
                               (utility.format("SCRATCH") + show("OTHER"), "OTHER is missing")]:
            self.assertIn(message, self.job(steps, status=125).stderr)
            self.assertEqual((self.folder / "A.B").read_text(), "OLD\n")
        self.assertEqual(self.job(utility.format("SCRATCH") + renew + show("A.B")).stdout, "NEW\n")

    def test_like_and_dcb_take_the_attributes_of_an_earlier_job(self):
        self.job("// EXEC PGM=IEFBR14\n//A DD DSN=MODEL,DISP=(,CATLG),RECFM=FB,LRECL=33\n")
        for keyword in ["LIKE", "DCB"]:
            result = self.job(write("X", f"DSN=&&T,{keyword}=MODEL"), status=12)
            self.assertIn("SYSUT2 LRECL=33", result.stderr)

    def test_system_symbols(self):
        result = self.job("// EXEC PGM=IEBGENER\n"
                          "//SYSUT2 DD DSN=&JOBNAME..D&LYYMMDD,DISP=(,CATLG)\n"
                          "//WORK DD DSN=&DAY\n//SYSUT1 DD *,SYMBOLS=EXECSYS\n"
                          "&SYSUID &YR4-&JDAY &WDAY &HHMMSS\n" + show("FIRST.D260203"),
                          "--clock", "2026-02-03T04:05:06")
        self.assertEqual(result.stdout, "S370 2026-034 TUE 040506\n")


if __name__ == "__main__":
    unittest.main()
