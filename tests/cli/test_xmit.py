"""XMIT files as libraries, and the load modules that come in them."""

import random
import unittest

import mainframe_files as mf
from mainframe_files import (A_CON, CM, ER, EXECUTABLE, FB, LR, NULL, OVERLAY_TABLE, OVLY, PR,
                             Q_CON,
                             RENT, REUS, SD, U, UNRESOLVED_V_CON, V_CON, VB, cards, ebcdic,
                             load_module, module_entry, unload, xmit)
from support import CliTest

# MAIN branches to RATE, an entry 8 bytes into SUB. SUB returns 5, and RATE 7.
PAY = load_module(
    [("", NULL, 0, 0, 0), ("SUB", SD, 16, 1, 16), ("RATE", LR, 24, 1, 2), ("MAIN", SD, 0, 1, 12),
     ("LATER", ER, 0, 0, 0)],
    [(0, 4, "58F0F008 07FF0000 00000018 00000000 41F00005"), (20, 2, "07FE0000 41F00007 07FE0000")],
    [(3, 4, V_CON, 8), (5, 2, UNRESOLVED_V_CON & ~0x0C | 0x04, 30)])
NINE = load_module([("NINE", SD, 0, 1, 8)], [(0, 1, "41F00009 07FE0000")])
ENTRIES = {"PAY": module_entry(32, attributes=EXECUTABLE | RENT | REUS), "NINE": module_entry(8),
           "SUB": module_entry(32, 16, alias_of="PAY"), "BROKEN": module_entry(8, attributes=0)}
LOAD = xmit(unload({"PAY": PAY, "NINE": NINE, "BROKEN": NINE}, U, [("SUB", "PAY")], ENTRIES),
            "MY.LOAD")

SOURCE = {"GIVE": cards(" MACRO\n GIVE &N\n LA 15,&N\n BR 14\n MEND"), "EMPTY": [],
          "THREE": cards("THREE CSECT\n GIVE 3\n END"), "NOTES": cards("one\ntwo\nthree\nfour")}
COPIER = """COPIER CSECT
 LR 12,15
 USING COPIER,12
 LR 11,14
 OPEN (IN,INPUT,OUT,OUTPUT)
NEXT GET IN,CARD
 PUT OUT,CARD
 B NEXT
DONE CLOSE (IN,,OUT)
 SR 15,15
 BR 11
IN DCB DDNAME=IN,DSORG=PS,MACRF=GM,EODAD=DONE
OUT DCB DDNAME=OUT,DSORG=PS,MACRF=PM,RECFM=F,LRECL=80
CARD DS CL80
 END
"""


def calling(name):
    return f"CALLER CSECT\n USING *,15\n L 15,=V({name})\n BR 15\n END\n"


def linking(name):
    return f"CALLER CSECT\n LR 12,15\n USING CALLER,12\n LR 11,14\n LINK EP={name}\n BR 11\n END\n"


class XmitTest(CliTest):
    def setUp(self):
        super().setUp()
        self.write("load.xmi", LOAD)
        self.write("source.xmi", xmit(unload(SOURCE, aliases=[("ALSO", "NOTES")]), message="Hello"))

    def job(self, text, status=0):
        return self.s370("run", self.write("t.jcl", "//T JOB\n" + text), status=status)


