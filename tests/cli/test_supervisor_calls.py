"""The terminal, conversions of the clock, and the services that name and call programs."""

import unittest

from supervising import SupervisorTest, program

LINE = "LINE: DC CL8'########'"


class Terminal(SupervisorTest):
    def test_every_form_of_tput_writes_its_line(self):
        self.says("ABC ABC ABC ABC ABC AB A B", """
                  TPUT TEXT,L'TEXT; EXPECT 15,0; LA 2,TEXT; LA 3,3; TPUT (2),(3),ASIS,,HOLD
                  LA 1,TEXT; LA 0,3; TPUT (1),(0),R; TPUT MF=(E,LIST); TPUT TEXT,3,MF=I
                  TPUT ,2,MF=(E,LIST); TPUT TEXT,3,CONTROL; TPUT TWO,3,ASIS; TPUT TEXT,0
                  TPUT TEXT,3,USERIDL=TEXT; EXPECT 15,20; TPUT TEXT,3,ASID=9; EXPECT 15,20""",
                  "TEXT: DC C'ABC'; TWO: DC C'A',X'15',C'B'; LIST: TPUT TEXT,3,MF=L")

    def test_a_screen_is_shown_as_its_rows(self):
        self.write("p.asm", """\
P CSECT
 USING P,12
 LR 12,15
 TPUT CLEAR,L'CLEAR,FULLSCR
 TPUT SCREEN,LENGTH,FULLSCR
 BR 14
CLEAR DC X'C11140403C40400013'
SCREEN DC X'27F5C311C2601DF8',C'LOW',X'11C1503CC1D4',C'*TOP',X'11'
LENGTH EQU *-SCREEN
 END
""")
        self.assertEqual(self.s370("run", "p.asm").stdout, "****TOP\n LOW\n")

    def test_tget_pads_a_short_line_and_keeps_the_rest_of_a_long_one(self):
        self.says("Ab 12345678 9 XY", """
                  TGET LINE,8; EXPECT 15,0; EXPECT 1,2; TPUT LINE,8
                  TGET LINE,8; EXPECT 15,12; EXPECT 1,8; TPUT LINE,8
                  TGET LINE,8,MF=(E,LIST); EXPECT 15,0; TPUT LINE,8
                  TGET LINE,1; TCLEARQ INPUT; TGET LINE+1,7,ASIS; TPUT LINE,8
                  TGET LINE,8,,NOWAIT; EXPECT 15,4; TGET LINE,8; EXPECT 15,20""",
                  f"{LINE}; LIST: TGET MF=L", stdin="Ab\n123456789\nX-\nY\n")

    def test_a_program_that_reads_for_ever_is_ended(self):
        self.abends("S622", "input has ended", "ESTAE MORE; MORE: TGET LINE,8; B MORE", LINE)

    def test_it_is_not_a_display(self):
        self.says("", """GTSIZE; EXPECT 0,0; EXPECT 1,80; STSIZE SIZE=132,LINE=20
                  GTSIZE; EXPECT 0,20; EXPECT 1,132; STFSMODE ON,INITIAL=YES; EXPECT 15,8
                  STLINENO LINE=1; EXPECT 15,8; GTTERM PRMSZE=LINE; EXPECT 15,8
                  STTMPMD ON; EXPECT 15,8; STCOM NO; EXPECT 15,0; STAX MAIN; EXPECT 15,0""", LINE)

    def test_bad_requests(self):
        self.abends("S15D", "for TPUT", "TPUT LINE,32000", LINE)
        self.abends("S15D", "for TGET", "TGET 16,8")
        self.abends("SF5E", "entry code 9", "LA 0,9; SLL 0,24; SVC 94")


class ClockValues(SupervisorTest):
    def test_there_and_back(self):
        seconds = 13 * 3600 + 45 * 60 + 59
        days = 100 * 365 + 24 + 31 + 28
        clock = ((days * 86400 + seconds) * 10**6 + 120000) << 12
        data = f"CLOCK: DC XL8'{clock:X}'; AREA: DC 4F'-1'; BACK: DC 4F'-1'; L: CONVTOD MF=L"
        for options, time, date in (
                ("TIMETYPE=DEC", "1345591200000000", "02000060"),
                ("DATETYPE=YYYYMMDD", "1345591200000000", "20000229"),
                ("DATETYPE=DDMMYYYY", "1345591200000000", "29022000"),
                ("DATETYPE=MMDDYYYY", "1345591200000000", "02292000"),
                ("TIMETYPE=BIN", f"{seconds * 100 + 12:08X}00000000", "02000060"),
                ("TIMETYPE=MIC", f"{(seconds * 10**6 + 120000) << 12:016X}", "02000060")):
            with self.subTest(options):
                self.says("", f"""STCKCONV STCKVAL=CLOCK,CONVVAL=AREA,{options}; EXPECT 15,0
                          LA 15,1; CLC AREA(12),=X'{time}{date}'; BNER 11
                          CONVTOD CONVVAL=AREA,TODVAL=BACK,MF=(E,L),{options}; EXPECT 15,0
                          LA 15,1; CLC BACK(8),CLOCK; BNER 11""", data)

    def test_offsets_and_extended_values(self):
        self.says("", """CONVTOD CONVVAL=IN,ETODVAL=OUT,DATETYPE=YYDDD,OFFSET=ZONE; EXPECT 15,0
                  STCKCONV STCKEVAL=OUT,CONVVAL=IN,DATETYPE=YYYYMMDD
                  LM 2,4,IN; EXPECT 2,X'22300000'; EXPECT 4,X'20491231'""",
                  "IN: DC 0F'0',X'00000000000000000150001F00000000'; OUT: DS XL16;"
                  "ZONE: DC PL4'-130'")

    def test_values_that_are_no_date_or_time(self):
        for value, code in (("000000000000000002001366", 20), ("000000000000000001899001", 20),
                            ("000000000000000002043001", 20), ("00000000000000000200100A", 20),
                            ("240000000000000002001001", 24), ("006000000000000002001001", 24)):
            with self.subTest(value):
                self.says("", f"CONVTOD CONVVAL=IN,TODVAL=OUT; EXPECT 15,{code}",
                          f"IN: DC X'{value}'; OUT: DS D")


