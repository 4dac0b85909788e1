"""ESTAE, STAE and SETRP, and what the report and the debugger say after them."""

import unittest

from supervising import SupervisorTest, program

RETRY = "CATCH: SETRP RC=4,RETADDR=AGAIN,RETREGS=YES,FRESDWA=YES; BR 14"
PASS_ON = "PASS: SAY PASS; BR 14"
BAD_SUM = "BAD: AP SUM,WORD; BR 14; SUM: DC P'0'; WORD: DC C'AB'"
NAME_SUB = "IDENTIFY EP=SUB,ENTRY=SUB"


class Retry(SupervisorTest):
    def test_the_sdwa_describes_a_program_interruption(self):
        self.says("", "ESTAE LOOK,PARAM=MAIN+2; LA 5,55; DC X'1D33'; AFTER: DC H'0'; AGAIN: DS 0H",
                  f"""
                  LOOK: EXPECT 0,16; EXPECT 2,MAIN+2; USING SDWA,1
                  L 3,SDWAPARM; EXPECT 3,MAIN+2; L 3,SDWAABCC; EXPECT 3,X'840C6000'
                  L 3,SDWAGR05; EXPECT 3,55; L 3,SDWANXT1; EXPECT 3,AFTER
                  L 3,SDWAAEC1; EXPECT 3,X'20006'; L 3,SDWAFLGS; EXPECT 3,X'40040000'
                  L 3,SDWAEPA; EXPECT 3,MAIN; L 3,SDWANAME; EXPECT 3,C'MAIN'
                  STM 14,12,12(13); {RETRY}""")

    def test_every_kind_of_abend_can_be_retried(self):
        for failure, code in (("ABEND 77", 77), ("LINK EP=NOSUCH", 0x806000),
                              ("GETMAIN R,LV=16000K; GETMAIN R,LV=16000K", 0x80A000),
                              ("SR 15,15; BR 15", 0x0C4000), ("ABEND X'222',,,SYSTEM", 0x222000)):
            with self.subTest(failure):
                self.says("AGAIN", f"ESTAE LOOK; {failure}; AGAIN: SAY AGAIN",
                          f"LOOK: L 3,4(,1); LA 3,0(,3); EXPECT 3,{code}; {RETRY}")

    def test_the_registers_of_a_retry(self):
        self.says("", """ESTAE KEEP,PARAM=MAIN+2; ABEND 1
                  ONE: EXPECT 0,0; EXPECT 15,ONE; L 0,X'C8'(,1); FREEMAIN R,LV=(0),A=(1)
                  ESTAE FREE,OV,PARAM=MAIN+4; ABEND 2; TWO: EXPECT 0,20; EXPECT 1,MAIN+4
                  ESTAE UPDATE,OV; LA 3,3; ABEND 3; THREE: EXPECT 2,22; EXPECT 3,3; EXPECT 15,55""",
                  """KEEP: SETRP RC=4,RETADDR=ONE; BR 14
                  FREE: SETRP RC=4,RETADDR=TWO,FRESDWA=YES; BR 14
                  UPDATE: LR 9,14; SETRP RC=4,RETADDR=THREE,RETREGS=YES,RUB=BLOCK; BR 9
                  BLOCK: DC X'2001',AL4(22,55)""")

    def test_a_routine_serves_again_and_leaks_nothing(self):
        self.says("", "LA 5,2000; ESTAE CATCH; LOOP: DC H'0'; AGAIN: BCT 5,LOOP", RETRY,
                  "--region", "64K")

    def test_a_retry_discards_the_programs_above_it(self):
        self.write("sub.asm", "SUB CSECT\n BAKR 14,0\n ABEND 5\n END\n")
        self.abends("S0E0", "linkage stack is empty", """
                    LOAD EP=SUB; LR 7,0; DELETE EP=SUB; ESTAE CATCH; LA 5,5; LINK EP=SUB
                    AGAIN: ESTAE 0; EXPECT 15,0; EXPECT 5,5; GETMAIN RU,LV=8,BNDRY=PAGE
                    CR 1,7; BNER 11; PR""", RETRY, "sub.asm")

    def test_without_room_for_an_sdwa(self):
        self.says("AGAIN", """ESTAE BARE,PARAM=MAIN+2; GETMAIN VRU,LV=(16000K,8); ABEND 9
                  AGAIN: EXPECT 0,12; EXPECT 1,MAIN+2; SAY AGAIN""",
                  "BARE: EXPECT 0,12; EXPECT 1,9; EXPECT 2,MAIN+2; LA 0,AGAIN; LA 15,4; BR 14",
                  "--region", "64K")

    def test_stae_answers_in_registers_and_serves_once(self):
        self.abends("U0002", "was retried at AGAIN",
                    "STAE OLD; ABEND 1; AGAIN: FREEMAIN R,LV=104,A=(1); SAY AGAIN; ABEND 2",
                    "OLD: STAE OLD; EXPECT 15,8; LA 0,AGAIN; LA 15,4; BR 14", words="AGAIN")

    def test_estaex_and_the_reason_code(self):
        self.abends("U0002", "", "ESTAEX LOOK,PARAM=MAIN+2; ABEND 1,REASON=44; AGAIN: ABEND 2", """
                    USING SDWA,1; LOOK: L 3,SDWAPARM; L 3,0(,3); EXPECT 3,MAIN+2
                    L 3,SDWAXPAD; L 3,SDWASRVP-SDWAPTRS(,3); L 3,SDWACRC-SDWARC1(,3)
                    EXPECT 3,44; SETRP RC=4,RETADDR=AGAIN,REMREC=YES; BR 14""")

    def test_under_z390_estae_may_answer_as_stae_does(self):
        main, rest = "ESTAE OLD; DC H'0'; AGAIN: DS 0H", "OLD: LA 0,AGAIN; LA 15,4; BR 14"
        self.says("", main, rest, "--dialect", "z390")
        self.abends("S0C1", "did not retry", main, rest)

    def test_spie_comes_first(self):
        self.says("SPIE", "ESTAE PASS; SPIE EXIT,(1); DC H'0'", f"EXIT: SAY SPIE; BR 14; {PASS_ON}")