class LoadModules(XmitTest):
    def test_members_and_aliases_run_packed_and_unpacked(self):
        self.s370("xmit", "load.xmi", "-o", "lib")
        for library in ["load.xmi", "lib"]:
            for name, status in [("PAY", 7), ("SUB", 5), ("NINE", 9)]:
                with self.subTest(library=library, name=name):
                    self.s370("run", f"{library}/{name}", status=status)
                    self.s370("run", f"{library}({name})", status=status)
                    self.s370("run", self.write("l.asm", linking(name)), "-L", library,
                              status=status)
                    self.job(f"// EXEC PGM={name}\n//STEPLIB DD DSN={library},DISP=SHR\n", status)

    def test_link_finds_an_alias_through_a_dcb(self):
        self.write("l.asm", linking("SUB,DCB=LIB").replace(" LINK", " OPEN LIB\n LINK")
                   .replace(" END", "LIB DCB DDNAME=LIB,DSORG=PO,MACRF=R\n END"))
        self.s370("run", "l.asm", "--dd", "LIB=load.xmi", status=5)

    def test_the_only_member_needs_no_name(self):
        self.write("one.xmi", xmit(unload({"NINE": NINE}, U, [("N", "NINE")])))
        self.s370("run", "one.xmi", status=9)
        self.assertIn("has 3 members", self.s370("run", "load.xmi", status=125).stderr)
        self.assertIn("no such member", self.s370("run", "load.xmi/NONE", status=125).stderr)

    def test_a_note_list_before_its_member_is_passed_over(self):
        records = unload({"NINE": NINE}, U)
        records.insert(3, bytes.fromhex("E0C5E8C6 0014000E 0900 0004 00010200"))
        self.s370("run", self.write("one.xmi", xmit(records)), status=9)

    def test_a_module_from_mvs_reads_low_storage_only_with_the_option(self):
        # SR 1,1; L 1,16(1); IC 15,116(1), which is CVTDCB; BR 14
        low = load_module([("LOW", SD, 0, 1, 16)], [(0, 1, "1BFF1B11 58110010 43F10074 07FE0000")])
        module = self.write("low", b"".join(low))
        self.assertIn("--low-storage", self.s370("run", module, status=134).stderr)
        self.s370("run", module, "--low-storage", status=0x13)

    def test_records_end_to_end_or_with_descriptors_are_a_module(self):
        self.s370("run", self.write("plain", b"".join(PAY)), "--ncal", status=7)
        self.s370("run", self.write("rdw", b"".join(map(mf.with_descriptor, PAY))), status=7)

    def test_a_program_finds_the_modules_of_its_library(self):
        caller = load_module([("CALLER", SD, 0, 1, 32)],
                             [(0, 1, "18BE 4100F010 1B11 0A08 18F0 07FF 0000"
                               + ebcdic("NINE", 16).hex())])
        self.write("two.xmi", xmit(unload({"CALLER": caller, "NINE": NINE}, U,
                                          user_data={**ENTRIES, "CALLER": module_entry(32)})))
        self.s370("run", "two.xmi/CALLER", status=9)

    def test_automatic_call_by_member_and_alias(self):
        self.s370("run", self.write("c.asm", calling("NINE")), "-L", "load.xmi", status=9)
        self.write("c.asm", calling("SUB") + "LATER CSECT\n END\n")
        self.s370("run", "c.asm", "-L", "load.xmi", status=5)
        self.job(f"// EXEC ASMFCLG\n//SYSIN DD *\n{calling('NINE')}"
                 "//LKED.SYSLIB DD DSN=LOAD.XMI,DISP=SHR\n", 9)

    def test_a_link_includes_what_it_has_just_stored_in_a_library_that_is_new(self):
        self.job("// EXEC PGM=IEWL\n//A DD DSN=LOAD.XMI,DISP=SHR\n"
                 "//B DD DSN=NEW.LOAD(ONE),DISP=(OLD,PASS)\n"
                 "//SYSLMOD DD DSN=NEW.LOAD,DISP=(NEW,PASS)\n//SYSLIN DD *\n"
                 " INCLUDE A(NINE)\n ALIAS FIRST\n NAME ONE\n INCLUDE SYSLMOD(FIRST)\n NAME TWO\n"
                 "// EXEC PGM=TWO\n//STEPLIB DD DSN=NEW.LOAD,DISP=OLD\n", 9)

    def test_a_library_with_a_volume_and_no_name_can_be_passed(self):
        self.job("//A EXEC PGM=IEFBR14\n//W DD DISP=(NEW,PASS),VOL=SER=WORK01,SPACE=(TRK,(1,,1))\n"
                 "//B EXEC PGM=IEFBR14\n//W DD DSN=*.A.W,DISP=(OLD,DELETE)\n")

    def test_a_cond_that_a_null_symbol_empties_tests_nothing(self):
        self.job("//P PROC C=\n// EXEC PGM=NINE,COND=(&C)\n//STEPLIB DD DSN=LOAD.XMI,DISP=SHR\n"
                 "// PEND\n// EXEC P\n", 9)

    def test_a_section_is_replaced_and_its_entry_moves(self):
        self.job("// EXEC ASMFCLG\n//SYSIN DD *\nSUB CSECT\n ENTRY RATE,LATER\nLATER DC 5F'0'\n"
                 "RATE LA 15,2\n BR 14\n END\n//LKED.OLD DD DSN=LOAD.XMI,DISP=SHR\n"
                 "//LKED.SYSIN DD *\n INCLUDE OLD(PAY)\n ENTRY MAIN\n", 2)

    def test_one_that_is_not_executable_does_not_run(self):
        self.assertIn("not executable", self.s370("run", "load.xmi/BROKEN", status=125).stderr)
        self.s370("run", "load.xmi/BROKEN", "--let", status=9)
        errors = self.job("// EXEC PGM=BROKEN\n//STEPLIB DD DSN=LOAD.XMI,DISP=SHR\n", 134).stderr
        self.assertIn("S706", errors)
        self.write("l.asm", linking("BROKEN"))
        self.assertIn("S706", self.s370("run", "l.asm", "-L", "load.xmi", status=134).stderr)

    def test_one_with_no_dictionary_is_relocated(self):
        module = load_module([], [(0, 1, "58F0F008 07FF0000 0000000C 41F00006 07FE")],
                             [(2, 1, A_CON, 8)])
        self.s370("run", self.write("ne", b"".join(module)), status=6)

    def test_overlay_segments_lie_side_by_side(self):
        # ROOT calls ONE and then TWO, which share an address, by way of an entry table.
        module = load_module(
            [("", OVERLAY_TABLE, 0, 1, 40), ("ROOT", SD, 40, 1, 32), ("", OVERLAY_TABLE, 72, 1, 40),
             ("ONE", SD, 112, 2, 8), ("TWO", SD, 112, 3, 8)],
            [(0, 1, "00" * 40 + "18BE 18CF 58F0C018 05EF 58F0C01C 05EF 18F2 07FB 00000000"
              "00000048 00000054" + "FF" * 40),
             (112, 4, "41200003 07FE0000"), (112, 5, "41220008 07FE0000")],
            [(4, 2, V_CON, 64), (5, 2, V_CON, 68), (4, 3, V_CON, 76)])
        self.write("o.xmi", xmit(unload({"O": module}, U,
                                        user_data={"O": module_entry(120, 40, EXECUTABLE | OVLY)})))
        self.s370("run", "o.xmi", status=11)

    def test_commons_and_pseudo_registers_merge_with_a_decks(self):
        # It returns the byte in AREA plus the offset of MINE.
        module = load_module(
            [("AREA", CM, 0, 1, 4), ("PEEK", SD, 8, 1, 24), ("MINE", PR, 0, 3, 4)],
            [(8, 2, "9812F010 1BFF 43F01000 1AF2 07FE 0000 00000000 00000000")],
            [(1, 2, A_CON, 24), (3, 2, Q_CON, 28)])
        self.write("peek", b"".join(module))
        self.write("c.asm", "FIRST DXD 3F\n DC Q(FIRST)\n END\n"
                   + calling("PEEK").replace("END", "END CALLER")
                   + "AREA CSECT\n DC XL4'05000000'\n END\n")
        self.s370("run", "c.asm", "peek", status=17)

    def test_inspect_gives_source_for_the_same_program(self):
        source = self.s370("inspect", "load.xmi/PAY").stdout
        self.assertIn("* Load module, RENT, REUS\n", source)
        self.assertRegex(source, r"RATE +LD +000018")
        self.s370("run", self.write("pay.asm", source), "--ncal", status=7)

    def test_damage_is_named(self):
        whole = b"".join(PAY)
        for content, message in [
                (whole[:-3], "record 8: the load module is cut short"),
                (whole.replace(b"\x80\xfa", b"\x33\xfa"), "record 2: X'33' starts no record"),
                (whole[:-3] + b"\0\1\0", "constant at 000100 is outside every section"),
                (whole[:-8] + b"\0\x09" + whole[-6:], "id 9 is not defined"),
                (ebcdic("IEWPLMH", 80), "program object")]:
            with self.subTest(message):
                self.assertIn(message,
                              self.s370("run", self.write("m", content), status=125).stderr)


