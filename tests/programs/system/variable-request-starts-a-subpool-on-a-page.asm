* A work area of a page or more, in a subpool of its own, is aligned.
TEST     CSECT
         LR    12,15
         USING TEST,12
         LR    11,14
         GETMAIN R,LV=8
         GETMAIN VU,LA=SIZES,A=AREA,SP=1
         L     2,AREA
         N     2,=F'4095'
         BR    11
SIZES    DC    F'8192',F'65536'
AREA     DS    2F
         END
