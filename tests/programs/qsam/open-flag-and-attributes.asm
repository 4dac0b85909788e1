* OPEN completes the DCB from the DD, and CLOSE restores it, but for
* the address of its buffer pool.
TEST     CSECT
         LR    12,15
         USING TEST,12
         LR    11,14
         MVC   BEFORE,IN
         OPEN  (IN,(INPUT),ABSENT,(INPUT))
         LR    2,15
         MVC   SEEN(1),IN+48
         MVC   SEEN+1(1),ABSENT+48
         MVC   SEEN+2(1),IN+36
         MVC   SEEN+3(2),IN+82
         CLOSE (IN,,ABSENT)
         MVC   BEFORE+21(3),IN+21
         XC    BEFORE,IN
         OC    BEFORE,BEFORE
         BZ    *+8
         LA    15,1
         BR    11
IN       DCB   DDNAME=IN,DSORG=PS,MACRF=GM
ABSENT   DCB   DDNAME=ABSENT,DSORG=PS,MACRF=GM
BEFORE   DS    CL96
SEEN     DS    XL5
         END
