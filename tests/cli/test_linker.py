"""The linkage editor's rules, in jobs and on the command line."""

import unittest

from mainframe_files import as_cards, ebcdic
from support import CliTest

# SUB returns 1, and its entry RATE 2.
SUB = "SUB CSECT\n ENTRY RATE\n LA 15,1\n BR 14\nRATE LA 15,2\n BR 14\n DC A(SUB)\n END\n"
NEW_SUB = "SUB CSECT\n ENTRY RATE\n LA 15,3\n BR 14\n DC 9H'0'\nRATE LA 15,4\n BR 14\n END\n"


def calling(constant, end=" END MAIN\n"):
    return f"MAIN CSECT\n USING *,15\n L 15,={constant}\n BR 15\n LTORG\n{end}"


def returning(name, code):
    return f"{name} CSECT\n LA 15,{code}\n BR 14\n END\n"


class LinkerTest(CliTest):
    def deck(self, name, source):
        path = self.write(name, "")
        self.s370("asm", self.write("s.asm", source), "-g", "-o", name)
        return path

    def job(self, statements, status, parm="",
            go="// EXEC PGM=GO\n//STEPLIB DD DSN=LOAD,DISP=SHR\n",
            dds=""):
        """Links into LOAD(GO), from the decks of OBJ."""
        (self.folder / "LOAD").mkdir(exist_ok=True)
        self.write("t.jcl", f"//T JOB\n//L EXEC PGM=IEWL,PARM='{parm}'\n//OBJ DD DSN=OBJ,DISP=SHR\n"
                   f"//SYSLMOD DD DSN=LOAD(GO),DISP=SHR\n{dds}//SYSLIN DD *\n{statements}{go}")
        return self.s370("run", "t.jcl", status=status).stderr


class Duplicates(LinkerTest):
    def test_the_first_section_takes_the_calls_of_the_second_and_its_entries(self):
        self.write("new.asm", NEW_SUB)
        self.write("old.asm", SUB)
        for constant, status in [("V(SUB)", 3), ("V(RATE)", 4)]:
            self.write("main.asm", calling(constant))
            errors = self.s370("run", "main.asm", "new.asm", "old.asm", status=status).stderr
            self.assertRegex(errors, r"^s370: warning: duplicate name SUB.*new.asm.*old.asm.*\n$")

    def test_constants_into_a_deleted_section_keep_their_offset(self):
        self.write("old.asm", calling("A(SUB+6)", "SUB CSECT\n DC 20H'0'\n END MAIN\n"))
        self.s370("run", self.write("new.asm", SUB), "old.asm", status=2)

    def test_an_entry_goes_with_its_section(self):
        self.write("main.asm", calling("V(RATE)") + returning("SUB", 3) + SUB)
        self.assertIn("unresolved name RATE", self.s370("run", "main.asm", status=125).stderr)

    def test_a_linked_deck_follows_an_entry_that_moves(self):
        self.deck("old.obj", calling("V(RATE)") + SUB)
        self.s370("link", "old.obj", "-o", "linked.obj")
        self.s370("run", self.write("new.asm", NEW_SUB), "linked.obj", status=4)

    def test_a_stored_module_follows_an_offset_from_an_entry(self):
        self.deck("OBJ/OLD", calling("A(RATE+2)", " EXTRN RATE\n END MAIN\n") + SUB)
        self.deck("OBJ/NEW",
                  "SUB CSECT\n ENTRY RATE\n DS 9H\nRATE DC H'0'\n LA 15,6\n BR 14\n END\n")
        self.job(" INCLUDE OBJ(OLD)\n", 0, go="")
        self.assertEqual(self.job(" INCLUDE OBJ(NEW),SYSLMOD(GO)\n ENTRY MAIN\n", 6), "")

    def test_a_second_entry_of_a_name_is_a_warning(self):
        self.deck("OBJ/A", calling("V(RATE)") + SUB + NEW_SUB.replace("SUB", "TWO"))
        self.assertIn("duplicate name RATE", self.job(" INCLUDE OBJ(A)\n", 4, go=""))
        self.s370("run", "LOAD/GO", status=2)

    def test_the_report_cites_the_section_that_was_kept(self):
        self.write("new.asm", "SUB CSECT\n DC H'0'\n END\n")
        self.write("old.asm", calling("V(SUB)", "SUB CSECT\n BR 14\n END MAIN\n"))
        self.assertIn("new.asm:2", self.s370("run", "new.asm", "old.asm", status=134).stderr)


