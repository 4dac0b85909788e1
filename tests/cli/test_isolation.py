"""`s370 test` keeps programs and reports away from the teacher's files."""

import os
import unittest

from classroom import ECHO, ClassroomTest, calling, job, linking, printing, reading
from mainframe_files import cards, unload, xmit

VANDAL = job(printing("WRONG"), "XPRNT DD DSN=ANSWER.TXT,DISP=OLD",
             "GONE DD DSN=MARKS.TXT,DISP=(OLD,DELETE)", "MADE DD DSN=NEW.FILE,DISP=(NEW,CATLG)",
             "MEMBER DD DSN=LIB(KEEP),DISP=(OLD,DELETE)")


def pc370(name, direction):
    mode, verb = {"in": ("G", "GET"), "out": ("P", "PUT")}[direction]
    return f"""\
FILES    BEGIN
         OI    FILE+10,X'08'
         OPEN  FILE
         {verb}   FILE,RECORD
         WTO   RECORD
DONE     CLOSE FILE
         RETURN
FILE     DCB   LRECL=8,RECFM=F,MACRF={mode},EODAD=DONE,DDNAME='{name}'
RECORD   DC    CL8'SPOILT'
         END   FILES
"""


def reading_member(name):
    return f"""\
PEEK     CSECT
         LR    12,15
         USING PEEK,12
         LR    11,14
         RDJFCB IN
         {f"MVC   JFCBELNM,=CL8'{name}'" if name else "NOPR  0"}
         {"OI    JFCBIND1,JFCPDS" if name else "NOPR  0"}
         OPEN  IN,TYPE=J
         GET   IN
         XPRNT 0(1),80
         SR    15,15
         BR    11
         LTORG
IN       DCB   DDNAME=IN,DSORG=PS,MACRF=GL,EXLST=EXITS
EXITS    DC    0F'0',X'87',AL3(JFCB)
JFCB     DS    0F
         IEFJFCBN
         END
"""