class AsLibraries(XmitTest):
    def test_macros_and_source(self):
        self.s370("run", "source.xmi/THREE", "-I", "source.xmi", status=3)
        self.write("c.asm", calling("THREE"))
        self.s370("run", "c.asm", "-I", "source.xmi", "-L", "source.xmi", status=3)
        self.job("// EXEC ASMFCLG,MAC1=SOURCE.XMI\n//SYSIN DD DSN=SOURCE.XMI(THREE),DISP=SHR\n", 3)

    def test_a_program_reads_a_member_and_cannot_write_one(self):
        self.write("copier.asm", COPIER)
        before = (self.folder / "source.xmi").read_bytes()
        notes = "one\ntwo\nthree\nfour\n"
        self.assertEqual(self.s370("run", "copier.asm", "--dd", "IN=source.xmi/also").stdout, notes)
        step = "// EXEC PGM=COPIER\n//IN DD DSN=SOURCE.XMI(NOTES),DISP=SHR\n//OUT DD "
        self.write("t.jcl", f"//T JOB\n{step}SYSOUT=*\n")
        self.assertEqual(self.s370("run", "t.jcl", "copier.asm").stdout, notes)
        for member in ["GIVE", "NEW"]:
            self.write("t.jcl", f"//T JOB\n{step}DSN=SOURCE.XMI({member}),DISP=SHR\n")
            result = self.s370("run", "t.jcl", "copier.asm", status=None)
            self.assertIn("can only be read", result.stderr)
        self.s370("asm", "source.xmi/THREE", "-I", "source.xmi", "-o", "source.xmi", status=16)
        self.assertEqual((self.folder / "source.xmi").read_bytes(), before)

    def test_undefined_records_are_the_directory_and_cards_the_file(self):
        for dcb, start in [("RECFM=U,BLKSIZE=6144", "ALSO"), ("RECFM=F,LRECL=80", "INMR01")]:
            self.write("c.asm", COPIER.replace("EODAD=DONE", "EODAD=DONE," + dcb)
                       .replace("CL80", "CL256"))
            self.s370("run", "c.asm", "--dd", "IN=source.xmi", "--dd", "OUT=out,format=ebcdic")
            self.assertTrue((self.folder / "out").read_bytes()[2:].startswith(ebcdic(start)))

    def test_bsam_reads_the_directory(self):
        self.write("c.asm", "C CSECT\n LR 12,15\n USING C,12\n LR 11,14\n OPEN IN\n"
                   " READ E,SF,IN,AREA\n CHECK E\n SR 15,15\n IC 15,AREA+1\n BR 11\n"
                   "IN DCB DDNAME=IN,DSORG=PS,MACRF=RP\nAREA DS CL6144\n END\n")
        self.s370("run", "c.asm", "--dd", "IN=source.xmi", status=2 + 6 * 12)

    def test_one_inside_another(self):
        inner = {"LOAD": LOAD, "SOURCE": (self.folder / "source.xmi").read_bytes()}
        self.write("all.xmi",
                   xmit(unload({name: mf.as_cards(data) for name, data in inner.items()})))
        self.assertRegex(self.s370("xmit", "all.xmi").stdout, r"LOAD +\d+  XMIT file")
        self.s370("run", "all.xmi/LOAD/SUB", status=5)
        self.s370("run", "all.xmi/SOURCE/THREE", "-I", "all.xmi/SOURCE", status=3)
        self.s370("xmit", "all.xmi", "-o", "all")
        self.s370("run", "all/LOAD/SUB", status=5)

    def test_recv370_and_iebcopy_load_a_library(self):
        records = unload({"PAY": PAY}, U, [("SUB", "PAY")], ENTRIES)
        self.write("RDW", b"".join(map(mf.with_descriptor, records)))
        self.write("BDW", b"".join(mf.with_descriptor(mf.with_descriptor(one)) for one in records))
        for program, dd in [("RECV370", "XMITIN DD DSN=LOAD.XMI"), ("IEBCOPY", "SYSUT1 DD DSN=RDW"),
                            ("IEBCOPY", "SYSUT1 DD DSN=BDW"),
                            ("IEBCOPY", "SYSUT1 DD DSN=LOAD.XMI")]:
            with self.subTest(dd):
                self.job(f"// EXEC PGM={program}\n//{dd},DISP=SHR\n//SYSIN DD DUMMY\n"
                         "//SYSUT2 DD DSN=&&L,DISP=(,PASS),SPACE=(TRK,(1,1,1))\n"
                         "// EXEC PGM=SUB\n//STEPLIB DD DSN=&&L,DISP=OLD\n", 5)

    def test_recv370_receives_a_sequential_data_set(self):
        self.write("SEQ", xmit([ebcdic("short"), ebcdic("and longer")], recfm=VB, message="Hi"))
        step = "// EXEC PGM=RECV370\n//RECVLOG DD SYSOUT=*\n//SYSUT2 DD DSN=OUT,DISP=(MOD,KEEP)\n"
        self.assertIn("Hi", self.job(step + "//XMITIN DD DSN=SEQ,DISP=SHR\n").stdout)
        self.assertEqual((self.folder / "OUT").read_text(), "short\nand longer\n")
        self.assertIn("not an XMIT file", self.job(step + "//XMITIN DD *\nTEXT\n", None).stderr)


