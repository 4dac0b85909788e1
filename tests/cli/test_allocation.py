"""DYNALLOC, the JFCB, DEVTYPE, TRKCALC and the macros that take a CAMLST."""

import unittest

from data_sets import (CATLG, DELETE, MOD, NEW, OK, OLD, SHR, DataSetTest, allocate, dump, dynalloc,
                       ebcdic, free, program, show_code, write)

JFCB = ["EXITS DC 0F'0',X'87',AL3(JFCB)", "JFCB DS 0F", " IEFJFCBN"]


def dump_by_jfcb(*changes):
    return dump("IN", 1, [" RDJFCB *DCB*", *changes], ",TYPE=J", ",EXLST=EXITS")


def member(name):
    return f" MVC JFCBELNM,=CL8'{name}'", " OI JFCBIND1,JFCPDS"


class Dynalloc(DataSetTest):
    def test_a_data_set_is_made_freed_and_read_again(self):
        shown = self.run_pieces(allocate("OUT", "A.B", NEW, CATLG), write("OUT", "CL8'ONE'"),
                                free("OUT"), allocate("IN", "A.B", MOD), write("IN", "CL8'TWO'"),
                                dump("IN", 3))
        self.assertEqual(shown, [OK, OK, OK, ebcdic("ONE"), ebcdic("TWO")])
        self.assertEqual((self.data / "A.B").read_text(), "ONE\nTWO\n")

    def test_dispositions_are_obeyed_when_it_is_freed_and_at_the_end(self):
        for name in "ABCD":
            self.write(f"data/{name}", "X\n")
        self.run_pieces(allocate("A", "A", OLD), free("A", DELETE), allocate("B", "B", OLD, DELETE),
                        allocate("C", "C", OLD, DELETE), free("C", CATLG), allocate("N", "N", NEW),
                        allocate("D", "D", OLD, (6, b"\4")))
        self.assertEqual(self.files(), ["C", "D"])
        self.run_pieces(allocate("D", "D", OLD, (6, b"\4")), " ABEND 1", status=134)
        self.assertEqual(self.files(), ["C"])

    def test_a_later_step_finds_what_a_program_has_made(self):
        shown = self.job(["//A EXEC PGM=MAIN", "//B EXEC PGM=IEFBR14", "//D DD DSN=A.B,DISP=OLD"],
                         allocate("OUT", "A.B", NEW, CATLG))
        self.assertEqual((shown, self.files()), ([OK], ["A.B"]))

    def test_a_dd_of_the_job_is_disposed_of_once(self):
        self.write("data/A", "X\n")
        self.job(["//S EXEC PGM=MAIN", "//D DD DSN=A,DISP=(OLD,DELETE)"], free("D", CATLG))
        self.assertEqual(self.files(), ["A"])

    def test_sysout_dummy_the_terminal_and_work_files_need_no_folder(self):
        self.write("p.asm", program(
            dynalloc(1, (0x18,), (0x55, 8)), write("SYS00001", "CL8'PRINTED'"),
            dynalloc(1, (1, "NONE"), (0x24,)), dump("NONE"), dynalloc(1, (1, "T"), (0x28,)),
            dump("T"), dynalloc(1, (1, "WORK")), write("WORK", "PL8'0'"), dump("WORK")))
        self.assertEqual(
            self.s370("run", "p.asm", stdin="TYPE\n").stdout.split(),
            [OK, "0008" + ebcdic("SYS00001"), "PRINTED", OK, OK, ebcdic("TYPE"), OK, "00000000"])

    def test_dds_are_joined_and_taken_apart(self):
        self.write("data/A", "A\n")
        self.write("data/LIB/B", "B\n")
        shown = self.run_pieces(
            allocate("X", "A", SHR), allocate("Y", "LIB", (3, "B"), SHR),
            dynalloc(3, (1, "X", "Y")), dump("X", 1), free("Y"), dynalloc(4, (1, "X")),
            dump("Y", 1))
        self.assertEqual(shown, [OK, OK, OK, "C1", "C2", "0404380000", OK, "C2"])

    def test_information(self):
        self.write("data/LIB/B", "B\n")
        shown = self.job(
            ["//S EXEC PGM=MAIN", "//Z DD DUMMY", "//A DD DSN=LIB(B),DISP=SHR"],
            dynalloc(7, (1, "A"), (5, 4), (6, 2), (7, 1), (10, 2), (13, 1)),
            dynalloc(7, (15, b"\0\1"), (4, 1), (14, 1)), dynalloc(7, (15, b"\0\3")))
        self.assertEqual(shown, [OK, "0003D3C9C240", "0001C240", "000108", "00020200", "000180",
                                 OK, "0001E9", "000180", "0404440000"])

    def test_free_at_close(self):
        self.assertEqual(
            self.run_pieces(dynalloc(1, (1, "D"), (0x24,), (0x1C,)), dump("D"), free("D")),
            [OK, "0404380000"])

    def test_errors_have_ibms_codes(self):
        self.write("data/A", "A\n")
        cases = {
            "0417080000": allocate("X", "NONE", OLD),
            "0447040000": allocate("X", "A", NEW, CATLG),
            "0404100000": allocate("IN", "A", SHR),
            "0404200000": free("IN"),
            "0404400000": dynalloc(2, (2, "NONE")),
            "0404540000": dynalloc(1, (0x2D, "NONE")),
            "0404600000": free("IN", (2, "B")),
            "04470C0000": allocate("X", "A", (3, "M"), SHR),
            "0C035C0002": allocate("X", "../P.ASM", SHR),
            "0C035C0003": allocate("X", "A", (3, "../X"), SHR),
            "0C035C0004": allocate("X", "A", (4, b"\3")),
            "0C03608017": dynalloc(1, (0x8017, "p.asm")),
            "0C03640001": allocate("STEPLIB", "A", SHR),
            "0C036C0000": dynalloc(8, (1, "X")),
            "0C03740001": dynalloc(1, (1, "X", "Y")),
            "0C03780001": dynalloc(1, (1, "X"), (1, "Y")),
            "0C037C0001": dynalloc(1, (1, "NINELONG9")),
            "0C03800004": dynalloc(1, (0x18,), OLD),
            "0C03840003": dynalloc(1, (3, "M")),
            "0C03880001": dynalloc(2, (7,)),
            "0C038C0000": dynalloc(3, (1, "IN", "IN")),
        }
        shown = self.run_pieces(allocate("IN", "A", SHR, shown=False), " OPEN IN", *cases.values(),
                                data=["IN DCB DDNAME=IN,DSORG=PS,MACRF=GM"])
        self.assertEqual(shown, list(cases))

    def test_wild_and_endless_lists(self):
        call = [" LA 1,POINTER", " DYNALLOC", " SHOW BLOCK+4,2"]
        block = ["POINTER DC A(BLOCK)", "BLOCK DC AL1(20,1,0,0),A(0,LIST,0,0)"]
        self.assertEqual(self.run_pieces(call, data=[*block, "LIST DC 1001F'0'"]), ["036C"])
        self.run_pieces(call, data=[*block, "LIST DC X'80700000'"], status=134)
        self.assertRegex(self.result.stderr, "S0C4(?s:.*)text unit")

    def test_the_number_of_dds_has_a_limit(self):
        shown = self.run_pieces("AGAIN DS 0H", dynalloc(1, (0x24,), shown=False), " LTR 15,15",
                                " BZ AGAIN", dynalloc(1, (0x24,)))
        self.assertEqual(shown, ["0404500000"])

    def test_no_name_leads_out_of_the_folder(self):
        self.write("outside/SECRET", "SECRET\n")
        (self.data / "LINK").symlink_to("../outside/SECRET")
        (self.data / "DANGLING").symlink_to("../outside/MADE")
        (self.data / "LIB").mkdir()
        (self.data / "LIB/M").symlink_to("../../outside/SECRET")
        shown = self.run_pieces(allocate("A", "LINK", SHR), allocate("B", "DANGLING", NEW, CATLG),
                                allocate("C", "LIB", (3, "M"), SHR))
        self.assertEqual(shown, ["0417080000", "04470C0000", "04470C0000"])
        self.assertFalse((self.folder / "outside/MADE").exists())

    def test_without_a_folder_only_what_was_given_has_a_name(self):
        self.write("BESIDE", "X\n")
        self.write("lib/m.txt", "M\n")
        shown = self.run_pieces(
            allocate("A", "BESIDE", SHR), allocate("B", "MADE", NEW, CATLG),
            allocate("C", "LIB", (3, "M"), SHR), dump("C", 1), options=("--dd", "GIVEN=lib"))
        self.assertEqual(shown, ["0417080000", "04470C0000", OK, "D4"])
        self.assertIn("only with --datasets", self.result.stderr)
        self.write("p.expect", "args --dd GIVEN=lib\nstdout 0417080000\nstdout D4\n")
        self.s370("test", "p.expect")

    def test_a_test_changes_only_copies(self):
        self.write("data/A", "A\n")
        self.write("p.asm", program(allocate("A", "A", OLD, DELETE), dump("A", 1)))
        self.write("p.expect", "args --datasets data\nstdout C1\n")
        self.s370("test", "p.expect")
        self.assertEqual(self.files(), ["A"])