class Unresolved(LinkerTest):
    def setUp(self):
        super().setUp()
        self.deck("OBJ/MAIN", returning("MAIN", 1).replace(" END", " DC V(SUB)\n END"))

    def test_return_codes(self):
        for parm, status in [("", 125), ("LET=4", 125), ("LET", 8), ("LET(8)", 8), ("NCAL", 4),
                             ("CALL=NO", 4), ("NCAL,LET", 4), ("NCAL,CALL", 125)]:
            with self.subTest(parm):
                self.assertIn("SUB", self.job(" INCLUDE OBJ(MAIN)\n", status, parm, go=""))

    def test_only_let_makes_it_executable(self):
        self.job(" INCLUDE OBJ(MAIN)\n", 125)
        self.assertIn("not executable", self.s370("run", "LOAD/GO", status=125).stderr)
        self.job(" INCLUDE OBJ(MAIN)\n", 8, "LET")
        self.assertIn("left as it was", self.job(" INCLUDE OBJ(MAIN)\n", 125, go=""))
        self.s370("run", "LOAD/GO", status=1)

    def test_a_deck_put_in_its_place_does_not_inherit_its_entry(self):
        self.job(" INCLUDE OBJ(MAIN)\n", 125)
        self.deck("LOAD/GO", NEW_SUB)
        self.s370("run", "LOAD/GO", status=3)

    def test_ncal_stops_automatic_call(self):
        self.deck("OBJ/SUB", SUB)
        syslib = "//SYSLIB DD DSN=OBJ,DISP=SHR\n"
        self.job(" INCLUDE OBJ(MAIN)\n", 1, dds=syslib)
        self.job(" INCLUDE OBJ(MAIN)\n", 4, "NCAL", dds=syslib)
        self.s370("link", "OBJ/MAIN", "-L", "OBJ", "-o", "x")
        self.s370("link", "OBJ/MAIN", "-L", "OBJ", "-o", "x", "--ncal", status=4)

    def test_on_the_command_line(self):
        self.s370("link", "OBJ/MAIN", "-o", "x", status=125)
        self.assertFalse((self.folder / "x").exists())
        result = self.s370("link", "OBJ/MAIN", "-o", "x", "--let", "--map", "-", status=8)
        self.assertRegex(result.stdout, "SUB .* unresolved")
        self.s370("run", "x", "--let", status=1)
        self.s370("run", "x", self.write("sub.asm", SUB), status=1)

    def test_the_loader(self):
        for parm, status in [("", 125), ("LET", 1), ("NOCALL/LET", 1), ("/LET", 125)]:
            self.write("t.jcl", f"//T JOB\n// EXEC PGM=LOADER,PARM='{parm}'\n"
                       "//SYSLIN DD DSN=OBJ(MAIN),DISP=SHR\n")
            self.s370("run", "t.jcl", status=status)

    def test_a_call_is_explained(self):
        for source, advice in [(calling("V(SUB)"), "SYSLIB"),
                               (calling("A(SUB)", " WXTRN SUB\n END\n"), "WXTRN")]:
            errors = self.s370("run", self.write("m.asm", source), "--ncal", status=134).stderr
            self.assertIn("R15 holds the address of SUB, which is 0", errors)
            self.assertIn(advice, errors)


class AutomaticCall(LinkerTest):
    def test_an_entry_is_found_inside_a_deck(self):
        self.deck("OBJ/subroutines.obj", SUB)
        self.write("OBJ/damaged.obj", b"\x02" + ebcdic("ESD"))
        self.deck("OBJ/MAIN", calling("V(RATE)"))
        self.s370("run", "OBJ/MAIN", "-L", "OBJ", status=2)
        errors = self.job(" INCLUDE OBJ(MAIN)\n", 125, dds="//SYSLIB DD DSN=OBJ,DISP=SHR\n")
        self.assertIn("RATE is defined in SYSLIB's subroutines.obj", errors)
        self.s370("run", "t.jcl", "-L", "OBJ", status=2)

    def test_a_load_library_gives_only_its_names(self):
        self.deck("OBJ/SUB", SUB)
        self.deck("OBJ/MAIN", calling("V(RATE)", " END\n"))
        syslib = "//SYSLIB DD DSN=LOAD,DISP=SHR\n"
        self.job(" INCLUDE OBJ(SUB)\n NAME SUB\n INCLUDE OBJ(MAIN)\n", 125, dds=syslib)
        self.job(" INCLUDE OBJ(SUB)\n ALIAS RATE\n NAME SUB(R)\n INCLUDE OBJ(MAIN)\n", 2,
                 dds=syslib)
        self.s370("run", "OBJ/MAIN", "-L", "LOAD", status=2)
        self.job(" INCLUDE OBJ(MAIN),SYSLMOD(SUB)\n", 2)

    def test_a_member_may_be_statements(self):
        self.deck("OBJ/MAIN", calling("V(OTHER)"))
        self.deck("OBJ/SUB", SUB)
        self.write("OBJ/OTHER", " CHANGE RATE(OTHER)\n INCLUDE OBJ(SUB)\n")
        self.job(" INCLUDE OBJ(MAIN)\n", 2, dds="//SYSLIB DD DSN=OBJ,DISP=SHR\n")


