* Prints each member of a library, and copies it to another. A library
* is a folder. One DCB reads its directory as 256-byte blocks, and a
* second reads the members that the directory's entries lead to.
*
*   s370 run library.asm --dd BOOK=recipes --dd COPY=copy
         YREGS
         IHAPDS PDSBLDL=NO
         IHADECB
         IEZIOB
         DCBD  DSORG=PO
*
LIBRARY  CSECT
         SAVE  (14,12)
         LR    R12,R15
         USING LIBRARY,R12
         ST    R13,SAVEAREA+4
         LA    R13,SAVEAREA
         OPEN  (INDEX,,BOOK,,COPY,(OUTPUT),REPORT,(OUTPUT))
         USING PDS2,R2
NEXTBLK  GET   INDEX
         LA    R2,2(,R1)               the first entry
         LH    R3,0(,R1)               the bytes in use
         AR    R3,R1
ENTRY    CLI   PDS2NAME,X'FF'          ends the directory
         BE    DONE
         MVC   HEADING(8),PDS2NAME
         PUT   REPORT,HEADING
         FIND  BOOK,PDS2NAME,D
*
* The IOB tells by how much a block is shorter than BLKSIZE.
MEMBER   READ  READING,SF,BOOK,BLOCK,'S'
         CHECK READING                 goes to ENDMEM at the end
         L     R1,READING+DECIOBPT-DECB
         LA    R4,L'BLOCK
         SH    R4,IOBCSW+5-IOBSTDRD(,R1)
         STH   R4,COPY+DCBBLKSI-IHADCB to write one as short
         WRITE WRITING,SF,COPY,BLOCK
         CHECK WRITING
         LA    R5,BLOCK
         AR    R4,R5
RECORD   MVC   LINE+2(78),0(R5)
         PUT   REPORT,LINE
         LA    R5,80(,R5)
         CR    R5,R4
         BL    RECORD
         B     MEMBER
*
ENDMEM   MVC   NEWNAME,PDS2NAME
         STOW  COPY,NEWENTRY,R         adds it, or replaces it
         IC    R1,PDS2INDC
         N     R1,=A(PDS2LUSR)         halfwords of user data
         AR    R1,R1
         LA    R2,PDS2USRD(R1)
         CR    R2,R3
         BL    ENTRY
         B     NEXTBLK
DONE     CLOSE (INDEX,,BOOK,,COPY,,REPORT)
         L     R13,SAVEAREA+4
         RETURN (14,12),RC=0
         LTORG
*
INDEX    DCB   DDNAME=BOOK,DSORG=PS,MACRF=GL,RECFM=F,LRECL=256,        X
               BLKSIZE=256
BOOK     DCB   DDNAME=BOOK,DSORG=PO,MACRF=R,RECFM=FB,LRECL=80,         X
               BLKSIZE=L'BLOCK,EODAD=ENDMEM
COPY     DCB   DDNAME=COPY,DSORG=PO,MACRF=W,RECFM=FB,LRECL=80,         X
               BLKSIZE=L'BLOCK
REPORT   DCB   DDNAME=REPORT,DSORG=PS,MACRF=PM,RECFM=FB,LRECL=80
SAVEAREA DS    18F
NEWENTRY DS    0F
NEWNAME  DS    CL8
         DC    XL4'0'                  STOW's TTR, and no user data
HEADING  DC    CL80' '
LINE     DC    CL80' '
BLOCK    DS    CL160
         END   LIBRARY
