"""READ, WRITE, CHECK and positioning, on sequential data sets."""

import resource
import unittest

from blocks import BlockTest

FIVE = "A1\nB2\nC3\nD4\nE5\n"


def dcb(operands, name="F"):
    return f"{name}: DCB DDNAME={name},DSORG=PS,{operands}"


PAIRS = dcb("MACRF=(RP,WP),RECFM=FB,LRECL=2,BLKSIZE=4,EODAD=END")
WORK = dcb("MACRF=(RP,WP),RECFM=U,BLKSIZE=20,EODAD=END")
REST = "MORE: MVC AREA(20),=CL20' '|TAKE F,'S'|SAY AREA,4|B MORE"


class Reading(BlockTest):
    def setUp(self):
        super().setUp()
        self.write("in", FIVE)

    def test_the_residual_count_shows_a_short_block(self):
        self.assertEqual(
            self.output_of("OPEN (F)|MORE: TAKE F|SAY AREA,2|LEFT|B MORE", PAIRS, "F=in"),
            ["A1", "00000000", "C3", "00000000", "E5", "00000002"])

    def test_the_dcb_leads_to_the_same_iob(self):
        code = "OPEN (F)|TAKE F|TAKE F|TAKE F|L 1,F+68|HEX 20(1)|HEX DECB"
        self.assertEqual(self.output_of(code, PAIRS, "F=in"), ["0C000002", "7F000000"])

    def test_no_storage_is_needed_after_open(self):
        code = """OPEN (F)|ALL: GETMAIN VC,LA=SIZES,A=GOT|LTR 15,15|BZ ALL
            TAKE F|TAKE F|TAKE F|LEFT|CLOSE (F)"""
        self.assertEqual(self.output_of(code, PAIRS + "|SIZES: DC F'8,9000000'|GOT: DS 2F", "F=in"),
                         ["00000002"])

    def test_outstanding_requests_end_at_their_own_checks(self):
        code = """OPEN (F)|TAKE F
            READ D1,SF,F,AREA|READ D2,SF,F,AREA+4|READ D3,SF,F,AREA+8
            WAIT ECB=D3|HEX D3|L 1,D1+16|HEX 12(1)|L 1,D2+16|HEX 12(1)|L 1,D3+16|HEX 12(1)
            CHECK D1|CHECK D2|SAY AREA,6|CHECK D3|SAY AREA,1"""
        self.assertEqual(self.output_of(code, PAIRS + ",NCP=3", "F=in"),
                         ["41000000", "0C000000", "0C000002", "0D000004", "C3D4E5"])

    def test_eodad_can_return_to_after_the_check(self):
        code = "OPEN (F)|TAKE F|SAY =C'BACK',4|B END|EOD: SAY =C'END',3|BR 14"
        self.assertEqual(self.output_of(code, dcb("MACRF=R,EODAD=EOD"), "F=dummy"), ["END", "BACK"])

    def test_a_concatenation_is_one_data_set(self):
        self.program("OPEN (F)|" + REST, PAIRS)
        self.write("job.jcl", "//J JOB\n//S EXEC PGM=TEST\n//F DD DSN=IN,DISP=SHR\n// DD *\nF6\n")
        result = self.s370("run", "job.jcl", "test.asm", "--carriage", "raw")
        self.assertEqual(result.stdout.split(), ["A1B2", "C3D4", "E5F6"])

    def test_variable_blocks_have_descriptors(self):
        code = "OPEN (F)|TAKE F|HEX AREA|HEX AREA+4|LEFT|TAKE F|TAKE F|HEX AREA|SAY AREA+8,2"
        self.assertEqual(self.output_of(code, dcb("MACRF=R,RECFM=VB,LRECL=9,BLKSIZE=20"), "F=in"),
                         ["00100000", "00060000", "00000004", "000A0000", "E5"])

    def test_a_long_record_spans_blocks(self):
        self.write("in", "ABCDEFGHIJ\nK\n")
        data = dcb("MACRF=R,RECFM=VBS,LRECL=40,BLKSIZE=12,EODAD=END")
        self.assertEqual(self.output_of("OPEN (F)|MORE: TAKE F|HEX AREA+4|B MORE", data, "F=in"),
                         ["00080100", "00080300", "00060200", "00050000"])

    def test_undefined_blocks_heed_the_length(self):
        code = "OPEN (F)|TAKE F,'S'|LEFT|HEX F+80|TAKE F,1|LEFT|SAY AREA,2"
        self.assertEqual(self.output_of(code, WORK, "F=in"),
                         ["00000012", "00000002", "00000000", "B1"])

    def test_recfm_u_gets_the_blocks_of_any_data_set(self):
        self.assertEqual(
            self.output_of("OPEN (F)|" + REST, WORK, "F=in,recfm=FB,lrecl=2,blksize=4"),
            ["A1B2", "C3D4", "E5"])

    def test_standard_input_is_read_but_not_backspaced(self):
        code = "OPEN (F)|TAKE F|BSP F|REG 15|" + REST
        self.assertEqual(self.output_of(code, PAIRS, "F=-", stdin=FIVE), ["00000008", "C3D4", "E5"])

    def test_backwards(self):
        code = "OPEN (F,RDBACK)|MORE: READ D1,SB,F,AREA+3|CHECK D1|SAY AREA+2,2|B MORE"
        self.assertEqual(self.output_of(code, PAIRS, "F=in"), ["E5", "D4", "B2"])


