"""Subtasks, events, resources and timers."""

import unittest

from supervising import SupervisorTest, program

FIELDS = """
ECB: DC F'0'; ECB2: DC F'0'; GO: DC F'0'; TCB: DC F'0'; TCB2: DC F'0'; FLAG: DC F'0'
BOTH: DC A(ECB),X'80',AL3(ECB2); Q: DC CL8'QUEUE'; A: DC C'A'; B: DC C'B'
SHORT: DC F'1'; LONG: DC F'360000'
"""
NAMES = "IDENTIFY EP=ONE,ENTRY=ONE; IDENTIFY EP=TWO,ENTRY=TWO"
START_ONE = "ATTACH EP=ONE,ECB=ECB; ST 1,TCB"
START_TWO = "ATTACH EP=TWO,ECB=ECB2; ST 1,TCB2"
END_ONE = "WAIT ECB=ECB; DETACH TCB"
END_BOTH = "WAIT 2,ECBLIST=BOTH; DETACH TCB; DETACH TCB2"
YIELD = "STIMER WAIT,BINTVL=SHORT"


def tasks(main, one="", two="", rest=""):
    """A subtask starts with its parent's registers, so R12 is its base too."""
    return (f"{NAMES}; {main}",
            f"ONE: LR 11,14; {one}; SVC 3; TWO: LR 11,14; {two}; BR 11; {rest}; {FIELDS}")