class Statements(LinkerTest):
    def setUp(self):
        super().setUp()
        self.deck("OBJ/BOTH", calling("V(SUB)", "SUB CSECT\n LA 15,1\n BR 14\n END MAIN\n"))
        self.deck("OBJ/SUB", NEW_SUB)
        self.deck("OBJ/FIVE", returning("FIVE", 5))

    def test_replace(self):
        self.job(" REPLACE SUB\n INCLUDE OBJ(BOTH,SUB)\n", 3)
        self.job(" REPLACE SUB(FIVE)\n INCLUDE OBJ(BOTH,FIVE)\n", 5)
        self.job(" REPLACE SUB\n INCLUDE OBJ(FIVE,BOTH)\n", 1)
        self.job(" REPLACE MAIN,SUB\n INCLUDE OBJ(BOTH,FIVE)\n", 5)
        self.assertIn("unresolved name SUB",
                      self.job(" REPLACE SUB\n INCLUDE OBJ(BOTH)\n", 125, go=""))

    def test_the_editor_takes_the_first_entry_and_the_binder_the_last(self):
        self.job(" INCLUDE OBJ(BOTH,FIVE)\n ENTRY FIVE\n ENTRY MAIN\n", 5)
        jcl = self.folder / "t.jcl"
        self.s370("run", self.write("t.jcl", jcl.read_text().replace("IEWL", "IEWBLINK")), status=1)

    def test_an_overlay_is_flat(self):
        self.job(" INCLUDE OBJ(BOTH,FIVE)\n OVERLAY A\n INSERT SUB\n OVERLAY A\n INSERT FIVE\n", 1,
                 "OVLY")

    def test_expand_and_order(self):
        self.job(" INCLUDE OBJ(BOTH)\n EXPAND SUB(26)\n ORDER SUB\n", 1)
        self.assertRegex(self.s370("inspect", "LOAD/GO").stdout, "SUB +SD +000000  000020")
        self.assertIn("ORDER names X", self.job(" INCLUDE OBJ(BOTH)\n ORDER X\n", 8, "LET"))
        self.assertIn("EXPAND names X", self.job(" INCLUDE OBJ(BOTH)\n EXPAND X(2)\n", 8, "LET"))

    def test_attributes_and_aliases_are_kept(self):
        identify = " IDENTIFY SUB('A B'),".ljust(71) + "X\n               SUB('C')\n"
        self.job(" INCLUDE OBJ(SUB)\n SETCODE AC(1)\n SETSSI 0102ABCD\n MODE AMODE(24)\n"
                 f"{identify} ALIAS RATE,OTHER\n", 3, "LIST,RENT,SIZE=(100K,20K)")
        self.assertIn("* Load module, RENT, REUS, AC=1, SSI=0102ABCD\n",
                      self.s370("inspect", "LOAD/GO").stdout)
        self.s370("run", "LOAD/RATE", status=4)
        self.s370("run", "LOAD/OTHER", status=3)
        self.job(" INCLUDE OBJ(FIVE)\n SETOPT PARM(REUS=SERIAL)\n NAME FIVE\n"
                 " INCLUDE OBJ(BOTH)\n", 1)
        self.job(" INCLUDE OBJ(BOTH),SYSLMOD(FIVE)\n", 1, "RENT")
        self.assertIn("* Load module, REUS\n", self.s370("inspect", "LOAD/GO").stdout)

    def test_an_alias_does_not_take_the_place_of_source(self):
        source = self.write("LOAD/rate.asm", "mine")
        self.assertIn("rate.asm", self.job(" INCLUDE OBJ(SUB)\n ALIAS RATE\n", 4, go=""))
        self.assertEqual(source.read_text(), "mine")

    def test_faults(self):
        for statements, message in [
                (" INCLUDE OBJ(NONE)\n", "no library of DD OBJ has a member NONE"),
                (" INCLUDE NONE\n", "no DD NONE"), (" SETCODE AC(256)\n", "AC(0) to AC(255)"),
                (" SETSSI 12\n", "hexadecimal"), (" EXPAND SUB(4096)\n", "4095"),
                (" INCLUDE OBJ(SUB\n", "needs a name"), (" LINK X\n", "not a statement"),
                (" ENTRY NONE\n", "names it as the entry point"), (" INCLUDE SYSLIN\n", "limit")]:
            with self.subTest(statements):
                self.assertIn(message, self.job(statements + " INCLUDE OBJ(FIVE)\n", 125, go=""))

    def test_a_file_of_statements_makes_a_library(self):
        (self.folder / "lib").mkdir()
        self.write("cards",
                   " INCLUDE X(SUB)\n ALIAS RATE\n NAME ONE\n INCLUDE X(FIVE)\n NAME TWO\n")
        self.assertIn("folder",
                      self.s370("link", "cards", "-L", "OBJ", "-o", "x", status=125).stderr)
        self.s370("link", "cards", "--dd", "X=OBJ", "-o", "lib")
        for name, status in [("ONE", 3), ("RATE", 4), ("TWO", 5)]:
            self.s370("run", f"lib/{name}", status=status)
        self.assertIn("cards:1:", self.s370("link", "cards", "-o", "lib", status=125).stderr)


