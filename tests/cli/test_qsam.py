"""OPEN, CLOSE and QSAM: the DCB's fields, exits, pools, blocks, modes and errors."""

import json
import unittest

from support import ROOT, CliTest

RELEASE = ROOT / "tests/releases/1.0.0"

COPY_REST = "NEXT GET IN,AREA\n PUT OUT,AREA\n B NEXT\n"
OUT = "OUT DCB DDNAME=OUT,DSORG=PS,MACRF=PM,RECFM=FB,LRECL=8\n"


def program(code, data):
    """The code falls through to DONE."""
    return (f"MAIN CSECT\n LR 12,15\n USING MAIN,12\n LR 11,14\n{code}"
            f"DONE SR 15,15\n BR 11\n{data}AREA DC 0D'0',CL80' '\nSEEN DC XL128'00'\n END\n")


class QsamTest(CliTest):
    def setUp(self):
        super().setUp()
        self.write("letters", "".join(f"{letter}\n" for letter in "ABCDEFG"))

    def run_program(self, code, data, *dds, status=0, more=()):
        self.write("p.asm", program(code, data))
        bindings = [word for dd in dds for word in ("--dd", dd)]
        result = self.s370("run", "p.asm", *bindings, "--state", "state.json", "--dump", "SEEN",
                           *more, status=status)
        state = json.loads((self.folder / "state.json").read_text())
        self.gpr = [int(value, 16) for value in state["gpr"]]
        self.seen = bytes.fromhex(state["storage"]["SEEN"])
        self.abend, self.stderr = state["abend"], result.stderr
        return result.stdout.split()

    def assert_abends(self, abend, reason, code, data, *dds):
        self.run_program(code, data, *dds, status=134)
        self.assertEqual(self.abend, abend)
        self.assertIn(reason, self.stderr)


