* Loads the customers into a keyed VSAM cluster, books a payment by
* key, and lists the accounts from 10680 on. A DSECT describes the
* record, in the program's area and then in VSAM's own buffer.
*
*   s370 run keyed-cluster.asm --dd CUSTOMER=customers.txt \
*     --dd ACCOUNTS=accounts.vsam,keys=5:0,lrecl=32
*   s370 inspect accounts.vsam
         YREGS
ACCOUNT  DSECT
NUMBER   DS    CL5                 the key
NAME     DS    CL20
AMOUNT   DS    ZL7
ACCTLEN  EQU   *-ACCOUNT
*
PAYMENT  CSECT
         SAVE  (14,12)
         LR    R12,R15
         USING PAYMENT,R12
         ST    R13,SAVEAREA+4
         LA    R13,SAVEAREA
         LA    R2,AREA
         USING ACCOUNT,R2
* RST empties the cluster, which is then loaded in the order of keys.
         OPEN  (INFILE,(INPUT),LOADACB)
         LTR   R15,R15
         BNZ   FAILED
LOAD     GET   INFILE,AREA
         PUT   RPL=REQUEST
         B     LOAD
LOADED   CLOSE (INFILE,,LOADACB)
* A record is read for update, changed and put back.
         OPEN  (ACCOUNTS,,REPORT,(OUTPUT))
         MODCB RPL=REQUEST,ACB=ACCOUNTS,OPTCD=(DIR,UPD)
         MVC   KEY,=C'10687'
         GET   RPL=REQUEST
         PACK  OWED,AMOUNT
         SP    OWED,=P'100.00'
         UNPK  AMOUNT,OWED
         OI    AMOUNT+6,X'F0'
         PUT   RPL=REQUEST
* A generic key finds the place. In locate mode GET moves no record,
* but puts its address into the area.
         MODCB RPL=REQUEST,OPTCD=(SEQ,NUP,GEN,LOC),KEYLEN=4
         POINT RPL=REQUEST
NEXT     GET   RPL=REQUEST
         L     R2,AREA
         MVC   OUTKEY,NUMBER
         MVC   OUTNAME,NAME
         PACK  OWED,AMOUNT
         MVC   OUTAMT,=X'4020206B2021204B2020'
         ED    OUTAMT,OWED
         PUT   REPORT,LINE
         B     NEXT
DONE     CLOSE (ACCOUNTS,,REPORT)
         L     R13,SAVEAREA+4
         RETURN (14,12),RC=0
* The abend report says in words what VSAM has refused.
FAILED   ABEND 1
*
LOADACB  ACB   DDNAME=ACCOUNTS,MACRF=(SEQ,OUT,RST),EXLST=EXITS
ACCOUNTS ACB   MACRF=(SEQ,DIR,OUT),EXLST=EXITS
EXITS    EXLST EODAD=DONE,LERAD=FAILED,SYNAD=FAILED
REQUEST  RPL   ACB=LOADACB,AREA=AREA,AREALEN=ACCTLEN,RECLEN=ACCTLEN,   X
               ARG=KEY
INFILE   DCB   DDNAME=CUSTOMER,DSORG=PS,MACRF=GM,RECFM=FB,             X
               LRECL=ACCTLEN,EODAD=LOADED
REPORT   DCB   DDNAME=REPORT,DSORG=PS,MACRF=PM,RECFM=FB,LRECL=36
SAVEAREA DS    18F
AREA     DS    CL(ACCTLEN)
KEY      DS    CL5
OWED     DS    PL4
LINE     DS    0CL36
OUTKEY   DS    CL5
         DC    C' '
OUTNAME  DS    CL20
OUTAMT   DS    CL10
         END
