"""IEBGENER, IEBCOPY, IEBUPDTE and the smaller utilities for data sets and libraries."""

import resource
import signal
import unittest

from support import CliTest


def card(text, number):
    return f"{text:72}{number:08}\n"


class UtilityTest(CliTest):
    def step(self, program, dds, sysin=None, status=0, **more):
        """Runs a job of one step. Its in-stream statements start at line 4."""
        statements = "//SYSIN DD DUMMY\n" if sysin is None else f"//SYSIN DD *\n{sysin}/*\n"
        self.write("job.jcl", f"//J JOB\n//S EXEC PGM={program}\n{statements}{dds}")
        return self.s370("run", "job.jcl", status=status, **more)

    def text(self, name):
        return (self.folder / name).read_text()

    def members(self, library):
        return {path.name: path.read_text() for path in (self.folder / library).iterdir()
                if not path.name.startswith(".")}

    def shown(self, name):
        return self.step("IEBGENER", f"//SYSUT1 DD DSN={name},DISP=SHR\n"
                         "//SYSUT2 DD SYSOUT=*\n").stdout


IN = "//SYSUT1 DD DSN=IN,DISP=SHR\n"
OLD_OUT = "//SYSUT2 DD DSN=OUT,DISP=OLD\n"
NEW_LIBRARY = "//SYSUT2 DD DSN=OUT,DISP=(,CATLG),SPACE=(TRK,(1,1,1))\n"
SHOW = "//SYSUT2 DD SYSOUT=*\n"


class Iebgener(UtilityTest):
    def test_copies_a_concatenation_and_lists_the_count(self):
        self.write("IN", "ONE\n" + "L" * 200 + "\n")
        result = self.step("IEBGENER", IN + "// DD *\nTWO\n" + SHOW + "//SYSPRINT DD SYSOUT=*\n")
        self.assertEqual(result.stdout, f"ONE\n{'L' * 200}\nTWO\n3 records copied to SYSUT2\n")

    def test_fields_literals_and_conversions(self):
        self.write("IN", "ABC123#%\n")
        self.write("OUT", "")
        self.step("IEBGENER", IN + "//SYSUT2 DD DSN=OUT,DISP=OLD,LRECL=10\n",
                  " GENERATE MAXFLDS=4,MAXLITS=3\n"
                  " RECORD FIELD=(3,4,ZP,1),FIELD=(3,'I''M',,3),\n"
                  "        FIELD=(2,7,HE,6),FIELD=(2,,,9)\n")
        self.assertEqual((self.folder / "OUT").read_bytes(),
                         b"\x12\x3f" + "I'M=( AB".encode("cp037"))
        back = self.step("IEBGENER", "//SYSUT1 DD DSN=OUT,DISP=SHR\n" + SHOW,
                         " RECORD FIELD=(2,1,PZ,2)\n")
        self.assertEqual(back.stdout, " 123\n")

    def test_members_end_at_their_identifiers(self):
        self.write("IN", "A1\nA END\nB1\nB STOP\nB2\n")
        self.step("IEBGENER", IN + NEW_LIBRARY,
                  " GENERATE MAXNAME=3,MAXGPS=2\n MEMBER NAME=(FIRST,OTHER)\n"
                  "G1 RECORD IDENT=(3,'END',3)\n MEMBER NAME=SECOND\n"
                  " RECORD IDENT=(4,'STOP',3)\n RECORD FIELD=(1,2)\n")
        self.assertEqual(self.members("OUT"), {"FIRST": "A1\nA END\n", "SECOND": "B1\nB STOP\n2\n"})
        self.assertEqual(self.shown("OUT(OTHER)"), "A1\nA END\n")

    def test_another_length_needs_editing_but_for_icegener(self):
        dds = "//SYSUT1 DD *\nSHORT\n//SYSUT2 DD SYSOUT=*,LRECL=40\n"
        self.assertIn("job.jcl:6: SYSUT1 has LRECL=80 and SYSUT2 LRECL=40",
                      self.step("IEBGENER", dds, status=12).stderr)
        self.assertEqual(self.step("ICEGENER", dds).stdout, "SHORT\n")

    def test_a_fault_leaves_the_output_as_it_was(self):
        self.write("IN", "FITS\nDOES NOT FIT\n")
        self.write("OUT", "OLD\n")
        for sysin, message in [
                (None, "record 2 has 12 bytes"),
                (" EXITS DATA=X\n", "job.jcl:4: EXITS is not supported"),
                (" RECORD FEILD=(1)\n", "did you mean FIELD?"),
                (" RECORD FIELD=(1,0)\n", "counted from 1"),
                (" RECORD FIELD=(1,1,XX)\n", "not a conversion"),
                (" RECORD FIELD=(1,1),\n", "no card continues it"),
                (" MEMBER NAME=A\n MEMBER NAME=B\n", "job.jcl:5: the member before"),
                (" MEMBER NAME=A\n", "must be a library")]:
            with self.subTest(sysin):
                result = self.step("IEBGENER", IN + "//SYSUT2 DD DSN=OUT,DISP=OLD,LRECL=8\n", sysin,
                                   status=12)
                self.assertIn(message, result.stderr)
                self.assertEqual(self.text("OUT"), "OLD\n")

    def test_records_that_would_fill_memory_are_refused(self):
        self.write("IN", "\n" * 40000)
        result = self.step("IEBGENER", IN + "//SYSUT2 DD DUMMY,LRECL=32760\n", status=12)
        self.assertIn("limit of 1 GiB", result.stderr)

    def test_neither_a_full_disk_nor_a_kill_loses_anything(self):
        def limit_files():
            resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096))

        def fill_disk():
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            limit_files()

        self.write("IN/BIG", "A LINE OF THE NEW DATA\n" * 20000)
        self.write("OUT", "OLD\n")
        self.write("LIB/BIG", "OLD\n")
        for prepare in [limit_files, fill_disk]:
            for program, dds, sysin, kept in [
                    ("IEBGENER", "//SYSUT1 DD DSN=IN(BIG),DISP=SHR\n" + OLD_OUT, None, "OUT"),
                    ("IEBCOPY", IN + "//TO DD DSN=LIB,DISP=OLD\n", " C I=((SYSUT1,R)),O=TO\n",
                     "LIB/BIG")]:
                result = self.step(program, dds, sysin, status=None, preexec_fn=prepare)
                self.assertNotEqual(result.returncode, 0)
                self.assertEqual(self.text(kept), "OLD\n")


