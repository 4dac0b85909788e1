"""Libraries: FIND, BLDL, STOW and the directory."""

import os
import resource
import subprocess
import unittest

from blocks import BlockTest
from mainframe_files import U, ebcdic, unload, xmit
from support import S370

LIBRARY = "L: DCB DDNAME=L,DSORG=PO,MACRF=(R,W),RECFM=FB,LRECL=4,BLKSIZE=4,EODAD=END"
READER = LIBRARY.replace("L: ", "R: ")
REST = "MORE: TAKE L|SAY AREA,4|B MORE"
ZERO, FOUR, EIGHT = "00000000", "00000004", "00000008"


def entry(label, name, rest="XL4'0'"):
    return f"|{label}: DC CL8'{name}',{rest}"


def bldl_list(length, *names):
    entries = "".join(entry(f"E{n}", name, f"{length - 8}X'EE'") for n, name in enumerate(names))
    return f"|LIST: DC H'{len(names)},{length}'" + entries


class LibraryTest(BlockTest):
    def setUp(self):
        super().setUp()
        self.write("lib/ONE", "1A\n1B\n")
        self.write("lib/two.txt", "2A\n")

    def members(self, folder="lib"):
        return {name: self.text(f"{folder}/{name}") for name in os.listdir(self.folder / folder)
                if not name.startswith(".")}

    def job(self, *dds):
        self.write("job.jcl", "\n".join(["//J JOB", "//S EXEC PGM=TEST", *dds, ""]))
        return self.s370("run", "job.jcl", "test.asm", "--carriage", "raw").stdout.splitlines()


