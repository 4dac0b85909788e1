"""VSAM's requests, with their return and reason codes."""

import unittest

from clusters import MACROS, ClusterTest, request, show

KEYED = "INDEXED KEYS(2 0) RECORDSIZE(10 30)"
FRUIT = ("10apple", "20banana", "21cherry", "40date")


class Keyed(ClusterTest):
    def setUp(self):
        super().setUp()
        self.define(KEYED, *FRUIT)

    def test_reading_in_order(self):
        self.dialogue([
            ("GET", "0 0 10apple"), (show("RPL=R", "RECLEN"), "0 7"), ("GET", "0 0 20banana"),
            ("GET Q:", "0 0 10apple"), ("GET", "0 0 21cherry"), ("GET", "0 0 40date"),
            ("GET", "8 4"), ("GET", "8 4"), ("GET Q:", "0 0 20banana"),
            ("ENDREQ Q:", "0 0"), ("GET Q:", "8 88"), (show("ACB=A", "NRETR"), "0 6"),
        ], "IN")

    def test_searching(self):
        self.dialogue([
            ("GET DIR ?21", "0 0 21cherry"), ("GET SEQ", "8 88"), ("GET DIR ?22", "8 16"),
            ("GET KGE ?22", "0 0 40date"), ("GET ?41", "8 16"),
            ("GET KEQ,GEN,NSP ?29", "0 0 20banana"), ("GET SEQ", "0 0 21cherry"),
            ("GET DIR ?3", "8 16"), ("POINT SEQ,KGE ?3", "0 0"), ("GET", "0 0 40date"),
            ("POINT ?5", "8 4"), ("GET", "8 4"), ("POINT KEQ,FKS ?11", "8 16"), ("GET", "8 88"),
            ([" MODCB RPL=R,KEYLEN=3"], None), ("GET DIR,GEN", "8 112"),
        ])

    def test_skipping(self):
        self.dialogue([
            ("GET SKP ?20", "0 0 20banana"), ("GET ?20", "8 12"), ("GET ?10", "8 12"),
            ("PUT =15fig", "8 12"), ("PUT =30fig", "0 0"), ("GET SEQ", "0 0 40date"),
            ("POINT ?10", "0 0"), ("GET SKP", "0 0 10apple"), ("GET KGE ?50", "8 4"),
            ("GET BWD", "8 104"),
        ])

    def test_backwards(self):
        self.dialogue([
            ("GET BWD", "8 88"), ("POINT LRD", "0 0"), ("GET", "0 0 40date"),
            ("GET", "0 0 21cherry"), ("GET FWD", "8 88"), ("POINT", "8 104"),
            ("POINT BWD,ARD,KGE ?15", "8 16"), ("POINT ?20", "0 0"), ("GET", "0 0 20banana"),
            ("GET", "0 0 10apple"), ("GET", "8 4"), ("PUT =05fig", "8 204"),
            ("GET DIR,LRD", "0 0 40date"),
        ])

    def test_changing(self):
        self.dialogue([
            ("PUT DIR =15fig", "0 0"), ("PUT =15grape", "8 8"), ("PUT =1", "8 108"),
            ("PUT =" + "9" * 31, "8 108"), ("PUT UPD =10x", "8 92"), ("ERASE", "8 92"),
            ("GET ?20", "0 0 20banana"), ("GET Q: DIR,UPD", "8 20"), ("PUT =22x", "8 96"),
            ("PUT =20blackberry", "0 0"), ("PUT =20x", "8 92"), ("GET Q:", "0 0 20blackberry"),
            ("ERASE Q:", "0 0"), ("POINT SEQ ?21", "0 0"), ("GET", "0 0 21cherry"),
            ("ERASE", "0 0"), ("PUT NUP =21citron", "0 0"), ("PUT =12x", "8 12"),
            ("PUT =40x", "8 8"), ("PUT =50kiwi", "0 0"), ("PUT LOC =60x", "8 84"),
            (show("ACB=A", "NLOGR"), "0 5"), (show("ACB=A", "NINSR"), "0 2"),
            (show("ACB=A", "NDELR"), "0 2"), (show("ACB=A", "NUPDR"), "0 1"),
        ])
        self.assertEqual(self.records(), ["10apple", "15fig", "21citron", "40date", "50kiwi"])

    def test_an_input_acb_changes_nothing(self):
        self.dialogue([("PUT =50x", "8 68"), ("GET UPD", "0 0 10apple"), ("ERASE", "8 68")], "IN")

    def test_by_address(self):
        self.dialogue([
            ("GET DIR,ADR,UPD ?#7", "0 0 20banana"), ("PUT =20b", "8 100"),
            ("PUT =20BANANA", "0 0"), ("GET ?#8", "8 32"), ("PUT NUP =50x", "8 76"),
            ("GET NSP ?#7", "0 0 20BANANA"), ("GET SEQ,KEY", "8 88"), ("GET CNV", "8 104"),
        ])

    def test_a_short_area_keeps_the_position(self):
        self.dialogue([
            ([" MODCB RPL=R,AREALEN=6"], None), ("GET", "8 44"), (show("RPL=R", "RECLEN"), "0 7"),
            ([" MODCB RPL=R,AREALEN=7"], None), ("GET", "0 0 10apple"),
        ])

    def test_locate_mode(self):
        self.dialogue([([" MODCB RPL=R,OPTCD=LOC,AREA=WORDS", " GET RPL=R", " L 1,WORDS",
                         " MVC AREA(7),0(1)", " LA 2,R", " BAL 9,REPORT"], "0 0 10apple")])

    def test_chains(self):
        self.dialogue([
            ([" MODCB RPL=R,NXTRPL=Q", " MODCB RPL=Q,AREA=AREA+9,AREALEN=9"], None),
            ("GET", "0 0 10apple 20banana"), ("POINT ?40", "0 0"), ("GET", "8 0 40date"),
            (show("RPL=Q", "FDBK"), "0 4"), ([" MODCB RPL=Q,NXTRPL=R"], None), ("POINT", "4 0"),
            ([" MODCB RPL=Q,NXTRPL=0"], None), ("POINT", "0 0"),
        ])

    def test_an_asynchronous_request_is_told_at_check(self):
        self.dialogue([
            ("GET ASY,DIR ?33", "0 16"), ("GET", "4 16"),
            ([" MODCB RPL=R,RECLEN=1", " BAL 9,SHOW"], "4 11"), ("CHECK", "8 16"),
            ([" MODCB RPL=R,ECB=WORDS"], None), ("GET ?10", "0 0 10apple"),
            ([" WAIT ECB=WORDS"], None), ("CHECK", "0 0"),
        ])

    def test_exits(self):
        code = [" OPEN A", "NEXT LA 3,33", " GET RPL=R", " LR 0,3", " BAL 9,SHOW", " B NEXT",
                "EOD GET RPL=R", " LR 0,3", " BAL 9,SHOW", " MODCB EXLST=E,LERAD=(,N)",
                " GET RPL=R", " LA 0,1", " BAL 9,SHOW", " B FINISH",
                "LER LR 2,1", " LR 3,14", " SR 15,15", " BAL 9,REPORT", " BR 3"]
        data = "A ACB DDNAME=C,EXLST=E\nE EXLST EODAD=EOD,LERAD=LER\n" \
               "R RPL ACB=A,AREA=AREA,AREALEN=9"
        self.assertEqual(self.run_code(code, data)[3:], ["0 33", "0 4 40datery", "8 33", "8 1"])

    def test_an_exit_may_be_named(self):
        self.write("ATEND.asm", "ATEND CSECT\n USING *,15\n XPRNT =C' LOADED',7\n BR 14\n END\n")
        data = "A ACB DDNAME=C,EXLST=E\nE EXLST EODAD=(N,A,L)\nN DC CL8'ATEND'\n" \
               "R RPL ACB=A,AREA=AREA,AREALEN=9"
        code = [" OPEN A", "NEXT GET RPL=R", " LTR 15,15", " BZ NEXT"]
        self.assertEqual(self.run_code(code, data), ["LOADED"])

    def test_two_acbs_share_a_cluster(self):
        data = "A ACB DDNAME=C\nB ACB DDNAME=C,MACRF=(DIR,OUT)\nR RPL ACB=A,AREA=AREA,AREALEN=9\n" \
               "Q RPL ACB=B,AREA=AREA,OPTCD=DIR"
        code = [" OPEN (A,,B)", *request("GET"), *request("PUT Q: =11fig"), " CLOSE B",
                *request("GET")]
        self.assertEqual(self.run_code(code, data), ["0 0 10apple", "0 0", "0 0 11fig"])