class Iebcopy(UtilityTest):
    DDS = IN + "//MORE DD DSN=MORE,DISP=SHR\n" + OLD_OUT

    def setUp(self):
        super().setUp()
        for name in ["IN/A", "IN/B", "MORE/B", "MORE/C", "OUT/A"]:
            self.write(name, name + "\n")

    def copy(self, sysin, status=0):
        self.result = self.step("IEBCOPY", self.DDS, sysin, status)
        return {name: text.strip() for name, text in self.members("OUT").items()}

    def test_without_statements_all_is_copied_and_nothing_replaced(self):
        self.assertEqual(self.copy(None), {"A": "OUT/A", "B": "IN/B"})

    def test_a_later_library_replaces_only_with_r(self):
        self.assertEqual(self.copy(" COPY OUTDD=SYSUT2,INDD=(SYSUT1,(MORE,R))\n"),
                         {"A": "OUT/A", "B": "MORE/B", "C": "MORE/C"})

    def test_a_selected_member_comes_from_the_first_library(self):
        self.assertEqual(
            self.copy(" COPYMOD O=SYSUT2\n  INDD=MORE\n  INDD=SYSUT1\n"
                      " S M=((A,,R),\n  (B,NEW))\n"
                      " C O=SYSUT2,I=(MORE,SYSUT1)\n S M=((B,FIRST,R))\n"),
            {"A": "IN/A", "B": "MORE/B", "C": "MORE/C", "NEW": "IN/B", "FIRST": "MORE/B"})

    def test_plain_text_keeps_its_lines(self):
        self.write("IN/LONG", "L" * 200 + "\n")
        self.assertEqual(self.copy(None)["LONG"], "L" * 200)
        self.step("IEBCOPY", IN + "//SYSUT2 DD DSN=VB,DISP=(,KEEP),DSORG=PO,RECFM=VB,LRECL=255\n")
        self.assertEqual(self.members("VB"), self.members("IN"))

    def test_exclude(self):
        self.assertEqual(self.copy(" COPY OUTDD=SYSUT2,INDD=MORE\n EXCLUDE MEMBER=B\n"),
                         {"A": "OUT/A", "C": "MORE/C"})

    def test_a_missing_member_is_code_4(self):
        self.assertIn("B", self.copy(" COPY OUTDD=SYSUT2,INDD=SYSUT1\n SELECT MEMBER=B,X\n", 4))
        self.assertIn("job.jcl:5: no input library has a member X", self.result.stderr)

    def test_compressing_changes_nothing(self):
        self.assertEqual(self.copy(" COPY OUTDD=SYSUT2,INDD=((SYSUT2,R))\n"), {"A": "OUT/A"})

    def test_an_alias_stays_one_only_with_its_member(self):
        self.step("IEBUPDTE,PARM=NEW", "//SYSUT2 DD DSN=IN,DISP=OLD\n",
                  "./ ADD NAME=REAL\nTEXT\n./ ALIAS NAME=NICK\n")
        files = self.copy(" COPY O=SYSUT2,I=SYSUT1\n S M=((REAL,MAIN),NICK)\n"
                          " COPY O=SYSUT2,I=SYSUT1\n S M=((NICK,ALONE))\n")
        self.assertEqual(files, {"A": "OUT/A", "MAIN": "TEXT", "ALONE": "TEXT"})
        self.assertEqual(self.shown("OUT(NICK)"), "TEXT\n")

    def test_unloading_and_loading(self):
        many = "".join(f"./ ADD NAME=M{n},SSI=0000{n:04}\n" + "LINE\n" * n for n in range(40))
        self.step("IEBUPDTE,PARM=NEW", "//SYSUT2 DD DSN=IN,DISP=OLD\n",
                  many + "./ ALIAS NAME=LAST\n")
        self.write("MORE/LONG", "L" * 300 + "\n\nEND\n")
        for name in ["MORE", "IN"]:
            self.step("IEBCOPY", f"//SYSUT1 DD DSN={name},DISP=SHR\n"
                      f"//SYSUT2 DD DSN={name}.TAPE,DISP=(,CATLG)\n")
            self.step("IEBCOPY", f"//SYSUT1 DD DSN={name}.TAPE,DISP=SHR\n" +
                      NEW_LIBRARY.replace("OUT", name + ".BACK"))
            self.assertEqual(self.members(name + ".BACK"), self.members(name))
        self.assertEqual(self.shown("IN.BACK(LAST)"), "LINE\n" * 39)
        self.step("IEBCOMPR", IN + "//SYSUT2 DD DSN=IN.BACK,DISP=SHR\n", " COMPARE TYPORG=PO\n")
        self.assertIn("neither a library",
                      self.step("IEBCOPY", "//SYSUT1 DD *\nX\n" + OLD_OUT, status=8).stderr)

    def test_a_copied_module_runs(self):
        self.write("job.jcl", "//J JOB\n//A EXEC ASMFCL\n//SYSIN DD *\nP CSECT\n LA 15,7\n BR 14\n"
                   " END\n//LKED.SYSLMOD DD DSN=&&L(SEVEN),DISP=(,PASS)\n//C EXEC PGM=IEBCOPY\n"
                   "//SYSUT1 DD DSN=&&L,DISP=OLD\n//SYSUT2 DD DSN=LOAD,DISP=(,CATLG),\n"
                   "// SPACE=(TRK,(1,1,1)),DCB=(RECFM=U,BLKSIZE=19069)\n"
                   "//NEXT JOB\n//GO EXEC PGM=SEVEN\n//STEPLIB DD DSN=LOAD,DISP=SHR\n")
        self.s370("run", "job.jcl", status=7)

    def test_faulty_statements_are_code_8_and_copy_nothing(self):
        for sysin, message in [
                (" SELECT MEMBER=B\n", "COPY statement must come first"),
                (" COPY INDD=SYSUT1\n", "needs OUTDD="),
                (" COPY OUTDD=SYSUT2\n", "needs INDD="),
                (" COPY OUTDD=SYSUT2,INDD=NONE\n", "needs a DD NONE"),
                (" COPY OUTDD=SYSUT2,INDD=((MORE,X))\n", "only R"),
                (" C O=SYSUT2,I=MORE\n S M=((B,../X))\n", "not a valid member name"),
                (" C O=SYSUT2,I=MORE\n S M=B\n E M=C\n", "job.jcl:6: SELECT and EXCLUDE")]:
            with self.subTest(sysin):
                self.assertEqual(self.copy(sysin, 8), {"A": "OUT/A"})
                self.assertIn(message, self.result.stderr)


