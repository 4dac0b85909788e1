"""How named data sets are stored: labels, binary records, libraries and generations."""

import unittest

from data_sets import DataSetTest, dump, ebcdic, program, write

STEP = "//S EXEC PGM=MAIN"
FRESH = "//OUT DD DSN=A.B,DISP=(NEW,CATLG)"
AGAIN = [STEP, "//IN DD DSN=A.B,DISP=SHR"]


class Storage(DataSetTest):
    def test_cards_of_text_are_a_plain_file_and_nothing_else(self):
        self.job([STEP, FRESH], write("OUT", "CL80'ONE'", dcb="RECFM=FB,LRECL=80"))
        self.assertEqual(self.files(), ["A.B"])
        self.assertEqual((self.data / "A.B").read_text(), "ONE\n")

    def test_attributes_last_from_one_run_to_the_next(self):
        self.job([STEP, FRESH], write("OUT", "CL99'ONE'", dcb="RECFM=FB,LRECL=99,BLKSIZE=198"))
        self.assertEqual((self.data / "A.B").read_text(), "ONE\n")
        shown = self.job(AGAIN, " OPEN IN", " SHOW IN+82,2", " SHOW IN+62,2",
                         data=["IN DCB DDNAME=IN,DSORG=PS,MACRF=GM"])
        self.assertEqual(shown, ["0063", "00C6"])

    def test_text_turns_into_records_at_the_first_that_it_cannot_hold(self):
        self.job([STEP, FRESH], write("OUT", "CL8'ONE'", "PL4'12',CL4' '", "CL8'TWO'"))
        self.assertEqual(self.result.stderr, "")
        self.assertEqual(self.job(AGAIN, dump("IN")), [ebcdic("ONE "), "0000012C", ebcdic("TWO ")])

    def test_so_does_text_that_is_extended_or_updated(self):
        self.write("data/A.B", "ONE\n")
        self.job([STEP, "//OUT DD DSN=A.B,DISP=MOD"], write("OUT", "PL8'1'"))
        self.assertEqual(self.job(AGAIN, dump("IN", 8)), [ebcdic("ONE     "), "000000000000001C"])
        self.write("data/A.B", "ONE\nTWO\nEND\n")
        self.job(AGAIN, " OPEN (IN,UPDAT)", " GET IN", " GET IN", " ZAP 0(2,1),=P'7'", " PUTX IN",
                 " GET IN", " MVI 0(1),C'A'", " PUTX IN", " CLOSE IN",
                 data=["IN DCB DDNAME=IN,DSORG=PS,MACRF=(GL,PL)"])
        self.assertEqual(self.job(AGAIN, dump("IN", 3)), [ebcdic("ONE"), "007CD6", ebcdic("AND")])

    def test_records_that_look_like_ascii_text_are_still_records(self):
        self.job([STEP, FRESH], write("OUT", "X'616263646566670A'"))
        self.assertEqual(self.job(AGAIN, dump("IN")), ["61626364"])

    def test_variable_records_keep_their_lengths_and_stay_text(self):
        self.job([STEP, FRESH], write("OUT", "H'8,0',C'A   '", "H'4,0'", dcb="RECFM=VB,LRECL=20"))
        self.assertEqual((self.data / "A.B").read_text(), "A   \n\n")
        self.assertEqual(self.job(AGAIN, dump("IN")), ["00080000", "00040000"])

    def test_undefined_records_are_the_blocks_of_the_other_formats(self):
        def written_and_read(records, written, read, length, status=0):
            self.job([STEP, "//OUT DD DSN=A.B,DISP=(MOD,DELETE)", "//IN DD DSN=A.B,DISP=MOD"],
                     write("OUT", *records, dcb=written), dump("IN", length, dcb=f",{read}"),
                     status=status)
            return self.result.stdout.split()

        self.assertEqual(
            written_and_read(["H'1'", "H'2'", "H'3'"], "RECFM=FB,LRECL=2,BLKSIZE=4", "RECFM=U", 4),
            ["00010002", "00030002"])
        self.assertEqual(
            written_and_read(["H'6,0,7'"], "RECFM=VB,LRECL=20,BLKSIZE=99", "RECFM=U", 10),
            ["000A0000000600000007"])
        blocks = "RECFM=U,BLKSIZE=10,LRECL=10"
        self.assertEqual(written_and_read(["H'10,0,6,0,7'"], blocks, "RECFM=VB,LRECL=20", 6),
                         ["000600000007"])
        self.assertEqual(written_and_read(["H'1,2,3,4,5'"], blocks, "RECFM=FB,LRECL=4", 4, 134),
                         ["00010002", "00030004"])
        self.assertIn("does not divide", self.result.stderr)

    def test_a_dd_on_the_command_line_sees_the_label_and_so_does_a_test(self):
        self.job([STEP, FRESH], write("OUT", "H'6,0,1'", dcb="RECFM=VB,LRECL=20"))
        options = ("--dd", "IN=data/A.B")
        self.assertEqual(self.run_pieces(dump("IN", 6), options=options), ["000600000001"])
        self.write("p.expect", "args --dd IN=data/A.B\nstdout 000600000001\n")
        self.s370("test", "p.expect")

    def test_a_library_keeps_each_members_bytes_even_if_it_is_temporary(self):
        for name, left in (("&&LIB", []), ("LIB", ["LIB", "LIB/.s370", "LIB/M"])):
            shown = self.job(
                [STEP, f"//OUT DD DSN={name}(M),DISP=(NEW,PASS)",
                 f"//IN DD DSN={name}(M),DISP=MOD"],
                write("OUT", "XL8'00'"), dump("IN"))
            self.assertEqual(shown, ["00000000"])
            self.assertEqual(self.files(), left)

    def test_a_member_may_have_an_extension_and_small_letters(self):
        self.write("data/src/pay.asm", "PAY\n")
        self.assertEqual(self.job([STEP, "//IN DD DSN=SRC(PAY),DISP=SHR"], dump("IN", 3)),
                         [ebcdic("PAY")])

    def test_a_dd_neither_writes_over_nor_deletes_a_file_with_an_extension(self):
        source = self.write("data/src/pay.asm", "PAY\n")
        delete = ["//S EXEC PGM=IEFBR14", "//D DD DSN=SRC(PAY),DISP=(MOD,DELETE)"]
        self.job(delete)
        shown = self.job([STEP, "//IO DD DSN=SRC(PAY),DISP=SHR"],
                         write("IO", "CL80'NEW'", dcb="RECFM=FB,LRECL=80"), dump("IO", 3))
        self.assertEqual(shown, [ebcdic("NEW")])
        self.assertEqual(self.files(), ["src", "src/PAY", "src/pay.asm"])
        self.job(delete)
        self.assertEqual(self.files(), ["src", "src/pay.asm"])
        self.job(["//A EXEC ASMFC", "//ASM.SYSPUNCH DD DSN=SRC(PAY),DISP=SHR", "//ASM.SYSIN DD *",
                  "PAY CSECT", " LA 15,7", " BR 14", " END"])
        self.s370("run", "data/src/PAY", status=7)
        self.assertEqual((self.folder / source).read_text(), "PAY\n")

    def test_the_label_goes_with_its_data_set(self):
        self.job([STEP, FRESH], write("OUT", "PL8'1'"))
        self.job(["//S EXEC PGM=IEFBR14", "//D DD DSN=A.B,DISP=(OLD,DELETE)"])
        self.assertEqual(self.files(), [])

    def test_a_damaged_or_later_label_is_named(self):
        self.write("data/A.B", "ONE\n")
        for text, line in (("s370-label 2\n", 1), ("s370-label 1\n* lrecl=x\n", 2),
                           ("s370-label 1\n../X of=Y\n", 2)):
            self.write("data/.A.B.s370", text)
            self.job(AGAIN, dump("IN"), status=134)
            self.assertRegex(self.result.stderr, rf"S013(?s:.*)\.A\.B\.s370:{line}: ")

    def test_a_label_is_not_written_through_a_link(self):
        outside = self.write("outside", "KEPT")
        (self.data / ".A.B.s370").symlink_to(outside)
        self.job([STEP, FRESH], write("OUT", "PL8'1'"))
        self.assertEqual(outside.read_text(), "KEPT")