class Subtasks(SupervisorTest):
    def test_a_subtask_gets_its_list_and_posts_its_return_code(self):
        self.says("MAIN ONE", *tasks(
            f"ATTACH EP=ONE,ECB=ECB,PARAM=(Q),VL=1; EXPECT 15,0; ST 1,TCB; SAY MAIN; WAIT ECB=ECB;"
            f"L 2,TCB; L 2,16(,2); EXPECT 2,7; {END_ONE}; L 2,ECB; EXPECT 2,X'40000007'",
            "STM 14,12,12(13); L 2,0(,1); LA 2,0(,2); EXPECT 2,Q; SAY ONE; LA 15,7"))

    def test_a_wait_ends_although_one_of_its_ecbs_is_a_word_of_the_systems(self):
        self.says("MAIN", *tasks(
            f"{START_TWO}; L 2,16; NEXT: LA 2,4(,2); TM 0(2),X'80'; BZ NEXT; TM 0(2),X'40';"
            "BO NEXT; ST 2,BOTH; WAIT 1,ECBLIST=BOTH; DETACH TCB2; SAY MAIN"))

    def test_priorities_decide_and_equals_take_turns(self):
        self.says("MAIN ONE TWO", *tasks(f"{START_ONE}; {START_TWO}; SAY MAIN; {END_BOTH}",
                                         "SAY ONE", "SAY TWO"))
        self.says("TWO ONE", *tasks(f"{START_ONE}; CHAP -1,TCB; {START_TWO}; {END_BOTH}",
                                    "SAY ONE", "SAY TWO"))
        self.says("ONE MAIN", *tasks(
            f"CHAP -5; ATTACH EP=ONE,ECB=ECB,DPMOD=1; ST 1,TCB; SAY MAIN; {END_ONE}", "SAY ONE"))
        self.says("MAIN ONE", *tasks(
            f"CHAP -5; ATTACH EP=ONE,ECB=ECB,DPMOD=1,LPMOD=5; ST 1,TCB; SAY MAIN; {END_ONE}",
            "SAY ONE"))

    def test_a_task_that_spins_loses_its_slice(self):
        self.says("", *tasks(f"{START_ONE}; SPIN: CLI FLAG,0; BE SPIN; {END_ONE}", "MVI FLAG,1"))

    def test_each_task_has_its_own_registers(self):
        self.says("", *tasks(f"LD 0,Q; LA 2,2; {START_ONE}; {END_ONE}; EXPECT 2,2; CD 0,Q; BNER 11",
                             "SDR 0,0; SR 2,2"))

    def test_an_event_counts_although_its_ecb_is_cleared(self):
        self.says("", *tasks(
            "ATTACH EP=ONE,ETXR=GONE; WAIT 2,ECBLIST=BOTH; WAIT ECB=GO",
            "TM ECB,X'80'; BZR 11; POST ECB; XC ECB,ECB; POST ECB2",
            rest="GONE: ST 1,TCB; STM 14,12,12(13); DETACH TCB; POST GO; BR 14"))

    def test_the_other_ecbs_of_a_list_are_left_clear(self):
        self.says("", *tasks(f"{START_ONE}; WAIT 1,ECBLIST=BOTH; L 2,ECB2; EXPECT 2,0; {END_ONE}"))

    def test_an_abend_ends_only_the_subtask(self):
        warnings = self.says("", *tasks(f"{START_ONE}; {END_ONE}; L 2,ECB; EXPECT 2,X'400C1000'",
                                        "DC H'0'"))
        self.assertIn("task 2 (ONE) has abended with S0C1", warnings)
        self.assertIn("no module named NOSUCH", self.says("", *tasks(
            f"ATTACH EP=NOSUCH,ECB=ECB; ST 1,TCB; {END_ONE}; L 2,ECB; EXPECT 2,X'40806000'")))
        self.abends("U0003", "Tasks", *tasks(f"{START_ONE}; {END_ONE}", "ABEND 3,,STEP"))

    def test_estai_recovers_a_subtask_and_its_subtasks(self):
        self.says("SAVED", *tasks(
            f"ATTACH EP=ONE,ECB=ECB,ESTAI=(HELP,Q); ST 1,TCB; {END_ONE}",
            f"{START_TWO}; WAIT ECB=ECB2; DETACH TCB2", "DC H'0'; AGAIN: SAY SAVED",
            "HELP: EXPECT 2,Q; SETRP RC=4,RETADDR=AGAIN,RETREGS=YES; BR 14"))

    def test_a_subtask_must_be_detached(self):
        self.abends("SA03", "has not ended", *tasks(START_ONE))
        self.abends("SA03", "has not been detached", *tasks(f"{START_ONE}; WAIT ECB=ECB"))
        self.says("ONE", *tasks(f"ATTACH EP=ONE; {YIELD}", "SAY ONE"))

    def test_detach_ends_a_subtask_that_has_not_ended(self):
        one = "ESTAE CLEAN,TERM=YES; ESTAE PLAIN; WAIT ECB=GO"
        rest = "CLEAN: SAY CLEAN; SETRP RC=4,RETADDR=ONE; BR 14; PLAIN: SAY PLAIN; BR 14"
        for words, option, code, ecb in (("CLEAN", "", 0, "13E"),
                                         ("PLAIN CLEAN", ",STAE=YES", 4, "33E")):
            self.says(words, *tasks(
                f"{START_ONE}; {YIELD}; DETACH TCB{option}; EXPECT 15,{code};"
                f"L 2,ECB; EXPECT 2,X'40{ecb}000'; L 2,GO; EXPECT 2,0",
                one, rest=rest.replace("SAY CLEAN", "LR 2,1; SAY CLEAN; LR 1,2")))

    def test_subpools(self):
        get, free = "GETMAIN R,LV=8,SP={}; ST 1,FLAG", "L 1,FLAG; FREEMAIN R,LV=8,SP={},A=(1)"
        for subpool, option, shared in ((0, "", True), (0, ",SZERO=NO", False), (5, "", False),
                                        (5, ",SHSPV=5", True), (5, ",SHSPL=POOLS", True)):
            source = tasks(f"ATTACH EP=ONE,ECB=ECB{option}; ST 1,TCB; {END_ONE};"
                           + free.format(subpool), get.format(subpool), rest="POOLS: DC AL1(2,4,5)")
            with self.subTest(option):
                if shared:
                    self.says("", *source)
                else:
                    self.abends("SA0A", "free already", *source)
        for option, ecb in ((",GSPV=5", "40000000"), ("", "4030A000")):
            self.says("", *tasks(f"{get.format(5)}; ATTACH EP=ONE,ECB=ECB{option}; ST 1,TCB;"
                                 f"{END_ONE}; L 2,ECB; EXPECT 2,X'{ecb}'", free.format(5)))

    def test_the_files_of_a_subtask_are_closed_at_its_end(self):
        self.says("QUEUE", *tasks(
            f"{START_ONE}; {END_ONE}; TM OUT+48,X'10'; BOR 11", "OPEN (OUT,OUTPUT); PUT OUT,Q",
            rest="OUT: DCB DDNAME=OUT,DSORG=PS,MACRF=PM,RECFM=F,LRECL=8"), "--dd", "OUT=-")

    def test_subtasks_come_and_go_without_end(self):
        self.says("", *tasks(f"LA 5,1000; MORE: XC ECB,ECB; {START_ONE}; {END_ONE}; BCT 5,MORE",
                             "GETMAIN R,LV=800,SP=1; SPIE ONE,(1)"), "--region", "64K")

    def test_bad_requests(self):
        for code, reason, main in (
                ("S23E", "not the TCB", "DETACH TCB"), ("S23E", "fullword", "DETACH 1"),
                ("S23E", "not the TCB", f"{START_ONE}; {END_ONE}; DETACH TCB"),
                ("S12C", "not the TCB", "CHAP 1,SHORT"),
                ("S42A", "not a fullword", "ATTACH EP=ONE,ECB=ECB+1"),
                ("S22A", "subpool 200", "ATTACH EP=ONE,SHSPV=200"),
                ("S12A", "shares it", "ATTACH EP=ONE,SHSPV=3; ATTACH EP=ONE,GSPV=3"),
                ("S878", "limit is 256", "MORE: ATTACH EP=ONE; B MORE"),
                ("S0C4", "list of ATTACH", "L 15,=A(X'F00000'); SVC 42"),
                ("S0C4", "ETXR exit", "LA 2,8; ATTACH EP=ONE,ETXR=(2); WAIT ECB=GO"),
                ("S101", "names 2 ECBs", "WAIT 3,ECBLIST=BOTH"),
                ("S301", "already waits", f"{START_TWO}; {YIELD}; WAIT ECB=GO")):
            with self.subTest(main):
                self.abends(code, reason, *tasks(main, two="WAIT ECB=GO"))
        self.abends("S201", "no last ECB", "WAIT ECBLIST=LIST", "DS 0F; ECB: DC F'0'; LTORG;"
                    "LIST: DC 5000A(ECB)")


