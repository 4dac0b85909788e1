"""SORT as a step of a job."""

import random
import struct
import unittest

from support import CliTest

STAFF = """\
JONES   ENG 0420
adams   ENG 0015
BAKER   LAW 1200
9LIVES  ART 0007
JONES   LAW 0100
"""


def packed(value, length):
    return bytes.fromhex(f"{abs(value):0{2 * length - 1}}{'D' if value < 0 else 'C'}")


def zoned(value, length):
    digits = f"{abs(value):0{length}}".encode("cp037")
    return digits[:-1] + bytes([digits[-1] & (0xDF if value < 0 else 0xCF)])


class Sort(CliTest):
    def job(self, cards, *words, dds=None, status=0):
        dds = dds or f"//SORTIN DD *\n{STAFF}//SORTOUT DD SYSOUT=*\n"
        self.write("sort.jcl", f"//J JOB\n//S EXEC PGM=SORT\n//SYSIN DD *\n{cards}\n{dds}")
        return self.s370("run", "sort.jcl", *words, status=status)

    def names(self, cards):
        return [line.split()[0] for line in self.job(cards).stdout.splitlines()]

    def binary(self, cards, data, attributes, **more):
        self.write("in", data)
        result = self.job(cards, "--dd", f"SORTIN=in,format=ebcdic,{attributes}",
                          "--dd", "SORTOUT=out,format=ebcdic",
                          dds="//SORTIN DD DUMMY\n//SORTOUT DD DUMMY\n", **more)
        return result.stderr if more else (self.folder / "out").read_bytes()

    def test_characters_take_ebcdic_order_and_equal_records_keep_theirs(self):
        self.assertEqual(self.job(" SORT FIELDS=(1,8,CH,A)").stdout.splitlines(),
                         [STAFF.splitlines()[n] for n in (1, 2, 0, 4, 3)])
        self.assertEqual(self.names(" SORT FIELDS=(1,8,AC,A)"),
                         ["9LIVES", "BAKER", "JONES", "JONES", "adams"])

    def test_statements_continue_and_take_labels_and_remarks(self):
        marked = " SORT FIELDS=(9,3,D,".ljust(71) + "X"
        split = " " * 52 + "SORT FIELDS=(9,3,CHX\n" + " " * 15 + ",D,13,4,ZD,A)"
        for cards in ("* why\nHERE SORT FIELDS=(9,3,CH,D,  a remark\n   13,4,ZD,A)\n END\n junk",
                      marked + "\n               13,4,A),FORMAT=CH", split):
            self.assertEqual(self.names(cards), ["JONES", "BAKER", "adams", "JONES", "9LIVES"])

    def test_numbers_of_every_format_sort_by_value(self):
        chance = random.Random(1)
        values = [chance.randint(-99999, 99999) // 10 ** chance.randrange(5) for _ in range(200)]
        forms = {
            "PD": lambda v: packed(v, 6), "ZD": lambda v: zoned(v, 6),
            "FI": lambda v: v.to_bytes(6, "big", signed=True),
            "FS": lambda v: f"{v:6}".encode("cp037"), "LS": lambda v: f"{v:+06}".encode("cp037"),
            "TS": lambda v: f"{abs(v):05}{'-' if v < 0 else '+'}".encode("cp037"),
            "FL": lambda v: bytes([0xC6 if v < 0 else 0x46]) + abs(v).to_bytes(5, "big")}
        for name, form in forms.items():
            for order in "AD":
                with self.subTest(name + order):
                    self.assertEqual(
                        self.binary(f" SORT FIELDS=(1,6,{name},{order})",
                                    b"".join(map(form, values)), "lrecl=6"),
                        b"".join(map(form, sorted(values, reverse=order == "D"))))

    def test_conditions(self):
        for condition, names in {
                "INCLUDE COND=(1,8,CH,EQ,C'JONES')": "JONES JONES",
                "OMIT COND=(13,4,ZD,LE,+100)": "JONES BAKER",
                "INCLUDE COND=(9,1,EQ,C'A',|,9,1,EQ,C'L',&,1,1,EQ,X'C2'),FORMAT=CH": "BAKER 9LIVES",
                "INCLUDE COND=((9,1,CH,EQ,C'A',OR,9,1,CH,EQ,C'L'),AND,1,1,CH,EQ,C'B')": "BAKER",
                "INCLUDE COND=(13,2,ZD,GT,15,2,ZD)": "BAKER JONES",
                "INCLUDE COND=(9,3,SS,EQ,C'ART,LAW')": "BAKER 9LIVES JONES",
                "INCLUDE COND=(1,16,SS,EQ,C'am')": "adams",
                "INCLUDE COND=(1,1,BI,NONE,X'40')": "adams",
                "INCLUDE COND=(1,1,FS,EQ,NUM)": "9LIVES",
                "OPTION SKIPREC=1,STOPAFT=2": "adams BAKER"}.items():
            with self.subTest(condition):
                self.assertEqual(self.names(f" SORT FIELDS=COPY\n {condition}"), names.split())

    def test_sums_and_new_layouts(self):
        result = self.job(" INREC FIELDS=(9,3,13,4)\n SORT FIELDS=(1,3,CH,A)\n"
                          " SUM FIELDS=(4,4,ZD)\n OUTREC BUILD=(SEQNUM,1,ZD,X,1,3,7:2C'''',4,4)")
        self.assertEqual(result.stdout, "1 ART ''0007\n2 ENG ''0435\n3 LAW ''1300\n")
        self.assertEqual(self.names(" SORT FIELDS=(9,3,CH,A)\n SUM FIELDS=NONE"),
                         ["9LIVES", "JONES", "BAKER"])

    def test_a_sum_that_overflows_loses_nothing(self):
        data = b"".join(b"A" + packed(value, 2) for value in (600, -100, 700, 1))
        cards = " SORT FIELDS=(1,1,BI,A)\n SUM FIELDS=(2,2,PD)"
        self.assertEqual(self.binary(cards, data, "lrecl=3"),
                         b"A" + packed(500, 2) + b"A" + packed(701, 2))

    def test_positions_in_variable_records_count_the_rdw(self):
        def records(*texts):
            return b"".join(struct.pack(">HH", len(text) + 4, 0) + text for text in texts)
        data, attributes = records(b"zz9", b"b", b"ab"), "recfm=VB,lrecl=20"
        self.assertEqual(self.binary(" SORT FIELDS=(5,2,BI,A)\n OPTION VLSHRT\n"
                                     " OUTREC BUILD=(1,4,X'21',5)", data, attributes),
                         records(b"!ab", b"!b", b"!zz9"))
        self.assertIn("sort.jcl:4: record 2 of SORTIN: the field 5,2 goes past its 5 bytes",
                      self.binary(" SORT FIELDS=(5,2,BI,A)", data, attributes, status=16))

    def test_merge_checks_its_inputs(self):
        dds = "//SORTIN01 DD *\nA\nC\n//SORTIN02 DD *\nB\n{}\n//SORTOUT DD SYSOUT=*\n"
        merge = " MERGE FIELDS=(1,1,CH,A)"
        self.assertEqual(self.job(merge, dds=dds.format("D")).stdout, "A\nB\nC\nD\n")
        self.assertIn("record 2 of SORTIN02: it is out of order",
                      self.job(merge, dds=dds.format("A"), status=16).stderr)

    def test_outfil_parts_the_records(self):
        self.job(" OPTION COPY\n OUTFIL FNAMES=LAW,INCLUDE=(9,3,CH,EQ,C'LAW'),BUILD=(1,8)\n"
                 " OUTFIL FNAMES=REST,SAVE,OVERLAY=(2:15X)",
                 dds=f"//SORTIN DD *\n{STAFF}//LAW DD DSN=LAW,DISP=(,CATLG)\n"
                     "//REST DD DSN=REST,DISP=(,CATLG)\n")
        self.assertEqual((self.folder / "LAW").read_text(), "BAKER\nJONES\n")
        self.assertEqual((self.folder / "REST").read_text(), "J\na\n9\n")

    def test_a_file_is_sorted_in_place_and_kept_after_an_error(self):
        staff = self.write("STAFF", "B\nA\n")
        dds = "//SORTIN DD DSN=STAFF,DISP=SHR\n//SORTOUT DD DSN=STAFF,DISP=OLD\n"
        for cards in ["(80,2,CH,A)", "(1,1,CH,A)\n OUTREC BUILD=(90,4)"]:
            self.job(f" SORT FIELDS={cards}", dds=dds, status=16)
            self.assertEqual(staff.read_text(), "B\nA\n")
        self.job(" SORT FIELDS=(1,1,CH,A)", dds=dds)
        self.assertEqual(staff.read_text(), "A\nB\n")

    def test_faults_name_their_card(self):
        copy = "\n OPTION COPY"
        for cards, message in {
                "SORT FIELDS=COPY": "SORT starts in column 1",
                " SORT FIELDS=(0,1,CH,A)": "expected a position from 1 to 32760, not 0",
                " SORT FIELDS=(1,1,XY,A)": "expected a format",
                " SORT FIELDS=(1,1,CH)": "the order, A or D is missing",
                " SORT FIELDS=(1,17,PD,A)": "the field 1,17 is too long for PD",
                " SORT FIELDS=(1,1,CH,A": "a closing parenthesis is missing",
                " SORT FIELDS=(1,1,CH,A),": "SORT is continued, but no card follows",
                " MODS E15=(A,1)": "MODS is not supported",
                " OMIT COND=(1,4,ZD,EQ,C'A')" + copy: "the field 1,4 cannot be compared",
                " OMIT COND=(1,4,PD,EQ,1)" + copy: "record 1 of SORTIN: the field 1,4 holds X'D1D6",
                " OUTREC BUILD=(1,4,ZD,M4)" + copy: "ZD is not supported",
                " SUM FIELDS=(1,2,ZD)\n SORT FIELDS=(2,1,CH,A)": "the field 1,2 is summed"}.items():
            with self.subTest(cards):
                self.assertIn(f"sort.jcl:4: {message}", self.job(cards, status=16).stderr)


if __name__ == "__main__":
    unittest.main()
