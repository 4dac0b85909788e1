"""A cluster's file: how it is bound, when it changes, and what damage and a kill do to it."""

import os
import random
import re
import signal
import sqlite3
import subprocess
import unittest

from clusters import ClusterTest, request, show, source
from debugging import DebuggerTest
from support import S370

KEYED = "INDEXED KEYS(2 0) RECORDSIZE(10 30)"
DATA = "A ACB DDNAME=C,MACRF=(SEQ,DIR,OUT)\nR RPL ACB=A,AREA=AREA,AREALEN=40,ARG=ARG"
ERROR = show("ACB=A", "ERROR")


class Opening(ClusterTest):
    def refused(self, error, words, macrf="IN", dd="C=C"):
        printed = self.run_code([" OPEN A", " SR 0,0", " BAL 9,SHOW", *ERROR],
                                f"A ACB DDNAME=C,MACRF=({macrf})", dd)
        self.assertEqual(printed, ["8 0", f"0 {error}"])
        self.assertIn(words, self.messages)

    def test_refusals(self):
        self.refused(128, "add --dd C=PATH", dd=None)
        self.refused(188, "C is missing or empty")
        self.refused(188, "add ,keys=LENGTH:OFFSET", "OUT")
        self.define(KEYED)
        self.refused(160, "never been loaded")
        self.dialogue([("PUT =10a", "0 0")])
        self.refused(232, "REUSE", "OUT,RST")
        self.refused(160, "RST needs OUT", "RST")

    def test_twice(self):
        self.define(KEYED, "10a")
        self.dialogue([([" OPEN A", *ERROR], "0 4"), ([" CLOSE A", *ERROR], "0 0"),
                       ([" CLOSE A", " SR 0,0", " BAL 9,SHOW"], "4 0")])

    def test_a_dummy_has_no_records(self):
        self.dialogue([("PUT =10a", "0 0"), ("GET", "8 4")], dd="C=dummy")

    def test_a_dcb_leaves_a_cluster_alone(self):
        self.define(KEYED, "10a")
        self.run_code([" OPEN (D,OUTPUT)"], "D DCB DDNAME=C,DSORG=PS,MACRF=PM", status=134)
        self.assertRegex(self.messages, "(?s)S013.*needs an ACB")
        self.assertEqual(self.records(), ["10a"])

    def test_a_request_without_open_is_explained(self):
        self.run_code([" OPEN A", " GET RPL=R"], DATA, None, status=134)
        self.assertIn("GET for the ACB of DD C, which is not open", self.messages)
        self.assertRegex(self.messages, r"Last VSAM error, at p.asm:\d+\n  OPEN for DD C")

    def test_an_abend_names_the_last_error_and_keeps_the_changes(self):
        self.define(KEYED, "10a")
        code = [" OPEN A", *request("PUT DIR =20b"), *request("GET ?33"), " AP AREA(2),AREA(2)"]
        self.run_code(code, DATA, status=134)
        self.assertIn("reason 16 (X'10'): there is no such record; the key is C'33'",
                      " ".join(self.messages.split()))
        self.assertEqual(self.records(), ["10a", "20b"])

    def test_a_subtask_closes_what_it_has_opened(self):
        self.define(KEYED, "10a")
        self.write("SUB.asm", "SUB CSECT\n USING *,12\n LR 12,15\n LR 11,14\n LR 2,1\n"
                   " OPEN ((2))\n BR 11\n END\n")
        code = [" LA 1,A", " ATTACH EP=SUB,ECB=WORDS+8", " ST 1,WORDS+12", " WAIT ECB=WORDS+8",
                " DETACH WORDS+12", " OPEN A", *ERROR, *request("GET")]
        self.assertEqual(self.run_code(code, DATA), ["0 0", "0 0 10a"])

    def test_a_wild_area_is_an_abend(self):
        self.define(KEYED, "10a")
        self.run_code([" OPEN A", " MODCB RPL=R,AREA=X'700000'", " GET RPL=R"], DATA, status=134)
        self.assertRegex(self.messages, "(?s)S0C4.*the RPL's AREA")


class WithoutAJob(ClusterTest):
    def test_keys_makes_a_cluster(self):
        self.dialogue([("PUT =a1", "0 0"), ("PUT =b0", "8 12"), ("PUT =" + "9" * 10, "8 108")],
                      dd="C=C,keys=1:1,lrecl=9")
        self.assertRegex(self.messages, r"^s370: warning: PUT .* reason 108 .* may have 9\n$")
        self.assertIn("Key       1 bytes at offset 1", self.s370("inspect", "C").stdout)

    def test_a_text_file_is_copied_and_never_changed(self):
        text = self.write("t.txt", "20b\n10apple\n")
        self.dialogue([("GET UPD", "0 0 10apple"), ("ERASE", "0 0"), ("GET", "0 0 20b"),
                       (show("RPL=R", "RECLEN"), "0 7")], dd="C=t.txt,keys=2")
        self.assertIn("its changes will not be kept", self.messages)
        self.assertEqual(text.read_text(), "20b\n10apple\n")
        self.dialogue([("GET DIR ?#2", "0 0 10apple")], "IN", "C=t.txt,recorg=rr")
        self.assertEqual(self.messages, "")
        self.dialogue([(ERROR, "0 188")], dd="C=t.txt,keys=1:1")
        self.assertIn("record 2 of t.txt", self.messages)

    def test_the_key_is_guessed_from_the_rpl(self):
        self.write("t.txt", "a20\nb10\n")
        data = "A ACB DDNAME=C\nR RPL ACB=A,AREA=AREA,AREALEN=9,ARG=AREA+1,KEYLEN=2"
        self.assertEqual(self.run_code([" OPEN A", *request("GET")], data, "C=t.txt"), ["0 0 b10"])
        self.assertIn("keys=2:1, as its RPL suggests", self.messages)