class Positioning(BlockTest):
    def setUp(self):
        super().setUp()
        self.write("in", FIVE)

    def test_point_goes_to_a_noted_block_or_the_next(self):
        code = """OPEN (F)|TAKE F|TAKE F|NOTE F|ST 1,WORD|HEX WORD|TAKE F
            POINT F,WORD|TAKE F|SAY AREA,4|MVI WORD+3,1|POINT F,WORD|TAKE F|SAY AREA,2"""
        self.assertEqual(self.output_of(code, PAIRS, "F=in"), ["00000200", "C3D4", "E5"])

    def test_backspace_stops_at_the_start(self):
        code = "OPEN (F)|TAKE F|BSP F|REG 15|BSP F|REG 15|TAKE F|SAY AREA,4"
        self.assertEqual(self.output_of(code, PAIRS, "F=in"), ["00000000", "00000004", "A1B2"])

    def test_a_temporary_close_goes_to_either_end(self):
        code = """OPEN (F)|TAKE F|TAKE F|CLOSE (F,REREAD),TYPE=T|TAKE F|SAY AREA,4
            CLOSE (F,LEAVE),TYPE=T|BSP F|""" + REST
        self.assertEqual(self.output_of(code, PAIRS, "F=in"), ["A1B2", "E5"])

    def test_blocks_too_far_back_to_be_kept_are_read_again(self):
        self.write("in", "".join(f"{n:04}\n" for n in range(1000)))
        data = dcb("MACRF=R,RECFM=F,LRECL=30000,EODAD=EOD")
        code = """OPEN (F)|GETMAIN R,LV=30000|LR 2,1|MORE: READ D1,SF,F,(2)|CHECK D1|B MORE
            EOD: NOTE F|REG 1|POINT F,=X'00000200'|READ D2,SF,F,(2)|CHECK D2|SAY 0(2),4"""
        self.assertEqual(self.output_of(code, data, "F=in"), ["0003EB00", "0001"])