class Finding(LibraryTest):
    def test_by_name(self):
        code = "OPEN (L)|FIND L,=CL8'NONE',D|REG 15|FIND L,=CL8'ONE',D|REG 15|" + REST
        self.assertEqual(self.output_of(code, LIBRARY, "L=lib"), [FOUR, ZERO, "1A", "1B"])

    def test_no_name_leads_out_of_the_library(self):
        self.write("OUT", "SAFE\n")
        code = """OPEN (L,OUTIN)|FIND L,NAME,D|REG 15|GIVE L,'BAD'|STOW L,NAME,R|REG 15
            STOW L,NAME,D|REG 15|STOW L,BOTH,C|REG 15"""
        data = LIBRARY + "|BOTH: DC CL8'ONE'" + entry("NAME", "../OUT")
        self.assertEqual(self.output_of(code, data, "L=lib"), [FOUR, "00000010", EIGHT, "00000010"])
        self.assertIn("cannot have the name '../OUT'", self.errors)
        self.assertEqual(self.text("OUT"), "SAFE\n")

    def test_bldl_fills_what_fits_and_marks_what_is_missing(self):
        code = "OPEN (L)|BLDL L,LIST|REG 15|HEX E0+8|HEX E1+10|FIND L,E1+8,C|" + REST
        self.assertEqual(self.output_of(code, LIBRARY + bldl_list(14, "NONE", "TWO"), "L=lib"),
                         [FOUR, "EEEE00EE", "01000000", "2A"])

    def test_a_bad_list_or_dcb_has_a_return_code(self):
        code = "BLDL L,LIST|REG 15|OPEN (L)|BLDL L,=H'0,12'|REG 15|BLDL L,=H'1,11'|REG 15"
        self.assertEqual(self.output_of(code, LIBRARY + bldl_list(12, "ONE"), "L=lib"),
                         [EIGHT, FOUR, FOUR])
        self.expect_abend("OPEN (L)|BLDL L,=H'32767,32767'", LIBRARY, "L=lib", "S0C4", "BLDL")

    def test_a_note_holds_across_a_concatenation(self):
        self.write("more/ONE", "HID\n")
        self.write("more/SIX", "6A\n6B\n")
        self.program("""OPEN (L)|BLDL L,LIST|HEX E0+10|HEX E1+10|FIND L,E1+8,C|TAKE L|NOTE L
            ST 1,WORD|FIND L,E0,D|TAKE L|SAY AREA,4|POINT L,WORD|""" + REST,
                     LIBRARY + bldl_list(14, "ONE", "SIX"))
        self.assertEqual(self.job("//L DD DSN=LIB,DISP=SHR", "// DD DSN=MORE,DISP=SHR"),
                         ["01000000", "01010000", "1A", "6A", "6B"])

    def test_find_reaches_each_directory_of_a_concatenation(self):
        self.write("more/SIX", "")
        self.program("""OPEN (L)|FIND L,=X'00000101',C|TAKE L,'S'|SAY AREA+2,8
            FIND L,=X'00000100',C|TAKE L,'S'|SAY AREA+2,8""",
                     LIBRARY.replace("FB,LRECL=4,BLKSIZE=4", "U,BLKSIZE=800"))
        self.assertEqual(self.job("//L DD DSN=LIB,DISP=SHR", "// DD DSN=MORE,DISP=SHR"),
                         ["SIX", "ONE"])

    def test_the_jfcb_is_shown_to_the_exit_and_for_each_library(self):
        self.write("more/SIX", "")
        self.program("""OPEN (L)|LH 1,L+40|LA 1,20(,1)|STH 1,L+40|RDJFCB (L)|SAY JFCB,8|B END
            EXIT: L 2,44(,1)|SAY 100(2),8|BR 14""",
                     LIBRARY + ",EXLST=EXITS|EXITS: DC A(X'05000000'+EXIT,X'87000000'+JFCB)"
                     "|JFCB: DS 44F")
        self.assertEqual(self.job("//L DD DSN=LIB,DISP=SHR", "// DD DSN=MORE,DISP=SHR"),
                         ["LIB", "MORE"])

    def test_an_xmit_file_keeps_its_attributes_and_the_ttrs_in_user_data(self):
        members = {"A": [ebcdic("NO", 2)], "B": [ebcdic("ONE", 3), ebcdic("TWO", 3)]}
        self.write("lib.xmi", xmit(unload(members, U, user_data={"B": bytes([0, 2, 2, 0])})))
        code = """RDJFCB (L)|HEX JFCB+100|OPEN (L)|BLDL L,LIST|POINT L,E0+14|TAKE L,'S'
            SAY AREA,3"""
        data = ("L: DCB DDNAME=L,DSORG=PO,MACRF=R,EXLST=EXITS|EXITS: DC A(X'87000000'+JFCB)"
                "|JFCB: DS 44F" + bldl_list(18, "B"))
        self.assertEqual(self.output_of(code, data, "L=lib.xmi"), ["C0001800", "TWO"])
        self.s370("xmit", "lib.xmi", "-o", "unpacked")
        self.assertEqual(self.run_with("L=unpacked")[1:], ["TWO"])
        self.write("copy.jcl", """//J JOB
//OUT EXEC PGM=IEBCOPY
//SYSUT1 DD DSN=UNPACKED,DISP=SHR
//SYSUT2 DD DSN=&&T,DISP=(NEW,PASS),SPACE=(TRK,1)
//BACK EXEC PGM=IEBCOPY
//SYSUT1 DD DSN=&&T,DISP=OLD
//SYSUT2 DD DSN=RELOADED,DISP=(NEW,CATLG),SPACE=(TRK,(1,1,1))
""")
        self.s370("run", "copy.jcl")
        self.assertEqual(self.run_with("L=RELOADED")[1:], ["TWO"])

    def test_ttrs_rise_through_a_long_member(self):
        self.write("lib/LONG", "".join(f"{n}\n" for n in range(600)))
        code = """OPEN (L)|FIND L,=CL8'LONG',D|SR 3,3|LA 2,599|NEXT: TAKE L|NOTE L|CLR 1,3
            BNH END|LR 3,1|BCT 2,NEXT|ST 3,WORD|FIND L,=CL8'ONE',D|TAKE L|POINT L,WORD|""" + REST
        self.assertEqual(self.output_of(code, LIBRARY, "L=lib"), ["598", "599"])

    def test_a_dd_may_name_the_first_member_to_read(self):
        for organization in "PO", "PS":
            with self.subTest(organization):
                self.program("OPEN (L)|TAKE L|SAY AREA,4|FIND L,=CL8'ONE',D|" + REST,
                             LIBRARY.replace("=PO", "=" + organization))
                self.assertEqual(self.job("//L DD DSN=LIB(TWO),DISP=SHR"), ["2A", "1A", "1B"])

    def test_with_no_dcb_bldl_finds_modules(self):
        self.write("modules/SUB.asm", "SUB CSECT\n LA 15,7\n BR 14\n DS XL10\n END\n")
        code = "BLDL 0,LIST|REG 15|HEX E0+8|HEX E1+23|LINK DE=E1|REG 15"
        self.assertEqual(
            [line[-6:] for line in self.output_of(code, bldl_list(58, "NONE", "SUB"), "", "-L",
                                                  "modules")],
            ["000004", "EE00EE", "000010", "000007"])

    def test_each_mistake_has_its_abend(self):
        self.write("lib/WIDE", "TOO LONG\n")
        for code, dds, abend, reason in (
            ("OPEN (L)", "L=lib/ONE", "S013", "lib/ONE is not a folder"),
            ("OPEN (L)|POINT L,=X'77770100'|TAKE L", "L=lib", "S001", "no member is on track 7777"),
            ("OPEN (L)|FIND L,=CL8'ONE',D|MVI L+2,9|FIND L,L,C|TAKE L", "L=lib", "S001",
             "no block"),
            ("OPEN (L)|FIND L,=CL8'WIDE',D|TAKE L", "L=lib", "S002", "WIDE:1"),
        ):
            with self.subTest(code):
                self.expect_abend(code, LIBRARY, dds, abend, reason)

    def test_an_unbound_library_does_not_open(self):
        self.assertEqual(self.output_of("OPEN (L,OUTPUT)|REG 15", LIBRARY), [EIGHT])
        self.assertIn("--dd L=FOLDER", self.errors)


