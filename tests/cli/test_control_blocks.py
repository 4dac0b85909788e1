"""Low storage, the control blocks that it leads to, and their mapping macros."""

import json
import unittest

from debugging import DebuggerTest

MAPS = """\
         CVT   DSECT=YES,PREFIX=YES
         IHAPSA
         IKJTCB
         IHAASCB
         IHAASXB
         IHAACEE
         IEZJSCB
         IEESMCA
         IHARB
         IHACDE
         IHALLE
         IHAXTLST
         IEZDEB
         IEFJSSIB
         IHAQDB
         IHADSAB
TIOT     DSECT
         IEFTIOT1
UCB      DSECT
         IEFUCBOB
JCT      DSECT
         IEFAJCTB
SCT      DSECT
         IEFASCTB
"""

# Prints each entry of the TIOT: its name, its data set's name, and its volume if it has one.
LIST_DDS = """\
 L 2,PSATOLD
 L 2,TCBTIO-TCB(,2)
 LA 2,TIOENTRY-TIOT1(,2)
 USING TIOENTRY,2
NEXT CLI TIOELNGH,0
 BE DONE
 MVC LINE,=CL40' '
 MVC LINE+1(8),TIOEDDNM
 SR 3,3
 ICM 3,7,TIOEJFCB
 MVC LINE+10(20),16(3)
 ICM 3,7,TIOEFSRT
 BZ SHOW
 MVC LINE+31(6),UCBVOLI-UCBOB(3)
SHOW XPRNT LINE,40
 SR 3,3
 IC 3,TIOELNGH
 AR 2,3
 B NEXT
LINE DS CL40
DONE DS 0H"""


def program(*statements):
    return "\n".join([
        "MAIN CSECT", " LR 12,15", " USING MAIN,12", " USING PSA,0", " LR 11,14", *statements,
        " SR 15,15", " BR 11", " LTORG", " DS 0D", "OUT DS XL64", MAPS, " END", ""])


def job(source, *dds):
    return "\n".join(["//PAYROLL JOB (1),'A N OTHER',USER=ANN", "//FIRST EXEC PGM=IEFBR14",
                      "//SECOND EXEC ASMFCLG", "//ASM.SYSIN DD *", source + "/*", *dds, ""])


class BlocksTest(DebuggerTest):
    def out(self, *statements, options=(), wrap=lambda source: source):
        """What the statements leave in OUT, which must be the same in both engines."""
        self.write("p.asm", wrap(program(*statements)))
        results = set()
        for engine in "interpreter", "jit":
            self.s370("run", "p.asm", "--engine", engine, "--state", "s.json", "--dump", "OUT",
                      "--clock", "2026-02-01T10:00:00", *options)
            results.add(json.loads((self.folder / "s.json").read_text())["storage"]["OUT"])
        [result] = results
        return bytes.fromhex(result)

    def report(self, *statements, options=()):
        self.write("p.asm", program(*statements))
        return " ".join(self.s370("run", "p.asm", *options, status=134).stderr.split())


def text(data):
    return data.rstrip(b"\0").decode("cp037")


def words(data, count):
    return [int.from_bytes(data[4 * i:4 * i + 4], "big") for i in range(count)]