class Percolation(SupervisorTest):
    def test_the_newest_routine_is_first_and_is_gone_after_a_retry(self):
        self.says("PASS AGAIN", """ESTAE CATCH; ESTAE PASS; DC H'0'; AGAIN: SAY AGAIN
                  ESTAE 0; EXPECT 15,0; ESTAE 0; EXPECT 15,12""", f"{RETRY}; {PASS_ON}")

    def test_the_code_can_be_changed(self):
        self.abends("U0042", "changed the code from S0C1", "ESTAE OTHER; DC H'0'",
                    "OTHER: SETRP COMPCOD=(42,USER); BR 14")

    def test_a_routine_that_fails_is_not_entered_again(self):
        self.says("AGAIN", "ESTAE LOOK; ESTAE WORSE; ABEND 1; AGAIN: SAY AGAIN",
                  f"WORSE: ABEND 2; LOOK: L 3,4(,1); EXPECT 3,2; TM X'EA'(1),X'80';"
                  f"BZR 14; {RETRY}")

    def test_a_routine_may_have_one_of_its_own(self):
        self.says("INNER AGAIN", "ESTAE OUTER; ABEND 1; AGAIN: SAY AGAIN", f"""
                  OUTER: LR 8,1; LR 9,14; ESTAE INNER; DC H'0'
                  INNER: SETRP RC=4,RETADDR=BACK,RETREGS=YES,FRESDWA=YES; BR 14
                  BACK: SAY INNER; LR 1,8; LR 14,9; {RETRY}""")

    def test_a_routine_ends_with_its_program(self):
        for name, sub, words in (
                ("return", "ESTAE PASS; BR 14", ""),
                ("PR", "BAKR 14,0; ESTAE PASS; PR", ""),
                ("XCTL", "ESTAE PASS; XCTL EP=NEXT", ""),
                ("XCTL=YES", "ESTAE PASS,XCTL=YES; XCTL EP=NEXT", "PASS")):
            with self.subTest(name):
                call = "BAL 14,SUB" if name == "PR" else "LINK EP=SUB"
                self.abends("U0001", "",
                            f"{NAME_SUB}; IDENTIFY EP=NEXT,ENTRY=NEXT; {call}; NEXT: ABEND 1",
                            f"SUB: {sub}; {PASS_ON}", words=words)

    def test_return_codes(self):
        self.says("", f"""STAE 0; EXPECT 15,8; STAE PASS,OV; EXPECT 15,8
                  ESTAE PASS,OV; EXPECT 15,4; STAE 0; EXPECT 15,16; {NAME_SUB}; LINK EP=SUB
                  LA 5,999; MORE: ESTAE PASS; EXPECT 15,0; BCT 5,MORE; ESTAE PASS; EXPECT 15,20""",
                  f"SUB: ESTAE 0; EXPECT 15,12; BR 14; {PASS_ON}")

    def test_the_limit_of_instructions_is_not_recovered(self):
        self.abends("S322", "limit", "ESTAE PASS,TERM=YES; B *", PASS_ON,
                    "--max-instructions", "1000")
        self.abends("S322", "abends before these", "ESTAE CATCH; AGAIN: DC H'0'", RETRY,
                    "--max-instructions", "1000")

    def test_wild_requests(self):
        self.abends("S0C4", "parameter list", "SR 1,1; BCTR 1,0; SR 0,0; SVC 60")
        self.abends("S13C", "TCB=", "ESTAE MF=(E,LIST)", "LIST: DC X'90',15X'00'")
        self.abends("S0C1", "is passed over", "LA 2,8; ESTAE (2); DC H'0'")
        self.abends("S0C4", "none is running", "L 15,=A(X'FE79A0'); BR 15")
        self.abends("S0C4", "was to pass to 000008", "ESTAE WILD; DC H'0'",
                    "WILD: SETRP RC=4,RETADDR=8,REMREC=YES; BR 14")

    def test_a_missing_service_is_told_of_although_it_is_recovered(self):
        warnings = self.says("", "ESTAE CATCH; SVC 250; AGAIN: DS 0H", RETRY)
        self.assertIn("SVC 250 is not supported", warnings)


