* The PARM is L, G or U and a count: loads that many records into the
* cluster, or gets or updates that many of a million, at random.
CLUSTER  CSECT
         LR    12,15
         USING CLUSTER,12
         LR    11,14
         L     2,0(,1)
         MVC   MODE,2(2)
         PACK  WORK,3(7,2)
         CVB   3,WORK
         SR    5,5
         CLI   MODE,C'G'
         BE    OPEN
         MODCB ACB=MASTER,MACRF=OUT
OPEN     OPEN  MASTER
         CLI   MODE,C'L'
         BNE   DIRECT
LOAD     BAL   9,MAKEKEY
         PUT   RPL=REQUEST
         LA    5,1(,5)
         BCT   3,LOAD
         B     DONE
DIRECT   MODCB RPL=REQUEST,OPTCD=(DIR,UPD)
NEXT     M     4,=F'4021'          visits each key once in a million
         AL    5,=F'314159'
         BC    12,*+8
         LA    4,1(,4)
         D     4,=F'1000000'
         LR    5,4
         BAL   9,MAKEKEY
         GET   RPL=REQUEST
         CLI   MODE,C'G'
         BE    COUNT
         XI    RECORD+20,X'01'
         PUT   RPL=REQUEST
COUNT    BCT   3,NEXT
DONE     CLOSE MASTER
         BR    11
MAKEKEY  CVD   5,WORK
         UNPK  RECORD(8),WORK
         OI    RECORD+7,X'F0'
         BR    9
FAILED   ABEND 1
MASTER   ACB   MACRF=(SEQ,DIR,IN),EXLST=EXITS
EXITS    EXLST LERAD=FAILED,SYNAD=FAILED
REQUEST  RPL   ACB=MASTER,AREA=RECORD,AREALEN=80,RECLEN=80,ARG=RECORD
WORK     DS    D
MODE     DS    C
RECORD   DC    CL80' '
         END