class Loading(ClusterTest):
    def test_an_empty_cluster_takes_only_ascending_puts_until_it_is_closed(self):
        self.define(KEYED)
        self.dialogue([
            ("GET", "8 116"), ("PUT DIR =20b", "8 116"), ("PUT SEQ =20b", "0 0"),
            ("PUT =10a", "8 12"), ("PUT =20c", "8 8"), ("PUT Q: =30c", "8 64"),
            ([" CLOSE (A),TYPE=T"], None), ("PUT =30c", "0 0"), ([" CLOSE A", " OPEN A"], None),
            ("PUT DIR =10a", "0 0"),
        ])
        self.assertEqual(self.records(), ["10a", "20b", "30c"])

    def test_reset(self):
        self.define(KEYED + " REUSE", *FRUIT)
        self.dialogue([("GET", "8 116"), ("PUT =05new", "0 0")], "OUT,RST")
        self.assertEqual(self.records(), ["05new"])


class EntrySequenced(ClusterTest):
    def test_requests(self):
        self.define("NONINDEXED RECORDSIZE(10 30)", "one", "three")
        self.dialogue([
            ("GET", "8 72"), ("PUT ADR =five", "0 0"), (show("RPL=R", "RBA"), "0 8"),
            ("POINT ?#3", "0 0"), ("GET UPD", "0 0 three"), ("PUT =four", "8 100"),
            ("ERASE", "8 80"), ("PUT =THREE", "0 0"), ("GET", "0 0 five"), ("GET", "8 4"),
            ("GET DIR ?#1", "8 32"), ("GET SKP", "8 104"), ("POINT SEQ,BWD,LRD", "0 0"),
            ("GET", "0 0 five"), ("GET", "0 0 THREE"),
        ])

    @unittest.skipIf(MACROS, "MVS 3.8 has no XRBA")
    def test_an_address_of_eight_bytes(self):
        self.define("NONINDEXED RECORDSIZE(10 30)", "one", "three")
        self.dialogue([
            ([" MVC ARG,=FL8'3'"], None), ("GET ADR,DIR,XRBA", "0 0 three"),
            ([" SHOWCB RPL=R,AREA=WORDS,LENGTH=8,FIELDS=XRBA", " LM 15,0,WORDS", " BAL 9,SHOW"],
             "0 3"),
        ])

    def test_a_record_does_not_cross_a_control_interval(self):
        # 512 bytes less a CIDF and two RDFs hold 16 equal records of 31 bytes, but not of 32.
        for length, address in ((31, 15 * 31), (32, 512)):
            self.define(f"NONINDEXED RECORDSIZE({length} {length}) CISZ(512)", *["x" * length] * 16)
            self.dialogue([("POINT ADR,BWD,LRD", "0 0"), (show("RPL=R", "RBA"), f"0 {address}")])
            (self.folder / "C").unlink()


