* Nothing is accepted in silence.
TEST     CSECT
         LR    12,15
         USING TEST,12
         LR    11,14
         OPEN  (A,INPUT),(B,OUTPUT)
         OPEN  (A,OUPUT)
         CLOSE (A,B)
         ERASE
         BR    11
A        DCB   DSORG=DA,MACRF=GM
B        DCB   MACRF=GM,RECFM=FX
C        DCB   MACRF=Z
D        DCB   DDNAME=MUCHTOOLONG
         END