class Resources(SupervisorTest):
    @staticmethod
    def code(value):
        return "EXPECT 15,0" if value == 0 else f"SR 2,2; IC 2,3(,15); EXPECT 2,{value}"

    def test_return_codes_in_one_task(self):
        steps = (("ENQ (Q,A),RET=TEST", 0), ("DEQ (Q,A),RET=HAVE", 8), ("ENQ (Q,A),RET=CHNG", 8),
                 ("ENQ (Q,A,S),RET=USE", 0), ("ENQ (Q,A),RET=HAVE", 8), ("ENQ (Q,A),RET=TEST", 8),
                 ("ENQ (Q,A,E,1,SYSTEM),RET=HAVE", 0), ("ENQ (Q,A),RET=CHNG", 0),
                 ("ENQ (Q,COUNTED,E,0),RET=USE", 8), ("DEQ (Q,A),RET=HAVE", 0),
                 ("RESERVE (Q,A,E,1,SYSTEMS),UCB=GO,RET=USE", 0), ("DEQ (Q,A,1,SYSTEMS)", 0))
        self.says("", "; ".join(f"{request}; {self.code(code)}" for request, code in steps),
                  f"COUNTED: DC X'01',C'A'; {FIELDS}")

    def test_return_codes_between_tasks(self):
        steps = (("ENQ (Q,A,S),RET=TEST", 4), ("ENQ (Q,B,E),RET=USE", 4),
                 ("ENQ (Q,B,S),RET=USE", 0), ("ENQ (Q,B),RET=CHNG", 4), ("DEQ (Q,A),RET=HAVE", 8))
        self.says("", *tasks(f"ENQ (Q,A,E,,,Q,B,S); {START_ONE}; {END_ONE}; ENQ (Q,B),RET=CHNG;"
                             "EXPECT 15,0",
                             "; ".join(f"{request}; {self.code(code)}" for request, code in steps)))

    def test_a_shared_request_does_not_pass_an_exclusive_one(self):
        self.says("MAIN ONE TWO", *tasks(
            f"ENQ (Q,A,S); {START_ONE}; {START_TWO}; {YIELD}; SAY MAIN; DEQ (Q,A); {END_BOTH}",
            f"ENQ (Q,A,E); {YIELD}; SAY ONE", "ENQ (Q,A,S); SAY TWO"))

    def test_a_deadlock_is_explained(self):
        report = self.abends(
            "S522", "task 1 (MAIN) waits for the resource QUEUE B, which task 2 holds", *tasks(
                f"ESTAE ONE; ENQ (Q,A); {START_ONE}; {START_TWO}; {YIELD}; ENQ (Q,B)",
                "ENQ (Q,B); ENQ (Q,A)", "WAIT ECB=GO"))
        self.assertRegex(report, r"2 +ONE .*p.asm:\d+ +waits for the resource QUEUE A")
        self.assertRegex(report, r"3 +TWO .*waits for the ECB at GO")
        self.abends("S522", "waits for the ECB", *tasks("ATTACH EP=ONE; WAIT ECB=GO"))

    def test_bad_requests(self):
        for code, reason, main in (
                ("S138", "QUEUE A", "ENQ (Q,A); ENQ (Q,A)"), ("S130", "not hold", "DEQ (Q,A)"),
                ("S238", "length of 0", "ENQ (Q,GO,E,0)"),
                ("S438", "outside", "L 2,=A(X'F00000'); ENQ ((2),A)"),
                ("S338", "authorized", "ENQ MF=(E,LIST)"),
                ("S538", "limit", "MORE: LA 2,1(,2); ST 2,GO; ENQ (Q,GO); B MORE")):
            with self.subTest(main):
                self.abends(code, reason, main, f"{FIELDS}; LIST: DC X'81010000',A(Q,A)")