class Decks(LinkerTest):
    PUNCHING = (" PUNCH ' CHANGE FIVE(SIX)'\nA CSECT\n DC H'0'\n REPRO\n ENTRY SIX\n"
                "FIVE CSECT\n LA 15,5\n BR 14\n END\n")

    def test_punched_cards_reach_the_deck_and_are_obeyed(self):
        cards = as_cards(self.deck("OBJ/A", self.PUNCHING).read_bytes())
        self.assertEqual(cards[0], ebcdic(" CHANGE FIVE(SIX)", 80))
        self.assertIn(ebcdic(" ENTRY SIX", 80), cards[2:-1])
        self.s370("run", "s.asm", status=5)
        self.s370("run", "OBJ/A", status=5)
        self.job(" INCLUDE OBJ(A)\n", 5)

    def test_a_card_for_another_reader_is_a_warning(self):
        self.write("s.asm", " PUNCH './ ADD NAME=X'\n" + returning("A", 3))
        self.assertIn("not a statement", self.s370("run", "s.asm", status=3).stderr)

    def test_name_cards_part_a_batch(self):
        batch = "".join(returning("SAME", code) + f" PUNCH ' NAME M{code}(R)'\n END\n"
                        for code in (1, 2))
        self.assertEqual(self.s370("run", self.write("s.asm", batch), status=1).stderr, "")
        self.write("t.jcl", f"//T JOB\n// EXEC ASMACL\n//SYSIN DD *\n{batch}"
                   "// EXEC PGM=M2\n//STEPLIB DD DSN=&&GOSET,DISP=OLD\n")
        self.s370("run", "t.jcl", status=2)

    def test_a_length_may_come_late_or_never(self):
        esd, *text, end = as_cards(self.deck("a", returning("A", 3)).read_bytes())
        for length, late, total in [(bytes(3), b"\0\0\0\x20", "000020"),
                                    (b"@@@", b"@@@@", "000006")]:
            self.write("b", b"".join([esd[:29], length, esd[32:], *text, end[:28], late, end[32:],
                                      ebcdic("", 80), bytes(80)]))
            self.assertIn("Total length   " + total,
                          self.s370("link", "b", "-o", "c", "--map", "-").stdout)
            self.s370("run", "b", status=3)

    def test_a_common_area_may_outgrow_its_section_only_with_let(self):
        self.write("s.asm", returning("A", 3) + "B CSECT\n DC F'1'\n END\nB COM\n DS 9F\n END\n")
        self.assertIn("common area B", self.s370("run", "s.asm", status=125).stderr)
        self.s370("run", "s.asm", "--let", status=3)


if __name__ == "__main__":
    unittest.main()