class LowStorage(BlocksTest):
    def test_the_anchor_words_agree(self):
        cvt, again, *psa, new, old, ascb = words(self.out(
            " MVC OUT(4),16", " L 1,76", " ST 1,OUT+4", " ICM 1,15,536", " ST 1,OUT+8",
            " LM 1,1,540", " ST 1,OUT+12", " MVC OUT+16(4),544", " MVC OUT+20(4),548",
            " L 1,16", " L 1,0(,1)", " MVC OUT+24(8),0(1)", " MVC OUT+32(4),12(1)"), 9)
        self.assertEqual(cvt, again)
        self.assertEqual(psa, [new, old, ascb, ascb])
        self.assertEqual(len({0, cvt, old, ascb}), 4)

    def test_any_other_access_is_refused_even_after_an_anchor(self):
        for statement in ("L 1,20", "LH 1,16", "IC 1,19", "ICM 1,7,17", "MVC OUT(8),16",
                          "LM 1,2,536", "L 1,0(,2)", "L 1,0(2)", "MVC OUT(4),0(2)",
                          "CLC 0(4,2),OUT"):
            with self.subTest(statement):
                report = self.report(" L 1,16", " LA 2,16", " " + statement)
                self.assertRegex(report, "S0C4.*--low-storage")
        self.assertIn("20 has no base register", self.report(" L 1,20"))

    def test_the_option_and_the_dialects_allow_fetches_but_no_stores(self):
        fetches = (" LA 2,X'200'", " MVC OUT(4),0(2)", " MVC OUT+4(4),2044")
        for options in (["--low-storage"], ["--dialect", "xf"], ["--dialect", "hlasm"]):
            with self.subTest(options):
                self.assertEqual(text(self.out(*fetches, options=options)), "PSA ")
                for statement in " ST 1,16", " L 1,2045", " OI 0,1", " B 16":
                    report = self.report(statement, options=options)
                    self.assertIn("S0C4", report)
                    self.assertNotIn("--low-storage", report)

    def test_a_pointer_of_zero_finds_what_it_does_on_mvs(self):
        out = self.out(" SR 2,2", " MVC OUT(4),0(2)", options=["--low-storage"])
        self.assertEqual(out[:4].hex(), "040c0000")

    def test_a_long_instruction_can_be_the_first_to_fetch(self):
        self.assertEqual(text(self.out(" LA 2,OUT", " LA 3,3", " LA 4,X'200'", " LR 5,3",
                                       " MVCL 2,4", options=["--low-storage"])), "PSA")

    def test_a_refusal_that_an_exit_has_hidden_is_told_at_a_later_abend(self):
        self.assertRegex(
            self.report(" SPIE EXIT,(4)", " L 1,20", " ABEND 1", "EXIT BR 14"),
            r"U0001.*p.asm:7 fetched from low storage.*--low-storage")

    def test_a_dialect_that_a_job_implies_keeps_the_diagnosis(self):
        self.write("p.jcl", job(program(" L 1,20")))
        self.assertIn("has no base register", self.s370("run", "p.jcl", status=134).stderr)

    def test_under_assist_low_storage_is_the_program(self):
        self.write("p.asm", "MAIN CSECT\n L 15,16\n BR 14\n ORG MAIN+16\n DC F'7'\n END\n")
        self.s370("run", "p.asm", "--assist", status=7)
        self.write("p.asm", "MAIN CSECT\n L 15,540\n BR 14\n END\n")
        self.s370("run", "p.asm", "--dialect", "assist", status=134)


