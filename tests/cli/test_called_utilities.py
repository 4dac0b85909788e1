"""A program's calls of SORT, with its exits, and of the other utilities."""

import unittest

from supervising import SupervisorTest, program

STATEMENTS = ("S1: DC C' SORT FIELDS=(1,2,CH,D) '; R1: DC C' RECORD TYPE=F,LENGTH=(4) '; "
              "R2: DS 0C; CNOP 2,4")
CALL = "LA 1,POINTER; LINK EP=SORT"
# E15 inserts three records of its own; E35 shows each record and deletes it.
GIVE = """GIVE: L 1,NEXT; LA 15,8; CLI 0(1),0; BER 14; LA 0,4(,1); ST 0,NEXT; LA 15,12; BR 14
    NEXT: DC A(*+4),C'B1  C2  A3  ',X'00'"""
SHOW = """SHOW: LA 15,4; ICM 2,15,0(1); BZR 14; MVC LINE+4(4),0(2); WTO MF=(E,LINE); LA 15,4
    BR 14; LINE: WTO 'XXXX',MF=L"""


def short_list(e15="0", e35="0", more=None):
    words = f"A(S1,R1-1,R1,R2-1,{e15},{e35})" + (f",{more}" if more else "")
    return (f"{STATEMENTS}; LIST: DC AL2(LAST-*-2); DC {words}; LAST: DS 0H; "
            "POINTER: DC A(LIST+X'80000000')")


class Sorting(SupervisorTest):
    def files(self, prefix="SORT"):
        self.write("in", "B1\nC2\nA3\n")
        return "--dd", f"{prefix}IN=in,lrecl=4", "--dd", f"{prefix}OUT=out"

    def test_the_list_may_give_other_dd_names_and_more_statements(self):
        rest = short_list(more="AL1(8),AL3(O1),A(O2-1),C'MINE'")
        self.says("", f"{CALL}; EXPECT 15,0",
                  rest + "; O1: DC C' OMIT COND=(1,1,CH,EQ,C''B'') '; O2: DS 0H",
                  *self.files("MINE"))
        self.assertEqual((self.folder / "out").read_text().split(), ["C2", "A3"])

    def test_exits_give_and_take_all_the_records_as_often_as_it_is_called(self):
        self.says("C2 B1 A3", f"LA 5,55; {CALL}; EXPECT 15,0; EXPECT 5,55; {CALL}; EXPECT 15,0",
                  f"{short_list('GIVE', 'SHOW')}; {GIVE}; {SHOW}")

    def test_exits_change_drop_and_pass_on_the_records_of_files(self):
        rest = """E15: LM 1,2,0(1); EXPECT 2,77; LA 15,4; CLI 0(1),C'B'; BER 14
            LA 15,8; CLI 0(1),C'A'; BER 14; MVI 1(1),C'X'; SR 15,15; BR 14
            E35: LM 1,2,0(1); LA 15,8; LTR 1,1; BZR 14; SR 15,15; LTR 2,2; BZR 14
            MVC 2(2,1),0(2); BR 14
            POINTER: DC A(TEXT,E15,E35,77,-1); TEXT: DC AL2(L'S1)
            S1: DC C'SORT FIELDS=(1,1,CH,A,2,1,CH,A,3,1,CH,A,4,1,CH,A) END'"""
        self.says("", f"{CALL}; EXPECT 15,0", rest, *self.files())
        self.assertEqual((self.folder / "out").read_text().split(), ["A3", "CXA3"])

    def test_variable_records_have_their_descriptors(self):
        rest = short_list("GIVE", "SHOW").replace("(1,2,", "(5,1,").replace("=F,", "=V,")
        give = GIVE.replace("4(,1)", "8(,1)").replace("CLI 0(1)", "CLI 1(1)").replace(
            "C'B1  C2  A3  ',X'00'", "H'5,0',C'A---',H'6,0',C'BB--',H'0'")
        show = SHOW.replace("MVC LINE+4(4),0(2)", "MVC LINE+1(1),1(2); MVC LINE+4(4),4(2)")
        self.says("BB A", CALL, f"{rest.replace('=(4)', '=(9)')}; {give}; {show}")

    def test_failures_are_return_code_16(self):
        for rest, reason in (
                (short_list("BAD") + "; BAD: LA 15,16; BR 14", "E15 has returned 16"),
                (short_list("BAD") + "; BAD: SR 15,15; BR 14", "at the end of the records"),
                (short_list("8").replace(",LENGTH=(4)", ""), "needs RECORD with LENGTH="),
                (short_list(), "needs a DD SORTOUT"),
                (short_list().replace("FIELDS", "FEILDS"), "<parameter list>:1")):
            with self.subTest(reason):
                self.assertIn(reason, self.says("", f"{CALL}; EXPECT 15,16", rest))

    def test_wild_lists_and_records_abend(self):
        self.abends("S0C4", "SORT's parameter list", "LA 1,8; LINK EP=SORT")
        self.abends("S0C4", "ends before", CALL, short_list().replace("R1-1", "S1-9"))
        self.abends("S0C4", "record from SORT's exit", CALL,
                    short_list("BAD") + "; BAD: LA 1,8; LA 15,12; BR 14")
        self.abends("SF6D", "E32", CALL, short_list(more="X'04000002'"))

    def test_the_debugger_goes_back_into_an_exit_and_changes_the_past(self):
        self.write("p.asm", program(f"{CALL}; DONE: NOPR 0",
                                    f"{short_list('GIVE', 'SHOW')}; {GIVE}; {SHOW}"))
        commands = ("break DONE\ncontinue\nbreak GIVE\nreverse-continue\nreverse-continue\n"
                    "set NEXT+12 = C'Z3  '\ndelete\ncontinue\n")
        shown = self.s370("debug", "p.asm", stdin=commands).stdout.split()
        self.assertEqual([word for word in shown if word in ("A3", "B1", "C2", "Z3")],
                         ["C2", "B1", "A3", "Z3"])