class Timers(SupervisorTest):
    def test_an_exit_interrupts_a_loop_at_the_same_place_in_every_run(self):
        for kind in ("REAL", "TASK"):
            self.says("", f"""SR 2,2; STIMER {kind},RING,BINTVL=SHORT
                      SPIN: LA 2,1(,2); CLI FLAG,0; BE SPIN; EXPECT 2,166668; TTIMER; EXPECT 0,0""",
                      f"RING: STM 14,12,12(13); MVI FLAG,1; SR 2,2; SR 12,12; BR 14; {FIELDS}")

    def test_an_exit_ends_a_wait_and_the_clock_moves_on(self):
        for interval, time in (("BINTVL=LONG", "13000000"), ("DINTVL==C'00020350'", "12020350"),
                               ("TUINTVL==F'38400'", "12000100"), ("TOD==C'15300000'", "15300000"),
                               ("MICVL==FL8'4096E6'", "12000100"), ("DINTVL==ZL8'10'", "12000010")):
            with self.subTest(interval):
                self.says("", f"STIMER REAL,RING,{interval}; WAIT ECB=GO; TIME; EXPECT 0,X'{time}'",
                          f"RING: POST GO; BR 14; {FIELDS}")

    def test_task_time_stands_still_in_a_wait(self):
        self.abends("S522", "no task can go on", "STIMER TASK,RING,BINTVL=SHORT; WAIT ECB=GO",
                    f"RING: POST GO; BR 14; {FIELDS}")

    def test_a_timer_can_be_read_cancelled_and_replaced(self):
        self.says("", """STIMER TASK,RING,BINTVL==F'100'; L 2,=F'500000'; BCT 2,*
                  TTIMER CANCEL; EXPECT 0,38015
                  STIMER REAL,RING,BINTVL=SHORT; STIMER WAIT,BINTVL=LONG""",
                  f"RING: ABEND 1; {FIELDS}")

    def test_an_exit_can_set_the_timer_again(self):
        self.says("TICK TICK TICK", "STIMER REAL,RING,BINTVL=LONG; WAIT ECB=GO",
                  f"""RING: LR 9,14; SAY TICK; SP LEFT,=P'1'; BZ LAST
                  STIMER REAL,RING,BINTVL=LONG; BR 9
                  LAST: POST GO; BR 9; LEFT: DC P'3'; {FIELDS}""")
        self.abends("S322", "limit", "RING: STIMER REAL,RING,BINTVL=GO; SVC 3", FIELDS,
                    "--max-instructions", "5000")

    def test_tasks_wake_in_the_order_of_their_intervals(self):
        self.says("TWO ONE", *tasks(
            f"{START_ONE}; {START_TWO}; {END_BOTH}; TIME; EXPECT 0,X'13000000'",
            "STIMER WAIT,BINTVL=LONG; SAY ONE", f"{YIELD}; SAY TWO"))

    def test_an_abend_in_an_exit_is_retried_in_the_program_that_waited(self):
        self.says("AGAIN", """ESTAE CATCH; STIMER REAL,RING,BINTVL=LONG; WAIT ECB=GO; DC H'0'
                  AGAIN: SAY AGAIN""",
                  f"RING: ABEND 1; CATCH: SETRP RC=4,RETADDR=AGAIN,RETREGS=YES; BR 14; {FIELDS}")

    def test_a_wild_exit(self):
        self.abends("S0C4", "STIMER exit", "LA 2,8; STIMER REAL,(2),BINTVL=SHORT; B *", FIELDS)