class Contents(BlocksTest):
    def test_no_resource_has_a_security_profile(self):
        out = self.out(" L 2,16", " L 2,248(,2)", " MVC OUT(4),0(2)", " L 15,12(,2)", " BALR 14,15",
                       " STC 15,OUT+4", " SR 15,15", " SVC 130", " STC 15,OUT+5")
        self.assertEqual((text(out[:4]), list(out[4:6])), ("SAFV", [4, 4]))

    def test_time_takes_an_unknown_unit_as_bin_and_checks_its_area(self):
        out = self.out(" L 1,=X'00018F0A'", " SVC 11", " STM 0,1,OUT",
                       options=["--clock", "2024-02-01T00:01:00"])
        self.assertEqual(out[:8].hex(), "000017700124032f")
        self.assertRegex(self.report(" SR 0,0", " TIME MIC,(0)"), "S10B.*area for the time")

    def test_the_system(self):
        out = self.out(" L 2,CVTPTR", " MVC OUT(4),CVTDATE-CVTMAP(2)",
                       " MVC OUT+4(8),CVTSNAME-CVTMAP(2)", " L 3,CVTSMCA-CVTMAP(,2)",
                       " MVC OUT+12(4),SMCASID-SMCABASE(3)", " SH 2,=H'256'",
                       " MVC OUT+16(4),CVTRELNO-CVTFIX(2)")
        self.assertEqual((out[:4].hex(), text(out[4:])), ("0126032f", "S370    S370038 "))

    def test_the_names_of_a_job(self):
        tcb = " L 2,PSATOLD", " L 3,TCBJSCB-TCB(,2)"
        self.assertEqual(text(self.out(
            *tcb, " L 4,TCBTIO-TCB(,2)", " MVC OUT(24),0(4)", " L 4,PSAAOLD",
            " L 5,ASCBJBNI-ASCB(,4)", " MVC OUT+24(8),0(5)", " L 4,ASCBASXB-ASCB(,4)",
            " L 4,ASXBSENV-ASXB(,4)", " MVC OUT+32(8),ACEEUSRI-ACEE(4)",
            " L 4,JSCBSSIB-IEZJSCB(,3)", " MVC OUT+40(8),SSIBJBID-SSIB(4)", wrap=job)).split(),
            ["PAYROLL", "GO", "SECOND", "PAYROLL", "ANN", "JOB00001"])
        self.assertEqual(text(self.out(
            *tcb, " L 4,JSCBJCT-IEZJSCB(,3)", " MVC OUT(8),16+JCTJNAME-INJMJCT(4)",
            " ICM 4,7,16+JCTACTAD-INJMJCT(4)", " MVC OUT+8(20),16+ACTPRGNM-IEFAACTB(4)",
            " L 4,JSCSCT-IEZJSCB(,3)", " MVC OUT+28(16),16+SCTSCLPC-INSMSCT(4)", wrap=job)),
            "PAYROLL " + "A N OTHER".ljust(20) + "SECOND  GO      ")

    def test_the_program_and_its_first_save_area(self):
        out = self.out(" L 2,PSATOLD", " MVC OUT(4),TCBFSA-TCB(2)", " ST 13,OUT+4",
                       " L 2,TCBJSCB-TCB(,2)", " MVC OUT+8(8),JSCBPGMN-IEZJSCB(2)")
        self.assertEqual((out[:4], text(out[8:])), (out[4:8], "MAIN    "))

    def test_the_tiot_lists_a_step_s_dds_in_order(self):
        self.write("A.ONE", "1\n")
        self.write("A.TWO", "2\n")
        self.write("p.jcl", job(program(LIST_DDS), "//GO.ZED DD DSN=A.ONE,DISP=SHR",
                                "// DD DSN=A.TWO,DISP=SHR", "//GO.NONE DD DUMMY"))
        lines = [line.split() for line in self.s370("run", "p.jcl").stdout.splitlines()]
        self.assertEqual(lines[-4:-1], [["ZED", "A.ONE", "S37000"], ["A.TWO", "S37000"],
                                        ["NONE", "NULLFILE"]])

    def test_outside_a_job_the_standard_streams_are_listed(self):
        self.write("p.asm", program(LIST_DDS))
        listed = self.s370("run", "p.asm", "--dd", "IN=dummy").stdout.splitlines()
        self.assertEqual([line.split()[0] for line in listed], ["IN", "SYSIN", "SYSPRINT"])

    def test_dds_beyond_the_limit_are_left_out(self):
        self.write("p.asm", program(LIST_DDS))
        dds = [f"--dd=D{number}=dummy" for number in range(300)]
        self.assertEqual(len(self.s370("run", "p.asm", *dds).stdout.splitlines()), 255)

    def test_an_open_dcb_has_a_deb_in_the_task_s_chain(self):
        self.write("in.txt", "1\n")
        dcb = "{0} DCB DDNAME={0},DSORG=PS,MACRF=GM,RECFM=F,LRECL=80"
        out = self.out(
            " OPEN (A,,B,,C)", " CLOSE (B)", " L 2,PSATOLD", " L 2,TCBDEB-TCB(,2)",
            " USING DEBBASIC,2", " MVC OUT+1(3),DEBDCBB", " ICM 2,7,DEBDEBB",
            " MVC OUT+5(3),DEBDCBB", " MVC OUT+9(3),DEBDEBB", " MVC OUT+12(8),=A(C,A)",
            " LR 1,2", " L 0,=X'00200300'", " LA 2,OUT+24", " L 15,16",
            " L 15,CVTPCNVT-CVTMAP(,15)", " BALR 14,15", " L 15,16",
            " L 15,CVTPRLTV-CVTMAP(,15)", " SR 0,0", " BALR 14,15", " ST 0,OUT+20", " B END",
            *map(dcb.format, "ABC"), "END DS 0H", options=[f"--dd={dd}=in.txt" for dd in "ABC"])
        newest, older, end, c, a, ttr = words(out, 6)
        self.assertEqual((newest, older, end, ttr), (c, a, 0, 0x00200300))
        self.assertEqual(out[24:32].hex(), "0000000002000203")

    def test_the_deb_names_the_member_that_is_written(self):
        self.write("LIB/OLD", "1\n")
        for dsorg, macrf, offset in ("PO", "W", 48), ("PS", "PM", 52):
            with self.subTest(dsorg):
                self.assertEqual(text(self.out(
                    " OPEN (D,OUTPUT)", " L 2,D+44", f" MVC OUT(8),{offset}(2)", " B END",
                    f"D DCB DDNAME=D,DSORG={dsorg},MACRF={macrf},RECFM=F,LRECL=80", "END DS 0H",
                    wrap=lambda source: job(source, "//GO.D DD DSN=LIB(NEW),DISP=OLD"))),
                    "NEW     ")

    def test_the_dsabs_follow_the_tiot_and_show_what_is_open(self):
        out = self.out(
            " OPEN (D,OUTPUT)", " L 2,PSATOLD", " L 2,TCBJSCB-TCB(,2)",
            " L 2,JSCDSABQ-IEZJSCB(,2)", " MVC OUT(4),QDBNELMS-QDB(2)", " L 2,QDBFELMP-QDB(,2)",
            " L 2,DSABFCHN-DSAB(,2)", " MVC OUT+7(1),DSABFLG2-DSAB(2)", " CLOSE (D)",
            " MVC OUT+11(1),DSABFLG2-DSAB(2)", " L 2,DSABTIOT-DSAB(,2)",
            " MVC OUT+12(8),TIOEDDNM-TIOENTRY(2)", " B END",
            "D DCB DDNAME=SYSPRINT,DSORG=PS,MACRF=PM,RECFM=F,LRECL=80", "END DS 0H")
        self.assertEqual((words(out, 3), text(out[12:])), ([2, 0x80, 0], "SYSPRINT"))

    def test_the_ipa_names_the_disk(self):
        self.assertEqual(text(self.out(
            " L 2,CVTPTR", " L 2,CVTECVT-CVTMAP(,2)", " L 2,ECVTIPA-ECVT(,2)",
            " MVC OUT(4),IPALPDDV-IPA(2)", " MVC OUT+4(6),IPASCVOL-IPA(2)", " IHAECVT",
            " IHAIPA", "MAIN CSECT")), "0150S37000")