class Programs(SupervisorTest):
    COUNTER = ("SUB CSECT\n USING SUB,15\n L 1,N\n LA 1,1(,1)\n ST 1,N\n LR 15,1\n BR 14\n"
               "N DC F'0'\n END\n")

    def test_identify(self):
        self.write("sub.asm", self.COUNTER)
        self.says("HERE", """IDENTIFY EP=NEW,ENTRY=HERE; EXPECT 15,0; LINK EP=NEW
                  IDENTIFY EP=NEW,ENTRY=HERE; EXPECT 15,4; IDENTIFY EP=NEW,ENTRY=MAIN; EXPECT 15,20
                  IDENTIFY EP=WILD,ENTRY=8; EXPECT 15,12; LOAD EP=NEW; EXPECT 0,HERE
                  LOAD EP=SUB; LR 2,0; IDENTIFY EP=SUB,ENTRY=HERE; EXPECT 15,8
                  IDENTIFY EP=INNER,ENTRY=(2); DELETE EP=SUB; LOAD EP=INNER,ERRET=GONE; DC H'0'
                  GONE: DS 0H""", "HERE: SAY HERE; BR 14", "sub.asm")

    def test_identify_makes_a_module_of_storage_which_goes_after_its_use(self):
        prepare = ("GETMAIN R,LV=16; LR 2,1; MVC 8(6,2),CODE; ST 2,WHERE; LA 1,8(,2); ST 1,LIST")
        rest = ("CODE: LA 15,7; BR 14; LIST: DC A(0),CL8'MADE'; SIZE: DC A(16,1,X'80000010'); "
                "WHERE: DC A(0)")
        self.says("", f"""{prepare}; IDENTIFY MF=(E,LIST); EXPECT 15,0
                  IDENTIFY MF=(E,LIST); EXPECT 15,8; LINK EP=SUB; LINK EP=MADE; EXPECT 15,7
                  GETMAIN R,LV=16; SR 1,2; EXPECT 1,0; LOAD EP=MADE,ERRET=GONE; DC H'0'
                  GONE: DS 0H""", rest, self.write("sub.asm", self.COUNTER))
        for spoil, code in (("ST 12,LIST", 12), ("ST 12,WHERE", 28), ("MVI SIZE+3,8", 28),
                            ("MVI SIZE+9,X'7F'", 28), ("MVI SIZE+6,9", 28)):
            with self.subTest(spoil):
                self.says("", f"{prepare}; {spoil}; IDENTIFY MF=(E,LIST); EXPECT 15,{code}", rest)
        self.says("", "IDENTIFY MF=(E,LIST+2); EXPECT 15,24; IDENTIFY MF=(E,8); EXPECT 15,24", rest)

    def test_synch(self):
        self.says("", """LA 2,2; SYNCH HERE,RESTORE=YES; EXPECT 15,7; EXPECT 2,2
                  SYNCH HERE,MF=(E,LIST); EXPECT 2,2; SYNCH HERE; EXPECT 2,0""",
                  "HERE: SR 2,2; LA 15,7; BR 14; LIST: SYNCH RESTORE=YES,MF=L")
        self.abends("S878", "limit of 1000", "HERE: SYNCH HERE")
        self.abends("S10C", "authorized", "SYNCH MAIN,MF=(E,LIST)", "LIST: DC X'00400000'")

    def test_a_directory_entry_names_a_module(self):
        self.write("sub.asm", self.COUNTER)
        self.says("", """LOAD DE=ENTRY; LINK DE=ENTRY; EXPECT 15,1; LINK DE=ENTRY; EXPECT 15,2
                  DELETE DE=ENTRY; EXPECT 15,0; LINK DE=ENTRY; EXPECT 15,1""",
                  "ENTRY: DC CL8'SUB',XL50'00'", "sub.asm")

    def test_tasks_do_not_share_a_plain_deck(self):
        self.write("sub.asm", self.COUNTER)
        self.says("", """ATTACH EP=SUB,ECB=A; ST 1,T; ATTACH EP=SUB,ECB=B; ST 1,T+4
                  WAIT ECB=B; DETACH T; DETACH T+4; L 2,B; EXPECT 2,X'40000001'""",
                  "A: DC F'0'; B: DC F'0'; T: DS 2F", "sub.asm")

    def library(self, *options, statements=""):
        """Links the counter into the folder LIB, with these options of the linkage editor."""
        self.write("link.jcl", f"""\
//LINK JOB
//A EXEC ASMFCL,PARM.LKED='{",".join(options) or "LIST"}'
//ASM.SYSIN DD *
{self.COUNTER}/*
//LKED.SYSLMOD DD DSN=LIB(SUB),DISP=OLD
//LKED.SYSIN DD *
{statements} NAME SUB(R)
/*
""")
        (self.folder / "LIB").mkdir(exist_ok=True)
        self.s370("run", "link.jcl")

    def test_attributes_decide_whether_a_copy_is_shared(self):
        for options, second, same in ((), 1, "BER"), (("REUS",), 2, "BNER"), (("RENT",), 2, "BNER"):
            with self.subTest(options):
                self.library(*options)
                self.says("", f"""LOAD EP=SUB; LR 2,0; LINK EP=SUB; EXPECT 15,1
                          L 3,N(,2); EXPECT 3,1; LINK EP=SUB; EXPECT 15,{second}
                          LOAD EP=SUB; LA 15,1; CR 0,2; {same} 11""", "N: EQU 16", "-L", "LIB")

    def test_an_alias_shares_its_members_copy(self):
        self.library("REUS", statements=" ALIAS OTHER\n")
        self.says("", "LOAD EP=SUB; LINK EP=OTHER; LINK EP=SUB; EXPECT 15,2", "", "-L", "LIB")

    def test_a_module_that_is_only_loadable(self):
        self.library("OL")
        self.abends("S406", "linked with OL", "LOAD EP=SUB; SAY LOADED; LINK EP=SUB", "",
                    "-L", "LIB", words="LOADED")

    def test_a_library_that_the_program_has_opened(self):
        self.library()
        self.write("LIB/TEXT", "no module\n")
        rest = "LIB: DCB DDNAME=LIB,DSORG=PO,MACRF=R; E: DC F'0'; T: DS F"
        self.abends("S806", "no module named SUB", """OPEN (LIB); LINK EP=SUB,DCB=LIB; EXPECT 15,1
                    ATTACH EP=SUB,TASKLIB=LIB,ECB=E; ST 1,T; WAIT ECB=E; DETACH T
                    L 2,E; EXPECT 2,X'40000001'; SAY FOUND; LINK EP=SUB""", rest,
                    "--dd", "LIB=LIB", words="FOUND")
        self.abends("S706", "not an object deck", "OPEN (LIB); LOAD EP=TEXT,DCB=LIB", rest,
                    "--dd", "LIB=LIB")

    def test_dom_is_accepted(self):
        self.says("HELLO", "SAY HELLO; DOM MSG=(1); EXPECT 15,0")


