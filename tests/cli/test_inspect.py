import random
import re
import unittest

from support import ROOT, CliTest

LINKED_NAMES = """\
FIRST    START X'100'
         ENTRY HERE
         EXTRN OTHER
         WXTRN MAYBE
         LR    1,2
HERE     BR    14
         DC    A(HERE,OTHER+8,HERE-OTHER,SECOND+2,MAYBE),V(SUB,SECOND)
         DC    X'80',AL3(HERE),A(HERE+X'80000000'),C'ODD'
         DS    CL9
SECOND   CSECT
         DC    A(FIRST,SHARED+4)
         DS    F
SHARED   COM
         DS    2F
         END   HERE
"""


def text_of(deck):
    """Each byte of text, by its address."""
    cards = [deck[at:at + 80] for at in range(0, len(deck), 80)]
    return {int.from_bytes(card[5:8], "big") + n: card[16 + n]
            for card in cards if card[1:4].decode("cp037") == "TXT" for n in range(card[11])}


class InspectTest(CliTest):
    def round_trip(self, source, *options):
        """Returns what inspect shows of the deck, and of the deck assembled from that."""
        self.s370("asm", source, "-o", "first.obj", "--clock", "0", *options)
        shown = self.s370("inspect", "first.obj").stdout
        self.s370("asm", self.write("shown.asm", shown), "-o", "second.obj", "--clock", "0")
        self.assertEqual(text_of((self.folder / "first.obj").read_bytes()),
                         text_of((self.folder / "second.obj").read_bytes()))
        return shown, self.s370("inspect", "second.obj").stdout

    def test_random_bytes(self):
        rng = random.Random(1)
        pieces = [rng.randbytes(6) for _ in range(3000)]
        reference = (ROOT / "docs" / "instructions.md").read_text()
        for code, layout in re.findall(r"\| ([0-9A-F]{2,4}) \| ([A-Z]+) \|", reference):
            for _ in range(12):
                digits = [rng.choice(["0", "4", f"{rng.randrange(16):X}"]) for _ in range(12)]
                places = ([0, 1, 3] if layout in ("RI", "RIL") else
                          [0, 1, 10, 11] if layout[-1] in "YL" else range(4))
                for place, digit in zip(places, code):
                    digits[place] = digit
                pieces.append(bytes.fromhex("".join(digits) + "07000700"))
        lines = "".join(f" DC X'{piece.hex()}'\n" for piece in pieces)
        shown, _ = self.round_trip(self.write("random.asm", f"NOISE CSECT\n{lines} END\n"))
        self.assertGreater(len(set(re.findall(r"^ +(\w+)", shown, re.MULTILINE))), 280)

    def test_symbols_and_relocations_survive(self):
        shown, again = self.round_trip(self.write("names.asm", LINKED_NAMES))
        self.assertEqual(sorted(shown.splitlines()), sorted(again.splitlines()))
        for pattern in (r"\* HERE +LD +000102", r"\* OTHER +ER", r"\* 000108 +FIRST +A +4 +OTHER",
                        r"DC +VL4\(SUB\)", r"BR +14 +000102 07FE HERE", r"END +FIRST\+2"):
            self.assertRegex(shown, pattern)

    def test_debug_information_tells_data_from_code(self):
        source = self.write("data.asm", " LR 1,2\n DC X'1834'\n END\n")
        self.assertRegex(self.round_trip(source)[0], "LR +3,4")
        self.assertRegex(self.round_trip(source, "-g")[0], "DC +X'1834'")

    def test_the_translator_is_named_and_survives_linking(self):
        self.s370("asm", self.write("new.asm", "NEW CSECT\n BR 14\n END\n"), "-o", "new.obj",
                  "--clock", "2026-02-01")
        version, release = re.findall(r"\d+", self.s370("--version").stdout)[1:3]
        item = f"1S370      {version:0>2}{release:0>2}26032"
        self.s370("link", "new.obj", "-o", "linked.obj")
        for deck in ("new.obj", "linked.obj"):
            self.assertEqual((self.folder / deck).read_bytes()[-48:-28].decode("cp037"), item)
            self.assertRegex(self.s370("inspect", deck).stdout, r"\* S370 +\d{4} +26032\n")

    def test_linking_never_makes_an_old_deck_pass_for_new(self):
        old = ROOT / "tests" / "cli" / "data" / "version-1.obj"
        self.s370("asm", self.write("new.asm", "NEW CSECT\n BR 14\n END\n"), "-o", "new.obj")
        for decks in ([old], [old, "new.obj"], ["new.obj", old]):
            self.s370("link", *decks, "-o", "linked.obj")
            self.assertIn("* S370       0100\n", self.s370("inspect", "linked.obj").stdout)

    def test_source_is_not_a_deck(self):
        result = self.s370("inspect", self.write("x.asm", LINKED_NAMES), status=125)
        self.assertIn("not an object deck", result.stderr)


if __name__ == "__main__":
    unittest.main()