class Fields(QsamTest):
    IN = "IN DCB DDNAME=IN,DSORG=PS,MACRF=GL\n"

    def test_put_heeds_a_lowered_record_length(self):
        self.assertEqual(self.run_program(
            " OPEN (OUT,OUTPUT)\n MVI OUT+83,3\n PUT OUT,=C'ABCDEFGH'\n", OUT), ["ABC"])

    def test_an_open_dcb(self):
        self.run_program(" OPEN (IN)\n GET IN\n LR 2,1\n MVC SEEN(96),IN\n", self.IN,
                         "IN=letters,recfm=fb,lrecl=10,blksize=30")
        for offset, value in {17: "2B", 20: "05", 24: "001E", 36: "90", 42: "4800", 48: "12",
                              61: "01001E", 73: f"{self.gpr[2] + 10:06X}",
                              77: f"{self.gpr[2]:06X}", 82: "000A", 90: "001E"}.items():
            field = self.seen[offset:offset + len(value) // 2]
            self.assertEqual(field.hex().upper(), value, offset)

    def test_the_deb_leads_to_the_dcb_and_the_tiot_to_the_name(self):
        self.run_program(" OPEN (IN)\n L 2,IN+44\n L 3,24(,2)\n LA 3,0(,3)\n LA 4,IN\n L 2,0(,2)\n"
                         " L 2,12(,2)\n AH 2,IN+40\n MVC SEEN(8),4(2)\n", self.IN,
                         "OTHER=dummy", "IN=letters")
        self.assertEqual(self.gpr[3], self.gpr[4])
        self.assertEqual(self.seen[:8].decode("cp037"), "IN      ")

    def test_a_dcbe_is_marked_while_it_is_open(self):
        self.run_program(" OPEN (IN)\n MVC SEEN(24),MORE\n CLOSE (IN)\n MVC SEEN+24(24),MORE\n"
                         " LA 2,IN\n", self.IN[:-1] + ",DCBE=MORE\n"
                         "MORE DCBE RMODE31=BUFF,LOC=ANY\n", "IN=letters")
        self.assertEqual(self.seen[8:21].hex(), f"{self.gpr[2]:08x}00000000c080000010")
        self.assertEqual(self.seen[32:45].hex(), "00000000000000000080000010")

    def test_dcbd_and_ihadcbe_have_the_far_fields(self):
        self.run_program(" LA 2,DCBWKPT6-IHADCB\n LA 3,DCBEMSDN-DCBE\n LA 4,DCBEULBI\n",
                         " DCBD DSORG=IS\n IHADCBE\nMAIN CSECT\n")
        self.assertEqual(self.gpr[2:5], [248, 55, 4])

    def test_z390_keeps_the_dd_name(self):
        self.run_program(" OPEN (IN)\n MVC SEEN(8),IN+40\n", self.IN, "IN=letters",
                         more=("--dialect", "z390"))
        self.assertEqual(self.seen[:8].decode("cp037"), "IN      ")

    def test_opening_without_end_uses_nothing_up(self):
        self.run_program(" LA 2,3000\nAGAIN OPEN (IN)\n L 3,IN+44\n CLOSE (IN)\n BCT 2,AGAIN\n",
                         self.IN, "IN=dummy")
        self.assertNotEqual(self.gpr[3], 0)

    def test_what_qsam_cannot_do(self):
        self.assert_abends("S013", "are for READ and WRITE", " OPEN (IN,INOUT)\n", self.IN)
        self.assert_abends("S001", "has no C or P", " OPEN (OUT,OUTPUT)\n CNTRL OUT,SK,1\n", OUT)
        self.assert_abends("S001", "need a DCB with MACRF=R",
                           " OPEN (IN)\n READ DECB,SF,IN,AREA\n", self.IN, "IN=letters")


class Exits(QsamTest):
    def test_the_dcb_exit_sees_the_merged_attributes_and_the_callers_registers(self):
        self.run_program(
            " LA 5,77\n OPEN (IN,,OUT,OUTPUT)\n LR 6,15\n MVC SEEN+4(1),OUT+48\n",
            "EXIT MVC SEEN(2),82(1)\n MVC SEEN+2(1),48(1)\n STC 5,SEEN+3\n SR 5,5\n SR 12,12\n"
            " BR 14\nLIST DC 0F'0',X'01',AL3(0),X'85',AL3(EXIT)\n"
            "IN DCB DDNAME=IN,DSORG=PS,MACRF=GM,EXLST=LIST\n" + OUT, "IN=letters,lrecl=9")
        self.assertEqual(self.seen[:5].hex(), "0009014d92")
        self.assertEqual(self.gpr[5:7], [77, 0])

    def test_a_dcb_that_does_not_open_takes_no_exit_and_keeps_its_name(self):
        self.run_program(" OPEN (IN)\n LR 2,15\n MVC SEEN(9),IN+40\n",
                         "LIST DC 0F'0',X'85',AL3(0)\n"
                         "IN DCB DDNAME=IN,DSORG=PS,MACRF=GM,EXLST=LIST\n")
        self.assertEqual((self.gpr[2], self.seen[:9]), (8, "IN      \x02".encode("cp037")))

    def test_an_exit_may_open_another_dcb_but_not_its_own(self):
        self.assertEqual(self.run_program(
            " OPEN (IN)\n" + COPY_REST,
            "EXIT OPEN (IN,,OUT,OUTPUT)\n BR 14\nLIST DC 0F'0',X'85',AL3(EXIT)\n"
            "IN DCB DDNAME=IN,DSORG=PS,MACRF=GM,EXLST=LIST,EODAD=DONE\n" + OUT,
            "IN=letters"), list("ABCDEFG"))

    def test_a_list_without_end(self):
        self.assert_abends("S013", "has no end", " OPEN (IN)\n",
                           "IN DCB DDNAME=IN,DSORG=PS,MACRF=GM,EXLST=LIST\nLIST DC 300F'0'\n",
                           "IN=letters")

    def test_the_abend_exit_chooses(self):
        for choice, status in ((4, 0), (20, 0), (8, 134), (0, 134), (12, 134)):
            with self.subTest(choice):
                self.run_program(
                    " OPEN (IN,,OUT,OUTPUT)\n LR 2,15\n",
                    f"EXIT MVC SEEN(4),0(1)\n MVI 3(1),{choice}\n BR 14\n"
                    "LIST DC 0F'0',X'91',AL3(EXIT)\n"
                    "IN DCB DDNAME=IN,DSORG=PS,MACRF=GM,EXLST=LIST\n" + OUT,
                    "IN=absent", status=status, more=("--verbose",))
                self.assertEqual("OPEN of DD OUT" in self.stderr, choice in (4, 8, 20))
                self.assertEqual(self.seen[:4].hex(), "21300406")
                self.assertEqual(self.abend, "S213" if status else None)
                self.assertEqual("is ignored" in self.stderr, choice == 4)
                self.assertEqual(self.gpr[2] == 8, status == 0)

    def test_the_end_of_volume_exit_comes_between_like_data_sets(self):
        self.write("more", "H\n")
        self.assertEqual(self.run_program(
            " OPEN (IN,,OUT,OUTPUT)\n" + COPY_REST,
            "EXIT LR 2,14\n PUT OUT,=CL8'-'\n BR 2\nLIST DC 0F'0',X'86',AL3(EXIT)\n"
            "IN DCB DDNAME=IN,DSORG=PS,MACRF=GM,EXLST=LIST,EODAD=DONE\n" + OUT,
            "IN=more", "IN=more", "IN=more"), list("H-H-H"))

    def test_unlike_data_sets_are_opened_each_with_its_attributes(self):
        self.write("more", "LONGER\n")
        self.assertEqual(self.run_program(
            " OI IN+48,8\n OPEN (IN,,OUT,OUTPUT)\n"
            "NEXT MVI SEEN,0\n GET IN,AREA\n CLI SEEN,0\n BNE NEXT\n PUT OUT,AREA\n B NEXT\n",
            "EXIT MVC SEEN(1),83(1)\n MVC SEEN+1(1),83(1)\n BR 14\n"
            "LIST DC 0F'0',X'85',AL3(EXIT)\n"
            "IN DCB DDNAME=IN,DSORG=PS,MACRF=GM,EXLST=LIST,EODAD=DONE\n" + OUT,
            "IN=letters,lrecl=1", "IN=more,lrecl=6"), [*"ABCDEFG", "LONGER"])
        self.assertEqual(self.seen[1], 6)

    def test_feov_leaves_a_data_set(self):
        self.assertEqual(self.run_program(
            " OPEN (IN,,OUT,OUTPUT)\nNEXT GET IN,AREA\n PUT OUT,AREA\n FEOV IN,LEAVE\n B NEXT\n",
            "IN DCB DDNAME=IN,DSORG=PS,MACRF=GM,EODAD=DONE\n" + OUT, "IN=letters", "IN=letters"),
            list("AA"))

    def test_the_debugger_changes_the_past_inside_an_exit(self):
        self.write("more", "H\n")
        self.write("p.asm", program(
            " OPEN (IN)\n LH 5,IN+82\n SR 3,3\nNEXT GET IN,AREA\n LA 3,1(,3)\n B NEXT\n",
            "EXIT LA 4,2\nLAST STH 4,82(,1)\n BR 14\nLIST DC 0F'0',X'85',AL3(EXIT)\n"
            "IN DCB DDNAME=IN,DSORG=PS,MACRF=GM,EXLST=LIST,EODAD=DONE\n"))
        script = ("break LAST\nbreak DONE\ncontinue\ncontinue\nreverse-continue\nset R4 = 7\n"
                  "continue\nprint R3\nprint R5\n")
        shown = self.s370("debug", "p.asm", "--dd", "IN=letters", "--dd", "IN=more",
                          stdin=script, status=None).stderr
        self.assertRegex(shown, r"(?s)R3 = 8 .*R5 = 7 ")


class Pools(QsamTest):
    BASIC = "IN DCB DDNAME=IN,DSORG=PS,MACRF=R"
    TAKE = " GETBUF IN,2\n GETBUF IN,3\n GETBUF IN,4\n FREEBUF IN,2\n GETBUF IN,5\n"

    def test_each_kind_of_pool_gives_its_buffers(self):
        for making, operands, distance in (
            (" GETPOOL IN,2,20\n", "", 24), (" LA 6,2\n LA 7,20\n GETPOOL IN,(6),(7)\n", "", 24),
            (" L 0,=X'00020014'\n GETPOOL IN,(0)\n", "", 24), ("", ",BUFNO=2,BUFL=5000", 5000),
            (" BUILD AREA,2,18\n", ",BUFCB=AREA", 20),
            (" BUILDRCD AREA,2,18,SEEN,64\n", ",BUFCB=AREA", 20),
        ):
            with self.subTest(making + operands):
                self.run_program(making + " OPEN (IN)\n" + self.TAKE,
                                 self.BASIC + operands + "\n", "IN=letters")
                self.assertEqual(self.gpr[3:6], [self.gpr[2] + distance, 0, self.gpr[2]])

    def test_freepool_gives_the_storage_back(self):
        self.run_program(" GETPOOL IN,3,100\n L 2,IN+20\n LA 2,0(,2)\n OPEN (IN)\n CLOSE (IN)\n"
                         " FREEPOOL IN\n GETMAIN R,LV=320\n", self.BASIC + "\n", "IN=letters")
        self.assertEqual(self.gpr[1], self.gpr[2])

    def test_the_pool_of_qsam_takes_no_storage_and_spoils_no_register(self):
        self.run_program(" GETMAIN R,LV=8\n LR 2,1\n OPEN (OUT,OUTPUT)\n GETMAIN R,LV=8\n LR 3,1\n"
                         " CLOSE (OUT)\n LA 0,5\n LA 14,6\n LA 15,7\n FREEPOOL OUT\n LR 4,15\n",
                         OUT)
        self.assertEqual([self.gpr[n] for n in (3, 0, 14, 4)], [self.gpr[2] + 8, 5, 6, 7])

    def test_bad_pools(self):
        data = self.BASIC + "\n"
        self.assert_abends("S013", "256 buffers", " GETPOOL IN,256,8\n", data)
        self.assert_abends("S0C4", "the buffer pool", " BUILD AREA,255,32000\n", data)
        self.run_program(" GETPOOL IN,255,32000\n", data, status=134, more=("--region", "1M"))
        self.assertEqual(self.abend, "S80A")


class Blocks(QsamTest):
    FIRSTS = " OPEN (IN,,OUT,OUTPUT)\nNEXT GET IN,AREA\n RELSE IN\n PUT OUT,AREA+{}\n B NEXT\n"
    IN = "IN DCB DDNAME=IN,DSORG=PS,MACRF=GM,EODAD=DONE\n"

    def test_relse_skips_the_rest_of_a_block(self):
        for attributes, start, wanted in (
            ("fb,lrecl=1,blksize=3", 0, "ADG"), ("f,lrecl=1,blksize=3", 0, "ABCDEFG"),
            ("vb,lrecl=9,blksize=18", 4, "ACEG"), ("v,lrecl=9,blksize=99", 4, "ABCDEFG"),
        ):
            with self.subTest(attributes):
                self.assertEqual(self.run_program(self.FIRSTS.format(start), self.IN + OUT,
                                                  f"IN=letters,recfm={attributes}"), list(wanted))

    def test_relse_goes_to_the_first_record_that_begins_in_a_later_block(self):
        self.write("spans", "A\n" + "B" * 14 + "\nC\nD\nE\n")
        self.assertEqual(self.run_program(self.FIRSTS.format(4), self.IN + OUT,
                                          "IN=spans,recfm=vbs,lrecl=40,blksize=24"), list("ACE"))

    def test_a_block_ends_with_its_data_set(self):
        dd = "IN=letters,recfm=fb,lrecl=1,blksize=5"
        self.assertEqual(self.run_program(self.FIRSTS.format(0), self.IN + OUT, dd, dd),
                         list("AFAF"))

    def test_relse_skips_nothing_that_is_spooled(self):
        self.write("p.asm", program(self.FIRSTS.format(0), self.IN + OUT))
        self.assertEqual(self.s370("run", "p.asm", "--dd", "IN=-,recfm=fb,lrecl=1,blksize=3",
                                   stdin="A\nB\n").stdout, "A\nB\n")

    def test_trunc_ends_a_block(self):
        puts = "".join(" TRUNC W\n" if letter == "-" else f" PUT W\n MVI 0(1),C'{letter}'\n"
                       for letter in "-AB--CDEF-G")
        self.assertEqual(self.run_program(
            " OPEN (W,OUTPUT)\n" + puts + " CLOSE (W)\n" + self.FIRSTS.format(0),
            "W DCB DDNAME=IN,DSORG=PS,MACRF=PL,RECFM=FB,LRECL=1,BLKSIZE=3\n" + self.IN + OUT,
            "IN=temp"), list("ACFG"))

    def test_read_and_write_keep_short_blocks_too(self):
        writes = "".join(f" MVI B+63,{n}\n WRITE W{n},SF,B,AREA\n CHECK W{n}\n" for n in (1, 2, 3))
        self.run_program(
            " MVC AREA(3),=C'ABC'\n OPEN (B,OUTPUT)\n" + writes + " CLOSE (B)\n OPEN (B)\n"
            " READ R1,SF,B,SEEN\n CHECK R1\n READ R2,SF,B,SEEN+4\n CHECK R2\n",
            "B DCB DDNAME=IN,DSORG=PS,MACRF=(R,W),RECFM=FB,LRECL=1,BLKSIZE=3\n", "IN=temp")
        self.assertEqual(self.seen[:8].hex(), "c1000000c1c20000")

    def test_relse_and_a_get_of_the_first_release_in_one_program(self):
        old = RELEASE / "decks/locate-report.obj"
        name = old.read_bytes()[16:24].decode("cp037").strip()
        source = program(self.FIRSTS.format(0), self.IN + OUT).replace("MAIN", "NEWER")
        self.write("new.asm", source.replace(
            "SR 15,15\n BR 11", f"CLOSE (IN,,OUT)\n L 15,=V({name})\n LR 14,11\n BR 15"))
        self.s370("asm", "new.asm", "-o", "new.obj")
        self.s370("link", "new.obj", old, "--entry", "NEWER", "-o", "once.obj")
        self.s370("link", "once.obj", "-o", "twice.obj")
        shown = self.s370("run", "twice.obj", "--dd", "IN=letters,recfm=fb,lrecl=1,blksize=3",
                          "--dd", f"CUSTOMER={RELEASE / 'customers.txt'}").stdout
        self.assertEqual(shown.split(), [*"ADG", "ROWAN", "CYCLES", "2,423.13"])


class Modes(QsamTest):
    SPANNED = "{0} DCB DDNAME={0},DSORG=PS,RECFM=VS,LRECL=40,BLKSIZE=12,MACRF={1}\n"

    def setUp(self):
        super().setUp()
        self.write("long", "ABCDEFGHIJ\nK\n")

    def test_data_mode(self):
        self.assertEqual(self.run_program(
            " OPEN (IN,,OUT,OUTPUT)\n GET IN,SEEN\n LH 2,IN+82\n BCTR 2,0\n STH 2,OUT+90\n"
            " PUT OUT,SEEN\n", self.SPANNED.format("IN", "GD") + self.SPANNED.format("OUT", "PD"),
            "IN=long"), ["ABCDEFGHI"])
        self.assert_abends("S002", "DCBPRECL",
                           " OPEN (OUT,OUTPUT)\n MVI OUT+91,37\n PUT OUT,AREA\n",
                           self.SPANNED.format("OUT", "PD"))

    def test_substitute_mode_hands_the_area_back(self):
        self.assertEqual(self.run_program(
            " OPEN (IN,,OUT,OUTPUT)\n GET IN,AREA\n LR 2,1\n PUT OUT,(2)\n",
            "IN DCB DDNAME=IN,DSORG=PS,MACRF=GT\n" + OUT.replace("PM", "PT"), "IN=letters"), ["A"])
        self.assertEqual(self.gpr[1], self.gpr[2])

    def test_locate_mode_cuts_and_joins_spanned_records(self):
        copy = " GET IN\n LR 2,1\n MVC SEEN+{}(4),0(2)\n PUT OUT\n MVC 0(8,1),0(2)\n"
        data = self.SPANNED.format("IN", "GL") + self.SPANNED.format("OUT", "PL")
        code = " OPEN (IN,,OUT,OUTPUT)\n" + "".join(copy.format(4 * n) for n in range(4))
        self.assertEqual(self.run_program(code, data, "IN=long"), ["ABCDEFGHIJ", "K"])
        self.assertEqual(self.seen[:16].hex(" ", 4), "00080100 00080300 00060200 00050000")
        self.assertEqual(self.gpr[0], 8)
        start = " OPEN (IN,,OUT,OUTPUT)\n" + copy.format(0)
        self.assert_abends("S002", "before the last segment", start, data, "IN=long")
        self.assert_abends("S002", "must go on", start + " PUT OUT\n PUT OUT\n", data, "IN=long")

    def test_the_record_interface_gives_whole_records(self):
        self.run_program(" OPEN (IN)\n GET IN\n MVC SEEN(4),0(1)\n",
                         "IN DCB DDNAME=IN,DSORG=PS,MACRF=GL,BFTEK=A\n",
                         "IN=long,recfm=vs,lrecl=40,blksize=12")
        self.assertEqual(self.seen[:4].hex(), "000e0000")

    def test_cntrl_and_prtov_do_nothing_to_sysout(self):
        start, data = " OPEN (OUT,OUTPUT)\n", OUT.replace("PM", "PMC")
        self.assertEqual(self.run_program(
            start + " CNTRL OUT,SK,1\n PRTOV OUT,12\n PUT OUT,=CL8'A'\n", data), ["A"])
        self.assert_abends("S001", "for a tape", start + " CNTRL OUT,BSR\n", data)


class Errors(QsamTest):
    def test_synadaf_describes_the_error(self):
        self.write("long", "A\nTOO LONG\nB\n")
        self.assertEqual(self.run_program(
            " LR 7,13\n OPEN (IN,,OUT,OUTPUT)\n" + COPY_REST,
            "FAULT LR 2,0\n SR 3,3\n IC 3,13(,2)\n SYNADAF ACSMETH=QSAM\n LR 4,0\n L 5,4(,13)\n"
            " MVC SEEN(128),0(1)\n SYNADRLS\n LR 6,0\n LA 8,AREA\n BR 14\n"
            "IN DCB DDNAME=IN,DSORG=PS,MACRF=GM,EODAD=DONE,SYNAD=FAULT,EROPT=SKP\n" + OUT,
            "IN=long,lrecl=4"), list("AB"))
        self.assertEqual(self.gpr[3:7], [0x40, 4, self.gpr[7], 0])
        self.assertEqual(self.gpr[13], self.gpr[7])
        self.assertEqual(self.seen[:14].hex(), f"00800000007c0000{self.gpr[8]:08x}0004")
        self.assertEqual(
            self.seen[49:].decode("cp037"),
            ",S370JOB ,GO      ,150,DA,IN      ,GET   ,WRNG.LEN.RECORD,00000000000002,QSAM  ")

    def test_synadaf_and_synadrls_out_of_place(self):
        self.run_program(" SYNADRLS\n LR 2,0\n SYNADAF ACSMETH=BSAM\n", "")
        self.assertEqual((self.gpr[2], self.gpr[0]), (8, 8))
        self.assert_abends("S244", "save area", " SR 13,13\n SYNADAF ACSMETH=QSAM\n", "")
        self.assert_abends("S144", "access method", " L 15,=X'20000000'\n SVC 68\n", "")
        self.assert_abends("S80A", "limit of 255", "AGAIN SYNADAF ACSMETH=QSAM\n B AGAIN\n", "")


if __name__ == "__main__":
    unittest.main()