class Directory(LibraryTest):
    DCB = "D: DCB DDNAME=L,DSORG=PS,RECFM=F,BLKSIZE=256,EODAD=END,MACRF="

    def test_bsam_and_qsam_read_the_same_blocks(self):
        for n in range(19):
            self.write(f"lib/O{n}", "")
        show = "|HEX AREA|SAY AREA+2,8|SAY AREA+26,8|B MORE"
        blocks = self.output_of("OPEN (D)|MORE: TAKE D" + show, self.DCB + "R", "L=lib")
        self.assertEqual(blocks[:4], ["00FED6D5", "ONE", "O1", "000EFFFF"])
        self.assertEqual(len(blocks), 6)
        self.assertEqual(
            self.output_of("OPEN (D)|MORE: GET D,AREA" + show, self.DCB + "GM", "L=lib"), blocks)

    def test_the_key_is_the_last_name(self):
        for n in range(30):
            self.write(f"lib/A{n:02}", "")
        code = "OPEN (D)|TAKE D|SAY AREA,8|SAY AREA+10,8|LEFT|TAKE D|HEX AREA"
        self.assertEqual(self.output_of(code, self.DCB + "R,KEYLEN=8", "L=lib"),
                         ["A20", "A00", ZERO, "FFFFFFFF"])

    def test_its_ttrs_serve_another_dcb(self):
        code = "OPEN (D,,L)|GET D,AREA|MVC WORD(3),AREA+22|POINT L,WORD|" + REST
        self.assertEqual(self.output_of(code, self.DCB + "GM|" + LIBRARY, "L=lib"), ["2A"])

    def test_recfm_u_reads_both_it_and_the_members(self):
        code = "OPEN (L)|TAKE L,'S'|LEFT|MVC WORD(3),AREA+10|POINT L,WORD|TAKE L,'S'|LEFT"
        data = "L: DCB DDNAME=L,DSORG=PS,MACRF=RP,RECFM=U,BLKSIZE=256"
        self.assertEqual(self.output_of(code, data, "L=lib"), [ZERO, "000000B0"])