class Generations(DataSetTest):
    def define(self, options):
        self.write("data/G", f"s370-generation-group 1 limit=2 {options} rolled-off=0\n")

    def add(self, *texts):
        for text in texts:
            self.job([STEP, "//OUT DD DSN=G(+1),DISP=(NEW,CATLG)"],
                     write("OUT", f"CL80'{text}'", dcb="LRECL=80"))

    def whole_group(self):
        return self.job([STEP, "//IN DD DSN=G,DISP=SHR"], dump("IN", 1))

    def test_the_oldest_rolls_off_and_is_deleted_only_with_scratch(self):
        for scratch, count in ((1, 3), (0, 4)):
            for file in self.data.iterdir():
                file.unlink()
            self.define(f"scratch={scratch} empty=0")
            self.add("A", "B", "C")
            self.assertEqual(self.whole_group(), ["C3", "C2"])
            self.assertEqual(len(self.files()), count)

    def test_empty_leaves_only_the_newest(self):
        self.define("scratch=1 empty=1")
        self.add("A", "B", "C")
        self.assertEqual(self.files(), ["G", "G.G0003V00"])

    def test_relative_numbers_are_fixed_for_a_job(self):
        self.define("scratch=1 empty=0")
        self.add("A")
        self.write("w.asm", program(write("OUT", "CL80'B'", dcb="LRECL=80")).replace("MAIN", "W"))
        self.write("p.asm", program(dump("IN", 1)))
        self.write("j.jcl", "//J JOB\n//A EXEC PGM=W\n//OUT DD DSN=G(+1),DISP=(NEW,CATLG)\n"
                   f"{STEP}\n//IN DD DSN=G(0),DISP=SHR\n// DD DSN=G(+1),DISP=SHR\n")
        result = self.s370("run", "j.jcl", "w.asm", "p.asm", "--datasets", "data")
        self.assertEqual(result.stdout.split(), ["C1", "C2"])


if __name__ == "__main__":
    unittest.main()