class Relative(ClusterTest):
    def test_requests(self):
        self.define("NUMBERED RECORDSIZE(3 3)")
        number = [" L 0,ARG", " BAL 9,SHOW"]
        self.dialogue([
            ("PUT =one", "0 0"), (number, "0 1"), ("PUT SKP ?#900 =far", "0 0"),
            ("PUT ?#5 =bad", "8 12"), ("PUT SEQ =nxt", "0 0"), (number, "0 901"),
            ("PUT =long", "8 108"), ([" CLOSE A", " OPEN A"], None),
            ("PUT DIR ?#5 =fiv", "0 0"), ("PUT =dup", "8 8"), ("GET ?#0", "8 192"),
            ("GET ?#-1", "8 192"), ("GET KGE ?#2", "8 16"), ("POINT SEQ", "0 0"),
            ("GET UPD", "0 0 fiv"), (number, "0 5"), ("ERASE", "0 0"), ("GET", "0 0 far"),
            ("PUT =FA", "8 100"), ("PUT =FAR", "0 0"), ("GET ADR", "8 196"),
        ])
        self.assertIn("\n       900      3 FAR\n", self.s370("inspect", "C").stdout)
        self.assertEqual(self.records(), ["one", "FAR", "nxt"])


class Paths(ClusterTest):
    def index(self, kind, build=" BLDINDEX INDATASET(C) OUTDATASET(X)"):
        self.define(KEYED, "10b.", "20a.", "30b:")
        self.idcams(f" DEFINE AIX (NAME(X) RELATE(C) KEYS({kind})\n"
                    f" DEFINE PATH (NAME(P) PATHENTRY(X))\n{build}")

    def test_a_key_that_records_share(self):
        self.index("1 2) NONUNIQUEKEY")
        self.dialogue([
            ("GET", "0 0 20a."), ("GET", "0 8 10b."), ("GET", "0 0 30b:"), ("GET", "8 4"),
            ("PUT DIR =05a!", "0 8"), ("PUT =10c!", "8 8"), ("GET UPD ?b", "0 8 10b."),
            ("PUT =10c.", "8 96"), ("ERASE", "0 0"), ("GET", "0 0 30b:"), ("GET ADR", "8 200"),
            (show("ACB=A", "RKP"), "0 2"),
        ], dd="C=P")
        self.dialogue([("GET DIR,UPD ?20", "0 0 20a."), ("PUT =20z.", "0 0")])
        self.assertEqual(self.records("P"), ["05a!", "30b:", "20z."])

    def test_a_unique_key(self):
        self.index("2 2) UNIQUEKEY")
        self.dialogue([("PUT DIR =40a.", "8 8"), ("PUT =40a:", "0 0")])
        self.assertEqual(self.records("P"), ["20a.", "40a:", "10b.", "30b:"])

    def test_an_index_must_be_built(self):
        self.index("1 2) NONUNIQUEKEY", "")
        self.dialogue([(show("ACB=A", "ERROR"), "0 196")], dd="C=P")


if __name__ == "__main__":
    unittest.main()
