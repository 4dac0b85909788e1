* Adds up amounts, and outlives those that are not numbers. At the data
* exception the system enters RECOVER, which asks for a retry at BAD.
* Any other abend is passed on, and ends the program.
*
*   s370 run recovery.asm
         YREGS
         IHASDWA
*
RECOVERY CSECT
         SAVE  (14,12)
         LR    R12,R15
         USING RECOVERY,R12
         ST    R13,SAVEAREA+4
         LA    R13,SAVEAREA
         ESTAE RECOVER,PARAM=(R12)
         LA    R7,AMOUNTS
         LA    R4,COUNT
NEXT     PACK  AMOUNT,0(L'AMOUNTS,R7)
         AP    TOTAL,AMOUNT
STEP     LA    R7,L'AMOUNTS(,R7)
         BCT   R4,NEXT
         ESTAE 0
         ED    SUM,TOTAL
         WTO   MF=(E,SUMLINE)
         L     R13,SAVEAREA+4
         RETURN (14,12),RC=0
*
* The retry has all the registers of the error, so R7 is the amount.
BAD      MVC   TEXT,0(R7)
         WTO   MF=(E,BADLINE)
         B     STEP
*
* R0 is 12 if there was no room for an SDWA. R2 holds PARAM=.
         DROP  R12
         USING RECOVERY,R2
         USING SDWA,R1
RECOVER  SR    R15,R15
         C     R0,=F'12'
         BER   R14
         CLC   SDWACMPC,=X'0C7000'
         BNER  R14
         SETRP RC=4,RETADDR=BAD,RETREGS=YES,FRESDWA=YES
         BR    R14
*
         LTORG
SAVEAREA DS    18F
AMOUNTS  DC    C'00125'
         DC    C'12.50'
         DC    C'00300'
         DC    C'     '
         DC    C'00007'
COUNT    EQU   (*-AMOUNTS)/L'AMOUNTS
AMOUNT   DS    PL3
TOTAL    DC    PL3'0'
BADLINE  WTO   'NOT A NUMBER: <.....>',MF=L
TEXT     EQU   BADLINE+4+15,5
SUMLINE  DC    0F'0',AL2(4+5+L'SUM,0),C'TOTAL'
SUM      DC    X'402020202120'
         END