class Command(XmitTest):
    def test_listing(self):
        self.assertEqual(self.s370("xmit", "source.xmi").stdout.splitlines()[1:], [
            "Sent by   SENDER at NODE on 1999-01-31", "", "Message", "Hello", "",
            "Member     Records",
            "ALSO             4  alias of NOTES", "EMPTY            0", "GIVE             5",
            "NOTES            4", "THREE            3"])
        self.assertIn("PAY              8  load module, 32 bytes, entry at 000000, RENT, REUS\n"
                      "SUB              8  alias of PAY, 32 bytes, entry at 000010\n",
                      self.s370("xmit", "load.xmi").stdout)

    def test_source_unpacks_as_text(self):
        lines = [ebcdic(line) for line in ["a", "", "bc", "def"]]
        for name, content in [("pds", xmit(unload({"A": cards("a\n\nbc\ndef")}))),
                              ("pdse",
                               xmit(unload({"Z": [], "A": cards("a\n\nbc\ndef")}, pdse=True))),
                              ("variable", xmit(unload({"A": lines}, VB))),
                              ("sequential", xmit(lines, "X.A", FB))]:
            with self.subTest(name):
                self.s370("xmit", self.write("f.xmi", content), "-o", name)
                self.assertEqual((self.folder / name / "A").read_text(), "a\n\nbc\ndef\n")
                self.assertEqual(self.s370("xmit", "f.xmi", "a", "-o", "-").stdout,
                                 "a\n\nbc\ndef\n")

    def test_nothing_is_overwritten_unasked(self):
        mine = self.write("out/THREE", "mine")
        self.assertIn("--replace", self.s370("xmit", "source.xmi", "-o", "out", status=125).stderr)
        self.assertEqual([path.name for path in mine.parent.iterdir()], ["THREE"])
        self.s370("xmit", "source.xmi", "-o", "out", "--replace")
        self.assertIn("CSECT", mine.read_text())

    def test_no_name_leads_out_of_the_folder(self):
        names = ["../UP", "/ROOT", "..", ".s370", "A/B", "\x1b[2J", "GOOD"]
        self.write("f.xmi",
                   xmit(unload({name: cards("x") for name in names}, aliases=[("UP", "../UP")])))
        self.assertNotIn("\x1b", self.s370("xmit", "f.xmi").stdout)
        self.assertEqual(self.s370("xmit", "f.xmi", "-o", "a/b").stderr.count("left out"), 6)
        found = {str(path.relative_to(self.folder)) for path in self.folder.glob("a/**/*")}
        self.assertEqual(found - {"a/b/.s370"}, {"a/b", "a/b/GOOD", "a/b/UP"})
        (self.folder / "c").mkdir()
        (self.folder / "c/GOOD").symlink_to("../outside")
        self.s370("xmit", "f.xmi", "-o", "c", "--replace", status=125)
        self.assertFalse((self.folder / "outside").exists())

    def test_damage_is_named(self):
        records = unload(SOURCE)
        for content, message in [
                (LOAD[:900], "cut short"), (b"text\n", "not an XMIT file"),
                (LOAD[:300] + LOAD[301:], "XMIT file:"),
                (xmit(records[:-1]), "ends in the middle"), (xmit(records[:3]), "has no data"),
                (xmit([b"\x80" + records[0][1:], *records[1:]]), "incomplete"),
                (xmit([b"x"], recfm=FB, utility="AMSCIPHR"), "deciphering"),
                (xmit([b""] * 3000, recfm=FB, lrecl=32760), "more than the limit")]:
            with self.subTest(message):
                self.assertIn(message,
                              self.s370("xmit", self.write("f", content), status=125).stderr)
        self.write("f", LOAD[:900])
        self.assertIn("cut short",
                      self.s370("run", "source.xmi/THREE", "-I", "f", status=125).stderr)

    def test_changed_bytes_never_crash(self):
        chance = random.Random(1)
        for _ in range(60):
            content = bytearray(LOAD)
            for _ in range(6):
                content[chance.randrange(8, len(content))] = chance.choice([0, 1, 0x7F, 0xFF])
            self.write("f", content)
            status = self.s370("inspect", "f/PAY", "f/SUB", status=None).returncode
            self.assertIn(status, (0, 125))


if __name__ == "__main__":
    unittest.main()