class Programs(BlocksTest):
    def setUp(self):
        super().setUp()
        # Leaves, where R1 points, the names of its own RB and its caller's, and the latter's link.
        self.write("lib/SUB.asm", "\n".join([
            "SUB CSECT", " USING PSA,0", " L 2,PSATOLD", " L 2,TCBRBP-TCB(,2)",
            " L 3,RBCDE-RBBASIC(,2)", " MVC 0(8,1),CDNAME-CDENTRY(3)", " L 2,RBLINK-RBBASIC(,2)",
            " L 3,RBCDE-RBBASIC(,2)", " MVC 8(8,1),CDNAME-CDENTRY(3)",
            " MVC 16(4,1),RBLINK-RBBASIC(2)", " BR 14", MAPS, " END", ""]))

    def test_link_stacks_an_rb_and_its_return_removes_it(self):
        out = self.out(" L 5,PSATOLD", " ST 5,OUT+20", " MVC OUT+24(4),TCBRBP-TCB(5)", " LA 1,OUT",
                       " LINK EP=SUB", " MVC OUT+28(4),TCBRBP-TCB(5)", options=["-L", "lib"])
        link, tcb, before, after = words(out[16:], 4)
        self.assertEqual((text(out[:16]), link, before), ("SUB     MAIN    ", tcb, after))

    def test_load_and_delete_show_in_the_load_list(self):
        out = self.out(
            " L 5,PSATOLD", " LOAD EP=SUB", " LOAD EP=SUB", " ST 0,OUT", " L 2,TCBLLS-TCB(,5)",
            " MVC OUT+6(2),LLECOUNT-LLE(2)", " L 2,LLECDPT-LLE(,2)",
            " MVC OUT+8(4),CDENTPT-CDENTRY(2)", " L 2,CDXLMJP-CDENTRY(,2)",
            " MVC OUT+12(4),XTLMSBAA-XTLST(2)", " DELETE EP=SUB", " DELETE EP=SUB",
            " MVC OUT+16(4),TCBLLS-TCB(5)", " L 2,TCBJPQ-TCB(,5)",
            " MVC OUT+20(8),CDNAME-CDENTRY(2)", options=["-L", "lib"])
        entry, *shown = words(out, 5)
        self.assertEqual((shown, text(out[20:])), ([2, entry, entry, 0], "MAIN    "))

    def test_deep_recursion_keeps_the_first_rb_and_the_newest(self):
        self.write("lib/DEEP.asm", "\n".join([
            "DEEP CSECT", " LR 12,15", " USING DEEP,12", " L 2,540", " BCT 5,AGAIN", " SR 15,15",
            " L 3,0(,2)", "NEXT LA 15,1(,15)", " L 3,28(,3)", " CR 3,2", " BNE NEXT", " BR 14",
            "AGAIN LINK EP=DEEP", " SVC 3", " END", ""]))
        out = self.out(
            " LR 10,12", " LA 5,900", " LINK EP=DEEP", " LR 12,10", " ST 15,OUT",
            options=["-L", "lib"])
        self.assertEqual(words(out, 1), [32])

    def test_a_subtask_has_its_own_tcb(self):
        out = self.out(" LA 1,OUT", " ATTACH EP=SUB2,ECB=OUT+8", " ST 1,OUT+12", " WAIT ECB=OUT+8",
                       " DETACH OUT+12", " MVC OUT+16(4),PSATOLD", options=self.subtask())
        own, parent, _, attached, first = words(out, 5)
        self.assertEqual((own, parent), (attached, first))

    def subtask(self):
        self.write("lib/SUB2.asm", "SUB2 CSECT\n L 2,540\n ST 2,0(,1)\n"
                   " MVC 4(4,1),TCBOTC-TCB(2)\n SR 15,15\n BR 14\n IKJTCB\n END\n")
        return ["-L", "lib"]