class OpenExit(SupervisorTest):
    def test_the_exit_opens_a_fresh_copy_over_its_own_dcb(self):
        self.says("OPEN", "OPEN (FILE,OUTPUT); SAY OPEN",
                  "EXIT: LR 9,14; MVC FILE(88),FRESH; OPEN (FILE,OUTPUT); BR 9;"
                  "LIST: DC 0F'0',X'85',AL3(EXIT);"
                  "FILE: DCB DDNAME=OUT,DSORG=PS,MACRF=W,EXLST=LIST;"
                  "FRESH: DCB DDNAME=OUT,DSORG=PS,MACRF=W")


class OpenCluster(SupervisorTest):
    def test_is_not_scratched(self):
        self.write("ams.jcl", "//J JOB\n// EXEC PGM=IDCAMS\n//SYSIN DD *\n DEF CL(NAME(C) NIXD)\n")
        self.s370("run", "ams.jcl")
        self.write("p.asm", program(
            "OPEN FILE; EXPECT 15,0; SR 0,0; SCRATCH LIST; EXPECT 15,8; LH 2,STATUS; EXPECT 2,7;"
            "CLOSE FILE; SR 0,0; SCRATCH LIST; EXPECT 15,0",
            "FILE: ACB DDNAME=C,MACRF=(ADR,OUT); LIST: CAMLST SCRATCH,NAME,,VOLUMES;"
            "NAME: DC CL44'C'; VOLUMES: DC H'1',XL4'0',CL6'S37000'; STATUS: DC H'0'"))
        self.write("go.jcl", "//J JOB\n// EXEC PGM=MAIN\n//C DD DSN=C,DISP=OLD\n")
        self.s370("run", "go.jcl", "p.asm")
        self.assertFalse((self.folder / "C").exists())


if __name__ == "__main__":
    unittest.main()
