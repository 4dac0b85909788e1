* A variable request whose greatest length was never set.
MAIN     CSECT
         LR    12,15
         USING MAIN,12
         GETMAIN VU,LA=BOUNDS,A=AREA
         BR    14
BOUNDS   DC    F'8,0'
AREA     DS    D
         END   MAIN