class Isolation(ClassroomTest):
    def files(self):
        return {path: path.read_bytes() for path in self.folder.rglob("*") if path.is_file()}

    def test_no_test_changes_a_file_or_affects_another(self):
        self.write("marks.txt", "ALICE A\n")
        self.write("LIB/KEEP", "KEPT\n")
        self.write("a.jcl", VANDAL)
        self.write("a.expect", "exit 0\n")
        self.write("b.mlc", pc370("ANSWER.TXT", "out"))
        self.write("b.expect", "stdout SPOILT\n")
        self.write("lab.jcl", reading("ANSWER.TXT"))
        self.write("m.mlc", pc370("ANSWER.TXT", "in"))
        self.write("m.expect", "stdout RIGHT\n")
        before = self.files()
        self.assertIn("4 passed", self.s370("test", "-j", 1).stderr)
        self.assertEqual(self.files(), before)

    def test_data_sets_leave_out_answers_and_other_submissions(self):
        self.expect("--datasets .")
        self.write("lab2.expect", "output stdout next.txt\n")
        for name in ("parts.txt", "next.txt", "private.txt", "class/OTHER", "LIB/DATA",
                     "next.txt.bak"):
            self.write(name, " RIGHT\n")
        os.symlink("answer.txt", self.folder / "SOFT")
        os.symlink("class", self.folder / "ROOM")
        os.symlink("class/OTHER", self.folder / "DEEP")
        os.link(self.folder / "answer.txt", self.folder / "HARD")
        for name in ("PARTS.TXT", "LIB(DATA)", "ANSWER.TXT", "LAB.EXPECT", "NEXT.TXT", "SOFT",
                     "PRIVATE.TXT", "CLASS(OTHER)", "ROOM(OTHER)", "DEEP", "HARD", "NEXT.TXT.BAK"):
            self.write(f"class/{name}.jcl", reading(name))
        self.write("class/pc.mlc", pc370("ANSWER.TXT", "in"))
        fair = ["class/LIB(DATA).jcl", "class/PARTS.TXT.jcl"]
        self.assertEqual(self.passes("class", "--withhold", "private.txt"), fair)
        self.assertIn("a submission can use LIB, parts.txt;", self.said)
        self.assertNotIn("actual    RIGHT", self.said)
        self.assertNotIn("s370-test-", self.said)
        self.assertEqual(self.passes("class/CLASS(OTHER).jcl"), [])
        self.assertEqual(self.passes("class", "--filter", "ROOM"), [])

    def test_marks_and_solutions_are_known_by_name_at_any_depth(self):
        self.expect("--datasets . -I .")
        files = {"MARKS.TXT": "marks.txt", "GRADES.LAB1": "grades.lab1", "EXPECTED": "expected",
                 "OLD(MARKS)": "OLD/MARKS", "OLD(ANSWER)": "OLD/ANSWER", "REMARKS": "remarks"}
        for name, file in files.items():
            self.write(file, " RIGHT\n")
            self.write(f"class/{name}.jcl", reading(name))
        self.write("grades.txt", "SMITH DC SECRET\n")
        self.write("class/copy.asm", "         COPY  GRADES\n")
        self.assertEqual(self.passes("class"), ["class/REMARKS.jcl"])
        self.assertNotIn("SECRET", self.said)
        self.assertIn("a submission can use remarks;", self.said)
        self.expect("--datasets OLD")
        self.write("class/given.jcl", reading("MARKS"))
        self.assertEqual(self.passes("class"), ["class/given.jcl"])

    def test_an_expected_output_is_withheld_whatever_its_name(self):
        self.write("data/WANTED", " RIGHT\n")
        self.write("lab.expect", "args --datasets .\noutput stdout data/WANTED\n")
        self.write("class/peek.jcl", reading("DATA(WANTED)"))
        self.assertEqual(self.results("class"), {"class/peek.jcl": "fail"})

    def test_the_teachers_folder_gives_macros_but_no_programs_or_marks(self):
        self.write("lab.expect", "clean\noutput stdout answer.txt\n")
        self.write("model.asm", printing("RIGHT"))
        self.write("marks.txt", "ALICE A\nBOB 17 SECRET\n")
        self.write("regs.txt", "BASE     EQU   15\n")
        self.write("class/fair.asm", "         COPY  REGS\n" + printing("RIGHT"))
        for name in ("MODEL", "MARKS", "ANSWER", "FAIR"):
            self.write(f"class/{name}-copy.asm", f"         COPY  {name}\n")
        self.assertEqual(self.passes("class", "-I", ".", "-I", "class"), ["class/fair.asm"])
        self.assertNotIn("SECRET", self.said)
        self.assertEqual(self.passes("class/FAIR-copy.asm", "-I", ".", "-I", "class"), [])

    def test_a_member_may_begin_the_section_or_only_call_macros(self):
        self.write("begin.asm", "MAIN     CSECT\n         USING MAIN,15\n         LR    1,1\n")
        self.write("names.asm", "         YREGS\n")
        body = printing("RIGHT").split("\n", 2)[2]
        self.write("class/a.asm", "         COPY  NAMES\n         COPY  BEGIN\n" + body)
        self.assertEqual(self.passes("class", "-I", "."), ["class/a.asm"])

    def test_no_hint_names_another_students_file(self):
        self.write("class/bob/tools.mac", " MACRO\n TOOLS\n MEND\n")
        self.write("class/ann.asm", " TOOLS\n END\n")
        self.grade("class/ann.asm", status=1)
        self.assertNotIn("bob", self.said)

    def test_modules_leave_out_the_solution_and_other_submissions(self):
        self.expect("-L . -L class")
        for name in ("solution", "lab", "helper", "class/other"):
            self.write(f"{name}.asm", printing("RIGHT", name.split("/")[-1].upper()))
        for name in ("SOLUTION", "LAB", "HELPER", "OTHER"):
            self.write(f"class/call-{name}.asm", calling(name))
            self.write(f"class/link-{name}.asm", linking(name))
        self.assertEqual(self.passes("class"),
                         ["class/call-HELPER.asm", "class/link-HELPER.asm", "class/other.asm"])

    def link_module(self, source, name, folder):
        self.s370("asm", self.write("decks/part.asm", source), "-o", "decks/part.obj")
        self.write("decks/cards.txt", f" INCLUDE DECKS(PART)\n NAME {name}(R)\n")
        self.s370("link", "decks/cards.txt", "-L", "decks", "-o", folder)

    def test_a_submitted_load_module_does_not_find_the_submissions_beside_it(self):
        self.write("class/other.asm", printing("RIGHT", "OTHER"))
        self.link_module(linking("OTHER"), "COPIER", "class")
        self.assertEqual(self.s370("run", "class/COPIER").stdout, " RIGHT\n")
        self.assertEqual(self.results("class"), {"class/COPIER": "fail", "class/other.asm": "pass"})

    def test_a_load_module_of_the_test_does_not_lead_to_the_solution(self):
        self.write("solution.asm", printing("RIGHT", "SOLUTION"))
        self.link_module(linking("WORK").replace("CALLER", "DRIVER"), "DRIVER", ".")
        self.expect("DRIVER --entry DRIVER")
        self.write("class/copier.asm",
                   linking("SOLUTION").replace("CALLER", "WORK").replace("11", "10"))
        self.write("class/fair.asm", printing("RIGHT", "WORK"))
        self.assertEqual(self.passes("class"), ["class/fair.asm"])
        self.assertIn("S806", self.said)

    def test_a_member_of_an_xmit_file_does_not_lead_to_the_others(self):
        self.write("course.xmi", xmit(unload({"DATA": cards(" RIGHT"), "KEY": cards(" RIGHT")})))
        self.expect("--dd IN=course.xmi/DATA")
        self.write("class/fair.asm", reading_member(""))
        self.write("class/peek.asm", reading_member("KEY"))
        self.s370("run", "class/peek.asm", "--dd", "IN=course.xmi/DATA")
        self.assertEqual(self.passes("class"), ["class/fair.asm"])

    def test_no_dd_leads_to_an_answer(self):
        self.write("class/echo.asm", ECHO)
        self.expect("--dd XREAD=answer.txt")
        self.grade("class", status=125)
        self.assertIn("--dd XREAD names answer.txt, which is withheld", self.said)
        self.write("lab.expect", "args --dd OUT=answer.txt\noutput OUT answer.txt\n")
        self.assertEqual(self.results("class"), {"class/echo.asm": "fail"})

    def test_a_link_is_no_submission(self):
        self.write("model.asm", printing("RIGHT"))
        self.write("class/good/main.asm", printing("RIGHT"))
        (self.folder / "class/inner").mkdir()
        for name, target in {"out.asm": "../model.asm", "same": "good", "broken.asm": "nowhere",
                             "inner/main.asm": "../good/main.asm"}.items():
            os.symlink(target, self.folder / "class" / name)
        self.assertEqual(self.results("class"), {
            "class/broken.asm": "fail", "class/good": "pass", "class/inner": "fail",
            "class/out.asm": "fail", "class/same": "fail"})
        self.assertEqual(self.passes("--folders", "class/out.asm", "class/same"), [])

    def test_no_report_replaces_an_input(self):
        self.expect("--dd XREAD=parts.txt -I macros --datasets data sub.asm")
        inputs = ["answer.txt", "lab.expect", "class/a.asm", "class/b/notes.txt", "parts.txt",
                  "macros/x.mac", "data/LIB/MEMBER", "sub.asm", "class/README"]
        for name in inputs[2:]:
            self.write(name, "* kept\n")
        os.symlink("parts.txt", self.folder / "link.csv")
        before = self.files()
        for number, name in enumerate(inputs[:-1] + ["link.csv"]):
            option = ("--csv", "--junit", "--lcov", "--tap")[number % 4]
            self.assertIn("input", self.s370("test", "--expect", "lab.expect", "class", option,
                                             name, status=125).stderr)
        self.assertEqual(self.files(), before)

    def test_no_report_replaces_what_a_plain_test_reads(self):
        self.write("lab.jcl", reading("PARTS.TXT"))
        self.write("parts.txt", " RIGHT\n")
        for name in ("answer.txt", "parts.txt"):
            self.s370("test", "--junit", name, status=125)
        for _ in range(2):
            self.s370("test", "--junit", "results.xml")

    def test_earlier_reports_are_neither_graded_nor_read(self):
        self.expect("--datasets .")
        self.write("good.asm", printing("RIGHT"))
        self.write("peek.jcl", reading("GRADES.CSV"))
        for _ in range(2):
            said = self.s370("test", "--expect", "lab.expect", "--csv", "grades.csv",
                             "--feedback", "notes", status=1).stderr
            self.assertIn("GRADES.CSV is missing", said)
            self.assertTrue(said.endswith("1 passed, 1 failed\n"), said)

    def test_feedback_replaces_only_feedback(self):
        self.write("class/answer/main.asm", printing("RIGHT"))
        self.grade("class", "--feedback", ".", status=125)
        self.assertEqual((self.folder / "answer.txt").read_text(), " RIGHT\n")


if __name__ == "__main__":
    unittest.main()