class Writing(BlockTest):
    def test_blksize_is_the_length_of_a_fixed_block(self):
        self.output_of("OPEN (F,OUTPUT)|GIVE F,'A1B2'|MVI F+63,2|GIVE F,'C3D4'", PAIRS, "F=out")
        self.assertEqual(self.text("out"), "A1\nB2\nC3\n")

    def test_variable_and_spanned_blocks_are_copied_whole(self):
        text = "ABCDEFGHIJKLMNOPQRS\n\nT\nUV\n"
        self.write("in", text)
        code = "OPEN (F,,G,OUTPUT)|MORE: TAKE F|WRITE D1,SF,G,AREA|CHECK D1|B MORE"
        for attributes in "VB,BLKSIZE=34", "V,BLKSIZE=34", "VS,BLKSIZE=11", "VBS,BLKSIZE=17":
            with self.subTest(attributes):
                common = f"LRECL=30,RECFM={attributes}"
                self.output_of(code, dcb("MACRF=R,EODAD=END," + common) + "|" +
                               dcb("MACRF=W," + common, "G"), "F=in G=out")
                self.assertEqual(self.text("out"), text)

    def test_a_work_file_ends_where_it_was_last_written(self):
        code = """OPEN (F,OUTIN)|GIVE F,'ONE'|NOTE F|LA 2,1(,1)|ST 2,WORD|GIVE F,'TWO'
            GIVE F,'SIX'|POINT F,WORD|GIVE F,'TEN'|CLOSE (F,REREAD),TYPE=T|""" + REST
        for binding in "", "F=temp", "F=out":
            with self.subTest(binding):
                self.assertEqual(self.output_of(code, WORK, binding), ["ONE", "TEN"])
        self.assertEqual(self.text("out"), "ONE\nTEN\n")

    def test_a_temporary_keeps_its_short_blocks(self):
        for option in "OUTPUT", "OUTIN":
            with self.subTest(option):
                code = f"""OPEN (F,{option})|MVI F+63,2|GIVE F,'A1'|MVI F+63,4|GIVE F,'B2C3'
                    CLOSE (F)|OPEN (F)|""" + REST
                self.assertEqual(self.output_of(code, PAIRS, "F=temp"), ["A1", "B2C3"])

    def test_an_output_can_be_overwritten(self):
        self.output_of("OPEN (F,OUTPUT)|GIVE F,'ONE'|GIVE F,'TWO'|BSP F|GIVE F,'X'", WORK, "F=out")
        self.assertEqual(self.text("out"), "ONE\nX\n")

    def test_tracks_are_written_in_any_order_and_read_through_a_second_dcb(self):
        data = (dcb("MACRF=WP,RECFM=F,LRECL=2,BLKSIZE=2")
                + "|G: DCB DDNAME=F,DSORG=PS,MACRF=RP,RECFM=F,LRECL=2,BLKSIZE=2"
                + "|T0: DC X'00000100'|T1: DC X'00010100'|T2: DC X'00020100'|BAD: DC X'00010200'")

        def put(track, text):
            return (f"|POINT F,T{track}|MVC AREA(2),=C'{text}'"
                    f"|WRITE W{text},SF,F,AREA|CHECK W{text}")

        show = "|TAKE G|SAY AREA,2"
        code = ("OPEN (F,OUTPUT)" + put(0, "A1") + put(2, "C3") + "|OPEN (G)|POINT G,T2" + show
                + put(1, "B2") + put(0, "D4") + "|CLOSE (F)|POINT G,T0" + show * 3)
        self.assertEqual(self.output_of(code, data, "F=out"), ["C3", "D4", "B2", "C3"])
        self.assertEqual(self.output_of("OPEN (F)|" + REST, PAIRS, "F=out"), ["D4B2", "C3"])
        self.program(code + "|POINT G,BAD", data)
        self.assertIn("one block on each track",
                      self.s370("run", "test.asm", "--dd", "F=out", status=134).stderr)

    def test_outinx_can_read_what_was_there(self):
        self.write("out", "OLD\n")
        code = "OPEN (F,OUTINX)|GIVE F,'NEW'|CLOSE (F,REREAD),TYPE=T|" + REST
        self.assertEqual(self.output_of(code, WORK, "F=out"), ["OLD", "NEW"])
        self.assertEqual(self.text("out"), "OLD\nNEW\n")

    def test_inout_keeps_the_encoding(self):
        path = self.write("in", "A1B2C3D4".encode("cp037"))
        self.output_of("OPEN (F,INOUT)|TAKE F|GIVE F,'X8Y9'", PAIRS, "F=in")
        self.assertEqual(path.read_bytes().decode("cp037"), "A1B2X8Y9")

    def test_a_full_disk_keeps_what_inout_was_to_replace(self):
        self.write("in", FIVE)
        self.program("OPEN (F,INOUT)|LA 2,4000|MORE: GIVE F,'X8Y9'|BCT 2,MORE|CLOSE (F)", PAIRS)
        self.run_with("F=in", status=134, preexec_fn=lambda: resource.setrlimit(
            resource.RLIMIT_FSIZE, (5000, 5000)))
        self.assertIn("SB37", self.errors)
        self.assertEqual(self.text("in"), FIVE)

    def test_update_writes_the_block_that_its_decb_has_read(self):
        path = self.write("in", FIVE.replace("\n", "\r\n"))
        code = """OPEN (F,UPDAT)|READ D1,SF,F,AREA|READ D2,SF,F,AREA+4|CHECK D1|CHECK D2
            MVI AREA+2,C'X'|WRITE D1,SF,MF=E|CHECK D1|POINT F,=X'00000100'|TAKE F|SAY AREA,4"""
        self.assertEqual(self.output_of(code, PAIRS + ",NCP=2", "F=in"), ["A1X2"])
        self.assertEqual(path.read_bytes(), b"A1\r\nX2\r\nC3\r\nD4\r\nE5\r\n")