class Jfcb(DataSetTest):
    def setUp(self):
        super().setUp()
        for name in ("LIB/A", "LIB/B", "C"):
            self.write(f"data/{name}", name[-1] + "\n")

    def on_member(self, *pieces, **more):
        return self.job(["//S EXEC PGM=MAIN", "//IN DD DSN=LIB(A),DISP=SHR,LRECL=40"], *pieces,
                        data=[*JFCB, "IN DCB DDNAME=IN,MACRF=GM,DSORG=PS,EXLST=EXITS"], **more)

    def test_it_tells_what_the_dd_statement_says(self):
        shown = self.on_member(
            " RDJFCB IN", show_code(), " SHOW JFCBDSNM,4", " SHOW JFCBELNM,2", " SHOW JFCBIND1,2",
            " SHOW JFCLRECL,2", " SHOW JFCBNVOL,7", " MVI IN+40,C'X'", " RDJFCB IN", show_code())
        self.assertEqual(shown, ["00", ebcdic("LIB "), ebcdic("A "), "0148", "0028",
                                 "01" + ebcdic("S37000"), "04"])

    def test_an_open_dcb_has_one_even_with_no_dd(self):
        self.write("p.asm", "P CSECT\n USING P,12\n LR 12,15\n LR 11,14\n OPEN (D,OUTPUT)\n"
                   " RDJFCB D\n XPRNT J,8\n BR 11\nX DC 0F'0',X'87',AL3(J)\nJ DC CL176' '\n"
                   "D DCB DDNAME=OUT,DSORG=PS,MACRF=PM,EXLST=X\n END\n")
        self.assertEqual(self.s370("run", "p.asm").stdout.strip(), "DD.OUT")

    def test_a_change_lasts_unless_it_is_not_to_be_written_back(self):
        self.assertEqual(self.on_member(dump_by_jfcb(*member("B")), dump("IN", 1)), ["C2", "C2"])
        shown = self.on_member(dump_by_jfcb(*member("B"), " OI JFCBTSDM,JFCNWRIT"), dump("IN", 1))
        self.assertEqual(shown, ["C2", "C1"])

    def test_another_data_set_and_other_attributes(self):
        other = " MVC JFCBDSNM(3),=CL3'C'", " NI JFCBIND1,255-JFCPDS", " MVI JFCLRECL+1,7"
        shown = self.on_member(dump_by_jfcb(*other), " OPEN IN", " SHOW IN+82,2")
        self.assertEqual(shown, ["C3", "0007"])

    def test_a_dd_that_names_only_a_volume_opens_any_data_set(self):
        shown = self.job(["//S EXEC PGM=MAIN", "//IN DD UNIT=SYSDA,VOL=SER=WORK01,DISP=OLD"],
                         dump_by_jfcb(" MVC JFCBDSNM,=CL44'C'"), data=JFCB)
        self.assertEqual(shown, ["C3"])

    def test_a_folder_on_the_command_line_gives_its_members(self):
        shown = self.run_pieces(dump_by_jfcb(*member("B")), dump_by_jfcb(*member("A")), data=JFCB,
                                options=("--dd", "IN=data/LIB"))
        self.assertEqual(shown, ["C2", "C1"])

    def test_failures(self):
        for code, pieces in (
            ("S213", dump_by_jfcb(" MVC JFCBDSNM(8),=C'../p.asm'")),
            ("S213", dump_by_jfcb(" MVI JFCBDSNM,C'X'")),
            ("S013", dump_by_jfcb(*member("../C"))),
            ("S013", dump_by_jfcb(*member("NONE"))),
            ("S240", [" MVI EXITS,X'80'", " RDJFCB IN"]),
            ("S240", [" MVI EXITS+1,X'70'", " RDJFCB IN"]),
            ("S113", [" MVI EXITS,X'80'", " OPEN IN,TYPE=J"]),
        ):
            with self.subTest(pieces):
                self.on_member(pieces, status=134)
                self.assertIn(code, self.result.stderr)