class Debugging(SupervisorTest):
    def test_steps_go_across_a_switch_both_ways(self):
        self.expect(program(*tasks(f"{START_ONE}; BAL 9,JOIN; LA 3,3", "BAL 8,WORK",
                                   rest=f"JOIN: {END_ONE}; BR 9; WORK: LA 4,4; BR 8")), [
            ("break JOIN", ""), ("continue", "JOIN"),
            ("step", r"Now in task 2 \(ONE\).*ONE LR"),
            ("info tasks", r"1 +MAIN .*waits for the ECB at ECB\n\* 2 +ONE .*is running"),
            ("break WORK", ""), ("continue", "WORK"), ("bt", r"#0 .* in WORK .*#1 [^#]*$"),
            ("reverse-continue", r"Now in task 1 \(MAIN\).*JOIN"),
            ("bt", r"#0 .* in JOIN .*#1 .* in MAIN"), ("delete", ""), ("finish", "LA 3,3"),
            ("continue", "return code 0"),
        ])

    def test_a_timer_interrupts_a_replay_at_the_same_place(self):
        self.expect(program("SR 2,2; STIMER REAL,RING,BINTVL=SHORT;"
                            "SPIN: BAL 9,COUNT; CLI FLAG,0; BE SPIN",
                            f"COUNT: LA 2,1(,2); BR 9; RING: MVI FLAG,1; BR 14; {FIELDS}"), [
            ("break RING", ""), ("continue", "RING"), ("print R2", "100000"),
            ("bt", r"#0 .* in RING .*#1 .* in MAIN"), ("reverse-continue", "start"),
            ("continue", "RING"), ("print R2", "100000"), ("finish", "SPIN BAL"),
        ])


if __name__ == "__main__":
    unittest.main()