class Iebupdte(UtilityTest):
    OLD = "".join(card(f"OLD {n}", n) for n in (10, 20, 30, 40))
    BOTH = "//SYSUT1 DD DSN=LIB,DISP=OLD\n//SYSUT2 DD DSN=LIB,DISP=OLD\n"

    def change(self, sysin, status=0):
        self.write("LIB/M", self.OLD)
        self.result = self.step("IEBUPDTE", self.BOTH, sysin, status)
        return [(line[:72].strip(), int(line[72:])) for line in self.text("LIB/M").splitlines()]

    def test_new_members_with_numbers_and_aliases(self):
        self.step("IEBUPDTE,PARM=NEW", NEW_LIBRARY,
                  "./ ADD NAME=A,LEVEL=01,\n./  SOURCE=0   A REMARK\n./ NUMBER NEW1=5,INCR=2\n"
                  "X\nY\n./LABEL ADD NAME=B\nZ\n./ ALIAS NAME=C\n./ ENDUP\n./ ADD NAME=LATE\n")
        self.assertEqual(self.members("OUT"), {"A": card("X", 5) + card("Y", 7), "B": "Z\n"})
        self.assertEqual(self.shown("OUT(C)"), "Z\n")

    def test_change_replaces_inserts_and_deletes(self):
        self.assertEqual(
            self.change("./ CHANGE NAME=M\n" + card("NEW", 10) + card("MORE", 15) +
                        "./ DELETE SEQ1=20,SEQ2=30\n" + card("LAST", 99)),
            [("NEW", 10), ("MORE", 15), ("OLD 40", 40), ("LAST", 99)])

    def test_an_insertion_renumbers_what_it_overtakes(self):
        self.assertEqual(
            self.change("./ CHANGE NAME=M\n./ NUMBER SEQ1=10,NEW1=16,INCR=4,INSERT=YES\nA\nB\n"),
            [("OLD 10", 10), ("A", 16), ("B", 20), ("OLD 20", 24), ("OLD 30", 30), ("OLD 40", 40)])

    def test_renumbering(self):
        for operands, numbers in [("SEQ1=ALL,NEW1=100,INCR=100", [100, 200, 300, 400]),
                                  ("SEQ1=20,SEQ2=30,NEW1=21,INCR=1", [10, 21, 22, 40])]:
            changed = self.change(f"./ CHANGE NAME=M,UPDATE=INPLACE\n./ NUMBER {operands}\n")
            self.assertEqual([number for _, number in changed], numbers)

    def test_column_and_sequence_field(self):
        changed = self.change("./ CHANGE NAME=M,COLUMN=5,SEQFLD=792\n" + card("xxxxTEXT", 20))
        self.assertEqual(changed[1], ("OLD TEXT", 20))

    def test_between_sequential_and_partitioned(self):
        self.write("IN", self.OLD)
        self.step("IEBUPDTE", IN + NEW_LIBRARY, "./ REPRO NEW=PO,MEMBER=M\n")
        back = self.step("IEBUPDTE", "//SYSUT1 DD DSN=OUT,DISP=SHR\n" + SHOW,
                         "./ CHANGE NAME=M,NEW=PS\n./ DELETE SEQ1=10,SEQ2=30\n")
        self.assertEqual(back.stdout, card("OLD 40", 40))

    def test_a_faulty_function_is_skipped_with_code_4(self):
        for sysin, message in [
                ("./ ADD NAME=M\nX\n", "job.jcl:4: SYSUT1 already has M"),
                ("./ REPL NAME=NONE\nX\n", "has no member NONE"),
                ("./ ADD NAME=../X\n", "not a valid member name"),
                ("DATA FIRST\n", "must come first"),
                ("./ CHANGE NAME=M\n" + card("X", 10) + "NO NUMBER\n", "job.jcl:6: this card"),
                ("./ CHANGE NAME=M\n./ DELETE SEQ1=21,SEQ2=29\n", "in this range"),
                ("./ CHANGE NAME=M,UPDATE=INPLACE\n" + card("X", 11), "cannot insert"),
                ("./ CHANGE NAME=M\n./ NUMBER SEQ1=ALL,NEW1=99999999,INCR=1\n", "longer than"),
                ("./ CHANGE NAME=M,SEQFLD=799\n", "SEQFLD=799"),
                ("./ REPL NAME=M\n./ LABEL\n", "./ LABEL is not")]:
            with self.subTest(sysin):
                (self.folder / "LIB" / "NEXT").unlink(missing_ok=True)
                self.change(sysin + "./ ADD NAME=NEXT\nDONE\n", 4)
                self.assertIn(message, self.result.stderr)
                self.assertEqual(self.members("LIB"), {"M": self.OLD, "NEXT": "DONE\n"})

    def test_code_12(self):
        for parm, sysin, message in [("NEW", None, "no statements"),
                                     ("MOD", "./ ADD\n", "needs a DD SYSUT1"),
                                     ("NEW", "./ ADD\nA\n./ ADD\nB\n", "one function only")]:
            self.assertIn(message, self.step(f"IEBUPDTE,PARM={parm}", SHOW, sysin, 12).stderr)