class Volume(DataSetTest):
    VOLUMES = ["VOLUMES DC H'1',X'3050200B'", "VOLUME DC C'S37000',H'0'"]

    def test_devtype(self):
        calls = [[f" DEVTYPE =CL8'{name}',AREA{more}", show_code()[0], " SHOW WORD+3,1",
                  f" SHOW AREA,{length}"]
                 for name, more, length in (("D", ",DEVTAB,RPS", 24), ("P", "", 8), ("N", "", 8),
                                            ("X", "", 1))]
        shown = self.job(["//S EXEC PGM=MAIN", "//D DD UNIT=SYSDA,SPACE=(TRK,1)", "//P DD SYSOUT=A",
                          "//N DD DUMMY"], *calls)
        self.assertEqual(shown, ["00", "3050200B00004A7D0230001E4B36010B520802000185807B", "00",
                                 "0000010200007FF8", "00", "0000000000000000", "04", "00"])

    def test_the_link_pack_area_has_no_module(self):
        shown = self.run_pieces(" L 7,16", " L 7,352(,7)", " BALR 14,7", " B LAST", " SHOW AREA,1")
        self.assertEqual(shown, ["00"])

    def test_camlst_has_ibms_flags(self):
        lists = {"NAME,AREA,,AREA": "44000000", "SEARCH,AREA,AREA,AREA": "C1000000",
                 "SCRATCH,AREA,,AREA,,OVRD": "41005000", "RENAME,AREA,AREA,AREA": "C1002000",
                 "CAT,AREA,,AREA": "64000000", "BLDG,AREA,,,DELETE,EMPTY,5": "04204805"}
        shown = self.run_pieces([f" SHOW L{at},4" for at in range(len(lists))],
                                data=[f"L{at} CAMLST {text}" for at, text in enumerate(lists)])
        self.assertEqual(shown, list(lists.values()))

    def test_trkcalc(self):
        shown = self.run_pieces(*(
            [f" TRKCALC TYPE==X'0B',{operands}", " STH 0,WORD", " STH 15,WORD+2", " SHOW WORD,4"]
            for operands in ("FUNCTN=TRKCAP,R=1,K=8,DD=256", "FUNCTN=TRKBAL,R=1,K=0,DD=19069",
                             "FUNCTN=TRKBAL,R=2,K=0,DD=10000",
                             "FUNCTN=TRKBAL,R=2,DD=10000,MAXSIZE=YES")))
        self.assertEqual(shown, ["00240000", "00000000", "00000004", "22B40008"])

    def test_obtain_tells_organization_attributes_and_whether_it_is_empty(self):
        self.write("data/LIB/A", "A\n")
        self.write("data/EMPTY", "")
        shown = self.run_pieces(
            *([f" MVC NAME,=CL44'{name}'", " OBTAIN LIST", *show_code(), " SHOW DS1DSORG,8",
               " SHOW DS1LSTAR,3"] for name in ("LIB", "EMPTY", "NONE")),
            data=["LIST CAMLST SEARCH,NAME,VOLUME,DS1FMTID", "NAME DS 0CL44", " IECSDSL1 1",
                  " DS CL44", *self.VOLUMES])
        self.assertEqual(shown[:7], ["00", "0200900000500050", "000002",
                                     "00", "4000000000000000", "000000", "08"])

    def test_index_and_locate_of_a_generation(self):
        shown = self.run_pieces(
            " INDEX GROUP", show_code(), allocate("O", "G", (3, "+1"), NEW, CATLG), free("O"),
            " LOCATE LIST", show_code(), " MVC NAME(5),=C'G(+1)'", " LOCATE LIST", show_code(),
            " SHOW NAME,11", " SHOW AREA,12", " MVI NAME,C'X'", " LOCATE LIST", show_code(),
            data=["GROUP CAMLST BLDG,NAME,,,DELETE,,3", "LIST CAMLST NAME,NAME,,AREA",
                  "NAME DC CL44'G'"])
        self.assertEqual(shown, ["00", OK, OK, "0C", "00", ebcdic("G.G0001V00 "),
                                 "00013050200B" + ebcdic("S37000"), "08"])

    def test_scratch_and_rename(self):
        for name in "ABC":
            self.write(f"data/{name}", name)

        def call(macro):
            return [" SR 0,0", f" {macro} {macro}", *show_code(), " SHOW VOLUME+7,1"]

        shown = self.run_pieces(
            call("RENAME"), " MVI OTHER,C'D'", call("RENAME"), call("SCRATCH"), " MVI NAME,C'B'",
            call("SCRATCH"), " CATALOG UNCAT", show_code(), " CATALOG UNCAT", show_code(),
            allocate("IN", "C", SHR), " OPEN IN", " MVI NAME,C'C'", call("SCRATCH"),
            data=["RENAME CAMLST RENAME,NAME,OTHER,VOLUMES", "SCRATCH CAMLST SCRATCH,NAME,,VOLUMES",
                  "UNCAT CAMLST UNCAT,NAME", "NAME DC CL44'A'", "OTHER DC CL44'B'", *self.VOLUMES,
                  "IN DCB DDNAME=IN,DSORG=PS,MACRF=GM"])
        self.assertEqual(" ".join(shown), f"08 03 00 00 08 01 00 00 00 08 {OK} 08 07")
        self.assertEqual(self.files(), ["C", "D"])

    def test_the_programs_own_source_is_not_scratched(self):
        shown = self.run_pieces(
            " SCRATCH LIST", show_code(), options=("--datasets", "."),
            data=["LIST CAMLST SCRATCH,NAME,,VOLUMES", "NAME DC CL44'P.ASM'", *self.VOLUMES])
        self.assertEqual(shown, ["08"])
        self.assertTrue((self.folder / "p.asm").exists())


