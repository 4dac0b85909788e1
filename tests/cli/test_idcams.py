"""IDCAMS as a step of a job."""

import unittest

from support import CliTest

PARTS = "A1 bolt  X\nA2 nut   Y\nB1 screw X\n"
DEFINE = """\
 DEFINE CLUSTER (NAME(SHOP.PARTS) /* keyed by
     default */ VOL(WORK01) CYL(1,1) -
     RECSZ(10 10)) -
   DATA (NAME(SHOP.PARTS.DATA) KEYS(2 0)) INDEX(NAME(SHOP.PARTS.IX))
"""
LOAD = " REPRO INFILE(IN) OUTDATASET(SHOP.PARTS)\n"


class Idcams(CliTest):
    def job(self, cards, data=PARTS, status=0, dds=""):
        self.write("ams.jcl", f"//J JOB\n//S EXEC PGM=IDCAMS\n//SYSIN DD *\n{cards}\n"
                              f"//IN DD *\n{data}//OUT DD SYSOUT=*\n{dds}")
        return self.s370("run", "ams.jcl", status=status)

    def listing(self, cards, **more):
        return self.job(cards, dds="//SYSPRINT DD SYSOUT=*\n", **more).stdout

    def copied(self, more="", name="SHOP.PARTS"):
        return self.job(f" REPRO IDS({name}) OFILE(OUT) {more}").stdout

    def files(self):
        return sorted(path.name for path in self.folder.glob("[A-Z]*"))

    def test_a_cluster_is_defined_loaded_and_read_in_part(self):
        self.job(DEFINE + LOAD)
        lines = PARTS.splitlines(keepends=True)
        for more, wanted in {"": lines, "SKIP(1) COUNT(1)": lines[1:2], "FROMKEY(A2)": lines[1:],
                             "TOKEY(A*)": lines[:2], "FKEY(X'C2') TKEY('B1')": lines[2:],
                             "FROMADDRESS(10) TOADDRESS(10)": lines[1:2]}.items():
            self.assertEqual(self.copied(more), "".join(wanted), more)

    def test_a_load_refuses_disorder_and_gives_up_at_the_fourth_fault(self):
        errors = self.job(DEFINE + LOAD, "B1\nA1\nC1\n", status=8).stderr
        self.assertIn("ams.jcl:8: record 2 of IN, of 10 bytes, is not copied", errors)
        self.job(LOAD, "B1\nB1\nB1\nD1\nB1\nE1\n", status=12)
        self.assertEqual(self.copied(), "B1\nC1\nD1\n")

    def test_replace_and_reuse(self):
        self.job(DEFINE + LOAD + LOAD.replace("\n", " REPLACE\n"))
        self.job(LOAD.replace("\n", " REPLACE"), "A2 washer\nA0 pin\n")
        self.assertEqual(self.copied("COUNT(3)"), "A0 pin\nA1 bolt  X\nA2 washer\n")
        self.assertIn("not defined with REUSE",
                      self.job(LOAD.replace("\n", " REUSE"), status=12).stderr)
        self.job(" DEF CL(NAME(LOG) NIXD REUSE RECSZ(10 10))\n REPRO IDS(SHOP.PARTS) ODS(LOG)\n"
                 " REPRO IFILE(IN) ODS(LOG) REUSE", "Z\n")
        self.assertEqual(self.copied(name="LOG"), "Z\n")

    def test_a_temporary_is_not_emptied_by_a_copy_to_itself(self):
        result = self.job(" REPRO IFILE(IN) OFILE(T)\n REPRO IFILE(T) OFILE(T)\n"
                          " REPRO IFILE(T) OFILE(OUT)", dds="//T DD DSN=&&T\n", status=12)
        self.assertIn("cannot be copied to itself", result.stderr)
        self.assertEqual(result.stdout, PARTS)

    def test_print_heads_each_record_as_its_data_set_orders_them(self):
        self.job(DEFINE + LOAD + " DEF CL(NAME(SLOTS) NUMBERED RECSZ(10 10))\n"
                 " REPRO IDS(SHOP.PARTS) ODS(SLOTS)")
        for words, lines in {
                "IDS(SHOP.PARTS) CHAR COUNT(1)": ["Key A1", "A1 bolt  X"],
                "IDS(SLOTS) HEX FROMNUMBER(3)": ["Slot 3", "C2F140A2839985A640E7"],
                "IDS(SHOP.PARTS) SKIP(2)":
                ["Key C2F1", "000000  C2F140A2 839985A6 40E7".ljust(81) + "*B1 screw X*"],
                "IFILE(IN) CHAR SKIP(1) COUNT(1)": ["Record 2", "A2 nut   Y"]}.items():
            self.assertEqual(self.job(f" PRINT {words} OFILE(OUT)").stdout.splitlines(), lines)

    def test_print_tells_that_there_are_no_records(self):
        self.job(" PRINT IFILE(IN) COUNT(1)", "", status=4)
        self.assertIn("never been loaded",
                      self.job(DEFINE + " PRINT IDS(SHOP.PARTS)", status=12).stderr)

    def test_an_index_follows_its_cluster_through_alter_and_delete(self):
        self.job(DEFINE + LOAD + " DEFINE AIX(NAME(SHOP.AIX) RELATE(SHOP.PARTS) KEYS(1 9))\n"
                 " DEFINE PATH(NAME(SHOP.PATH) PATHENTRY(SHOP.AIX))\n"
                 " BLDINDEX IDS(SHOP.PARTS) ODS(SHOP.AIX)\n ALTER SHOP.PARTS NEWNAME(STOCK)")
        self.assertEqual(self.copied(name="SHOP.PATH"), "A1 bolt  X\nB1 screw X\nA2 nut   Y\n")
        self.job(" DELETE STOCK CLUSTER")
        self.assertEqual(self.files(), [])

    def test_delete_takes_members_patterns_and_types(self):
        for name in ("A.ONE", "A.TWO", "A.TWO.DEEP", "LIB/X", "LIB/Y", "KEPT"):
            self.write(name, "text\n")
        self.job(" DELETE (A.* LIB(X)) PURGE\n DELETE KEPT NOSCRATCH NONVSAM")
        self.assertEqual(self.files(), ["A.TWO.DEEP", "KEPT", "LIB"])
        self.assertEqual([path.name for path in self.folder.glob("LIB/[A-Z]*")], ["Y"])
        self.assertIn("CLUSTER KEPT is not there", self.job(" DELETE KEPT CL", status=8).stderr)

    def test_no_name_leaves_the_folder(self):
        outside = self.write("SECRET", "text\n")
        self.write("sets/A", "")
        (self.folder / "sets/LINK").symlink_to(outside)
        self.write("ams.jcl", "//J JOB\n//S EXEC PGM=IDCAMS\n//SYSPRINT DD SYSOUT=*\n//SYSIN DD *\n"
                   " PRINT IDS(LINK) CHAR\n PRINT IDS('../SECRET') CHAR\n DELETE A(../../SECRET)\n"
                   " REPRO IDS(A) ODS(LINK)\n ALTER A NEWNAME('../B')\n DEF CL(NAME(LINK))\n")
        result = self.s370("run", "ams.jcl", "--datasets", "sets", status=12)
        self.assertNotIn("text", result.stdout)
        self.assertNotIn("LASTCC is 0", result.stdout)
        self.assertEqual(outside.read_text(), "text\n")

    def test_listcat(self):
        self.write("SHOP.NOTES", "text\n")
        self.job(DEFINE + LOAD + " DEFINE GDG(NAME(SHOP.DAILY) LIMIT(3) SCRATCH)")
        self.assertEqual(self.job(" LISTCAT LEVEL(SHOP) OFILE(OUT)").stdout.split(),
                         "GENERATIONDATAGROUP SHOP.DAILY NONVSAM SHOP.NOTES CLUSTER SHOP.PARTS"
                         .split())
        details = self.listing(" LISTCAT ENT(SHOP.PARTS SHOP.DAILY) ALL")
        for fact in ("keyed, KEYS(2 0) RECORDSIZE(10 10)", "3 records", "LIMIT(3) SCRATCH"):
            self.assertIn(fact, details)
        self.job(" LISTCAT ENT(SHOP.NOTES) CLUSTER", status=4)

    def test_a_fault_that_the_job_forgives_is_not_shown(self):
        self.assertEqual(self.job(" DELETE GONE\n IF LASTCC=8 THEN SET MAXCC=0").stderr, "")

    def test_if_do_and_set(self):
        for cards, code in {
                " IF MAXCC > 0 THEN SET LASTCC=1\n ELSE SET LASTCC=2": 2,
                " IF MAXCC ^= 0 THEN\n ELSE -\n SET MAXCC = 3": 3,
                " IF MAXCC EQ 0 THEN DO\n SET MAXCC=5\n IF LASTCC GE 1 THEN SET MAXCC=6\n END\n"
                " ELSE DO\n DELETE GONE\n END": 5,
                " IF MAXCC = 1 THEN\n DO\n SET MAXCC=7\n END": 0,
                " IF MAXCC=1 THEN IF MAXCC=0 THEN SET MAXCC=1\n ELSE SET MAXCC=2\n"
                " ELSE SET MAXCC=3": 3,
                " SET MAXCC=99\n SET MAXCC=0": 16,
                " SET LASTCC=4\n CANCEL\n SET MAXCC=0": 4,
                " ELSE SET MAXCC=0\n SET MAXCC=0": 16}.items():
            with self.subTest(cards):
                self.job(cards, status=code)

    def test_faults_name_their_card_and_the_next_command_runs(self):
        self.write("TAKEN", "text\n")
        for card, message in {
                " DEFINE CLUSTER(NAME(A) KEY(1 0))": "did you mean KEYS?",
                " DEFINE CLUSTER(NAME(A) KEYS(1))": "KEYS needs two values",
                " DEFINE CLUSTER(NAME(A) KEYS(9 9) RECSZ(10 10))": "key",
                " DEFINE CLUSTER(NAME(A) INDEXED NUMBERED)": "exclude each other",
                " DEFINE CLUSTER(NAME(TAKEN))": "TAKEN",
                " DEFINE GDG(NAME(A))": "needs a LIMIT",
                " REPRO IFILE(NONE) OFILE(OUT)": "INFILE(NONE) names no DD",
                " REPRO IDS(TAKEN) ODS(TAKEN)": "cannot be copied to itself",
                " PRINT IFILE(IN) FROMKEY(A)": "FROMKEY does not suit",
                " PARM GRAPHICS(CHAIN(SN)) MARGINS(2 9)": "MARGINS is not a keyword",
                " VOLUMES(A))": "a parenthesis is closed",
                " KEYS(1 0)": "end the card before it with -"}.items():
            with self.subTest(card):
                result = self.job(f"{card}\n REPRO IFILE(IN) OFILE(OUT)", status=12)
                self.assertIn("ams.jcl:4: ", result.stderr)
                self.assertIn(message, result.stderr)
                self.assertEqual(result.stdout, PARTS)
        self.assertEqual(self.files(), ["TAKEN"])

    def test_sort_loads_and_reads_a_cluster(self):
        def step(fields, source, target):
            return (f"// EXEC PGM=SORT\n//SYSIN DD *\n SORT FIELDS=({fields})\n OUTREC BUILD=(1,10)"
                    f"\n//SORTIN DD {source}\n//SORTOUT DD {target}\n")
        cluster = "DSN=SHOP.PARTS,DISP=SHR"
        steps = step("1,2,CH,A", "*\nB1 b\nA1 a", cluster) + step("4,1,CH,D", cluster, "SYSOUT=*")
        self.assertEqual(self.job(DEFINE, dds=steps).stdout, "B1 b\nA1 a\n")


if __name__ == "__main__":
    unittest.main()