class Access(BlocksTest):
    NAME = " L 2,PSATOLD", " L 2,TCBTIO-TCB(,2)"

    def test_every_kind_of_fetch(self):
        registers = " LA 4,OUT", " LA 5,7", " LR 3,5"
        for statements in (
            (" LA 1,6", " EX 1,*+8", " B *+10", " MVC OUT(0),0(2)"),
            (*registers, " MVCL 4,2"),
            (*registers, " MVC OUT(7),0(2)", " CLCL 4,2", " BNE 0"),
            (" MVC OUT(7),=X'00010203040506'", " TR OUT(7),0(2)"),
            (" LM 4,5,0(2)", " ST 4,OUT", " STCM 5,14,OUT+4"),
            (" MVC OUT(7),0(2)", " TRT 0(7,2),0(2)", " CLC 0(7,2),OUT", " BNE 0"),
            (" LA 4,OUT", " LA 0,C' '", " MVST 4,2", " MVI 0(4),0"),
        ):
            with self.subTest(statements):
                self.assertEqual(text(self.out(*self.NAME, *statements)), "S370JOB")

    def test_services_read_them(self):
        self.write("p.asm", program(*self.NAME, " XPRNT 0(2),7", " LA 3,7(,2)",
                                    " SNAP STORAGE=((2),(3))"))
        self.assertRegex(self.s370("run", "p.asm").stdout, r"(?s)S370JOB\n.*\*.*S370JOB")

    def test_a_store_names_the_block(self):
        for statements in ((" MVI 0(2),0",), (" OC 0(4,2),OUT",), (" CS 0,1,0(2)",),
                           (" LA 3,4", " SR 5,5", " MVCL 2,4"), (" STCK 0(2)",)):
            with self.subTest(statements):
                self.assertRegex(self.report(*self.NAME, *statements),
                                 "S0C4.*system's TIOT, which a program may read but not change")

    def test_only_the_bytes_in_use_can_be_fetched(self):
        self.assertIn("S0C4", self.report(" L 1,16", " L 2,=A(X'FF8000')", " L 1,0(,2)"))

    def test_a_pointer_that_is_not_filled_is_explained(self):
        self.assertIn("R2 is zero. It was loaded from the system's CVT+100 by", self.report(
            " L 2,16", " L 2,CVTCUCB-CVTMAP(,2)", " L 2,72(,2)"))

    def test_a_routine_that_we_lack_is_named(self):
        self.assertRegex(self.report(" L 2,16", " L 15,CVTPARS-CVTMAP(,2)", " BALR 14,15"),
                         "CVTPARS.*TSO's parser, is not supported")

    def test_the_debugger_reads_and_names_them_in_both_directions(self):
        self.expect(program(*self.NAME, " LR 3,2", " LR 4,2"), [
            ("step 5", ""), ("x/1xw $r2", "E2F3F7F0.*TIOT"), ("reverse-step 3", ""),
            ("x/1xw X'FE8020'", "error"), ("step 1", ""), ("x/1xw $r2+256", r"E3C3C240.*TCB\+256"),
        ])