class OtherUtilities(SupervisorTest):
    def test_a_list_gives_other_dd_names(self):
        self.write("in", "ONE\n")
        self.says("", "LINK EP=IEBGENER,PARAM=(PARM,NAMES),VL=1; EXPECT 15,0",
                  "PARM: DC H'0'; NAMES: DC H'72',56X'00',CL8'FROM',CL8'TO'",
                  "--dd", "FROM=in", "--dd", "TO=out")
        self.assertEqual((self.folder / "out").read_text().split(), ["ONE"])

    def test_a_subtask_copies_a_library_by_cards_that_the_program_has_written(self):
        self.write("old/A", "1\n")
        self.write("old/B", "2\n")
        self.write("new/C", "3\n")
        main = """OPEN (D,OUTPUT); PUT D,CARDS; PUT D,CARDS+80; CLOSE (D)
            ATTACH EP=IEBCOPY,ECB=E,PARAM=(E+4),VL=1; ST 1,E+8; WAIT ECB=E; DETACH E+8
            L 2,E; EXPECT 2,X'40000004'"""
        self.says("", main, """D: DCB DDNAME=SYSIN,DSORG=PS,MACRF=PM,RECFM=F,LRECL=80
            E: DC 3F'0'; CARDS: DC CL80' COPY I=OLD,O=NEW',CL80' S M=(B,NONE)'""",
                  "--dd", "SYSIN=temp", "--dd", "OLD=old", "--dd", "NEW=new")
        self.assertEqual((self.folder / "new/B").read_text(), "2\n")
        self.assertFalse((self.folder / "new/A").exists())

    def test_idcams_has_the_catalog_of_the_job(self):
        self.write("p.asm", program("SR 1,1; LINK EP=IDCAMS; BR 11"))
        self.write("OLD.DATA", "1\n")
        self.write("j.jcl", "//J JOB\n//S EXEC PGM=P\n//SYSIN DD *\n DELETE OLD.DATA\n"
                   " DELETE NO.DATA\n")
        self.s370("run", "j.jcl", "p.asm", status=8)
        self.assertFalse((self.folder / "OLD.DATA").exists())

    def test_a_module_of_the_same_name_comes_first(self):
        self.write("sort.asm", "SORT CSECT\n LA 15,3\n BR 14\n END\n")
        self.says("", "LINK EP=SORT; EXPECT 15,3", "", "sort.asm")

    def test_a_loop_of_calls_ends(self):
        self.write("p.asm", program("LOAD EP=IEBGENER; LR 2,0; MORE: SR 1,1; LR 15,2; BALR 14,15; "
                                    "B MORE"))
        result = self.s370("run", "p.asm", "--dd", "SYSUT1=dummy", "--dd", "SYSUT2=dummy",
                           status=134)
        self.assertIn("the limit of 10000 calls", result.stderr)

    def test_what_it_writes_counts_against_the_limit_of_a_test(self):
        self.write("p.asm", program("SR 1,1; LINK EP=IEBGENER; BR 11"))
        self.write("IN", "A\n" * 100)
        self.write("j.jcl", "//J JOB\n//S EXEC PGM=P\n//SYSUT1 DD DSN=IN,DISP=SHR\n"
                   "//SYSUT2 DD SYSOUT=*\n")
        self.write("j.expect", "args p.asm\nexit 0\n")
        self.s370("test", "j.expect")
        result = self.s370("test", "j.expect", "--max-output", 500, status=1)
        self.assertIn("limit of 500 bytes", result.stderr)

    def test_what_cannot_be_done(self):
        self.abends("SF6D", "own routines", "LINK EP=IDCAMS,PARAM=(N,N,N,IO),VL=1",
                    "N: DC H'0'; IO: DC F'1'")
        self.abends("S001", "no utility named X", "LA 0,=CL8'X'; SR 1,1; LA 15,242; SVC 109")


if __name__ == "__main__":
    unittest.main()