class InJobsAndTests(ClusterTest):
    def test_recorg_defines_a_cluster(self):
        for name, disposition in (("&&T", "PASS"), ("KEPT", "CATLG")):
            self.write("j.jcl", f"//J JOB\n//A EXEC PGM=IDCAMS\n//SYSPRINT DD DUMMY\n"
                       f"//C DD DSN={name},DISP=(NEW,{disposition}),RECORG=KS,KEYLEN=2,KEYOFF=1\n"
                       "//IN DD *\nb10\na20\n//SYSIN DD *\n REPRO INFILE(IN) OUTFILE(C)\n"
                       f"//B EXEC PGM=READ\n//C DD DSN={name},DISP=OLD\n")
            self.write("READ.asm", source([" OPEN A", " MODCB RPL=R,AREA=WIDE,AREALEN=80",
                                           " GET RPL=R", " XPRNT WIDE-1,9"],
                                          DATA + "\n DC C' '\nWIDE DS CL80"))
            self.assertIn("b10", self.s370("run", "j.jcl", "-L", ".").stdout)
        self.assertEqual(self.records("KEPT"), ["b10", "a20"])

    def test_each_test_has_its_own_copy(self):
        self.define(KEYED, "10a")
        self.idcams(" DEFINE AIX (NAME(X) RELATE(C) KEYS(1 2))\n BLDINDEX IDS(C) ODS(X)\n"
                    " DEFINE PATH (NAME(P) PATHENTRY(X))")
        program = source([" OPEN A", " MVC AREA(3),=C'20b'", " MODCB RPL=R,RECLEN=3", " PUT RPL=R",
                          " LTR 15,15", " BZ FINISH", " ABEND 1"], DATA)
        for name, dd in (("a", "C"), ("b", "C"), ("c", "P")):
            self.write(f"t/{name}.asm", program)
            self.write(f"t/{name}.expect", f"args --dd C=../{dd}\nexit 0\n")
        self.write("t/PUT.asm", program)
        self.write("t/d.jcl", "//J JOB\n//S EXEC PGM=PUT\n//C DD DSN=P,DISP=OLD\n")
        self.write("t/d.expect", "args --datasets .. -L .\nexit 0\n")
        self.assertIn("4 passed", self.s370("test", "t").stderr)
        self.assertEqual(self.records(), ["10a"])