class ChannelPrograms(LibraryTest):
    # The directory starts on cylinder 1.
    IOB = "|IOB: DC 0F'0',F'0',A(WORD,0,0,FIRST,L,0,0),X'000000',X'0001000000'|FIRST: DS 0D|"
    RUN = "OPEN (L)|EXCP IOB|WAIT ECB=WORD|HEX WORD|HEX IOB+12|"

    def test_a_track_is_read_up_to_the_end_of_the_directory(self):
        ccws = """CCW X'31',IOB+35,X'40',5|CCW 8,FIRST,0,1|CCW X'1E',AREA,X'40',272
            CCW X'1E',AREA+272,X'20',272"""
        self.assertEqual(
            self.output_of(self.RUN + "HEX AREA+4|SAY AREA+18,8", LIBRARY + self.IOB + ccws,
                           "L=lib"),
            ["41000000", "0D000110", "01080100", "ONE"])

    def test_a_search_by_key_crosses_tracks(self):
        for n in range(800):
            self.write(f"lib/M{n:03}", "")
        ccws = "CCW X'E9',KEY,X'40',8|CCW 8,FIRST,0,1|CCW 6,AREA,0,256|KEY: DC CL8'M790'"
        self.assertEqual(
            self.output_of(self.RUN + "SAY AREA+2,8", LIBRARY + self.IOB + ccws, "L=lib"),
            ["7F000000", "0C000000", "M777"])

    def test_a_record_that_is_not_there_is_a_unit_check(self):
        ccws = "CCW X'31',ID,X'40',5|CCW 8,FIRST,0,1|CCW 6,AREA,0,256|ID: DC X'0001000009'"
        self.assertEqual(self.output_of(self.RUN + "HEX IOB", LIBRARY + self.IOB + ccws, "L=lib"),
                         ["41000000", "0E000005", "04000008"])

    # The DCB ends with its MACRF, so what follows it must be left alone.
    DIRECT = "|E: DCB DDNAME=L,MACRF=E|AFTER: DC 40C'A'|PLACE: DC X'0000000001000001'"
    LOCATE = "L 0,E0+8|L 1,E+44|LA 2,PLACE|L 15,16|L 15,28(,15)|BALR 14,15"

    def test_xdap_rewrites_a_block_of_a_member_for_every_dcb(self):
        code = f"""OPEN (L,,E,UPDAT)|BLDL L,LIST|FIND L,E0+8,C|TAKE L|{self.LOCATE}
            MVI PLACE+7,2|XDAP X,RI,E,AREA,80,,PLACE|HEX X|SAY AREA,2|MVC AREA(3),=C'NEW'
            XDAP X,WI,MF=E|HEX X|MVI PLACE+7,3|XDAP X,RI,,,,,PLACE,MF=E|HEX X+16
            CLOSE (E)|SAY E+40,1|SAY AFTER,40|""" + REST
        data = LIBRARY.replace("=4", "=80") + bldl_list(14, "ONE") + self.DIRECT
        self.assertEqual(self.output_of(code, data, "L=lib"),
                         ["7F000000", "1B", "7F000000", "0D400050", "L", "A" * 40, "NEW"])
        self.assertEqual(self.members()["ONE"], "1A\nNEW\n")

    def test_a_program_cannot_be_led_from_a_full_track_into_another_member(self):
        self.write("lib/ONE", "A\n" * 300)
        code = f"OPEN (L,,E)|BLDL L,LIST|{self.LOCATE}|MVI PLACE+7,255|XDAP X,RI,E,AREA,80,,PLACE"
        self.expect_abend(code, LIBRARY + bldl_list(14, "ONE") + self.DIRECT, "L=lib", "SF00",
                          "255th block")

    def test_only_user_data_of_a_directory_may_be_rewritten(self):
        self.write("lib/.s370", "s370-label 1\nONE data=0102\n")
        code = ("OPEN (E,UPDAT)|XDAP X,RK,E,AREA,256,(KEY,8),PLACE|MVI AREA+{},X'C1'"
                "|XDAP X,WK,MF=E|HEX X")
        data = self.DIRECT + "|KEY: DC 8X'FF'"
        self.assertEqual(self.output_of(code.format(15), data, "L=lib"), ["7F000000"])
        self.assertIn("ONE data=01C1", self.text("lib/.s370"))
        self.expect_abend(code.format(2), data, "L=lib", "SF00", "more of a directory")

    def test_a_sequential_data_set_is_read_across_tracks_and_updated(self):
        self.write("in", "".join(f"{n}\n" for n in range(1, 257)))
        ccws = """CCW X'31',IOB+35,X'40',5|CCW 8,FIRST,0,1|CCW X'86',AREA,X'60',3
            CCW X'86',AREA+3,X'60',3|CCW X'86',AREA,X'20',80"""
        code = """OPEN (E,UPDAT)|MVI IOB+39,255|EXCP IOB|HEX IOB+12|SAY AREA,6
            XDAP X,WI,E,AREA,80,,PLACE"""
        data = self.DIRECT + self.IOB.replace(",L,", ",E,") + ccws
        self.assertEqual(self.output_of(code.replace("AREA,80", "=CL80'X',80"), data, "L=in"),
                         ["0D000050", "255256"])
        self.assertEqual(self.text("in").split()[:2], ["X", "2"])

    def test_a_dcb_for_excp_that_has_the_field_is_told_the_record_format(self):
        code = "OPEN (E)|HEX E+36|CLOSE (E)|HEX E+36"
        self.assertEqual(self.output_of(code, "E: DCB DDNAME=L,MACRF=E,EODAD=END",
                                        "L=lib/ONE,recfm=VB"), ["50000000", ZERO])

    def test_excp_needs_a_data_set_on_disk_that_exists(self):
        self.expect_abend("OPEN (E)", self.DIRECT, "L=dummy", "S013", "anything but a disk")
        self.expect_abend("OPEN (E,OUTPUT)", self.DIRECT, "L=lib", "S013", "INPUT or UPDAT")
        self.assertEqual(self.output_of("OPEN (E)|REG 15", self.DIRECT, "X=lib"), [EIGHT])

    def test_nothing_else_is_supported(self):
        for ccws, abend, reason in (("CCW X'1D',AREA,0,256", "SF00", "command X'1D'"),
                                    ("CCW 5,AREA,0,256", "SF00", "for UPDAT"),
                                    ("CCW 3,0,X'40',1|CCW 8,FIRST,0,1", "S001", "never end")):
            with self.subTest(ccws):
                self.expect_abend(self.RUN, LIBRARY + self.IOB + ccws, "L=lib", abend, reason)