class Services(BlocksTest):
    def test_extract(self):
        tiot, comm, tso, psb, asid, from_tcb, flags, cib = words(self.out(
            " EXTRACT OUT,'S',FIELDS=(ASID,PSB,TSO,COMM,TIOT)", " L 2,PSATOLD",
            " MVC OUT+20(4),TCBTIO-TCB(2)", " LM 2,3,OUT+4", " MVC OUT+24(1),0(3)",
            " MVC OUT+28(4),4(2)"), 8)
        self.assertEqual((tiot, psb, asid, flags, cib), (from_tcb, 0, 1, 0, 0))
        self.assertNotIn(0, (tiot, comm, tso))

    def test_extract_s_abends(self):
        self.assertIn("S128", self.report(" SR 2,2", " EXTRACT (2),FIELDS=TIOT"))
        self.assertIn("S228", self.report(" SR 1,1", " SVC 40"))
        self.assertIn("S328", self.report(" L 2,16", " EXTRACT OUT,(2),FIELDS=TIOT"))

    def test_a_program_is_not_authorised(self):
        forms = ("", "FCTN=1", "STATE=YES,KEY=YES,RBLEVEL=1", "FCTN=1,BRANCH=YES", "FCTN=0",
                 "FCTN=1,AUTH=1")
        statements = [line for i, form in enumerate(forms)
                      for line in (" TESTAUTH " + form, f" ST 15,OUT+{4 * i}")]
        self.assertEqual(words(self.out(*statements), 6), [4, 4, 4, 4, 0, 0])
        self.assertRegex(self.report(" MODESET KEY=ZERO,MODE=SUP"), "S047.*MODESET")
        self.assertRegex(self.report(" SR 0,0", " SVC 34"), "S047.*MGCR")

    def test_the_ecb_for_commands_can_be_awaited_with_others(self):
        self.assertEqual(words(self.out(
            " EXTRACT OUT,FIELDS=COMM", " L 2,OUT", " MVC LIST(4),0(2)",
            " STIMER REAL,EXIT,BINTVL=TIME", " WAIT 1,ECBLIST=LIST", " B END",
            "EXIT LR 3,14", " PUSH USING", " DROP 12", " LR 12,15", " USING EXIT,12",
            " POST OUT+4,7", " BR 3", " POP USING", "TIME DC F'1'",
            "LIST DC A(0,OUT+4+X'80000000')", "END DS 0H"), 2)[1], 0x40000007)

    def test_qedit_finds_no_command(self):
        self.assertEqual(words(self.out(
            " QEDIT ORIGIN=OUT+8,CIBCTR=2", " ST 15,OUT", " QEDIT ORIGIN=OUT+8,BLOCK=(12)",
            " ST 15,OUT+4"), 2), [0, 8])


if __name__ == "__main__":
    unittest.main()