class Damage(ClusterTest):
    def setUp(self):
        super().setUp()
        self.define("INDEXED KEYS(4 0) RECORDSIZE(30 30)", *(f"{n:04}" * 7 for n in range(400)))
        self.file = self.folder / "C"

    def alter(self, *statements):
        database = sqlite3.connect(self.file, isolation_level=None)
        for statement in statements:
            database.execute(statement)
        database.close()

    def refused(self, words):
        self.assertIn(words, self.s370("inspect", "C", status=125).stderr)

    def test_a_trigger_is_not_run(self):
        self.alter("CREATE TRIGGER t AFTER INSERT ON entries BEGIN DELETE FROM entries; END")
        self.dialogue([(ERROR, "0 188")])
        self.assertIn("C: the cluster's file is damaged", self.messages)

    def test_a_view_is_not_run(self):
        self.alter("DROP TABLE entries", "CREATE VIEW entries(key, value) AS WITH RECURSIVE "
                   "n(x) AS (SELECT 1 UNION ALL SELECT x + 1 FROM n) SELECT x, x FROM n")
        self.refused("damaged")

    def test_a_later_format(self):
        self.alter("PRAGMA user_version=2")
        self.refused("has format 2")

    def test_a_journal_that_names_another_file(self):
        self.write("C-journal", bytes(600) + bytes.fromhex("D9D505F920A163D7"))
        self.refused("damaged")

    def test_a_bad_record_goes_to_synad(self):
        self.alter("UPDATE entries SET value = x'00' WHERE key = x'09F0F0F0F0'")
        data = "A ACB DDNAME=C,EXLST=E\nE EXLST SYNAD=BAD\nR RPL ACB=A,AREA=AREA,AREALEN=40"
        code = [" OPEN A", " GET RPL=R", " B FINISH", "BAD LR 2,1", " SR 15,15", " IC 15,13(,2)",
                " BAL 9,REPORT"]
        self.assertEqual(self.run_code(code, data), ["12 4"])
        self.assertIn("damaged", self.messages)

    def test_random_damage_never_crashes(self):
        whole, chance = self.file.read_bytes(), random.Random(1)
        statuses = set()
        for _ in range(40):
            damaged = bytearray(whole)
            for _ in range(30):
                damaged[chance.randrange(100, len(whole))] = chance.randrange(256)
            self.file.write_bytes(damaged[:chance.choice((None, None, len(whole) // 2))])
            statuses.add(self.s370("inspect", "C", status=None).returncode)
        self.assertEqual(statuses - {0}, {125})


class Kill(ClusterTest):
    # Adds 1 to the counter of each record in turn, for ever, and closes after each round.
    ROUNDS = ["ROUND OPEN A", "NEXT GET RPL=R", " LTR 15,15", " BNZ DONE",
              " PACK WORDS(8),AREA+4(8)", " AP WORDS(8),=P'1'", " UNPK AREA+4(8),WORDS(8)",
              " OI AREA+11,X'F0'", " PUT RPL=R", " B NEXT", "DONE CLOSE A", " B ROUND"]

    def start(self, code):
        self.write("p.asm", source(code, DATA + ",OPTCD=UPD"))
        process = subprocess.Popen([S370, "run", "p.asm", "--dd", "C=C", "--verbose"],
                                   cwd=self.folder, stdin=subprocess.PIPE, stderr=subprocess.PIPE,
                                   stdout=subprocess.DEVNULL, encoding="utf-8")
        self.addCleanup(process.communicate)
        self.addCleanup(process.kill)
        return process

    def wait_for(self, process, words):
        self.assertTrue(any(words in line for line in process.stderr))

    def test_a_kill_leaves_whole_rounds(self):
        self.define("INDEXED KEYS(4 0) RECORDSIZE(12 12)", *(f"{n:04}{0:08}" for n in range(500)))
        chance, rounds = random.Random(2), 0
        for attempt in range(12):
            process = self.start(self.ROUNDS)
            self.wait_for(process, "CLOSE of the ACB")
            self.wait_for(process, "OPEN of the ACB")
            if attempt % 2:  # the log's line comes just before the commit
                self.wait_for(process, "CLOSE of the ACB")
            for _ in range(chance.randrange(300)):
                os.stat(self.folder)
            process.send_signal(signal.SIGKILL)
            process.wait()
            records = self.records()
            self.assertEqual([record[:4] for record in records], [f"{n:04}" for n in range(500)])
            [counter] = {int(record[4:]) for record in records}
            self.assertGreater(counter, rounds)
            rounds = counter
        updated = re.search(r"(\d+) updated", self.s370("inspect", "C").stdout)
        self.assertEqual(int(updated[1]), 500 * rounds)

    def test_a_long_run_commits_on_its_way(self):
        self.define("NONINDEXED RECORDSIZE(1 1)")
        process = self.start([" OPEN A", " MODCB RPL=R,OPTCD=(ADR,NUP),RECLEN=1", " L 3,=F'50010'",
                              "NEXT PUT RPL=R", " BCT 3,NEXT", " TIME", " XREAD AREA,1"])
        self.wait_for(process, "(TIME)")
        process.kill()
        process.wait()
        self.assertEqual(len(self.records()), 50000)

    def test_a_writer_has_the_cluster_alone(self):
        self.define(KEYED, "10a")
        process = self.start([" OPEN A", " TIME", " XREAD AREA,1"])
        self.wait_for(process, "(TIME)")
        self.dialogue([(ERROR, "0 168")], "IN")
        self.assertIn("in use", self.messages)


class Debugging(ClusterTest, DebuggerTest):
    def test_a_change_of_the_past_undoes_even_a_close_and_a_reset(self):
        self.define(KEYED + " REUSE", "10a", "20b")
        code = [" OPEN A", *request("GET UPD"), "CHOOSE CLI WORDS,0", " BNE OTHER", " ERASE RPL=R",
                *request("PUT NUP =30c"), " CLOSE A", " MODCB ACB=A,MACRF=RST", " OPEN A",
                *request("PUT =40d"), " CLOSE A", "CLOSED B FINISH",
                "OTHER DS 0H", *request("PUT =10z"), *request("GET"), *request("GET")]
        self.debug(source(code, DATA), "break CLOSED; run; break CHOOSE; reverse-continue; "
                   "set WORDS = -1; continue", "--dd", "C=C")
        self.assertEqual(self.output.split()[-7:], "0 0 0 0 20b 8 4".split())
        self.assertEqual(self.records(), ["10z", "20b"])
        self.assertIn("2; since it was loaded 0 inserted, 1 updated, 0 deleted",
                      self.s370("inspect", "C").stdout)

    def test_a_replay_changes_nothing_twice(self):
        self.define("NONINDEXED RECORDSIZE(5 5)", "a")
        code = [" OPEN A", "ADD DS 0H", *request("PUT ADR =b"), "ADDED CLOSE A"]
        self.debug(source(code, DATA), "break ADDED; run; break ADD; reverse-continue; continue; "
                   "continue", "--dd", "C=C")
        self.assertEqual(self.records(), ["a", "b"])


if __name__ == "__main__":
    unittest.main()