class ChangedPast(DataSetTest):
    def change_and_run_on(self, *pieces, data=()):
        """Runs to the end, goes back to FORK, makes R5 one, and runs to the end again."""
        self.debug(program(" SR 5,5", *pieces, data=data),
                   "break FORK; break LAST; continue; continue; reverse-continue; set r5 = 1; "
                   "continue; continue", "--datasets", "data")
        return self.output.split()

    def test_what_the_lost_future_made_and_deleted_is_taken_back(self):
        self.write("data/LIB/M", "M\n")
        shown = self.change_and_run_on(
            "FORK LTR 5,5", " BNZ OTHER", allocate("A", "LIB", OLD), free("A", DELETE),
            allocate("B", "MADE", NEW, CATLG), write("B", "PL8'1'"), " B LAST", "OTHER DS 0H",
            allocate("B", "LIB", (3, "M"), SHR, shown=False), dump("B", 1))
        self.assertEqual(shown, [OK, OK, OK, "D4"])
        self.assertEqual(self.files(), ["LIB", "LIB/M"])

    def test_a_dd_name_may_lead_to_another_file_the_second_time(self):
        self.write("data/LIB/A", "A\n")
        self.write("data/LIB/B", "B\n")
        shown = self.change_and_run_on(
            allocate("IN", "LIB", SHR), "FORK DS 0H",
            dump_by_jfcb(*member("A"), " IC 0,=C'A'", " AR 0,5", " STC 0,JFCBELNM"), data=JFCB)
        self.assertEqual(shown, [OK, "C1", "C2"])

    def test_an_open_file_stays_the_one_that_it_was(self):
        self.write("data/LIB/A", "A\nC\nD\n")
        self.write("data/LIB/B", "B\nB\nB\n")
        shown = self.change_and_run_on(
            allocate("IN", "LIB", (3, "A"), SHR), " OPEN IN", " GET IN,AREA",
            dump_by_jfcb(*member("B")), "FORK LTR 5,5", " BZ DONE", " GET IN,AREA", " SHOW AREA,1",
            "DONE CLOSE IN", data=[*JFCB, "IN DCB DDNAME=IN,DSORG=PS,MACRF=GM"])
        self.assertEqual(shown, [OK, "C2", "C2", "C2", "C3"])


if __name__ == "__main__":
    unittest.main()