class Others(UtilityTest):
    def test_pdsload_takes_other_statements_for_data(self):
        self.step("PDSLOAD,PARM='UPDTE(><)'", NEW_LIBRARY + "//SYSUT1 DD *\n"
                  "./ ADD NAME=A        0102-99001-02254-0900-00002-00002-00000-SOMEONE\n"
                  ">< ADD NAME=INNER\n./ CHANGE\n./ ALIAS NAME=B\n"
                  "./ ADD NAME=C\nLAST\n./ ENDUP\nX\n")
        self.assertEqual(self.members("OUT"),
                         {"A": "./ ADD NAME=INNER\n./ CHANGE\n", "C": "LAST\n"})
        self.assertIn("010200000099001F0102254F0900000200020000E2D6D4C5D6D5C5404040",
                      self.text("OUT/.s370"))
        self.assertIn("has no ./ ADD", self.step("PDSLOAD", OLD_OUT + "//SYSUT1 DD *\nX\n",
                                                 status=16).stderr)

    def test_pdsload_refuses_a_short_status(self):
        result = self.step("PDSLOAD", NEW_LIBRARY, "./ ADD NAME=A,SSI=AB\nX\n", status=16)
        self.assertIn("job.jcl:4: SSI= needs 8 hexadecimal digits", result.stderr)

    def test_the_longest_variable_records_can_be_read_back(self):
        self.write("IN", "X\n")
        self.step("IEBGENER", IN + "//SYSUT2 DD DSN=OUT,DISP=(,CATLG),RECFM=VB,LRECL=32760\n")
        self.assertEqual(self.shown("OUT"), "X\n")

    def test_iebcompr(self):
        for name, text in {"IN/A": "1\n2\n", "OUT/A": "1\n2\n", "OUT/B": "1\n3\n"}.items():
            self.write(name, text)
        self.step("IEBCOMPR", IN + OLD_OUT, " COMPARE TYPORG=PO\n")
        result = self.step("IEBCOMPR", "//SYSUT1 DD DSN=IN(A),DISP=SHR\n"
                           "//SYSUT2 DD DSN=OUT(B),DISP=SHR\n", status=8)
        self.assertIn("differ at record 2", result.stderr)

    def test_iebcompr_gives_up_after_ten_unequal_records_in_a_row(self):
        for second, status in (("B" * 9 + "ABB", 8), ("A" + "B" * 10 + "A", 12)):
            self.step("IEBCOMPR", "//SYSUT1 DD *\n" + "A\n" * 12 + "//SYSUT2 DD *\n"
                      + "\n".join(second) + "\n", status=status)

    def test_iehprogm(self):
        for name in ["A.GONE", "A.OLD", "LIB/M", "LIB/N"]:
            self.write(name, "X\n")
        result = self.step("IEHPROGM", "//DISK DD UNIT=3350,VOL=SER=WORK00,DISP=OLD\n",
                           " SCRATCH DSNAME=A.NONE,VOL=3350=WORK00\n"
                           " SCRATCH DSNAME=A.GONE,VOL=3350=WORK00,PURGE\n UNCATLG DSNAME=A.GONE\n"
                           " RENAME DSNAME=A.OLD,NEWNAME=A.NEW\n SCRATCH DSNAME=LIB,MEMBER=M\n"
                           " RENAME DSNAME=LIB,MEMBER=N,NEWNAME=O\n SCRATCH DSNAME=../X\n", 8)
        self.assertIn("job.jcl:4: A.NONE does not exist", result.stderr)
        self.assertIn("job.jcl:10: ../X is not a valid", result.stderr)
        self.assertEqual([path.name for path in self.folder.glob("A.*")], ["A.NEW"])
        self.assertEqual(self.members("LIB"), {"O": "X\n"})

    def test_iebptpch(self):
        self.write("IN/A", "0123456789\nSECOND\n")
        printed = self.step("IEBPTPCH", IN + SHOW, " PRINT TYPORG=PO,MAXFLDS=1,STOPAFT=1\n"
                            " TITLE ITEM=('THE TITLE',3)\n RECORD FIELD=(4,3,,2)\n").stdout
        self.assertEqual(printed.lstrip("\f\n"), "  THE TITLE\nMEMBER NAME  A\n 2345\n")
        plain = self.step("IEBPTPCH", "//SYSUT1 DD DSN=IN(A),DISP=SHR,LRECL=10\n" + SHOW,
                          " PRINT\n").stdout
        self.assertEqual(plain.lstrip("\f\n"), "01234567  89*\nSECOND      *\n")


if __name__ == "__main__":
    unittest.main()