class Stowing(LibraryTest):
    NAMES = LIBRARY + entry("ONE", "ONE") + entry("NEW", "NEW") + entry("SIX", "SIX")

    def test_add_and_replace(self):
        code = """OPEN (L,OUTPUT)|GIVE L,'A'|STOW L,ONE|REG 15|STOW L,NEW,A|REG 15
            GIVE L,'B'|GIVE L,'C'|STOW L,ONE,R|REG 15|STOW L,SIX,R|REG 15"""
        self.assertEqual(self.output_of(code, self.NAMES, "L=lib"), [FOUR, ZERO, ZERO, EIGHT])
        self.assertEqual(self.members(),
                         {"NEW": "A\n", "ONE": "B\nC\n", "SIX": "", "two.txt": "2A\n"})

    def test_delete_and_change(self):
        code = """OPEN (L,UPDAT)|STOW L,=CL16'ONE     TWO',C|REG 15|STOW L,=CL16'SIX     NEW',C
            REG 15|STOW L,=CL16'ONE     NEW',C|REG 15|STOW L,ONE,D|REG 15
            STOW L,=CL8'TWO',D|REG 15"""
        self.assertEqual(self.output_of(code, self.NAMES, "L=lib"),
                         [FOUR, EIGHT, ZERO, EIGHT, ZERO])
        self.assertEqual(self.members(), {"NEW": "1A\n1B\n"})

    def test_initialize_empties_it(self):
        self.assertEqual(self.output_of("OPEN (L,OUTPUT)|STOW L,,I|REG 15", LIBRARY, "L=lib"),
                         [ZERO])
        self.assertEqual(self.members(), {})

    def test_it_needs_a_dcb_that_may_write(self):
        self.assertEqual(self.output_of("STOW L,ONE,D|REG 15|OPEN (L)|STOW L,ONE,D|REG 15",
                                        self.NAMES, "L=lib"), ["00000014"] * 2)

    def test_aliases_and_user_data_outlast_the_run(self):
        data = (LIBRARY + entry("NEW", "NEW", "X'00000024',X'00000007',C'DATA'") +
                entry("AKA", "AKA", "X'00000080'"))
        self.output_of("""OPEN (L,OUTPUT)|LA 2,300|MANY: GIVE L,'A'|BCT 2,MANY
            GIVE L,'HERE'|NOTE L|STCM 1,14,NEW+12|STOW L,NEW|MVC AKA+8(3),NEW+8|STOW L,AKA""",
                       data, "L=lib")
        code = """OPEN (L)|FIND L,=CL8'ONE',D|FIND L,=CL8'TWO',D|BLDL L,LIST|XC E0+8(3),E1+8
            HEX E0+8|HEX E0+11|SAY E1+18,4|MVC WORD(3),E1+14|POINT L,WORD|""" + REST
        self.assertEqual(self.output_of(code, LIBRARY + bldl_list(22, "AKA", "NEW"), "L=lib"),
                         [ZERO, "000080EE", "DATA", "HERE"])

    def test_a_note_holds_after_a_short_block(self):
        code = """OPEN (L,OUTIN)|MVI L+63,4|GIVE L,'A'|MVI L+63,8|GIVE L,'B   C'|NOTE L|ST 1,WORD
            STOW L,NEW|POINT L,WORD|TAKE L|SAY AREA,8"""
        self.assertEqual(self.output_of(code, self.NAMES.replace("SIZE=4", "SIZE=8"), "L=lib"),
                         ["B   C"])

    def test_update_changes_blocks_and_user_data(self):
        code = """OPEN (L,UPDAT)|FIND L,ONE,D|TAKE L|TAKE L|GIVE L,'X'|STOW L,ONE,R|REG 15
            FIND L,=CL8'TWO',D|TAKE L|GIVE L,'Y'|CLOSE (L)|OPEN (L)|BLDL L,LIST|SAY E0+14,2"""
        data = LIBRARY + entry("ONE", "ONE", "X'00000001',C'OK'") + bldl_list(16, "ONE")
        self.assertEqual(self.output_of(code, data, "L=lib"), [ZERO, "OK"])
        self.assertEqual(self.members(), {"ONE": "1A\nX\n", "two.txt": "Y\n"})

    def test_another_dcb_sees_the_new_member_and_can_finish_the_old(self):
        code = """OPEN (R,,L,OUTPUT)|BLDL R,LIST|GIVE L,'NEW'|STOW L,ONE,R|FIND R,E0+8,C|TAKE R
            SAY AREA,4|FIND R,ONE,D|TAKE R|SAY AREA,4"""
        data = READER + "|" + self.NAMES + bldl_list(12, "ONE")
        self.assertEqual(self.output_of(code, data, "L=lib"), ["1A", "NEW"])

    def test_close_stows_only_the_member_that_the_dd_names(self):
        self.output_of("OPEN (L,OUTPUT)|GIVE L,'A'|CLOSE (L)", LIBRARY, "L=lib")
        self.assertIn("1 block that no STOW", self.errors)
        self.job("//L DD DSN=LIB(NEW),DISP=OLD")
        self.assertEqual(self.members(), {"NEW": "A\n", "ONE": "1A\n1B\n", "two.txt": "2A\n"})

    def test_the_program_cannot_replace_its_own_source(self):
        code = "OPEN (L,OUTPUT)|STOW L,=CL8'TEST',D|REG 15"
        self.assertEqual(self.output_of(code, LIBRARY, "L=."), ["00000010"])
        self.assertIn("an input of this run", self.errors)

    BIG = "OPEN (L,OUTPUT)|AGAIN: LA 2,2000|MANY: GIVE L,'NEW'|BCT 2,MANY|STOW L,ONE,R"

    def test_a_full_disk_loses_nothing(self):
        before = self.members()
        self.program(self.BIG, self.NAMES)
        self.run_with("L=lib", status=134, preexec_fn=lambda: resource.setrlimit(
            resource.RLIMIT_FSIZE, (5000, 5000)))
        self.assertIn("SB37", self.errors)
        self.assertEqual(self.members(), before)

    def test_a_kill_leaves_the_old_member_or_the_new(self):
        self.program(self.BIG + "|B AGAIN", self.NAMES)
        member = self.folder / "lib/ONE"
        with subprocess.Popen([S370, "run", "test.asm", "--dd", "L=lib"], cwd=self.folder,
                              stdout=subprocess.DEVNULL) as run:
            # What a reader sees at any moment is what a kill then would leave.
            versions, seen = set(), set()
            while len(versions) < 20 and run.poll() is None:
                versions.add(member.stat().st_mtime_ns)
                seen.add(member.read_text())
            run.kill()
        self.assertEqual(seen - {"1A\n1B\n"}, {"NEW\n" * 2000})
        self.assertEqual(self.members(), {"ONE": "NEW\n" * 2000, "two.txt": "2A\n"})

    def test_after_a_change_of_the_past_a_member_is_added_again(self):
        self.program("""OPEN (L,OUTIN)|HERE: WRITE D1,SF,L,TEXT|CHECK D1|STOW L,NEW|REG 15
            FIND L,NEW,D|TAKE L|SAY AREA,4""", self.NAMES + "|TEXT: DC C'OLD '")
        shown = self.debug("L=lib", "break END", "continue", "break HERE", "reverse-continue",
                           "set TEXT = C'LATE'", "continue", "continue").splitlines()
        self.assertEqual([line for line in shown if line in (FOUR, "OLD", "LATE")], ["OLD", "LATE"])
        self.assertEqual(self.text("lib/NEW"), "LATE\n")


if __name__ == "__main__":
    unittest.main()