class Reports(SupervisorTest):
    def test_after_percolation_it_is_that_of_the_error(self):
        main, rest = "LA 3,3; BAL 14,BAD", f"WIPE: ZAP WORD,SUM; SR 3,3; BR 14; {BAD_SUM}"
        report = self.abends("S0C7", "The routine at WIPE had control", f"ESTAE WIPE; {main}", rest)
        self.assertRegex(report, r"(?s)Operands.*WORD.*C1C2.*Call chain[^\n]*\n[^\n]*BAD\)\n\n")
        self.assertRegex(report, r"R3 +00000003")
        self.assertNotIn("WIPE", report.split("Last branches")[1])

    def test_it_tells_of_the_first_abend_when_the_routine_fails(self):
        report = self.abends("S0C1", "went to the recovery routine at WORSE",
                             "ESTAE WORSE; BAL 14,BAD", f"WORSE: DC H'0'; {BAD_SUM}")
        self.assertRegex(report, r"abend S0C7: data exception\n +BAD AP SUM,WORD")

    def test_calls_that_a_retry_has_abandoned_are_gone(self):
        report = self.abends("S0C1", "was retried at AGAIN",
                             "ESTAE CATCH; BAL 14,BAD; DC 40H'0'; AGAIN: ESTAE 0; DC H'0'",
                             f"{RETRY}; {BAD_SUM}")
        self.assertNotIn("Call chain", report)

    def test_the_debugger_follows_a_recovery_both_ways(self):
        self.expect(program("ESTAE CATCH; BAL 14,BAD; DC 40H'0'; AGAIN: LA 2,1",
                            f"{RETRY}; {BAD_SUM}"), [
            ("break CATCH", ""),
            ("continue", "Abend S0C7 at BAD.*went to the recovery routine at CATCH"),
            ("bt", r"#0 .* in CATCH .*#1 .* in BAD .*AP SUM.*#2 .* in MAIN"),
            ("finish", "AGAIN LA"), ("bt", r"^#0 [^\n]* in MAIN[^#]*$"),
            ("reverse-continue", "CATCH"), ("reverse-stepi", "AP +SUM"),
            ("set WORD = X'001C'", ""), ("delete", ""), ("continue", "Abend S0C1"),
        ])

    def test_the_report_leaves_the_debugger_at_the_end(self):
        self.expect(program("ESTAE WIPE; BAL 14,BAD", f"WIPE: ZAP WORD,SUM; BR 14; {BAD_SUM}"), [
            ("continue", "Abend S0C7"), ("info abend", "C1C2"), ("print/x WORD", "000C"),
            ("bt", r"#0 .* in BAD .*#1 .* in MAIN"), ("reverse-stepi", "BR +14"),
        ])


if __name__ == "__main__":
    unittest.main()