class Failures(BlockTest):
    def test_synad_is_entered_at_check_and_may_return(self):
        self.write("in", "TOO LONG\nB2\n")
        code = """OPEN (F)|LA 5,5|READ D1,SF,F,AREA|SAY =C'READ',4|CHECK D1|REG 5|TAKE F
            SAY AREA,2|B END|BAD: LA 2,D1|XR 2,0|N 2,=X'00FFFFFF'|REG 2|SRL 1,24|REG 1
            LA 5,6|BR 14"""
        self.assertEqual(self.output_of(code, PAIRS + ",SYNAD=BAD", "F=in"),
                         ["READ", "00000000", "00000080", "00000005", "B2"])

    def test_each_mistake_has_its_abend(self):
        variable = dcb("MACRF=W,RECFM=VB,LRECL=20,BLKSIZE=40")
        for code, data, abend, reason in (
            ("OPEN (F)|MORE: TAKE F|B MORE", dcb("MACRF=R"), "S337", "no EODAD"),
            ("OPEN (F)|GIVE F,'A'", PAIRS, "S001", "WRITE on DD F, which needs an OPEN for OUTPUT"),
            ("OPEN (F,OUTPUT)|TAKE F", PAIRS, "S001", "READ on DD F"),
            ("OPEN (F,UPDAT)|GIVE F,'A'", PAIRS, "S001", "no block of data that was just read"),
            ("OPEN (F)|POINT F,=X'00000900'|TAKE F", PAIRS, "S001", "block 9, but has 3"),
            ("OPEN (F)|MVI F+63,2|TAKE F", PAIRS, "S001", "longer than BLKSIZE=2"),
            ("OPEN (F)|CHECK D1", PAIRS + "|READ D1,SF,F,MF=L", "S522", "no READ or WRITE"),
            ("OPEN (F)|READ D1,SF,F,0", PAIRS, "S0C4", "the area of READ"),
            ("OPEN (F)|TAKE F", PAIRS + ",KEYLEN=8", "S001", "KEYLEN is supported only"),
            ("TAKE F", PAIRS, "S0C1", "not open"),
            ("OPEN (F,OUTPUT)|GIVE F,'ABCD'", variable, "S002", "from 8 to BLKSIZE=40"),
            ("OPEN (F,OUTPUT)|WRITE D1,SF,F,=X'000A00000009000000'", variable, "S002", "offset 4"),
            ("OPEN (F,EXTEND)|GIVE F,'A'|BSP F|GIVE F,'B'", WORK, "S001", "is being extended"),
            ("OPEN (F,OUTIN)|GETMAIN R,LV=32000|LR 2,1|MORE: WRITE D1,SF,F,(2),32000|B MORE",
             WORK.replace("DDNAME=F", "DDNAME=G"), "SB37", "limit of 256 MiB"),
        ):
            with self.subTest(code):
                self.write("in", FIVE)
                self.expect_abend(code, data, "F=in", abend, reason)

    def test_excp_cannot_write_a_work_file(self):
        self.program("OPEN (F,OUTPUT)|EXCP IOB", WORK + "|IOB: DC 5F'0',A(F),4F'0'")
        self.assertIn("to write the tracks of DD F",
                      self.s370("run", "test.asm", "--dd", "F=out", status=134).stderr)

    def test_a_full_disk_is_an_abend(self):
        self.expect_abend("OPEN (F,OUTPUT)|GIVE F,'A'|CLOSE (F)", WORK, "F=/dev/full", "SB37", "")


class Debugging(BlockTest):
    def test_a_changed_past_changes_a_work_file(self):
        self.program("""OPEN (F,OUTIN)|GIVE F,'ONE'|HERE: WRITE D1,SF,F,TEXT,3|CHECK D1
            CLOSE (F,REREAD),TYPE=T|""" + REST, WORK + "|TEXT: DC C'TWO'")
        shown = self.debug("F=out", "break END", "continue", "break HERE", "reverse-continue",
                           "set TEXT = C'NEW'", "continue", "continue")
        self.assertEqual([line for line in shown.splitlines() if line in ("TWO", "NEW")],
                         ["TWO", "NEW"])
        self.assertEqual(self.text("out"), "ONE\nNEW\n")


if __name__ == "__main__":
    unittest.main()
